package org.midwatch.app.internal.alerts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.midwatch.app.internal.alerts.SyntheticRuns.errorRate;
import static org.midwatch.app.internal.alerts.SyntheticRuns.healthy;
import static org.midwatch.app.internal.alerts.SyntheticRuns.leaking;
import static org.midwatch.app.internal.alerts.SyntheticRuns.site;
import static org.midwatch.app.internal.alerts.SyntheticRuns.stuck;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.midwatch.app.internal.records.RunOrigin;
import org.midwatch.app.testing.RunningDashboard;
import org.midwatch.internal.input.JsonFiles;
import org.midwatch.science.result.SiteResult;

class DiagnosisAlertsTest {
  private SyntheticRuns runs;

  @BeforeEach
  void open(@TempDir Path folder) {
    runs = new SyntheticRuns(folder);
  }

  @AfterEach
  void close() {
    runs.close();
  }

  @Test
  void aDiagnosisIsReportedOnceFromTheFirstNightAndResolvesAfterFiveClearRuns() {
    runs.add(3, healthy(0), leaking(1));
    runs.add(4, healthy(0), healthy(1));
    assertThat(runs.digests)
        .singleElement()
        .asString()
        .contains("opened (diagnosis): Qubit 1 leaks", "Qubit 1 shows it.", "Check it.");
    JsonNode reported = runs.nightly.cli.json("alerts", "show", 1).json().at("/diagnoses/0");
    assertThat(reported.path("kind").asText() + reported.path("qubits")).isEqualTo("leakage[1]");

    runs.add(1, healthy(0), healthy(1));
    assertThat(runs.digests)
        .hasSize(2)
        .last()
        .asString()
        .contains("The last 5 runs that measured qubit 1 did not show it.");
    runs.add(1, healthy(0), leaking(1));
    assertThat(runs.nightly.alerts()).containsExactly("diagnosis resolved", "diagnosis open");
  }

  @Test
  void aDiagnosisThatComesAndGoesKeepsItsOneAlert() {
    for (int gap : new int[] {2, 7, 1}) {
      runs.add(1, leaking(1));
      runs.add(gap, healthy(1));
    }
    runs.add(18, healthy(1));
    assertThat(runs.digests).hasSize(1);
    runs.add(1, healthy(1));
    assertThat(runs.nightly.alerts()).containsExactly("diagnosis resolved");
  }

  @Test
  void runsThatCouldNotHaveShownItDoNotResolveIt() {
    runs.add(1, healthy(0), leaking(1));
    runs.add(5, healthy(0));
    runs.add(5, healthy(0), site(1));
    runs.route = RunOrigin.Route.DRY_RUN;
    runs.add(5, healthy(1));
    runs.route = RunOrigin.Route.IMPORT;
    runs.add(6, site(1, errorRate(0.011)));
    runs.route = RunOrigin.Route.PROVIDER;
    runs.definition = "another protocol";
    runs.add(5, healthy(1));
    assertThat(runs.nightly.alerts()).startsWith("diagnosis open");
  }

  @Test
  void oneThatStaffHaveClosedDoesNotOpenAgainWhileItLasts() {
    runs.add(1, healthy(0), stuck(1));
    runs.nightly.cli.midwatch("alerts", "acknowledge", 1).expecting(0);
    runs.add(1, healthy(0), stuck(1));
    assertThat(runs.nightly.alerts()).containsExactly("diagnosis acknowledged");
    runs.nightly.cli.midwatch("alerts", "accept", 1).expecting(0);
    runs.add(2, healthy(0), stuck(1));
    runs.add(5, healthy(0), healthy(1));
    assertThat(runs.digests).hasSize(1);

    runs.add(1, healthy(0), stuck(1));
    assertThat(runs.nightly.alerts()).containsExactly("diagnosis resolved", "diagnosis open");
  }

  @Test
  void manyAtOnceAreOneShortAlertThatStaysOpenForTheLastOfThem() {
    runs.add(1, IntStream.range(0, 60).mapToObj(SyntheticRuns::stuck).toArray(SiteResult[]::new));
    assertThat(runs.digests)
        .singleElement()
        .asString()
        .contains("60 qubits are stuck", "qubits 0-19 and 40 more")
        .hasLineCount(10);

    runs.add(5, IntStream.range(0, 59).mapToObj(SyntheticRuns::healthy).toArray(SiteResult[]::new));
    assertThat(runs.nightly.alerts()).containsExactly("diagnosis open");
    assertThat(runs.nightly.cli.midwatch("alerts", "show", 1).out())
        .contains("No longer shown", "and 39 more");
    runs.add(5, healthy(59));
    assertThat(runs.nightly.alerts()).containsExactly("diagnosis resolved");
  }

  @Test
  void onlyASiteThatNoDiagnosisExplainsIsReportedAsGivingNoResult() {
    runs.add(1, healthy(0), stuck(1), site(2));
    assertThat(runs.nightly.alerts()).containsExactly("diagnosis open", "partial open");
    assertThat(runs.digests.get(0)).contains("1 site gave no result", "check, qubit 2");
  }

  @ParameterizedTest
  @CsvSource({"IMPORT, 1", "DRY_RUN, 0", "FALLBACK, 0"})
  void importedShotsAlertAndATwinDoesNot(RunOrigin.Route route, int alerts) {
    runs.route = route;
    runs.add(1, leaking(1));
    assertThat(runs.nightly.alerts()).filteredOn("diagnosis open"::equals).hasSize(alerts);
  }

  @Test
  void theDashboardShowsNoOlderValueForASiteThatGaveNone() throws Exception {
    runs.add(1, site(0, errorRate(0.02)), healthy(1), site(2));
    runs.add(1, site(0, errorRate(0.02)), stuck(1), site(2));
    try (RunningDashboard dashboard = new RunningDashboard(runs.nightly.cli, "serve")) {
      for (String page : List.of("/", "/histories/1")) {
        assertThat(dashboard.page(page).replaceAll("(?s)<svg.*?</svg>", ""))
            .contains("3 sites", "2.000 ± 0.010 %")
            .containsSubsequence(
                "<table class=\"sites\">",
                "qubit 1",
                "no result",
                "stuck",
                "qubit 2",
                "no result",
                "qubit 0")
            .doesNotContain("1.000 ± 0.010 %");
      }
      assertThat(dashboard.page("/histories/1/sites/1")).contains("gave no result");
      assertThat(dashboard.page("/alerts/2")).contains("Qubit 1 is stuck", ">Close<");
      assertThat(dashboard.page("/metrics").lines())
          .filteredOn(line -> line.contains("qubits=\"1\""))
          .singleElement()
          .asString()
          .startsWith("midwatch_site_no_result");
      JsonNode json = JsonFiles.parse("reply", dashboard.page("/api/histories/1"));
      assertThat(json.path("no_result")).hasToString("[[1],[2]]");
      assertThat(json.at("/readings/0/kind").asText()).isEqualTo("rate");
      assertThat(json.at("/readings/0/title").asText()).isEqualTo("Chance of an error");

      runs.add(1, stuck(0), stuck(1), site(2));
      assertThat(dashboard.page("/")).contains("3 sites").doesNotContain("± 0.010 %");
      runs.add(1, healthy(0), healthy(1), healthy(2));
      assertThat(dashboard.page("/histories/1"))
          .contains("1.000 ± 0.010 %")
          .doesNotContain(">no result<");
    }
  }
}
