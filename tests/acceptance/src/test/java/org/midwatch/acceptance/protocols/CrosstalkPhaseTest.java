package org.midwatch.acceptance.protocols;

import static org.assertj.core.api.Assertions.assertThat;
import static org.midwatch.acceptance.EstimateAssertions.assertFinds;
import static org.midwatch.acceptance.protocols.BrokenQubitsTest.turn;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.midwatch.acceptance.SimulatedExperiment;
import org.midwatch.science.result.SiteResult;

class CrosstalkPhaseTest {
  private static final SimulatedExperiment SIMULATION =
      new SimulatedExperiment(
          "crosstalk",
          "{measured: [1], twirls: 16, depths: 2, measurement_time: 1us}",
          List.of(0, 1),
          20_000);

  private static SiteResult pair(String noise) {
    return SIMULATION.runAll(noise, 1).get(1);
  }

  // Eight rounds cannot tell a turn from one that is π/4 larger.
  @ParameterizedTest
  @ValueSource(
      doubles = {-3.05, -2, -Math.PI / 4, -0.05, 0.05, Math.PI / 4, Math.PI / 2, 2.4, 3.05})
  void thePhaseHasItsSignOverTheWholeCircle(double angle) {
    assertFinds(pair(turn("Z", angle)), "phase", angle, 0.015);
  }

  @Test
  void dephasingHasNoPhase() {
    assertFinds(
        pair("{crosstalk: [{measured: 1, spectators: [0], errors: {Z: 0.03}}]}"), "phase", 0, 0.03);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.3})
  void aDetuningThatTheDelaySharesIsNotCounted(double angle) {
    String noise =
        turn("Z", angle).replace("readout: 0.01", "detuning: 70kHz, durations: {measure: 1us}");

    assertFinds(pair(noise), "phase", angle, 0.02);
  }

  @Test
  void withNoCoherenceLeftThereIsNoPhase() {
    SiteResult result = pair("{crosstalk: [{measured: 1, spectators: [0], errors: {Z: 0.5}}]}");

    assertThat(result.metric("phase")).isEmpty();
    assertThat(result.diagnoses()).isEmpty();
    assertFinds(result, "crosstalk_error", 0.5, 0.03);
  }
}
