package org.midwatch.acceptance.qirb;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.midwatch.acceptance.EstimateAssertions.assertFinds;
import static org.midwatch.acceptance.EstimateAssertions.firstQubits;
import static org.midwatch.acceptance.EstimateAssertions.pull;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.midwatch.acceptance.SimulatedExperiment;
import org.midwatch.science.result.Figure;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.SiteResult;

class QirbTest {
  private static final String MODES = "after_measurement: [reset, feed-forward, nothing]";

  @ParameterizedTest
  @CsvSource({
    "1, p_cnot: 0.5, p_mcm: 0.5",
    "5, p_cnot: 0.9, p_mcm: 0.7",
    "9, cnot_density: 0.6, mcm_density: 0.3",
    "60, cnot_density: 0.2, mcm_density: 0.2"
  })
  void withoutNoiseEveryShotSucceeds(int qubits, String cnots, String mcms) {
    SiteResult result =
        new SimulatedExperiment(
                "qirb",
                "{%s, %s, %s, depths: [0, 1, 5], circuits_per_depth: 8, decoupling: [off, on], measurement_time: 1us}"
                    .formatted(cnots, mcms, MODES),
                firstQubits(qubits),
                9216)
            .run("{}", 1);

    assertThat(result.figures())
        .filteredOn(Figure.Decays.class::isInstance)
        .flatMap(
            figure ->
                ((Figure.Decays) figure)
                    .curves().stream()
                        .flatMap(curve -> curve.points().stream())
                        .map(Figure.Point::mean)
                        .toList())
        .hasSize(18)
        .containsOnly(1.0);
  }

  @Test
  void theErrorRatesModelRecoversTheNoise() {
    SiteResult result =
        new SimulatedExperiment(
                "qirb",
                "{p_cnot: [0.1, 0.9], p_mcm: [0.05, 0.5], depths: [0, 8, 24], circuits_per_depth:"
                    + " 90}",
                firstQubits(4),
                720_000)
            .run(LayerErrorFormula.NOISE, 1);

    assertFinds(result, "one_qubit_error", LayerErrorFormula.ONE_QUBIT, 6e-5);
    assertFinds(result, "two_qubit_error", LayerErrorFormula.TWO_QUBIT, 8e-4);
    assertFinds(result, "mcm_error", LayerErrorFormula.MCM, 1e-3);
    assertFinds(result, "spam_error", 1 - Math.pow(0.97 * 0.999 * 0.999, 4), 3e-3);
    assertFinds(
        result,
        "layer_error:p_cnot=0.9 p_mcm=0.5",
        LayerErrorFormula.layerError(4, 0.9, 0.5),
        1e-3);
    assertThat(result.headline()).isEqualTo("mcm_error");
  }

  @ParameterizedTest
  @CsvSource({"flip_before, 1.5, 1.5", "flip_after, 0, 1.5", "misreport, 1.5, 0.75"})
  void theModesAgreeUnlessAResetChangesWhatAFlipDoes(
      String flip, double withReset, double without) {
    SiteResult result =
        new SimulatedExperiment(
                "qirb",
                "{p_mcm: 0.5, depths: [0, 16], circuits_per_depth: 100, " + MODES + "}",
                firstQubits(3),
                300_000)
            .run("{readout: 0.01, mid_circuit: {" + flip + ": 0.03}}", 2);

    assertFinds(result, "layer_error:reset", 0.015 * withReset, 1e-3);
    assertFinds(result, "layer_error:feed-forward", 0.015 * without, 1e-3);
    assertFinds(result, "layer_error:nothing", 0.015 * without, 1e-3);
    assertFinds(result, "layer_error_change:nothing", 0.015 * (without - withReset), 1.5e-3);
  }

