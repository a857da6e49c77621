package org.midwatch.app.internal.alerts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.midwatch.app.internal.alerts.SyntheticRuns.errorRate;
import static org.midwatch.app.internal.alerts.SyntheticRuns.healthy;
import static org.midwatch.app.internal.alerts.SyntheticRuns.site;
import static org.midwatch.app.internal.alerts.SyntheticRuns.stuck;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.midwatch.app.testing.CliHarness;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.Metric;
import org.midwatch.science.result.MetricType;
import org.midwatch.science.result.SiteResult;

/** A metric whose name suggests a fidelity, and whose error bar a poor fit has widened. */
class DeclaredTypesInHistoriesTest {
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
  void itsAlertItsComparisonAndTheReplayOfItsExportGoByItsTypeAndRepeatability()
      throws IOException {
    CliHarness cli = runs.nightly.cli;
    String before = runs.add(8, leakingAt(0.001));
    runs.add(2, leakingAt(0.004));
    assertThat(runs.digests)
        .singleElement()
        .asString()
        .contains("0.400 % last night, usually 0.100 %", "Grew since");

    JsonNode pair = cli.json("compare", before).expecting(0).json().at("/metrics/1");
    assertThat(pair.path("sigmas").asDouble())
        .isCloseTo(0.003 / Math.hypot(1e-4, 1e-4), within(1e-9));
    assertThat(pair.path("kind").asText()).isEqualTo("rate");
    assertThat(pair.path("title").asText()).isEqualTo("Leakage in a cycle");
    assertThat(cli.midwatch("compare", before).out()).contains("0.40 ± 0.20 %", "+0.300 %");

    Path export = cli.folder().resolve("history.csv");
    cli.midwatch("export", "history", "--out", export).expecting(0);
    assertThat(cli.json("drift", export).expecting(0).json().path("alerts"))
        .singleElement()
        .satisfies(
            alert ->
                assertThat(alert.path("sigmas"))
                    .isEqualTo(cli.json("alerts", "show", 1).json().at("/moves/0/sigmas")));

    Path damaged = cli.write("damaged.csv", Files.readString(export).replace("higher", "up"));
    assertThat(cli.midwatch("drift", damaged).expecting(2).err())
        .contains("damaged.csv:2", "worse is 'up'");
  }

  @Test
  void aComparisonNamesASiteThatOneRunLost() {
    String before = runs.add(1, healthy(0), healthy(1));
    String after = runs.add(1, healthy(0), stuck(1));
    assertThat(runs.nightly.cli.midwatch("compare", before).expecting(0).out())
        .contains("check 1 gave no result in " + after);
  }

  private static SiteResult leakingAt(double rate) {
    return site(
            0,
            errorRate(0.2),
            new Metric(
                "cycle_leak",
                "leakage",
                new Finding.Estimate(rate, 0.002, 1e-4),
                MetricType.RATE,
                "Leakage in a cycle"))
        .withHighlights(List.of("cycle_leak"));
  }
}
