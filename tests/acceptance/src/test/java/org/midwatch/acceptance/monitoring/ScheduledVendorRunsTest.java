package org.midwatch.acceptance.monitoring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.midwatch.app.testing.NightlyPlan.misreports;

import java.io.Writer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.midwatch.acceptance.fakes.FakeVendor;
import org.midwatch.acceptance.fakes.Route;
import org.midwatch.acceptance.fakes.Stage;
import org.midwatch.app.internal.host.Host;
import org.midwatch.app.testing.CliHarness;
import org.midwatch.app.testing.NightlyPlan;

class ScheduledVendorRunsTest {
  private final NightlyPlan nightly;
  private final CliHarness cli;

  ScheduledVendorRunsTest(@TempDir Path folder) {
    nightly = new NightlyPlan(folder);
    cli = nightly.cli;
  }

  @Test
  void aNightThatCannotStartIsGivenUpAndNotTriedEveryMinute() {
    try (FakeVendor vendor = Route.IBM_SAMPLER.start()) {
      nightly.extra = NightlyPlan.AT_TWO + "\nbudget: {qpu_seconds: 0.1}";
      nightly.runScheduler(nightly.plan(vendor.backend(), vendor.environment()), 60);
      assertThat(nightly.alerts()).containsExactly("failed open");
      assertThat(vendor.requests(Stage.LOGIN)).isEqualTo(1);
    }
  }

  @Test
  void aPlanNeverOverlapsItselfAndAStoppedRunIsResumedAtTheNextStart() {
    try (FakeVendor vendor = Route.IBM_SAMPLER.start().noise(misreports(0.01)).holdQueue(true)) {
      nightly.extra = NightlyPlan.AT_TWO;
      Path plan = nightly.plan(vendor.backend(), vendor.environment());
      List<String> refusals = new ArrayList<>();
      cli.onWait(
          () -> {
            if (!vendor.ledger().isEmpty()) {
              refusals.add(cli.json("run", plan).err());
              Host stopping = cli.host(Writer.nullWriter(), Writer.nullWriter());
              new Host(
                      Map.of(),
                      stopping.out(),
                      stopping.err(),
                      false,
                      stopping.clock(),
                      length -> {
                        throw new InterruptedException();
                      })
                  .sleep(Duration.ZERO);
            }
          });
      assertThatThrownBy(() -> nightly.runScheduler(plan, 50)).isInstanceOf(Host.Stopped.class);
      assertThat(refusals)
          .singleElement()
          .asString()
          .contains("another process is running this plan");

      cli.onWait(() -> {});
      vendor.holdQueue(false);
      nightly.runScheduler(plan, 4);
      assertThat(nightly.runs())
          .extracting(run -> run.path("status").asText())
          .containsExactly("complete");
      assertThat(vendor.ledger()).hasSize(1);
    }
  }

  @Test
  void aNightFromCronThatCannotStartIsNotAlsoCalledMissed() {
    try (FakeVendor vendor = Route.IBM_SAMPLER.start()) {
      nightly.extra = NightlyPlan.AT_TWO + "\nbudget: {qpu_seconds: 0.1}";
      for (int night = 0; night < 3; night++) {
        nightly.night(nightly.plan(vendor.backend(), vendor.environment())).expecting(2);
      }
      assertThat(nightly.alerts()).containsExactly("failed open");
    }
  }

  @Test
  void aRunThatExhaustsTheMemoryAlertsAndTheSchedulerGoesOn() {
    try (FakeVendor vendor = Route.IBM_SAMPLER.start().holdQueue(true)) {
      nightly.extra = NightlyPlan.AT_TWO;
      cli.onWait(
          () -> {
            if (!vendor.ledger().isEmpty()) {
              throw new OutOfMemoryError();
            }
          });
      nightly.runScheduler(nightly.plan(vendor.backend(), vendor.environment()), 50);
      assertThat(nightly.alerts()).containsExactly("failed open", "stalled open");
      assertThat(cli.midwatch("alerts", "show", 1).out()).contains("-Xmx");
      assertThat(vendor.ledger()).hasSize(1);
    }
  }
}