  @Test
  void theCostOfFeedForwardIsThatOfItsGate() {
    SiteResult result =
        new SimulatedExperiment(
                "qirb",
                "{p_cnot: 0, p_mcm: 1, after_measurement: [nothing, feed-forward], depths: [0, 8],"
                    + " circuits_per_depth: 150}",
                firstQubits(1),
                600_000)
            .run("{one_qubit: 0.02}", 3);

    // Two dressing gates, and an X in half of the shots.
    assertFinds(result, "layer_error_change:feed-forward", 0.98 * 0.98 * 0.01, 1e-3);
    assertThat(result.notes()).singleElement().asString().contains("significantly above 'nothing'");
  }

  @Test
  void theLayerErrorKeepsWithinItsBoundsOnRandomInstruments() {
    assertBounds(6);
  }

  @Test
  @Tag("slow")
  void theLayerErrorKeepsWithinItsBoundsOnManyRandomInstruments() {
    assertBounds(200);
  }

  private static void assertBounds(int instruments) {
    SimulatedExperiment simulation =
        new SimulatedExperiment(
            "qirb",
            "{p_cnot: 0.5, p_mcm: 0.5, after_measurement: nothing, depths: [0, 16],"
                + " circuits_per_depth: 80}",
            firstQubits(2),
            80_000);
    Random random = new Random(4);

    for (int seed = 0; seed < instruments; seed++) {
      double total = 0.01 + 0.03 * random.nextDouble();
      // High powers leave one or two errors in charge, which brings r near its bounds.
      double[] weights =
          IntStream.range(0, 16)
              .mapToDouble(
                  label -> label == 0 ? 0 : Math.pow(random.nextDouble(), label < 4 ? 6 : 60))
              .toArray();
      double sum = Arrays.stream(weights).sum();
      String errors =
          IntStream.range(1, 16)
              .mapToObj(
                  label ->
                      String.format(
                          Locale.ROOT,
                          "%c%d%d: %.12f",
                          "IXYZ".charAt(label / 4),
                          label / 2 % 2,
                          label % 2,
                          total * weights[label] / sum))
              .collect(joining(", "));
      SiteResult result =
          simulation.run(
              "instruments: [{measured: [0], spectators: [1], errors: {%s}}, {measured: [1], spectators: [0], errors: {%s}}]"
                  .formatted(errors, errors),
              seed);

      double infidelity = total / 2;
      assertThat(pull(result, "layer_error", 0.75 * infidelity)).isGreaterThan(-4);
      assertThat(pull(result, "layer_error", 1.5 * infidelity)).isLessThan(4);
      Finding.Range range =
          (Finding.Range) result.metric("layer_infidelity").orElseThrow().finding();
      double margin = 2 * SimulatedExperiment.estimate(result, "layer_error").standardError();
      assertThat(infidelity).isBetween(range.low() - margin, range.high() + margin);
      assertThat(range.high()).isLessThan(3 * range.low());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {12, 80})
  void densitiesSetTheShareOfQubitsInEachOperation(int qubits) {
    SiteResult result =
        new SimulatedExperiment(
                "qirb",
                "{cnot_density: 0.2, mcm_density: 0.1, depths: [0, 1, 3], circuits_per_depth: 75}",
                firstQubits(qubits),
                300_000)
            .run("{two_qubit: 0.01, readout: 0.04, mid_circuit: {flip_before: 0.01}}", 5);

    double truth = 1 - Math.pow(1 - 0.1 * 0.015, qubits) * Math.pow(0.99, 0.1 * qubits);
    assertFinds(result, "layer_error", truth, truth / 3);
  }

  @Test
  void decouplingRemovesDetuningAndLeavesDepolarisingNoise() {
    SimulatedExperiment simulation =
        new SimulatedExperiment(
            "qirb",
            "{p_cnot: 0.3, p_mcm: [0.2, 0.6], after_measurement: nothing, decoupling: [off, on],"
                + " measurement_time: 1us, depths: [0, 12], circuits_per_depth: 100}",
            firstQubits(3),
            160_000);
    String noise = "{one_qubit: 0.0005, mid_circuit: {flip_before: 0.01}, %s}";

    SiteResult detuned =
        simulation.run(noise.formatted("detuning: 50kHz, durations: {measure: 1us}"), 6);
    SiteResult depolarised =
        simulation.run(
            noise.formatted(
                IntStream.range(0, 6)
                    .mapToObj(
                        pair ->
                            "{measured: %d, spectators: [%d], errors: {X: 0.008, Y: 0.008, Z: 0.008}}"
                                .formatted(pair / 2, (pair / 2 + 1 + pair % 2) % 3))
                    .collect(joining(", ", "crosstalk: [", "]"))),
            6);

    // Four more pulses for each measurement, two on each spectator.
    double pulses = 4 * 0.0005 / 1.5;
    assertThat(pull(detuned, "mcm_error_change:decoupled", 0)).isLessThan(-5);
    assertFinds(detuned, "mcm_error:decoupled", 0.01 + pulses, 2e-3);
    assertFinds(depolarised, "mcm_error_change:decoupled", pulses, 4e-3);
    assertThat(depolarised.notes()).noneMatch(note -> note.contains("below"));
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"4, '[0, 1, 4, 32]'", "60, '[0, 1, 2, 4, 8]'", "60, '[0, 1, 4, 32]'"})
  void errorBarsHoldWhenAFewLuckyCircuitsCarryTheSignal(int qubits, String depths) {
    SimulatedExperiment simulation =
        new SimulatedExperiment(
            "qirb", "{p_mcm: 0.25, depths: " + depths + "}", firstQubits(qubits), 120_000);
    double crosstalk = -Math.expm1(-1.6 / (qubits - 1));
    // Every measurement depolarises all its spectators, so a layer that has one keeps a fifth.
    String noise =
        IntStream.range(0, qubits * qubits)
            .filter(pair -> pair / qubits != pair % qubits)
            .mapToObj(
                pair ->
                    String.format(
                        Locale.ROOT,
                        "{measured: %d, spectators: [%d], errors: {X: %.9f, Y: %<.9f, Z: %<.9f}}",
                        pair / qubits,
                        pair % qubits,
                        crosstalk / 3))
            .collect(joining(", ", "{readout: 0.01, crosstalk: [", "]}"));
    double truth = 0.25 * -Math.expm1(-1.6);

    double[] pulls =
        IntStream.range(0, 100)
            .mapToDouble(seed -> pull(simulation.run(noise, seed), "layer_error", truth))
            .toArray();

    long covered = Arrays.stream(pulls).filter(pull -> Math.abs(pull) < 2).count();
    System.out.printf(
        Locale.ROOT,
        "%d qubits, %s: mean pull %.2f, spread %.2f, within two %d%n",
        qubits,
        depths,
        StatUtils.mean(pulls),
        Math.sqrt(StatUtils.variance(pulls)),
        covered);
    // 95.4 of 100, less three binomial errors.
    assertThat(covered).isGreaterThan(89);
  }

