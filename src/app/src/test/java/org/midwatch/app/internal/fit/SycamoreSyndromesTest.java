package org.midwatch.app.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.midwatch.app.internal.records.ExperimentResult;
import org.midwatch.app.testing.CliHarness;
import org.midwatch.internal.fits.FitProtocols;
import org.midwatch.science.result.Diagnosis;
import org.midwatch.science.result.Figure;
import org.midwatch.science.result.SiteResult;
import org.midwatch.testing.Prerequisites;

/** Google's experiments, against the figures that come with them. */
class SycamoreSyndromesTest {
  private final CliHarness cli;

  SycamoreSyndromesTest(@TempDir Path folder) {
    cli = new CliHarness(folder);
  }

  @Test
  void theDetectionRatesAndCorrelationsAreThoseOfTheData() {
    SiteResult small = unscored("d3_r15_center_3_5").get(0);
    List<SiteResult> large = unscored("d5_r15_center_5_5");
    List<Figure.Point> rounds = ((Figure.Series) large.get(0).figures().get(0)).points();
    Figure.Series lags = (Figure.Series) large.get(0).figures().get(1);

    assertThat(SyndromeMetricsTest.estimate(small, "detection_rate").value())
        .isCloseTo(0.14612, within(5e-6));
    assertThat(SyndromeMetricsTest.estimate(large.get(0), "detection_rate").value())
        .isCloseTo(0.15587, within(5e-6));
    assertThat(rounds.get(1).mean()).isCloseTo(15.08, within(0.005));
    assertThat(rounds.get(14).mean()).isCloseTo(16.52, within(0.005));
    // The reference does not say which rounds it pools, and that moves the last digit.
    Map.of(1, 3.77, 2, 0.77, 3, 0.58, 4, 0.47, 6, 0.29)
        .forEach(
            (lag, percent) ->
                assertThat(lags.points().get(lag - 1).mean()).isCloseTo(percent, within(0.01)));
    assertThat(lags.lines().get(0).values().get(0)).isGreaterThan(2);
    assertThat(lags.lines().get(0).values().get(1)).isZero();
    assertThat(large).hasSize(1 + 24);
    assertThat(SyndromeMetricsTest.diagnoses(large))
        .hasSizeBetween(1, 3)
        .allMatch(found -> found.kind() == Diagnosis.Kind.LEAKAGE);
  }

  @Test
  void aFolderAndItsRawOutcomesWithTheIdealCircuitAreOneRun() {
    Path data = experiment("d3_r03_center_3_5");
    CliHarness.Outcome whole =
        cli.json("fit", "syndromes", data, "--device", "sycamore").expecting(0);
    CliHarness.Outcome raw =
        cli.json(
                "fit",
                "syndromes",
                data.resolve("circuit_ideal.stim"),
                "--measurements",
                data.resolve("measurements.b8"),
                "--sweep",
                data.resolve("sweep.b8"),
                "--device",
                "sycamore")
            .expecting(0);

    assertThat(whole.json().path("notes").toString())
        .contains("circuit_noisy.stim", "the circuit's own noise");
    assertThat(raw.json().path("notes").toString()).contains("the prior is uniform");
    assertThat(raw.run()).isEqualTo(whole.run());
    // PyMatching is wrong in 2,260 of 25,000 shots of three rounds.
    whole.assertFinds("logical_error", (1 - Math.cbrt(1 - 2 * 2260 / 25_000.0)) / 2);
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "d3_r03_center_3_5,",
    "d3_r09_center_3_5,",
    "d3_r15_center_3_5, 17674",
    "d5_r03_center_5_5,",
    "d5_r09_center_5_5, 12216",
    "d5_r15_center_5_5,"
  })
  void thePriorMakesTheMistakesOfThePublishedPredictions(String name, @Nullable Long stated)
      throws IOException {
    Path data = experiment(name);
    List<String> actual = Files.readAllLines(data.resolve("obs_flips_actual.01"));
    List<String> predicted =
        Files.readAllLines(data.resolve("obs_flips_predicted_by_pymatching.01"));
    long published =
        IntStream.range(0, actual.size())
            .filter(shot -> !actual.get(shot).equals(predicted.get(shot)))
            .count();
    JsonNode fit = cli.json("fit", "syndromes", data).expecting(0).json();
    Matcher made =
        Pattern.compile("In 50,000 held-out shots, matching made ([\\d,]+) mistakes with the prior")
            .matcher(fit.path("notes").toString());

    assertThat(made.find()).isTrue();
    System.out.println(name + ": " + made.group(1) + " against " + published);
    if (stated != null) {
      assertThat(published).isEqualTo(stated);
    }
    // The published predictions break some ties another way. PyMatching 2.4.0, given the published
    // prior, differs from them in 1 and 114 shots of these two folders, and makes these mistakes.
    long expected =
        Map.of("d5_r09_center_5_5", 12_215L, "d5_r15_center_5_5", 17_807L)
            .getOrDefault(name, published);
    assertThat(Long.parseLong(made.group(1).replace(",", ""))).isEqualTo(expected);
  }

  @Test
  void aFolderWhoseShotsWereCutIsRefusedByItsOwnCount() throws IOException {
    Path data = experiment("d3_r03_center_3_5");
    for (String name : List.of("properties.yml", "circuit_ideal.stim")) {
      Files.copy(data.resolve(name), cli.folder().resolve(name));
    }
    Files.write(
        cli.folder().resolve("detection_events.b8"),
        Arrays.copyOf(Files.readAllBytes(data.resolve("detection_events.b8")), 3 * 4000));

    assertThat(cli.midwatch("fit", "syndromes", cli.folder()).expecting(2).err())
        .contains(
            "properties.yml:7",
            "shots is 50000, but detection_events.b8 has 4000",
            "check that the file is whole");
  }

  private static List<SiteResult> unscored(String name) {
    Path data = experiment(name);
    return CodeFit.of(
            FitProtocols.ofCodes("syndromes").orElseThrow(),
            new CodeFiles.Detections(
                data.resolve("circuit_noisy.stim"),
                data.resolve("detection_events.b8"),
                Optional.empty()))
        .results()
        .stream()
        .map(ExperimentResult::site)
        .toList();
  }

  private static Path experiment(String name) {
    return Prerequisites.shared("data/sycamore/surface_code_bZ_" + name);
  }
}
