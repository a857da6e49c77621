package org.midwatch.acceptance.mcmcb;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.midwatch.acceptance.EstimateAssertions;
import org.midwatch.app.testing.CliHarness;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.SiteResult;
import org.midwatch.testing.Prerequisites;

/** An error of the unmeasured qubit is shown beside a headline that may leave it out. */
class SpectatorErrorTest {
  private static final String DEPHASING =
      "{mid_circuit: {misreport: 0.01}, crosstalk: [{measured: 1, spectators: [0], errors: {Z:"
          + " 0.07}}]}";

  @Test
  void itIsAValueBesideAnIdleQubit() {
    SiteResult result =
        FaultyQubitFixtures.simulation(
                "mcm-cb", "gadget: measure-spectator, design: published, max_depth: 4")
            .run(DEPHASING, 1);
    assertThat(result.highlights()).containsExactly("spectator_error");
    EstimateAssertions.assertFinds(result, "spectator_error", 0.07, 0.01);
  }

  @Test
  void behindACnotItIsAnIntervalWhoseLowEndShowsTheHarm() {
    SiteResult result = FaultyQubitFixtures.mcmCb("cnot-measure", "tuned").run(DEPHASING, 1);
    EstimateAssertions.assertFinds(result, "error_rate", 0.01, 0.001);
    Finding.Range found = (Finding.Range) result.metric("spectator_error").orElseThrow().finding();
    assertThat(0.07).isBetween(found.low(), found.high());
    assertThat(found.low()).isGreaterThan(0.05);
  }

  @Test
  void onKingstonsTwinItShowsTheDephasingOfQubit88AndTheReadoutOf132(@TempDir Path folder) {
    CliHarness cli = new CliHarness(folder);
    Path plan =
        cli.write(
            "plan.yaml",
            """
            backend:
              provider: simulator
              calibration: {configuration: '%s', properties: '%s'}
            experiments:
              - {name: check, protocol: mcm-cb, gadget: cnot-measure, sites: [[88, 89], [133, 132]], twirls: 8, rough_error: 2%%, shots: 25000}
            """
                .formatted(
                    Prerequisites.shared("data/ibm/conf_kingston.json"),
                    Prerequisites.shared("data/ibm/props_kingston.json")));
    CliHarness.Outcome outcome = cli.json("run", plan, "--seed", 1);
    assertThat(outcome.metric("error_rate").path("value").asDouble()).isLessThan(0.02);
    assertThat(outcome.metric("spectator_error").path("low").asDouble()).isBetween(0.05, 0.08);
    assertThat(outcome.json().path("diagnoses"))
        .isNotEmpty()
        .allSatisfy(
            found ->
                assertThat(found.path("kind").asText() + found.path("qubits"))
                    .isEqualTo("random[132]"));
  }
}
