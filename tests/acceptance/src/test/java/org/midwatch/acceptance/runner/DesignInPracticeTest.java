package org.midwatch.acceptance.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.midwatch.acceptance.fakes.Route;
import org.midwatch.acceptance.fakes.Stage;
import org.midwatch.app.internal.host.Home;
import org.midwatch.app.internal.records.History;
import org.midwatch.app.internal.store.CircuitTable;
import org.midwatch.app.internal.store.Store;
import org.midwatch.app.testing.CliHarness;

/** The tuned design and the test of fit, on devices that charge, drift and have a past. */
class DesignInPracticeTest {
  private static final String TUNED =
      "experiments: [{protocol: mcm-cb, gadget: measure, sites: [0], max_depth: 48, twirls: 8,"
          + " shots: 100000%s}]";

  @TempDir Path folder;

  @Test
  void theGuessComesFromThePlanElseTheLastRunElseTheCalibration() {
    try (VendorAccount account = new VendorAccount(folder, Route.IBM_SAMPLER)) {
      account.vendor.noise("mid_circuit: {misreport: 0.12}");
      double calibrated = expectedError(account, "");

      account.run(TUNED.formatted("")).expecting(0).assertFinds("error_rate", 0.12);
      double remembered = expectedError(account, "");
      CliHarness.Outcome second = account.run(TUNED.formatted("")).expecting(0);

      second.assertFinds("error_rate", 0.12);
      assertThat(remembered)
          .isGreaterThan(2 * calibrated)
          .isCloseTo(second.metric("error_rate").path("stderr").asDouble(), withinPercentage(20));
      assertThat(expectedError(account, ", rough_error: 0.1%")).isLessThan(calibrated);
    }
  }

  @Test
  void aSurveyFollowsEachSitesLastResultWithinOneHistory() {
    String survey =
        "experiments: [{protocol: mcm-cb, gadget: cnot-measure, sites: [[0, 1], [1, 2]], design:"
            + " survey, shots: 6000}]";
    try (VendorAccount account = new VendorAccount(folder, Route.IBM_SAMPLER)) {
      account.vendor.noise("mid_circuit: {misreport: {2: 0.12, default: 0.01}}");
      String first = account.run(survey).expecting(0).run();
      // A run of other sites in between hides nothing.
      account.run(survey.replace("[[0, 1], [1, 2]]", "[[3, 4]]")).expecting(0);
      String second = account.run(survey).expecting(0).run();
      try (Store store = new Store(new Home(account.cli.home()))) {
        assertThat(shotsOfSecondGroup(store, first)).isCloseTo(6000, withinPercentage(2));
        assertThat(shotsOfSecondGroup(store, second)).isGreaterThan(8000);
        assertThat(store.histories().all()).extracting(History::nights).containsExactly(3);
      }
    }
  }

  private static int shotsOfSecondGroup(Store store, String run) {
    return store.circuits(run).tallies().stream()
        .filter(tally -> tally.group() == 1)
        .mapToInt(CircuitTable.Tally::wanted)
        .sum();
  }

  private static double expectedError(VendorAccount account, String more) {
    return account
        .cli
        .json("check", account.plan(TUNED.formatted(more)))
        .expecting(0)
        .json()
        .at("/experiments/0/expected_stderr")
        .asDouble();
  }

  @Test
  void aPriceOnEachCircuitMakesForFewerOfThem() {
    List<Integer> circuits = new ArrayList<>();
    for (Route route : List.of(Route.IBM_SAMPLER, Route.NEXUS)) {
      try (VendorAccount account = new VendorAccount(folder, route)) {
        circuits.add(
            account
                .cli
                .json(
                    "check",
                    account.plan(
                        TUNED.formatted("").replace("twirls: 8, ", "").replace("100000", "20000")))
                .expecting(0)
                .json()
                .path("circuits")
                .asInt());
      }
    }
    assertThat(circuits.get(1)).isBetween(64, circuits.get(0) / 3);
  }

  @Test
  void driftWithinARunIsSaidSoAndWidensTheErrors() {
    try (VendorAccount account = new VendorAccount(folder, Route.DIRECT_QASM3)) {
      String plan = TUNED.formatted("").replace("48", "12");
      CliHarness.Outcome steady = account.run(plan).expecting(0);
      account.vendor.before(
          Stage.SUBMIT,
          steady.json().path("jobs").size() / 2,
          () ->
              account.vendor.noise(
                  "{readout: 0.02, mid_circuit: {misreport: 0.03, flip_after: 0.03}}"));

      CliHarness.Outcome drifting = account.run(plan).expecting(0);

      assertThat(steady.json().at("/sites/0/notes")).isEmpty();
      assertThat(steady.json().at("/sites/0/fit_p_value").asDouble()).isGreaterThan(1e-3);
      assertThat(drifting.json().at("/sites/0/notes").toString())
          .contains("drifted during the run", "widened");
      assertThat(drifting.metric("error_rate").path("stderr").asDouble())
          .isGreaterThan(3 * steady.metric("error_rate").path("stderr").asDouble());
    }
  }
}
