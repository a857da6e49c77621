package org.midwatch.acceptance.mcmcb;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The noise of cnot-measure on the twin of a device with cz gates, worked out from IBM's file
 * alone. It uses no code of the simulator or of the fit.
 *
 * <p>An error of the round is four bits: X and Z on the control, and the flips a and b. Independent
 * errors add modulo two, so their distributions are convolved.
 */
final class TwinTruth {
  private static final int X = 8;
  private static final int Z = 4;
  private static final int FLIP_BEFORE = 2;
  private static final int MISREPORT = 3;

  private final JsonNode qubits;
  private final Map<String, JsonNode> gates = new HashMap<>();

  TwinTruth(JsonNode properties) {
    qubits = properties.path("qubits");
    properties
        .path("gates")
        .forEach(
            gate ->
                gates.put(
                    gate.path("gate").asText()
                        + gate.path("qubits").valueStream().map(JsonNode::asInt).toList(),
                    gate.path("parameters")));
  }

  /** For a site that runs in this group, whose slowest gate all its sites wait for. */
  CnotMeasureNoise of(List<Integer> site, List<List<Integer>> group) {
    int control = site.get(0);
    int target = site.get(1);
    double pulse = gate("sx", List.of(target), "gate_length");
    double wait =
        group.stream().mapToDouble(pair -> gate("cz", pair, "gate_length")).max().orElseThrow()
            - gate("cz", site, "gate_length");
    double[] rates = new double[16];
    rates[0] = 1;
    // Before the CNOT, which copies X to the target and Z to the control: two pulses on each qubit
    // for the twirl, and one more on the target while the control waits.
    for (int count = 0; count < 2; count++) {
      rates = with(rates, pulse(control), X | FLIP_BEFORE, Z);
      rates = with(rates, pulse(target), FLIP_BEFORE, Z);
    }
    rates = with(rates, pulse(target), FLIP_BEFORE, Z);
    rates = with(rates, idle(control, pulse), X | FLIP_BEFORE, Z);
    // After it, Z on the target does nothing.
    rates =
        with(rates, depolarising(16, 1.25 * gate("cz", site, "gate_error")), X, Z, FLIP_BEFORE, 0);
    rates = with(rates, pulse(target), FLIP_BEFORE, 0);
    rates = with(rates, idle(target, wait), FLIP_BEFORE, 0);
    rates =
        with(
            rates, idle(control, pulse + wait + value(qubits.get(target), "readout_length")), X, Z);
    double misreport = value(qubits.get(target), "readout_error");
    rates = with(rates, new double[] {1 - misreport, misreport}, MISREPORT);
    Map<String, Double> byLabel = new HashMap<>();
    for (int error = 0; error < rates.length; error++) {
      byLabel.put("" + "IZXY".charAt(error >> 2) + ((error >> 1) & 1) + (error & 1), rates[error]);
    }
    return new CnotMeasureNoise(byLabel);
  }

  /** Bit i of a fault's number stands for the i-th of these effects. */
  private static double[] with(double[] rates, double[] faults, int... effects) {
    double[] joint = new double[rates.length];
    for (int fault = 0; fault < faults.length; fault++) {
      int effect = 0;
      for (int bit = 0; bit < effects.length; bit++) {
        effect ^= ((fault >> bit) & 1) * effects[bit];
      }
      for (int error = 0; error < rates.length; error++) {
        joint[error ^ effect] += rates[error] * faults[fault];
      }
    }
    return joint;
  }

  private double[] pulse(int qubit) {
    return depolarising(4, 1.5 * gate("sx", List.of(qubit), "gate_error"));
  }

  private static double[] depolarising(int paulis, double error) {
    double[] faults = new double[paulis];
    Arrays.fill(faults, error / (paulis - 1));
    faults[0] = 1 - error;
    return faults;
  }

  /** The chances of I, X, Z and Y. */
  private double[] idle(int qubit, double nanos) {
    double t1 = 1000 * value(qubits.get(qubit), "T1");
    double t2 = Math.min(2 * t1, 1000 * value(qubits.get(qubit), "T2"));
    double flip = (1 - Math.exp(-nanos / t1)) / 4;
    double phase = (1 - Math.exp(-nanos / t2)) / 2 - flip;
    return new double[] {1 - 2 * flip - phase, flip, phase, flip};
  }

  private double gate(String name, List<Integer> on, String datum) {
    return value(gates.get(name + on), datum);
  }

  private static double value(JsonNode data, String name) {
    return data.valueStream()
        .filter(datum -> datum.path("name").asText().equals(name))
        .findFirst()
        .orElseThrow()
        .path("value")
        .asDouble();
  }
}
