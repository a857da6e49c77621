package org.midwatch.app.internal.alerts;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.midwatch.app.testing.NightlyPlan;

class LeakageAlertsTest {
  private static final String NOISE =
      "{mid_circuit: {misreport: %s, leakage_from_1: {0: 0.01, 1: %s}, seepage: 0.05}}";

  @Test
  void theStartOfLeakageAndTheDoubledMisreportsOfALeakyQubitBothAlert(@TempDir Path folder) {
    NightlyPlan nightly = new NightlyPlan(folder);
    nightly.experiment =
        "{name: sheet, protocol: instrument, sites: [0, 1], max_depth: 32, twirls: 16, shots:"
            + " 2000}";
    assertThat(nightly.simulate(9, NOISE.formatted(0.01, 0)))
        .containsOnlyOnce("opened")
        .contains("(diagnosis): Qubit 0 leaks");

    String faulty = NOISE.formatted("{0: 0.02, 1: 0.01}", 0.006);
    assertThat(nightly.simulate(1, faulty))
        .containsOnlyOnce("opened")
        .contains("(diagnosis): Qubit 1 leaks");
    assertThat(nightly.simulate(2, faulty))
        .containsOnlyOnce("opened")
        .contains("(step): Qubit 0 misreads more often")
        .doesNotContain("Qubit 1");
    assertThat(nightly.alerts()).containsExactly("diagnosis open", "diagnosis open", "step open");
    assertThat(
            nightly
                .cli
                .json("alerts", "show", 2)
                .json()
                .at("/symptoms/0/moves")
                .findValuesAsText("metric"))
        .contains("leakage");
  }
}
