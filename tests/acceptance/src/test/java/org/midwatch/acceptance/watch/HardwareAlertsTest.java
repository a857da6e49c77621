package org.midwatch.acceptance.watch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.midwatch.acceptance.watch.Nights.misreports;

import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.midwatch.acceptance.fakes.FakeVendor;
import org.midwatch.acceptance.fakes.Route;
import org.midwatch.acceptance.fakes.Stage;

class HardwareAlertsTest {
  private static final FakeVendor IBM = Route.IBM_SAMPLER.start();

  private final Nights nights;

  HardwareAlertsTest(@TempDir Path folder) {
    nights = new Nights(folder);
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
    nights.extra = limit;
    assertThat(nights.night(nights.plan(IBM)).expecting(0).err())
        .contains("Alert 1 opened (limit)")
        .doesNotContain("SIMULATED");

    // On the twin, qubit 0 is over the limit and qubit 1 is under it.
    nights.extra = "  fallback: simulator\n  noise: {mid_circuit: {misreport: {0: 0.2}}}\n" + limit;
    IBM.outOfQuota(true);
    assertThat(nights.night(nights.plan(IBM)).expecting(3).err())
        .containsOnlyOnce("opened")
        .contains("Alert 2 opened (fallback)");
    assertThat(nights.night(nights.plan(IBM)).expecting(3).err()).doesNotContain("Alert");
    nights.night(nights.plan(IBM), "--dry-run").expecting(0);
    nights.extra = limit;
    nights.simulate(2, misreports(0.01));
    assertThat(nights.alerts()).containsExactly("limit open", "fallback open");

    IBM.outOfQuota(false).noise(misreports(0.01));
    nights.night(nights.plan(IBM)).expecting(0);
    nights.night(nights.plan(IBM)).expecting(0);
    assertThat(nights.alerts()).containsExactly("limit resolved", "fallback resolved");
  }

  @Test
  void aRunThatFailsOrCannotStartAlertsUntilOneWorks() {
    nights.extra = Nights.AT_TWO;
    IBM.offline(true);
    assertThat(nights.night(nights.plan(IBM)).expecting(1).err())
        .contains("Alert 1 opened (failed)");
    IBM.offline(false);
    assertThat(nights.night(nights.plan(IBM)).expecting(0).err()).contains("Alert 1 resolved");
    nights.extra = Nights.AT_TWO + "\nbudget: {qpu_seconds: 0.1}";
    assertThat(nights.night(nights.plan(IBM)).expecting(2).err())
        .containsSubsequence("Alert 2 opened (failed)", "over the budget");
  }

  @Test
  void aStalledRunAlertsAndIsFinishedBeforeTheNextStarts() {
    nights.extra = Nights.AT_TWO;
    IBM.before(Stage.POLL, 1, () -> IBM.unreachable(true));
    assertThat(nights.night(nights.plan(IBM)).expecting(3).err())
        .contains("Alert 1 opened (stalled)");
    assertThat(nights.night(nights.plan(IBM)).expecting(1).err()).contains("never overlaps itself");
    IBM.unreachable(false);
    nights.night(nights.plan(IBM)).expecting(0);
    assertThat(nights.alerts()).containsExactly("stalled resolved", "missed resolved");
    assertThat(nights.runs())
        .extracting(run -> run.path("status").asText())
        .containsExactly("complete", "complete");
    assertThat(IBM.ledger()).hasSize(2);
  }

  @Test
  void anOddSiteAloneIsMeasuredAgainThatNightIfTheBudgetAllows() {
    nights.extra = "alerts: {confirm: true}";
    for (int night = 0; night < 7; night++) {
      nights.night(nights.plan(IBM)).expecting(0);
    }
    assertThat(IBM.ledger()).hasSize(7);
    double cost = nights.runs().get(0).at("/cost/estimated").asDouble();

    IBM.noise(misreports(0.05));
    nights.extra = "alerts: {confirm: true}\nbudget: {qpu_seconds: " + 1.2 * cost + "}";
    assertThat(nights.night(nights.plan(IBM)).expecting(0).err())
        .contains("were not measured again")
        .doesNotContain("Alert");
    IBM.noise(misreports(0.01));
    nights.night(nights.plan(IBM)).expecting(0);
    assertThat(IBM.ledger()).hasSize(9);

    IBM.noise(misreports(0.05));
    double charged = IBM.charged();
    nights.extra = "alerts: {confirm: true}\nbudget: {qpu_seconds: " + 2.5 * cost + "}";
    assertThat(nights.night(nights.plan(IBM)).expecting(0).err()).contains("Alert 1 opened (step)");
    assertThat(IBM.ledger()).hasSize(11);
    assertThat(IBM.charged() - charged).isLessThanOrEqualTo(2.5 * cost);
    assertThat(
            nights
                .lab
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
      nights.experiment =
          Nights.MEASURE
              .replace("[0, 1]", "[0]")
              .replace("16000", "4000")
              .replace("max_depth: 4", "max_depth: 2");
      nights.extra = Nights.AT_TWO;
      assertThat(nights.night(nights.plan(nexus.tokenLife(Duration.ofDays(2)))).expecting(0).err())
          .containsSubsequence("Alert 1 opened (expiry)", "expires in 2 days");
      assertThat(nights.night(nights.plan(nexus.tokenLife(Duration.ofDays(1)))).expecting(0).err())
          .doesNotContain("Alert");
      nights.night(nights.plan(nexus.tokenLife(Duration.ofDays(30)))).expecting(0);
      assertThat(nights.alerts()).containsExactly("expiry resolved");
    }
  }

  @Test
  void anAlertThatARunByHandOpensGoesToTheChannelsOfTheNightlyPlan() {
    String limit = "alerts: {limits: [{metric: error_rate, above: 0.03}]";
    nights.extra = limit + ", channels: [{type: slack, url: '${NOT_SET}'}]}";
    nights.night(nights.plan(IBM)).expecting(0);
    IBM.noise(misreports(0.06));
    nights
        .night(
            nights.lab.write(
                "by-hand.yaml",
                IBM.backend() + "experiments: [" + Nights.MEASURE + "]\n" + limit + "}"))
        .expecting(0);
    assertThat(nights.lab.midwatch("alerts").out())
        .contains("by-hand", "1 digest undelivered to channel slack of night");
  }
}
