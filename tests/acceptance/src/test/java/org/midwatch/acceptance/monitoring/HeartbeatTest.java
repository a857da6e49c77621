package org.midwatch.acceptance.monitoring;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.midwatch.acceptance.fakes.FakeVendor;
import org.midwatch.acceptance.fakes.Route;
import org.midwatch.acceptance.fakes.Stage;
import org.midwatch.app.testing.LoopbackServers;
import org.midwatch.app.testing.NightlyPlan;

class HeartbeatTest {
  @Test
  void onlyANightThatMeasuredTheDeviceAndWasStoredCallsIt(@TempDir Path folder)
      throws SQLException {
    NightlyPlan nightly = new NightlyPlan(folder);
    try (WebhookReceiver hooks = new WebhookReceiver();
        FakeVendor vendor = Route.IBM_SAMPLER.start().noise(NightlyPlan.misreports(0.01))) {
      nightly.extra = hooks.section();
      Path plan = nightly.plan(vendor.backend(), vendor.environment());
      nightly.night(plan, "--dry-run").expecting(0);
      vendor.offline(true);
      nightly.night(plan).expecting(1);
      nightly.extra = "  fallback: simulator\n" + hooks.section();
      nightly.night(nightly.plan(vendor.backend())).expecting(3);
      vendor.offline(false).after(Stage.SUBMIT, 1, () -> vendor.unreachable(true));
      String waiting = nightly.night(plan).expecting(3).run();
      assertThat(hooks.heartbeats()).isZero();

      vendor.unreachable(false);
      nightly.cli.json("resume", waiting).expecting(0);
      nightly.cli.json("resume", waiting).expecting(0);
      assertThat(hooks.heartbeats()).isEqualTo(1);

      nightly.cli.alterStore("UPDATE detectors SET memory = x'00'");
      assertThat(nightly.night(plan).err()).contains("cannot be added to its history");
      assertThat(hooks.heartbeats()).isEqualTo(1);
    }
  }

  @Test
  void aMonitorThatIsDownSpoilsNoRunAndItsAddressIsNotShown(@TempDir Path folder)
      throws IOException {
    NightlyPlan nightly = new NightlyPlan(folder);
    nightly
        .cli
        .environment()
        .put("BEAT", "http://127.0.0.1:" + LoopbackServers.freePort() + "/s3cret");
    nightly.extra = "alerts: {heartbeat: '${BEAT}'}";

    assertThat(nightly.simulate(1, NightlyPlan.misreports(0.01)))
        .contains("heartbeat", "cannot be reached")
        .doesNotContain("s3cret");
  }
}
