package org.midwatch.app.internal.records;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.midwatch.circuit.device.Calibration;

/** What the vendor's calibration said of the working parts on the night of a run. */
public record VendorFigures(List<Qubit> qubits, List<Coupler> couplers, List<Site> sites) {
  public static final VendorFigures NONE = new VendorFigures(List.of(), List.of(), List.of());

  /** A coherence time is 0 if it is not known. */
  public record Qubit(int qubit, float readoutError, float t1Micros, float t2Micros) {}

  /** A pair, the lower qubit first, with the average infidelity of its gate. */
  public record Coupler(List<Integer> qubits, float gateError) {}

  /** The value that those figures imply for a metric of one site. */
  public record Site(String experiment, List<Integer> qubits, String metric, float value) {}

  public static VendorFigures of(Calibration calibration, List<Site> sites) {
    List<Qubit> qubits = new ArrayList<>();
    for (int number = 0; number < calibration.qubits().size(); number++) {
      Calibration.Qubit qubit = calibration.qubits().get(number);
      if (qubit.working() && calibration.isWholeFor(List.of(number))) {
        qubits.add(
            new Qubit(
                number,
                (float) qubit.readoutError(),
                micros(qubit.t1Nanos()),
                micros(qubit.t2Nanos())));
      }
    }
    Map<List<Integer>, Coupler> couplers = new LinkedHashMap<>();
    for (Calibration.Coupler coupler : calibration.couplers()) {
      if (coupler.working() && calibration.isWholeFor(List.of(coupler.first(), coupler.second()))) {
        List<Integer> pair = Stream.of(coupler.first(), coupler.second()).sorted().toList();
        couplers.putIfAbsent(pair, new Coupler(pair, (float) coupler.error()));
      }
    }
    return new VendorFigures(qubits, List.copyOf(couplers.values()), sites);
  }

  public Optional<Qubit> qubit(int number) {
    return qubits.stream().filter(qubit -> qubit.qubit() == number).findFirst();
  }

  /** In either order. */
  public Optional<Coupler> coupler(List<Integer> pair) {
    return couplers.stream().filter(coupler -> coupler.qubits().containsAll(pair)).findFirst();
  }

  public OptionalDouble implied(String experiment, List<Integer> site, String metric) {
    return sites.stream()
        .filter(
            one ->
                one.qubits().equals(site)
                    && one.experiment().equals(experiment)
                    && one.metric().equals(metric))
        .mapToDouble(Site::value)
        .findFirst();
  }

  private static float micros(double nanos) {
    return Double.isFinite(nanos) ? (float) (nanos / 1000) : 0;
  }
}
