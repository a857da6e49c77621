package org.midwatch.acceptance.watch;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LeakageAlertsTest {
  private static final String NOISE =
      "{mid_circuit: {misreport: %s, leakage_from_1: {0: 0.01, 1: %s}, seepage: 0.05}}";

  @Test
  void theStartOfLeakageAndTheDoubledMisreportsOfALeakyQubitBothAlert(@TempDir Path folder) {
    Nights nights = new Nights(folder);
    nights.experiment =
        "{name: sheet, protocol: instrument, sites: [0, 1], max_depth: 32, twirls: 16, shots:"
            + " 2000}";
    assertThat(nights.simulate(9, NOISE.formatted(0.01, 0)))
        .containsOnlyOnce("opened")
        .contains("(diagnosis): qubit 0 leaks");

    String faulty = NOISE.formatted("{0: 0.02, 1: 0.01}", 0.006);
    assertThat(nights.simulate(1, faulty))
        .containsOnlyOnce("opened")
        .contains("(diagnosis): qubit 1 leaks");
    assertThat(nights.simulate(2, faulty))
        .containsPattern("\\(step\\): sheet: error_rate rose .* on qubit 0")
        .containsPattern("\\(step\\): sheet: leakage.* rose .* on qubit 1");
    assertThat(nights.alerts()).hasSize(4);
  }
}
