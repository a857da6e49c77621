package org.midwatch.app.internal.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.dataformat.csv.CsvMapper;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.options.BoundingBox;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.midwatch.app.testing.CliHarness;
import org.midwatch.app.testing.NightlyPlan;
import org.midwatch.app.testing.RunningDashboard;
import org.midwatch.testing.Prerequisites;

class DevicePagesTest {
  private static final String SHEET =
      "{name: sheet, protocol: instrument, sites: all, max_depth: 32, twirls: 16, shots: 1600}";

  private final NightlyPlan nightly;
  private final CliHarness cli;

  DevicePagesTest(@TempDir Path folder) {
    nightly = new NightlyPlan(folder);
    cli = nightly.cli;
  }

  @Test
  @Tag("long")
  void theFirstScreenOfAWholeDeviceNamesThreePlantedFaultsOnALaptopAndAPhone() throws Exception {
    Path chromium = Prerequisites.browser();
    nightly.experiment =
        "{name: sheet, protocol: instrument, sites: all, max_depth: 24, twirls: 8, shots: 800},"
            + check("[[10, 11], [13, 14], [21, 22], [25, 26], [32, 33], [74, 75]]");
    nightly.night(
        nightly.plan(
            twin(
                "{mid_circuit: {misreport: {75: 0.08}, leakage_from_1: {40: 0.02}, seepage: 0.05},"
                    + " gates: [{gate: cx, qubits: [10, 11], errors: {XX: 0.06}}]}")));
    try (RunningDashboard dashboard = new RunningDashboard(cli, "serve");
        Playwright playwright =
            Playwright.create(
                new Playwright.CreateOptions()
                    .setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
        Browser browser =
            playwright
                .chromium()
                .launch(new BrowserType.LaunchOptions().setExecutablePath(chromium))) {
      Page page = browser.newPage();
      page.setDefaultTimeout(120_000);
      // What is left of a 1366 by 768 screen, and of a small phone's, beside the browser's own
      // bars.
      for (int[] size : new int[][] {{1366, 650}, {360, 600}}) {
        page.setViewportSize(size[0], size[1]);
        for (String path : List.of("/", "/devices/1")) {
          page.navigate(dashboard.url(path));
          for (String fault : List.of("qubit 40 leaks", "qubit 75 has", "pair 10–11 has")) {
            Locator item = page.locator(".fix li > a:has-text('" + fault + "')");
            BoundingBox box = item.boundingBox();
            assertThat(box.y + box.height).as("%s at %d", fault, size[0]).isLessThan(size[1]);
          }
          // The fourth is the calibration's own: qubit 132 reads at random.
          assertThat(page.locator(".fix li").count()).isEqualTo(4);
          assertThat(page.evaluate("document.documentElement.scrollWidth")).isEqualTo(size[0]);
        }
      }
      assertThat(page.locator("#qubits ~ .scroll >> nth=0 >> tr").count()).isEqualTo(2 + 156);
      assertThat(page.locator("#pairs ~ .scroll >> tr").count()).isEqualTo(2 + 176);
      page.click("th >> text=leakage");
      page.waitForSelector("th >> text=leakage ▾");
      page.click(".figures tr:nth-child(3) th a >> nth=0");
      page.waitForSelector("h1:has-text('Qubit 40 of')");
      assertThat(page.innerText("main")).contains("AVOID", "leakage", "The vendor states");
    }
  }

  @Test
  void aTwinAgreesWithTheVendorExceptWhereItWasChanged() throws Exception {
    nightly.experiment =
        "{name: sheet, protocol: instrument, sites: [1, 5, 75], max_depth: 16, shots: 4000},"
            + check("[[13, 14], [25, 26], [32, 33], [74, 75]]");
    nightly.night(nightly.plan(twin("{mid_circuit: {misreport: {75: 0.08}}}"))).expecting(0);
    try (RunningDashboard dashboard = new RunningDashboard(cli, "serve")) {
      Map<String, Map<String, String>> rows = download(dashboard);
      for (String site : List.of("1", "5", "13 14", "25 26", "32 33")) {
        Map<String, String> row = rows.get(site);
        String experiment = site.contains(" ") ? "check." : "sheet.";
        double stated = Double.parseDouble(row.get(experiment + "vendor"));
        // The vendor's figure is a sum to first order, which leaves out a few pulses.
        assertThat(Double.parseDouble(row.get(experiment + "error_rate")))
            .as(site)
            .isCloseTo(
                stated,
                within(
                    0.1 * stated
                        + 4 * Double.parseDouble(row.get(experiment + "error_rate_stderr"))));
        assertThat(row).containsEntry(experiment + "against_vendor", "agrees");
      }
      assertThat(rows.get("75")).containsEntry("sheet.against_vendor", "worse");
      assertThat(rows.get("74 75")).containsEntry("check.against_vendor", "worse");
      assertThat(rows.get("96"))
          .containsEntry("avoid", "out of order")
          .containsEntry("vendor_readout_error", "");
      String page = dashboard.page("/devices/ibm_kingston-twin");
      assertThat(matches(page, "<li><a[^>]*>(\\w+ [\\d–]+)")).containsExactly("Qubit 75");
      assertThat(page).contains("Not measured: 0, 2-4, 6-12");
    }
  }

  @Test
  void aFigureThatLastNightWithheldIsNotFilledInFromAnEarlierOne() throws Exception {
    nightly.experiment = SHEET;
    night("{mid_circuit: {misreport: 0.01, leakage_from_1: {2: 0.02}, seepage: 0.1}}");
    try (RunningDashboard dashboard = new RunningDashboard(cli, "serve")) {
      assertThat(download(dashboard).get("2").get("sheet.seepage")).isNotEmpty();
      night("{mid_circuit: {misreport: 0.01, leakage_from_1: {3: 0.02}, seepage: 0.1}}");
      Map<String, Map<String, String>> rows = download(dashboard);
      assertThat(rows.get("2")).containsEntry("sheet.seepage", "");
      assertThat(rows.get("3"))
          .containsEntry("avoid", "leakage")
          .containsEntry("diagnoses", "leakage");
      assertThat(rows.get("0")).containsEntry("avoid", "").containsEntry("simulated", "true");
    }
  }

  @Test
  void rowsSortBothWaysAndASiteWithoutAValueIsNeverAmongTheBest() throws Exception {
    nightly.experiment = SHEET;
    night("{mid_circuit: {misreport: {0: 0.02, 1: 0.15, 2: 0.005, 3: 0.5, 4: 0.01}}}");
    try (RunningDashboard dashboard = new RunningDashboard(cli, "serve")) {
      String row = "<th><a href=\"/devices/1/qubits/(\\d+)\"";
      String page = dashboard.page("/devices/1");
      assertThat(matches(page, row)).containsSubsequence("1", "0", "4", "2");
      assertThat(matches(dashboard.page("/devices/1?sort=-qubits.1.m0"), row))
          .containsExactly("2", "4", "0", "1", "3");
      assertThat(matches(dashboard.page("/devices/1?sort=qubits.site"), row))
          .containsExactly("0", "1", "2", "3", "4");
      assertThat(matches(dashboard.page("/devices/1?sort=%3Cb%3E"), row))
          .isEqualTo(matches(page, row));
      assertThat(page).containsPattern("Qubit 1 has [\\d.]+ times the error that is typical");
      assertThat(download(dashboard).get("3")).containsEntry("avoid", "random");
      for (String missing : List.of("/devices/9", "/devices/1/qubits/5", "/devices/1/qubits/x")) {
        assertThat(dashboard.send(dashboard.to(missing)).status()).isEqualTo(404);
      }
    }
  }

  @Test
  void everyPageGivesTheAgeOfItsDataAndLooksStaleAfterAMissedNight() throws Exception {
    nightly.extra = "alerts: {limits: [{metric: error_rate, above: 0.03}]}";
    String run =
        nightly.night(nightly.plan(NightlyPlan.simulator(NightlyPlan.misreports(0.05)))).run();
    try (RunningDashboard dashboard = new RunningDashboard(cli, "serve")) {
      List<String> paths =
          List.of(
              "/",
              "/devices/1",
              "/devices/1/qubits/1",
              "/histories/1",
              "/histories/1/sites/1",
              "/alerts",
              "/alerts/1",
              "/runs",
              "/runs/" + run);
      for (String path : paths) {
        assertThat(dashboard.page(path)).as(path).contains("24 hours ago").doesNotContain("Stale.");
      }
      cli.pass(Duration.ofDays(2));
      for (String path : paths) {
        assertThat(dashboard.page(path)).as(path).contains("3 days ago", "Stale.");
      }
    }
  }

  @Test
  void aWeeklyExperimentIsNotStaleUntilItMissesAWeek() throws Exception {
    for (int week = 0; week < 2; week++) {
      nightly.simulate(1, NightlyPlan.misreports(0.01));
      cli.pass(Duration.ofDays(6));
    }
    try (RunningDashboard dashboard = new RunningDashboard(cli, "serve")) {
      assertThat(dashboard.page("/devices/1")).contains("7 days ago").doesNotContain("Stale.");
      cli.pass(Duration.ofDays(4));
      assertThat(dashboard.page("/devices/1")).contains("Stale.");
    }
  }

  @Test
  void aQubitPastItsLimitIsToBeAvoidedInPlaceOfItsPairs() throws Exception {
    nightly.experiment = check("[[0, 1], [2, 1], [3, 4]]");
    nightly.extra = "alerts: {limits: [{metric: error_rate, above: 0.03}]}";
    night("{mid_circuit: {misreport: {1: 0.06, default: 0.01}}}");
    try (RunningDashboard dashboard = new RunningDashboard(cli, "serve")) {
      assertThat(matches(dashboard.page("/devices/1"), "<li><a[^>]*>(\\w+ [\\d–]+)"))
          .containsExactly("Qubit 1");
      Map<String, Map<String, String>> rows = download(dashboard);
      assertThat(Stream.of("1", "0 1", "0", "3 4").map(site -> rows.get(site).get("avoid")))
          .containsExactly("past a limit", "qubit 1: past a limit", "", "");
    }
  }

  private void night(String noise) {
    nightly.night(nightly.plan("backend: {provider: simulator, qubits: 5, noise: " + noise + "}"));
  }

  private static String check(String sites) {
    return "{name: check, protocol: mcm-cb, gadget: cnot-measure, design: published, max_depth: 8,"
        + " twirls: 8, shots: 40000, sites: "
        + sites
        + "}";
  }

  private static String twin(String noise) {
    return "backend: {provider: simulator, calibration: {configuration: '%s', properties: '%s'}, noise: %s}"
        .formatted(
            Prerequisites.shared("data/ibm/conf_kingston.json"),
            Prerequisites.shared("data/ibm/props_kingston.json"),
            noise);
  }

  private static List<String> matches(String page, String pattern) {
    return Pattern.compile(pattern).matcher(page).results().map(found -> found.group(1)).toList();
  }

  /** The rows of the CSV file, by their qubits. */
  private static Map<String, Map<String, String>> download(RunningDashboard dashboard)
      throws IOException {
    try (MappingIterator<Map<String, String>> rows =
        new CsvMapper()
            .readerForMapOf(String.class)
            .with(CsvSchema.emptySchema().withHeader())
            .readValues(dashboard.page("/devices/1/table.csv"))) {
      return rows.readAll().stream()
          .collect(Collectors.toMap(row -> row.get("qubits"), row -> row));
    }
  }
}
