package org.midwatch.acceptance.protocols;

import static org.assertj.core.api.Assertions.assertThat;
import static org.midwatch.acceptance.EstimateAssertions.assertFinds;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.midwatch.acceptance.EstimateAssertions;
import org.midwatch.app.internal.run.InMemoryRun;
import org.midwatch.app.testing.CliHarness;
import org.midwatch.circuit.device.Device;
import org.midwatch.circuit.input.Document;
import org.midwatch.circuit.provider.Simulator;
import org.midwatch.internal.calibration.IbmSnapshot;
import org.midwatch.science.Protocols;
import org.midwatch.science.protocol.Conditions;
import org.midwatch.science.protocol.Design;
import org.midwatch.science.protocol.Protocol;
import org.midwatch.science.protocol.RoughNoise;
import org.midwatch.science.result.Figure;
import org.midwatch.science.result.SiteResult;
import org.midwatch.simulator.SimulatorFactory;
import org.midwatch.testing.Prerequisites;

class CrosstalkTest {
  private static final String PLANTED =
      """
      {crosstalk: [{measured: 1, spectators: [4], errors: {Z: 0.03}}, {measured: 8, spectators: [14], errors: {X: 0.02}}, \
      {measured: 12, spectators: [13], errors: {Y: 0.02, Z: 0.005}}]}\
      """;

  @Test
  void qirbShowsPlantedCrosstalkAsAnExcessOverTheTwin(@TempDir Path folder) {
    CliHarness cli = new CliHarness(folder);
    String plan =
        """
        backend: {provider: simulator, calibration: %s, noise: %s}
        experiments:
          - {protocol: qirb, sites: [1, 2, 3, 4, 5, 8, 11, 12, 13, 14], p_mcm: 0.8, after_measurement: nothing, depths: [0, 4, 8], circuits_per_depth: 40, shots: 1200000}
        """;

    CliHarness.Outcome planted =
        cli.json(
                "run",
                cli.write("planted.yaml", plan.formatted(calibration(), PLANTED)),
                "--seed",
                1)
            .expecting(0);
    CliHarness.Outcome clean =
        cli.json("run", cli.write("clean.yaml", plan.formatted(calibration(), "{}")), "--seed", 1)
            .expecting(0);

    JsonNode excess = planted.metric("excess_layer_error");
    // Each of the ten qubits is measured in 8 % of the layers.
    planted.assertFinds(
        "excess_layer_error",
        0.08 * 0.075 * (1 - planted.metric("predicted_layer_error").path("value").asDouble()));
    assertThat(excess.path("value").asDouble()).isGreaterThan(4 * excess.path("stderr").asDouble());
    assertThat(planted.out()).contains("significantly above the calibration twin");
    clean.assertFinds("excess_layer_error", 0);
    assertThat(clean.out()).doesNotContain("significantly");
    assertThat(cli.json("reanalyse", planted.run()).expecting(0).metric("excess_layer_error"))
        .isEqualTo(excess);
  }

  @Test
  void thePlantedPairsAreNamedWithTheirErrorsAndNoOthers() {
    List<SiteResult> results = survey("{twirls: 16, depths: [2, 12]}", PLANTED, 1);

    assertThat(named(results))
        .containsExactlyInAnyOrder(List.of(4, 1), List.of(14, 8), List.of(13, 12));
    assertFinds(at(results, 4, 1), "error:Z", 0.03, 2e-3);
    assertFinds(at(results, 4, 1), "error:X", 0, 2e-3);
    assertFinds(at(results, 14, 8), "error:X", 0.02, 2e-3);
    assertFinds(at(results, 13, 12), "error:Y", 0.02, 2e-3);
    assertFinds(at(results, 13, 12), "crosstalk_error", 0.025, 2e-3);
    assertFinds(at(results, 1, 4), "crosstalk_error", 0, 2e-3);
    assertThat(results).allMatch(SiteResult::complete);
  }

  @Test
  void crosstalkFromBeyondTheReachIsNotBlamedOnANeighbour() {
    List<SiteResult> results =
        survey(
            "{reach: 1, twirls: 16, depths: 8}",
            "{crosstalk: [{measured: 0, spectators: [22], errors: {X: 0.05}}]}",
            2);

    assertThat(named(results)).isEmpty();
  }

  @Test
  void aSpectatorThatHoldsNoPhaseIsListedAsUnseen() {
    List<SiteResult> results =
        survey(
            "{measured: [1], reach: 1, twirls: 16, depths: 2}",
            "{channels: [{after: one_qubit, qubits: [0], kraus: [[[1, 0], [0, 0]], [[0, 0], [0,"
                + " 1]]]}]}",
            2,
            List.of(0, 1, 2));

    assertThat(results.get(0).notes()).anyMatch(note -> note.contains("on qubit 0"));
    assertThat(results).map(SiteResult::qubits).containsExactly(List.of(), List.of(2, 1));
  }

