package org.midwatch.acceptance.mcmcb;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.midwatch.acceptance.fakes.FakeVendor;
import org.midwatch.acceptance.fakes.Route;
import org.midwatch.app.internal.host.Home;
import org.midwatch.app.internal.records.ExperimentResult;
import org.midwatch.app.internal.records.SiteGroup;
import org.midwatch.app.internal.store.Store;
import org.midwatch.app.testing.CliHarness;
import org.midwatch.internal.input.JsonFiles;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.Metric;
import org.midwatch.science.result.SiteResult;
import org.midwatch.testing.Prerequisites;

/** config/ibm-whole-device.yaml on ibm_kingston's twin. docs/whole-device.md quotes its output. */
@Tag("slow")
class WholeDevicePlanTest {
  private static final int NIGHTS = 4;
  private static final String LEAKING =
      "{mid_circuit: {leakage_from_0: 0.0003, leakage_from_1: 0.003, seepage: 0.05}}";
  private static final double LEAKAGE = (0.0003 + 0.003) / 2;

  private final CliHarness cli;
  private final Path properties = Prerequisites.shared("data/ibm/props_kingston.json");
  private final String shipped;

  WholeDevicePlanTest(@TempDir Path folder) throws IOException {
    cli = new CliHarness(folder);
    shipped = Files.readString(Prerequisites.checkout().resolve("config/ibm-whole-device.yaml"));
  }

  @Test
  void eachNightMeasuresNearlyEveryPairAndQubitWithHonestErrorBars() throws SQLException {
    TwinTruth twin = new TwinTruth(JsonFiles.read(properties, 10));
    DoubleSummaryStatistics headlines = new DoubleSummaryStatistics();
    DoubleSummaryStatistics details = new DoubleSummaryStatistics();
    for (int night = 1; night <= NIGHTS; night++) {
      CliHarness.Outcome outcome = dryRun(shipped, "{}", night);
      DescriptiveStatistics errorBars = new DescriptiveStatistics();
      DescriptiveStatistics deviations = new DescriptiveStatistics();
      List<List<List<Integer>>> groups = groups(outcome);
      for (SiteResult site : sites(outcome, "check")) {
        CnotMeasureNoise truth =
            twin.of(
                site.qubits(),
                groups.stream()
                    .filter(group -> group.contains(site.qubits()))
                    .findFirst()
                    .orElseThrow());
        for (Metric metric : site.metrics()) {
          if (metric.finding() instanceof Finding.Estimate found
              && !metric.name().startsWith("fidelity:")) {
            double value = truth.truth(metric);
            boolean headline = metric.name().equals("error_rate");
            (headline ? headlines : details).accept(holds(found, value));
            if (headline) {
              errorBars.addValue(found.standardError() / found.value());
              deviations.addValue(Math.abs(found.value() / value - 1));
            }
          }
        }
      }
      int leakages = leakages(outcome).size();
      double seconds = outcome.json().at("/cost/estimated").asDouble();
      System.out.printf(
          Locale.ROOT,
          "night %d: %d pairs, median error bar %.2f%%, median deviation %.2f%%, %d leakages, %.0f"
              + " QPU s%n",
          night,
          errorBars.getN(),
          100 * errorBars.getPercentile(50),
          100 * deviations.getPercentile(50),
          leakages,
          seconds);
      assertThat(errorBars.getN()).isGreaterThanOrEqualTo(162);
      assertThat(errorBars.getPercentile(50)).isLessThanOrEqualTo(0.04);
      assertThat(deviations.getPercentile(50)).isLessThanOrEqualTo(0.04);
      assertThat(leakages).isGreaterThanOrEqualTo(149);
      assertThat(seconds).isLessThanOrEqualTo(20);
      // A design learns only from the device's own runs.
      cli.alterStore("UPDATE runs SET source = 'HARDWARE'");
      cli.pass(Duration.ofDays(1));
    }
    assertCoverage("error_rate", headlines);
    assertCoverage("cycles and single rates", details);
  }