  @Test
  void aSignalThatIsLostGivesAdviceAndNoNumber() {
    SiteResult result =
        new SimulatedExperiment(
                "qirb",
                "{p_mcm: [0.2, 0.5], depths: [0, 40], circuits_per_depth: 8}",
                firstQubits(4),
                3200)
            .run("{one_qubit: 0.2}", 7);

    assertThat(result.complete()).isFalse();
    assertThat(result.metrics()).isEmpty();
    assertThat(result.notes()).anyMatch(note -> note.contains("Take smaller depths"));
  }

  @Test
  void layersThatAlwaysMeasureCannotSeparateTheRates() {
    SiteResult result =
        new SimulatedExperiment(
                "qirb",
                "{p_cnot: [0.1, 0.9], p_mcm: 1, depths: [0, 8], circuits_per_depth: 8}",
                firstQubits(4),
                3200)
            .run(LayerErrorFormula.NOISE, 8);

    assertThat(result.metric("mcm_error")).isEmpty();
    assertThat(result.metric(result.headline())).isPresent();
    assertThat(result.notes()).anyMatch(note -> note.contains("cannot tell"));
  }

  @Test
  @Tag("slow")
  void allOfThePapersSettingsAgreeWithTheClosedForm() {
    double chiSquared = 0;
    for (int qubits : List.of(2, 4, 6)) {
      SiteResult result =
          new SimulatedExperiment(
                  "qirb",
                  "{p_cnot: [0.2, 0.35, 0.5], p_mcm: [0.01, 0.02, 0.05, 0.1, 0.25, 0.5], depths:"
                      + " [0, 1, 4, 16, 32], circuits_per_depth: 100}",
                  firstQubits(qubits),
                  9_000_000)
              .run(LayerErrorFormula.NOISE, qubits);
      for (double pCnot : List.of(0.2, 0.35, 0.5)) {
        for (double pMcm : List.of(0.01, 0.02, 0.05, 0.1, 0.25, 0.5)) {
          String name = "layer_error:p_cnot=" + pCnot + " p_mcm=" + pMcm;
          double truth = LayerErrorFormula.layerError(qubits, pCnot, pMcm);
          Finding.Estimate found = SimulatedExperiment.estimate(result, name);
          System.out.printf(
              Locale.ROOT,
              "| %d | %s | %s | %.3f | %.3f ± %.3f |%n",
              qubits,
              pCnot,
              pMcm,
              100 * truth,
              100 * found.value(),
              100 * found.standardError());
          assertFinds(result, name, truth, 0.06 * truth);
          chiSquared += Math.pow(pull(result, name, truth), 2);
        }
      }

      assertFinds(result, "one_qubit_error", LayerErrorFormula.ONE_QUBIT, 3e-5);
      assertFinds(result, "two_qubit_error", LayerErrorFormula.TWO_QUBIT, 6e-4);
      assertFinds(result, "mcm_error", LayerErrorFormula.MCM, 6e-4);
    }
    System.out.println("chi squared of 54: " + chiSquared);
    assertThat(chiSquared).isLessThan(54 + 3 * Math.sqrt(2 * 54));
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(ints = {8, 15, 30})
  void errorBarsMatchTheScatterBetweenRuns(int circuits) {
    SimulatedExperiment simulation =
        new SimulatedExperiment(
            "qirb",
            "{p_cnot: [0.2, 0.8], p_mcm: [0.1, 0.5], after_measurement: [reset, nothing], depths:"
                + " [0, 2, 6, 16], circuits_per_depth: "
                + circuits
                + "}",
            firstQubits(3),
            6400L * circuits);
    Map<String, Double> truths =
        new TreeMap<>(
            Map.of(
                "layer_error:p_cnot=0.8 p_mcm=0.5 reset",
                LayerErrorFormula.layerError(3, 0.8, 0.5),
                "layer_error:p_cnot=0.2 p_mcm=0.1 reset",
                LayerErrorFormula.layerError(3, 0.2, 0.1),
                "two_qubit_error:reset",
                LayerErrorFormula.TWO_QUBIT,
                "mcm_error:reset",
                LayerErrorFormula.MCM,
                "mcm_error_change:nothing",
                0.0));
    List<SiteResult> runs =
        IntStream.range(0, 200)
            .mapToObj(seed -> simulation.run(LayerErrorFormula.NOISE, seed))
            .toList();

    Map<String, Double> covered = new TreeMap<>();
    truths.forEach(
        (name, truth) -> {
          double[] pulls = runs.stream().mapToDouble(run -> pull(run, name, truth)).toArray();
          covered.put(
              name, Arrays.stream(pulls).filter(pull -> Math.abs(pull) < 2).count() / 200.0);
          System.out.printf(
              Locale.ROOT,
              "%d circuits, %s: mean pull %.2f, spread %.2f, within two %.3f%n",
              circuits,
              name,
              StatUtils.mean(pulls),
              Math.sqrt(StatUtils.variance(pulls)),
              covered.get(name));
        });
    // 95.4 %, less three binomial errors.
    assertThat(covered.values()).allMatch(share -> share > 0.909);
  }
}
