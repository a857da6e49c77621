package org.midwatch.acceptance.qirb;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.midwatch.acceptance.fakes.FakeVendor;
import org.midwatch.acceptance.fakes.Route;
import org.midwatch.app.testing.CliHarness;
import org.midwatch.testing.Prerequisites;

class QirbPlansTest {
  @TempDir Path folder;

  @Test
  void theSharedPlanGivesThePapersRow() {
    new CliHarness(folder)
        .json("run", Prerequisites.shared("plans/qirb.yaml"), "--seed", 1)
        .expecting(0)
        .assertFinds("layer_error", LayerErrorFormula.layerError(6, 0.35, 0.25));
  }

  @ParameterizedTest
  @EnumSource(names = {"IBM_SAMPLER", "NEXUS"})
  void allThreeProtocolsRunOnEachVendor(Route route) {
    assertRunsOn(route);
  }

  @Tag("slow")
  @ParameterizedTest
  @EnumSource(
      names = {"IBM_SAMPLER", "NEXUS"},
      mode = EnumSource.Mode.EXCLUDE)
  void allThreeProtocolsRunOnTheOtherRoutes(Route route) {
    assertRunsOn(route);
  }

  private void assertRunsOn(Route route) {
    try (FakeVendor vendor =
        route
            .start()
            .noise(
                "{mid_circuit: {flip_before: 0.04}, crosstalk: [{measured: 1, spectators: [2],"
                    + " errors: {X: 0.04}}]}")) {
      CliHarness cli = new CliHarness(folder);
      cli.environment().putAll(vendor.environment());
      Path plan =
          cli.write(
              "plan.yaml",
              vendor.backend()
                  + """

                  experiments:
                    - {protocol: qirb, sites: [0, 1], p_mcm: 1, after_measurement: [reset, feed-forward, nothing], depths: [0, 6], circuits_per_depth: 8, shots: 4800}
                    - {protocol: crosstalk, sites: [0, 1, 2], measured: 1, depths: 6, twirls: 16, shots: 4800}
                    - {protocol: depumping, sites: [0, 2], depths: [0, 10], shots: 400}
                  """);

      CliHarness.Outcome outcome = cli.json("run", plan, "--seed", 1).expecting(0);

      Stream.of("reset", "feed-forward", "nothing")
          .forEach(mode -> outcome.assertFinds("layer_error:" + mode, 0.06));
      assertThat(outcome.metric("error:X").path("qubits").toString()).isEqualTo("[2,1]");
      outcome.assertFinds("error:X", 0.04);
      assertThat(outcome.json().path("metrics"))
          .filteredOn(metric -> metric.path("experiment").asText().equals("depumping"))
          .hasSize(3)
          .allMatch(metric -> metric.path("value").asDouble() == 0);
      assertThat(vendor.complaints()).isEmpty();
    }
  }

  @Test
  void decouplingSurvivesIbmsGatesAndGrid() {
    CliHarness cli = new CliHarness(folder);
    Path plan =
        cli.write(
            "plan.yaml",
            """
            backend: {provider: ibm, device: ibm_kingston, noise: {detuning: 30kHz}}
            experiments:
              - {protocol: qirb, sites: [0, 1, 2], p_mcm: 1, after_measurement: nothing, decoupling: [off, on], depths: [0, 4], circuits_per_depth: 30, shots: 60000}
            """);

    CliHarness.Outcome outcome = cli.json("run", plan, "--dry-run", "--seed", 1).expecting(0);

    // The calibration twin is not detuned, so what the echo leaves would show as an excess.
    outcome.assertFinds("excess_layer_error:decoupled", 0);
    assertThat(outcome.out())
        .contains(
            "layer_error:undecoupled is significantly above the calibration twin",
            "significantly below 'undecoupled'");
  }