  @Test
  void theSheetsFindPlantedLeakageWithHonestErrorBars() {
    String sheetsAlone = shipped.replaceFirst("(?s)  - name: check.*?(?=  - name: sheet)", "");
    DoubleSummaryStatistics held = new DoubleSummaryStatistics();
    for (int night = 1; night <= NIGHTS; night++) {
      List<Finding.Estimate> found = leakages(dryRun(sheetsAlone, LEAKING, night));
      found.forEach(leakage -> held.accept(holds(leakage, LEAKAGE)));
      System.out.printf(
          Locale.ROOT,
          "night %d: %d leakages, median error bar %.4f%%%n",
          night,
          found.size(),
          100
              * found.stream()
                  .mapToDouble(Finding.Estimate::standardError)
                  .sorted()
                  .toArray()[found.size() / 2]);
      assertThat(found).hasSizeGreaterThanOrEqualTo(149);
    }
    assertCoverage("leakage", held);
  }

  @Test
  void itIsOneSmallJob() {
    try (FakeVendor vendor = Route.IBM_SAMPLER.start().device("ibm_kingston").holdQueue(true)) {
      cli.environment().putAll(vendor.environment());
      cli.environment().put("MIDWATCH_HOME", cli.home().toString());
      // The fake has taken the job in full by the time that the deadline cancels it.
      cli.json("run", plan(shipped, vendor.backend() + "  deadline: 1min\n"), "--seed", 1);
      System.out.printf(Locale.ROOT, "uploaded %.2f MB%n", vendor.bytesReceived() / 1e6);
      assertThat(vendor.complaints()).isEmpty();
      assertThat(vendor.ledger()).hasSize(1);
      assertThat(vendor.ledger().get(0).programs()).hasSize(1000);
      assertThat(vendor.bytesReceived()).isLessThanOrEqualTo(25_000_000);
    }
  }

  private CliHarness.Outcome dryRun(String text, String noise, int seed) {
    String backend =
        """
        backend:
          provider: ibm
          device: ibm_kingston
          calibration: {configuration: '%s', properties: '%s'}
          noise: %s
        """
            .formatted(Prerequisites.shared("data/ibm/conf_kingston.json"), properties, noise);
    // Qubit 132 reads nearly at random, which leaves the run partial.
    return cli.json("run", plan(text, backend), "--dry-run", "--seed", seed).expecting(3);
  }

  /** With the plan's own way of sending circuits, but another address and account. */
  private Path plan(String text, String backend) {
    return cli.write(
        "plan.yaml",
        text.replaceFirst(
            "(?s)backend:\n.*?fallback: simulator\n", Matcher.quoteReplacement(backend)));
  }

  private List<Finding.Estimate> leakages(CliHarness.Outcome outcome) {
    return sites(outcome, "sheet").stream()
        .flatMap(site -> site.metric("leakage").stream())
        .map(metric -> (Finding.Estimate) metric.finding())
        .toList();
  }

  private List<SiteResult> sites(CliHarness.Outcome outcome, String experiment) {
    try (Store store = new Store(new Home(cli.home()))) {
      return ExperimentResult.sitesOf(experiment, store.results(outcome.run()).all());
    }
  }

  private List<List<List<Integer>>> groups(CliHarness.Outcome outcome) {
    try (Store store = new Store(new Home(cli.home()))) {
      return store.circuits(outcome.run()).groups().stream().map(SiteGroup::sites).toList();
    }
  }

  private static int holds(Finding.Estimate found, double truth) {
    return Math.abs(found.value() - truth) <= 1.96 * found.standardError() ? 1 : 0;
  }

  private static void assertCoverage(String what, DoubleSummaryStatistics held) {
    System.out.printf(
        Locale.ROOT, "%s: coverage %.1f%% of %d%n", what, 100 * held.getAverage(), held.getCount());
    assertThat(held.getAverage()).as(what).isBetween(0.92, 0.98);
  }
}
