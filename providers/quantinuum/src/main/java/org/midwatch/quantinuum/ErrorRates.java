package org.midwatch.quantinuum;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.midwatch.circuit.device.Calibration;
import org.midwatch.circuit.pauli.TwoQubitClifford;

/** The vendor's figures, which are means over a whole machine. */
record ErrorRates(String date, double oneQubit, double twoQubit, double readout) {
  static Optional<ErrorRates> of(JsonNode specs) {
    List<JsonNode> figures =
        Stream.of(
                "/1q_gate_error/p1",
                "/2q_gate_error/p2",
                "/spam_error/p_meas_0",
                "/spam_error/p_meas_1")
            .map(specs::at)
            .toList();
    if (!figures.stream()
        .allMatch(rate -> rate.isNumber() && rate.asDouble() >= 0 && rate.asDouble() <= 0.5)) {
      return Optional.empty();
    }
    return Optional.of(
        new ErrorRates(
            specs.path("date").asText("an unknown date"),
            figures.get(0).asDouble(),
            figures.get(1).asDouble(),
            (figures.get(2).asDouble() + figures.get(3).asDouble()) / 2));
  }

  /** The same errors for every qubit and pair. No durations or coherence times are published. */
  Calibration spreadOver(int qubits) {
    Calibration.Qubit ion =
        new Calibration.Qubit(
            true, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, oneQubit, 0, readout, 0, 0);
    List<Calibration.Coupler> pairs = new ArrayList<>();
    for (int first = 0; first < qubits; first++) {
      for (int second = first + 1; second < qubits; second++) {
        pairs.add(new Calibration.Coupler(first, second, TwoQubitClifford.ZZ, true, twoQubit, 0));
      }
    }
    return new Calibration(date, 0, Collections.nCopies(qubits, ion), pairs);
  }
}
