package org.midwatch.acceptance.mcmcb;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.midwatch.acceptance.SimulatedExperiment;
import org.midwatch.science.result.Metric;
import org.midwatch.science.result.SiteResult;

/** What the tests of faulty qubits share. Qubit 1 is measured, and qubit 0 looks on. */
final class FaultyQubitFixtures {
  private static final Map<String, SimulatedExperiment> BENCHES = new ConcurrentHashMap<>();

  private FaultyQubitFixtures() {}

  /** Eight twirls and 30,000 shots, designed once for all tests. */
  static SimulatedExperiment simulation(String protocol, String options) {
    return BENCHES.computeIfAbsent(
        protocol + options,
        key ->
            new SimulatedExperiment(
                protocol, "{twirls: 8, " + options + "}", List.of(0, 1), 30_000));
  }

  static SimulatedExperiment mcmCb(String gadget, String design) {
    return simulation("mcm-cb", "gadget: " + gadget + ", design: " + design);
  }

  /** As in "inverted [1]; rotation [0, 1]". */
  static String diagnoses(SiteResult result) {
    return result.diagnoses().stream()
        .map(found -> found.kind().label() + " " + found.qubits())
        .collect(Collectors.joining("; "));
  }

  /** 1 % of misreports, and a turn of the spectator in each measurement. */
  static String turn(char axis, double angle) {
    return "{readout: 0.01, mid_circuit: {misreport: 0.01}, crosstalk: [{measured: 1, spectators:"
        + " [0], axis: "
        + axis
        + ", angle: "
        + angle
        + "}]}";
  }

  /** The geometric mean of a cycle under {@link #turn}; not a number if a fidelity is negative. */
  static double cycleUnderTurn(Metric cycle, char axis, double angle) {
    return Math.exp(
        Stream.of(cycle.label().split(" ", -1))
            .mapToDouble(
                label ->
                    (label.charAt(0) == 'I' || label.charAt(0) == axis ? 1 : Math.cos(angle))
                        * (label.charAt(1) == label.charAt(2) ? 1 : 0.98))
            .map(Math::log)
            .average()
            .orElseThrow());
  }

  static List<Metric> cycles(SiteResult result) {
    return result.metrics().stream().filter(metric -> metric.name().startsWith("cycle:")).toList();
  }
}
