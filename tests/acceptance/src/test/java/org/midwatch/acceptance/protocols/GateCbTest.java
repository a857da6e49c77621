package org.midwatch.acceptance.protocols;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.midwatch.acceptance.SimulatedExperiment;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.SiteResult;

class GateCbTest {
  private static final List<String> PAULIS =
      "IXYZ"
          .chars()
          .boxed()
          .flatMap(
              first ->
                  "IXYZ"
                      .chars()
                      .mapToObj(second -> Character.toString(first) + Character.toString(second)))
          .skip(1)
          .toList();
  private static final double DAMPING = 0.05;

  private static boolean commute(String one, String other) {
    return IntStream.range(0, 2)
            .filter(
                qubit ->
                    one.charAt(qubit) != 'I'
                        && other.charAt(qubit) != 'I'
                        && one.charAt(qubit) != other.charAt(qubit))
            .count()
        != 1;
  }

  /**
   * A random table and a coherent turn after each gate of a set, and the fidelities of their twirl.
   */
  private static String randomNoise(
      List<String> gates, Random random, Map<String, Double> fidelities) {
    List<String> tables = new ArrayList<>();
    List<String> turns = new ArrayList<>();
    for (String gate : gates) {
      Map<String, Double> rates = new TreeMap<>();
      PAULIS.forEach(pauli -> rates.put(pauli, 0.004 * Math.pow(random.nextDouble(), 4)));
      String axis = PAULIS.get(random.nextInt(PAULIS.size()));
      double angle = 0.1 * random.nextDouble();
      tables.add(
          "{gate: "
              + gate
              + ", qubits: [0, 1], errors: "
              + rates.toString().replace("=", ": ")
              + "}");
      turns.add("{after: " + gate + ", qubits: [0, 1], axis: " + axis + ", angle: " + angle + "}");
      for (String pauli : PAULIS) {
        fidelities.put(
            (gates.size() > 1 ? gate + ":" : "") + pauli,
            (1
                    - 2
                        * PAULIS.stream()
                            .filter(error -> !commute(error, pauli))
                            .mapToDouble(rates::get)
                            .sum())
                * (commute(axis, pauli) ? 1 : Math.cos(angle)));
      }
    }
    return "{preparation: {0: 0.01, 1: 0.002}, readout_0_as_1: 0.01, readout_1_as_0: 0.03, gates: "
        + tables
        + ", channels: "
        + turns
        + "}";
  }

  private static void assertHonest(List<String> gates, String options, long shots, int trials) {
    SimulatedExperiment simulation =
        new SimulatedExperiment(
            "gate-cb", "gadget: " + gates + "\n" + options, List.of(0, 1), shots);
    Random random = new Random(1);
    DoubleSummaryStatistics estimates = new DoubleSummaryStatistics();
    DoubleSummaryStatistics intervals = new DoubleSummaryStatistics();
    for (int seed = 0; seed < trials; seed++) {
      Map<String, Double> fidelities = new HashMap<>();
      SiteResult result = simulation.run(randomNoise(gates, random, fidelities), seed);
      assertThat(result.complete()).isTrue();
      Map<String, Double> truths =
          new HashMap<>(
              Map.of(
                  "preparation_error:0",
                  0.01,
                  "preparation_error:1",
                  0.002,
                  "error_rate",
                  15.0
                      / 16
                      * (1
                          - fidelities.values().stream()
                              .mapToDouble(Double::doubleValue)
                              .average()
                              .orElseThrow())));
      fidelities.forEach((label, fidelity) -> truths.put("fidelity:" + label, fidelity));
      result.metrics().stream()
          .filter(metric -> metric.name().startsWith("cycle:"))
          .forEach(
              cycle ->
                  truths.put(
                      cycle.name(),
                      Math.exp(
                          Stream.of(cycle.label().split(" ", -1))
                              .mapToDouble(label -> Math.log(fidelities.get(label)))
                              .average()
                              .orElseThrow())));
      truths.forEach(
          (name, truth) -> {
            Finding finding = result.metric(name).orElseThrow().finding();
            if (finding instanceof Finding.Range range) {
              intervals.accept(range.low() <= truth && truth <= range.high() ? 1 : 0);
            } else if (finding instanceof Finding.Estimate estimate) {
              estimates.accept(
                  Math.abs(estimate.value() - truth) <= 1.96 * estimate.standardError() ? 1 : 0);
            }
          });
    }
    System.out.printf(
        Locale.ROOT,
        "%s: estimates %.3f of %d, intervals %.3f of %d%n",
        gates,
        estimates.getAverage(),
        estimates.getCount(),
        intervals.getAverage(),
        intervals.getCount());
    assertThat(estimates.getAverage()).isBetween(0.92, 0.98);
    assertThat(intervals.getAverage()).isGreaterThan(0.95);
  }

  @Test
  void errorBarsHoldTheTwirledNoiseOfAGateSet() {
    assertHonest(List.of("cnot", "swap"), "depths: [10]\ntwirls: 8", 50_000, 12);
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"cnot,200", "cnot swap,100"})
  void andOfManyMore(String gates, int trials) {
    assertHonest(List.of(gates.split(" ", -1)), "", 400_000, trials);
  }

  /** How far the intercepts are from the fidelities of amplitude damping on both qubits. */
  private static List<Finding.Estimate> interceptErrors(
      SimulatedExperiment simulation, String spam) {
    SiteResult result =
        simulation.run(
            "{"
                + spam
                + ", channels: [{after: cx, qubits: [0, 1], acts_on: [0], damping: "
                + DAMPING
                + "}, {after: cx, qubits: [0, 1], acts_on: [1], damping: "
                + DAMPING
                + "}]}",
            1);
    List<Finding.Estimate> errors =
        result.metrics().stream()
            .filter(metric -> metric.name().startsWith("intercept_fidelity:"))
            .map(
                metric -> {
                  Finding.Estimate found = (Finding.Estimate) metric.finding();
                  double power =
                      metric
                          .label()
                          .chars()
                          .mapToDouble(letter -> letter == 'I' ? 0 : letter == 'Z' ? 1 : 0.5)
                          .sum();
                  return new Finding.Estimate(
                      Math.abs(found.value() - Math.pow(1 - DAMPING, power)),
                      found.standardError());
                })
            .toList();
    assertThat(errors).hasSize(8);
    return errors;
  }

  @Test
  void interceptsAreUnmovedByReadoutErrorAndBiasedByPreparationError() {
    SimulatedExperiment simulation =
        new SimulatedExperiment(
            "gate-cb",
            "{gadget: cnot, methods: intercept, depths: [4], twirls: 60}",
            List.of(0, 1),
            2_000_000);
    assertThat(interceptErrors(simulation, "readout: 0.1"))
        .allSatisfy(error -> assertThat(error.value()).isLessThan(4 * error.standardError()));
    // Each is off by a factor of 1 - 2p, one way or the other.
    assertThat(interceptErrors(simulation, "preparation: 0.03"))
        .allSatisfy(
            error ->
                assertThat(error.value())
                    .isGreaterThan(4 * error.standardError())
                    .isCloseTo(0.06 * 0.96, within(0.004 + 4 * error.standardError())));
  }
}