  @Test
  void aTurnIsNotBlamedOnAnotherMeasurementOfTheSameCircuits() {
    List<SiteResult> results =
        survey(
            "{measured: [0, 2], reach: 1, twirls: 16, depths: 2}",
            "{channels: [{after: measure, qubits: [0], acts_on: [1], axis: Z, angle: 2.8}]}",
            4,
            List.of(0, 1, 2));

    assertThat(named(results)).containsExactly(List.of(1, 0));
    assertFinds(at(results, 1, 0), "phase", 2.8, 0.03);
    assertFinds(at(results, 1, 2), "crosstalk_error", 0, 0.1);
  }

  @Test
  void anErrorThatWipesOutTheSignalIsStillNamed() {
    List<SiteResult> results =
        survey(
            "{measured: [1], twirls: 16}",
            "{crosstalk: [{measured: 1, spectators: [2], errors: {Z: 0.5}}]}",
            3);

    assertThat(named(results)).containsExactly(List.of(2, 1));
    assertFinds(at(results, 2, 1), "error:Z", 0.5, 0.2);
  }

  @Test
  @Tag("slow")
  void withNothingPlantedFewRunsNameAnyPair() {
    long alarms = 0;
    long diagnosed = 0;
    for (int seed = 0; seed < 200; seed++) {
      List<SiteResult> results = survey("{}", "{}", seed);
      alarms += named(results).isEmpty() ? 0 : 1;
      diagnosed += results.stream().allMatch(result -> result.diagnoses().isEmpty()) ? 0 : 1;
    }

    System.out.println(alarms + " of 200 runs named a pair, and " + diagnosed + " had a diagnosis");
    assertThat(diagnosed).isLessThanOrEqualTo(10);
    assertThat(alarms).isLessThanOrEqualTo(10);
  }

  @Test
  @Tag("slow")
  void nearlyEveryRunNamesExactlyThePlantedPairs() {
    long exact =
        IntStream.range(0, 40)
            .filter(
                seed ->
                    Set.copyOf(named(survey("{}", PLANTED, seed)))
                        .equals(Set.of(List.of(4, 1), List.of(14, 8), List.of(13, 12))))
            .count();

    System.out.println(exact + " of 40 runs named exactly the three");
    assertThat(exact).isGreaterThanOrEqualTo(38);
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(
      strings = {
        "crosstalk: [{measured: 1, spectators: [4], errors: {Z: 0.03}}]",
        "channels: [{after: measure, qubits: [1], acts_on: [4], axis: Z, angle: 0.34817}]"
      })
  void errorBarsMatchTheScatterBetweenRuns(String noise) {
    double[] pulls =
        IntStream.range(0, 300)
            .mapToDouble(
                seed ->
                    EstimateAssertions.pull(
                        at(
                            survey(
                                "{measured: [1], reach: 1, twirls: 16, depths: [2, 12]}",
                                noise,
                                seed,
                                List.of(1, 4)),
                            4,
                            1),
                        "crosstalk_error",
                        0.03))
            .toArray();

    double covered = Arrays.stream(pulls).filter(pull -> Math.abs(pull) < 2).count() / 300.0;
    System.out.printf(
        Locale.ROOT,
        "mean pull %.2f, spread %.2f, within two %.3f%n",
        StatUtils.mean(pulls),
        Math.sqrt(StatUtils.variance(pulls)),
        covered);
    // 95.4 %, less three binomial errors.
    assertThat(covered).isGreaterThan(0.918);
  }

  private static List<SiteResult> survey(String options, String noise, long seed) {
    return survey(options, noise, seed, EstimateAssertions.firstQubits(27));
  }

  private static List<SiteResult> survey(
      String options, String noise, long seed, List<Integer> qubits) {
    Device device = IbmSnapshot.read(Document.of("calibration", calibration()).root()).device();
    List<List<Integer>> sites = List.of(qubits);
    Protocol protocol = Protocols.named("crosstalk").orElseThrow();
    Design design =
        protocol
            .configure(
                Document.of("options", options).root(),
                unused -> {
                  throw new AssertionError();
                })
            .design(
                7_500L * qubits.size(),
                new Conditions(
                    device, sites, RoughNoise.TYPICAL, Conditions.Tariff.FREE, Integer.MAX_VALUE));
    try (Simulator twin =
        new SimulatorFactory().of(device, Optional.of(Document.of("noise", noise).root()))) {
      return InMemoryRun.of(protocol, design, sites, twin, seed);
    }
  }

  private static String calibration() {
    return "{configuration: '%s', properties: '%s'}"
        .formatted(
            Prerequisites.shared("data/ibm/conf_algiers.json"),
            Prerequisites.shared("data/ibm/props_algiers.json"));
  }

  /** The arrows of the map, as sites. */
  private static List<List<Integer>> named(List<SiteResult> results) {
    return ((Figure.Influences) results.get(0).figures().get(0))
        .influences().stream().map(arrow -> List.of(arrow.to(), arrow.from())).toList();
  }

  private static SiteResult at(List<SiteResult> results, int spectator, int measured) {
    return results.stream()
        .filter(result -> result.qubits().equals(List.of(spectator, measured)))
        .findFirst()
        .orElseThrow();
  }
}
