package org.midwatch.acceptance.monitoring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.midwatch.app.testing.NightlyPlan.misreports;

import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.midwatch.acceptance.fakes.FakeVendor;
import org.midwatch.acceptance.fakes.Route;
import org.midwatch.acceptance.fakes.Stage;
import org.midwatch.app.testing.NightlyPlan;

class HardwareAlertsTest {
  private static final FakeVendor IBM = Route.IBM_SAMPLER.start();

  private final NightlyPlan nightly;

  HardwareAlertsTest(@TempDir Path folder) {
    nightly = new NightlyPlan(folder);
    IBM.reset().noise(misreports(0.01));
  }

  @AfterAll
  static void stop() {
    IBM.close();
  }

  @Test
  void simulatedDataNeitherOpenNorCloseAHardwareAlert() {
    String limit = "alerts: {limits: [{metric: error_rate, above: 0.03}]}";
    IBM.noise(misreports(0.06));
    nightly.extra = limit;
    assertThat(nightly.night(plan(IBM)).expecting(0).err())
        .contains("Alert 1 opened (limit)")
        .doesNotContain("SIMULATED");

    // On the twin, qubit 0 is over the limit and qubit 1 is under it.
    nightly.extra =
        "  fallback: simulator\n  noise: {mid_circuit: {misreport: {0: 0.2}}}\n" + limit;
    IBM.outOfQuota(true);
    assertThat(nightly.night(plan(IBM)).expecting(3).err())
        .containsOnlyOnce("opened")
        .contains("Alert 2 opened (fallback)");
    assertThat(nightly.night(plan(IBM)).expecting(3).err()).doesNotContain("Alert");
    nightly.night(plan(IBM), "--dry-run").expecting(0);
    nightly.extra = limit;
    nightly.simulate(2, misreports(0.01));
    assertThat(nightly.alerts()).containsExactly("limit open", "fallback open");

    IBM.outOfQuota(false).noise(misreports(0.01));
    nightly.night(plan(IBM)).expecting(0);
    nightly.night(plan(IBM)).expecting(0);
    assertThat(nightly.alerts()).containsExactly("limit resolved", "fallback resolved");
  }

  @Test
  void aRunThatFailsOrCannotStartAlertsUntilOneWorks() {
    nightly.extra = NightlyPlan.AT_TWO;
    IBM.offline(true);
    assertThat(nightly.night(plan(IBM)).expecting(1).err()).contains("Alert 1 opened (failed)");
    IBM.offline(false);
    assertThat(nightly.night(plan(IBM)).expecting(0).err()).contains("Alert 1 resolved");
    nightly.extra = NightlyPlan.AT_TWO + "\nbudget: {qpu_seconds: 0.1}";
    assertThat(nightly.night(plan(IBM)).expecting(2).err())
        .containsSubsequence("Alert 2 opened (failed)", "over the budget");
  }

  @Test
  void aStalledRunAlertsAndIsFinishedBeforeTheNextStarts() {
    nightly.extra = NightlyPlan.AT_TWO;
    IBM.before(Stage.POLL, 1, () -> IBM.unreachable(true));
    assertThat(nightly.night(plan(IBM)).expecting(3).err()).contains("Alert 1 opened (stalled)");
    assertThat(nightly.night(plan(IBM)).expecting(1).err()).contains("never overlaps itself");
    IBM.unreachable(false);
    nightly.night(plan(IBM)).expecting(0);
    assertThat(nightly.alerts()).containsExactly("stalled resolved", "missed resolved");
    assertThat(nightly.runs())
        .extracting(run -> run.path("status").asText())
        .containsExactly("complete", "complete");
    assertThat(IBM.ledger()).hasSize(2);
  }

  @Test
  void anOddSiteAloneIsMeasuredAgainThatNightIfTheBudgetAllows() {
    nightly.extra = "alerts: {confirm: true}";
    for (int night = 0; night < 7; night++) {
      nightly.night(plan(IBM)).expecting(0);
    }
    assertThat(IBM.ledger()).hasSize(7);
    double cost = nightly.runs().get(0).at("/cost/estimated").asDouble();

    IBM.noise(misreports(0.05));
    nightly.extra = "alerts: {confirm: true}\nbudget: {qpu_seconds: " + 1.2 * cost + "}";
    assertThat(nightly.night(plan(IBM)).expecting(0).err())
        .contains("were not measured again")
        .doesNotContain("Alert");
    IBM.noise(misreports(0.01));
    nightly.night(plan(IBM)).expecting(0);
    assertThat(IBM.ledger()).hasSize(9);

    IBM.noise(misreports(0.05));
    double charged = IBM.charged();
    nightly.extra = "alerts: {confirm: true}\nbudget: {qpu_seconds: " + 2.5 * cost + "}";
    assertThat(nightly.night(plan(IBM)).expecting(0).err()).contains("Alert 1 opened (step)");
    assertThat(IBM.ledger()).hasSize(11);
    assertThat(IBM.charged() - charged).isLessThanOrEqualTo(2.5 * cost);
    assertThat(
            nightly
                .cli
                .json("show")
                .json()
                .path("sites")
                .valueStream()
                .map(site -> site.path("qubits").toString()))
        .containsExactly("[1]");
  }

  @Test
  void aTokenThatIsRunningOutAlertsOnceUntilItIsRenewed() {
    try (FakeVendor nexus = Route.NEXUS.start().noise(misreports(0.01))) {
      nightly.experiment =
          NightlyPlan.MEASURE
              .replace("[0, 1]", "[0]")
              .replace("16000", "4000")
              .replace("max_depth: 4", "max_depth: 2");
      nightly.extra = NightlyPlan.AT_TWO;
      assertThat(nightly.night(plan(nexus.tokenLife(Duration.ofDays(2)))).expecting(0).err())
          .containsSubsequence("Alert 1 opened (expiry)", "expires in 2 days");
      assertThat(nightly.night(plan(nexus.tokenLife(Duration.ofDays(1)))).expecting(0).err())
          .doesNotContain("Alert");
      nightly.night(plan(nexus.tokenLife(Duration.ofDays(30)))).expecting(0);
      assertThat(nightly.alerts()).containsExactly("expiry resolved");
    }
  }

  @Test
  void anAlertThatARunByHandOpensGoesToTheChannelsOfTheNightlyPlan() {
    String limit = "alerts: {limits: [{metric: error_rate, above: 0.03}]";
    nightly.extra = limit + ", channels: [{type: slack, url: '${NOT_SET}'}]}";
    nightly.night(plan(IBM)).expecting(0);
    IBM.noise(misreports(0.06));
    nightly
        .night(
            nightly.cli.write(
                "by-hand.yaml",
                IBM.backend() + "experiments: [" + NightlyPlan.MEASURE + "]\n" + limit + "}"))
        .expecting(0);
    assertThat(nightly.cli.midwatch("alerts").out())
        .contains("by-hand", "1 digest undelivered to channel slack of night");
  }

  private Path plan(FakeVendor vendor) {
    return nightly.plan(vendor.backend(), vendor.environment());
  }
}
