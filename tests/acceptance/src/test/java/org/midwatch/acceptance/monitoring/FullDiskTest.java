package org.midwatch.acceptance.monitoring;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.midwatch.acceptance.fakes.FakeVendor;
import org.midwatch.acceptance.fakes.Route;
import org.midwatch.acceptance.fakes.Stage;
import org.midwatch.app.testing.CliHarness;
import org.midwatch.app.testing.LoopbackServers;
import org.midwatch.app.testing.NightlyPlan;

/** A home on a real file system that fills up. */
class FullDiskTest {
  private static final String QUICK =
      "  pace: {first_wait: 1ms, longest_wait: 20ms, submissions_per_minute: 100000}\n";

  private final NightlyPlan nightly;
  private final CliHarness cli;

  FullDiskTest(@TempDir Path folder) {
    nightly = new NightlyPlan(folder);
    cli = nightly.cli;
  }

  @Test
  @Tag("long")
  void aPersonIsToldNothingMoreIsPaidForAndThePaidShotsAreCollectedLater() throws Exception {
    try (SmallFileSystem disk = new SmallFileSystem(cli.home());
        WebhookReceiver hooks = new WebhookReceiver();
        FakeVendor vendor = Route.IBM_SAMPLER.start().noise(NightlyPlan.misreports(0.01))) {
      nightly.extra = QUICK + hooks.section();
      Path plan = nightly.plan(vendor.backend(), vendor.environment());
      vendor.before(Stage.SUBMIT, 1, () -> disk.leaveFree(0));

      assertThat(disk.start(cli.process("run", plan)).waitFor()).isEqualTo(1);

      assertThat(hooks.alerts("failed"))
          .singleElement()
          .asString()
          .contains("disk is full", "midwatch resume");
      assertThat(vendor.charged()).isPositive();

      // Enough for the store to work, but not for a night.
      disk.leaveFree(1_000_000);
      assertThat(disk.start(cli.process("run", plan)).waitFor()).isEqualTo(1);

      assertThat(hooks.alerts("failed"))
          .hasSize(2)
          .last()
          .asString()
          .contains("Nothing was sent", "MB free");
      assertThat(hooks.heartbeats()).isZero();

      nightly.extra += NightlyPlan.AT_TWO;
      disk.leaveFree(1_000_000);
      int port = LoopbackServers.freePort();
      Process server =
          disk.start(cli.process("serve", nightly.plan(vendor.backend()), "--port", port));
      try {
        NightlyPlan.await(
            "the first run is stored", () -> hooks.heartbeats() == 1 || !server.isAlive());
        assertThat(get(port, "/healthz")).isEqualTo("503 the disk is full\n");
        assertThat(get(port, "/metrics")).contains("midwatch_disk_full 1", "midwatch_store_up 1");
        disk.leaveFree(Long.MAX_VALUE);
        assertThat(get(port, "/healthz")).isEqualTo("200 ok\n");
        assertThat(get(port, "/api/runs").replaceAll("\\s", ""))
            .contains("\"complete\"", "\"shots\":16000");
      } finally {
        server.destroyForcibly().waitFor();
      }
      assertThat(vendor.ledger()).hasSize(1);
      assertThat(cli.folder().resolve("process.log"))
          .content()
          .doesNotContain("\tat ", "has a fault");
    }
  }

  @Test
  @Tag("slow")
  void aDiskThatFillsBetweenTwoJobsHoldsBackTheSecond() throws Exception {
    try (SmallFileSystem disk = new SmallFileSystem(cli.home());
        FakeVendor vendor = Route.IBM_SAMPLER.start().noise(NightlyPlan.misreports(0.01))) {
      nightly.extra = QUICK + "  job_circuits: 16";
      Path plan = nightly.plan(vendor.backend(), vendor.environment());
      vendor.before(Stage.SUBMIT, 1, () -> disk.leaveFree(1_500_000));

      assertThat(disk.start(cli.process("run", plan)).waitFor()).isEqualTo(3);

      assertThat(vendor.ledger()).singleElement().matches(job -> job.timesServed() == 1);
      assertThat(cli.folder().resolve("process.log")).content().contains("MB free");
      disk.leaveFree(Long.MAX_VALUE);
      assertThat(disk.start(cli.process("resume", "last")).waitFor()).isZero();
      assertThat(vendor.ledger()).hasSizeGreaterThan(1);
    }
  }

  private static String get(int port, String path) throws IOException {
    try (Response reply =
        new OkHttpClient()
            .newCall(new Request.Builder().url("http://127.0.0.1:" + port + path).build())
            .execute()) {
      return reply.code() + " " + reply.body().string();
    }
  }
}