  @Test
  void exportedCircuitsKeepTheirParitiesAndTheTwinsPrediction() throws IOException {
    CliHarness cli = new CliHarness(folder);
    Path plan =
        cli.write(
            "plan.yaml",
            """
            backend: {provider: ibm, device: ibm_kingston}
            experiments: [{protocol: qirb, sites: [0, 1, 2], depths: [0, 6], circuits_per_depth: 8, shots: 1600}]
            """);
    Path noiseless = cli.write("noiseless.yaml", "backend: {provider: simulator, qubits: 3}");
    Path exported = folder.resolve("exported");
    Path shots = Files.createDirectory(folder.resolve("shots"));
    cli.midwatch("export", plan, "--out", exported, "--seed", 1).expecting(0);
    try (Stream<Path> circuits = Files.list(exported.resolve("circuits"))) {
      circuits.forEach(
          circuit ->
              cli.midwatch(
                      "simulate",
                      circuit,
                      "--plan",
                      noiseless,
                      "--shots",
                      100,
                      "--out",
                      shots.resolve(circuit.getFileName().toString().replace(".qasm", ".b8")))
                  .expecting(0));
    }

    CliHarness.Outcome outcome = cli.json("import", exported, shots, "--simulated").expecting(0);

    assertThat(outcome.metric("layer_error").required("value").asDouble()).isZero();
    assertThat(outcome.metric("predicted_layer_error").path("value").asDouble())
        .isGreaterThan(0.005);
  }

  @Test
  void sitesThatRunTogetherAreAnalysedApart() {
    CliHarness cli = new CliHarness(folder);
    Path plan =
        cli.write(
            "plan.yaml",
            """
            backend: {provider: simulator, qubits: 5, noise: {one_qubit: {0: 0.004, 1: 0.004}, readout: 0.01}}
            experiments:
              - {protocol: qirb, sites: [[0, 1], [2, 3, 4]], depths: [0, 8], shots: 30000}
            """);

    List<Double> errors =
        cli.json("run", plan, "--seed", 1)
            .expecting(0)
            .json()
            .path("metrics")
            .valueStream()
            .filter(metric -> metric.path("name").asText().equals("layer_error"))
            .map(metric -> metric.path("value").asDouble() / metric.path("stderr").asDouble())
            .toList();

    assertThat(errors).hasSize(2);
    assertThat(errors.get(0)).isGreaterThan(6);
    assertThat(errors.get(1)).isBetween(-4.0, 4.0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "ibm | qirb, sites: [0, 1, 5] | plan.yaml:2: no working coupler of ibm_kingston joins [5]",
        "ibm | qirb, sites: [0, 1, 1] | each once",
        "ibm | qirb, sites: all, p_mcm: 0.2, mcm_density: 0.1 | do not go with densities",
        "ibm | qirb, sites: all, depths: 4 | one depth shows no decay",
        "ibm | qirb, sites: all, after_measurement: feedforward | did you mean 'feed-forward'?",
        "ibm | qirb, sites: all, p_mcm: [0.2, 20%] | has a value twice",
        "quantinuum | qirb, sites: [0, 1], decoupling: true | plan.yaml:2: decoupling cannot be"
            + " timed",
        "ibm | crosstalk, sites: [0, 9] | raise 'reach'",
        "ibm | crosstalk, sites: [0, 1], measured: 2 | qubit 2 is not among",
        "quantinuum | crosstalk, sites: all | too few for the 56 groups",
        "quantinuum | depumping, sites: [0, 1], measured: [0, 1] | none is left to watch"
      })
  void aBadPlanIsRefusedWithItsCure(String provider, String experiment, String message) {
    CliHarness cli = new CliHarness(folder);
    Path plan =
        cli.write(
            "plan.yaml",
            "backend: {provider: %s, device: %s}\nexperiments: [{shots: 20000, protocol: %s}]"
                .formatted(provider, provider.equals("ibm") ? "ibm_kingston" : "H2-1", experiment));

    assertThat(cli.midwatch("check", plan).expecting(2).err()).contains(message);
  }
}
