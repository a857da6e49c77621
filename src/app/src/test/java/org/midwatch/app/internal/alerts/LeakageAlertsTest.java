package org.midwatch.app.internal.alerts;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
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

  @Test
  @Tag("long")
  void aPlanThatGoesDeeperRaisesNoAlertOnALeakyQubitAndStillWatchesTheOthers(@TempDir Path folder) {
    NightlyPlan nightly = new NightlyPlan(folder);
    String check =
        "{name: check, protocol: mcm-cb, gadget: measure, sites: [0, 1], rough_error: 1%%,"
            + " max_depth: %d, twirls: 8, shots: 32000}";
    nightly.experiment = check.formatted(6);
    nightly.simulate(9, NOISE.formatted(0.005, 0));
    List<String> before = nightly.alerts();
    nightly.experiment = check.formatted(48);
    assertThat(nightly.simulate(4, NOISE.formatted(0.005, 0)))
        .doesNotContain("opened", "worsened")
        .containsOnlyOnce("take a new baseline");
    assertThat(nightly.alerts()).isEqualTo(before);
    assertThat(nightly.simulate(2, NOISE.formatted("{0: 0.005, 1: 0.015}", 0)))
        .containsOnlyOnce("opened")
        .containsIgnoringCase("qubit 1");
  }
}
