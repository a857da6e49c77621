package org.midwatch.acceptance.commands;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.midwatch.app.testing.CliHarness;
import org.midwatch.testing.Prerequisites;

class ExamplePlansTest {
  static List<Path> plans() throws IOException {
    try (Stream<Path> files = Files.list(Prerequisites.checkout().resolve("config"))) {
      return files.filter(file -> file.toString().endsWith(".yaml")).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("plans")
  void everyExampleRunsWithNoAccount(Path plan, @TempDir Path folder) throws IOException {
    CliHarness cli = new CliHarness(folder);
    // The slow WholeDevicePlanTest runs this one in full.
    Path run =
        plan.endsWith("ibm-whole-device.yaml")
            ? cli.write(
                "few.yaml",
                Files.readString(plan)
                    .replaceFirst("sites: all", "sites: [[0, 1], [1, 2]]")
                    .replaceFirst("sites: all", "sites: [0, 1]"))
            : plan;
    CliHarness.Outcome outcome = cli.json("run", run, "--dry-run", "--seed", 1).expecting(0);
    assertThat(outcome.json().path("metrics")).isNotEmpty();
    assertThat(outcome.json().path("simulated").asBoolean()).isTrue();
    String report = Files.readString(Path.of(outcome.json().path("report").asText()));
    assertThat(report).doesNotContain("NaN", "Infinity", "<script", "src=\"http", "href=\"http");
    assertThat(
            Pattern.compile("<svg.*?</svg>", Pattern.DOTALL)
                .matcher(report)
                .results()
                .map(MatchResult::group))
        .isNotEmpty()
        .allMatch(plot -> plot.contains("SIMULATED"));
  }
}
