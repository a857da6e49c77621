package org.midwatch.app.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.midwatch.app.internal.fit.SyndromeMetricsTest.assertNear;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.midwatch.app.internal.records.ExperimentResult;
import org.midwatch.internal.fits.FitProtocols;
import org.midwatch.science.result.Figure;
import org.midwatch.science.result.SiteResult;
import org.midwatch.testing.Prerequisites;

/** Circuits that are not written as Google's are, with shots that Stim samples. */
class CodeStylesTest {
  @TempDir static Path folder;

  @BeforeAll
  static void sample() throws IOException, InterruptedException, URISyntaxException {
    Path script =
        Path.of(Objects.requireNonNull(CodeStylesTest.class.getResource("code_styles.py")).toURI());
    Process python =
        new ProcessBuilder(
                Stream.of(Prerequisites.python(), script, folder).map(String::valueOf).toList())
            .inheritIO()
            .start();
    assertThat(python.waitFor()).isZero();
  }

  @Test
  void aFlagHasItsOwnErrorAndTheGaugesOfOneStabilizerHaveTheirSum() {
    Fit fit = fit("heavy-hex");

    for (int qubit : List.of(9, 10, 13, 14)) {
      assertNear(site(fit, qubit), "measurement_error", qubit / 1000.0);
      assertThat(site(fit, qubit).notes()).isEmpty();
    }
    assertNear(site(fit, 15), "measurement_error", 0.015 + 0.018 - 2 * 0.015 * 0.018);
    assertThat(site(fit, 15).notes()).singleElement().asString().contains("qubit 18", "their sum");
    assertNear(fit.results().get(0).site(), "measurement_error", 0.0132);
  }

  @Test
  void aQubitThatIsMeasuredTwiceInARoundDoesNotDoubleTheRounds() {
    Fit fit = fit("heavy-hex");
    Figure.Series rounds = (Figure.Series) fit.results().get(0).site().figures().get(0);

    assertThat(fit.notes().toString()).contains("(1 - 2e)^6 ").doesNotContain("does not suit");
    assertThat(rounds.points()).hasSize(6 + 1);
  }

  @Test
  void aMisreportThatAlsoSpoilsAResetIsFollowedThroughIt() {
    Fit fit = fit("feedback");

    for (int qubit = 9; qubit <= 14; qubit++) {
      assertNear(site(fit, qubit), "measurement_error", qubit / 1000.0);
    }
    assertThat(fit.results()).allMatch(result -> result.site().diagnoses().isEmpty());
  }

  @Test
  void matchingIsSaidNotToSuitAColourCodeEvenWhereItsErrorsSplit() {
    Fit large = fit("colour-5");

    assertThat(fit("colour-3").notes().toString()).contains("Matching does not suit");
    assertThat(fit("surface").notes().toString())
        .contains("logical_error, ")
        .doesNotContain("does not suit");
    assertThat(large.notes().toString()).contains("no logical_error");
    assertNear(large.results().get(0).site(), "measurement_error", 0.0102);
  }

  @Test
  void aCircuitWithHeraldsAndNoCoordinatesOrObservablesIsFittedAndToldWhatItLacks() {
    Fit fit = fit("bare");

    assertThat(fit.results()).hasSize(1 + 8);
    assertNear(fit.results().get(0).site(), "measurement_error", 0.0102);
    assertThat(fit.chip().orElseThrow().places()).isEmpty();
    assertThat(fit.notes().toString())
        .contains("exclude each other", "without observables", "outcomes of qubit 30,");
  }

  private static Fit fit(String name) {
    return CodeFit.of(
        FitProtocols.ofCodes("syndromes").orElseThrow(),
        new CodeFiles.Measurements(
            folder.resolve(name + ".stim"), folder.resolve(name + ".01"), Optional.empty()));
  }

  private static SiteResult site(Fit fit, int qubit) {
    return fit.results().stream()
        .map(ExperimentResult::site)
        .filter(site -> site.qubits().equals(List.of(qubit)))
        .findFirst()
        .orElseThrow();
  }
}
