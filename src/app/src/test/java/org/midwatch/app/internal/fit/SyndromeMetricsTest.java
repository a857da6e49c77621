package org.midwatch.app.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.midwatch.app.internal.records.ExperimentResult;
import org.midwatch.app.internal.report.Provenance;
import org.midwatch.app.internal.report.Report;
import org.midwatch.app.testing.CliHarness;
import org.midwatch.internal.stim.DemReader;
import org.midwatch.science.result.Diagnosis;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.SiteResult;

/** Fits of codes whose noise is known. */
class SyndromeMetricsTest {
  private final CliHarness cli;

  SyndromeMetricsTest(@TempDir Path folder) {
    cli = new CliHarness(folder);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void eachQubitGetsItsOwnErrorAndAHealthyCodeNoDiagnosis(boolean resets) {
    RepetitionCode code = new RepetitionCode(5, 10, resets);
    List<SiteResult> sites = code.analyse(10_000, 1);

    assertThat(sites)
        .extracting(SiteResult::qubits)
        .containsExactly(List.of(), List.of(1), List.of(3), List.of(5), List.of(7));
    assertThat(diagnoses(sites)).isEmpty();
    for (SiteResult site : sites.subList(1, sites.size())) {
      assertNear(site, "measurement_error", code.measurementError(site.qubits().get(0)));
      assertNear(site, "persistence", 0);
      assertThat(site.metric("persistence").orElseThrow().meaning())
          .contains(resets ? "2 to 4" : "3 to 5");
    }
  }

  @Test
  void theQubitThatMisreadsMostLeadsThoughAnotherFiresMore() {
    RepetitionCode code = new RepetitionCode(7, 8, true);
    code.misreport[9] = 0.025;
    code.misreport[2] = 0.25;
    List<SiteResult> sites = code.analyse(10_000, 2);
    Report report =
        Report.of(
            Provenance.ofFile(Path.of("code"), cli.now(), List.of()),
            sites.stream().map(site -> new ExperimentResult("code", "syndromes", site)).toList(),
            Optional.empty());

    assertThat(estimate(sites.get(2), "detection_rate").value())
        .isGreaterThan(estimate(sites.get(5), "detection_rate").value());
    assertThat(report.sections().get(0).results().get(0).site().qubits()).containsExactly(9);
    assertThat(report.sections().get(0).highlights()).contains("detection_rate", "persistence");
  }

  @Test
  void aPriorThatLacksMisreportsStillGivesThem() {
    RepetitionCode code = new RepetitionCode(3, 8, false);
    List<Object> arguments = code.write(cli, 5000, 8);
    cli.write("code.stim", "X_ERROR(0.01) 0 2 4\n" + code.stim());
    CliHarness.Outcome fit = cli.json(arguments.toArray()).expecting(0);

    fit.assertFinds("measurement_error", (code.measurementError(1) + code.measurementError(3)) / 2);
    assertThat(fit.json().path("diagnoses")).isEmpty();
    assertThat(fit.metric("event_excess:q1 q1+2").path("value").asDouble()).isPositive();
  }

  @Test
  void oneLeakingQubitIsNamedAlone() {
    RepetitionCode code = new RepetitionCode(7, 12, false);
    code.leakage[5] = 0.005;
    List<SiteResult> sites = code.analyse(10_000, 3);

    assertThat(diagnoses(sites))
        .extracting(Diagnosis::kind, Diagnosis::qubits)
        .containsExactly(tuple(Diagnosis.Kind.LEAKAGE, List.of(5)));
    Finding.Estimate error = estimate(sites.get(3), "measurement_error");
    assertThat(error.standardError()).isGreaterThan(2 * error.repeatability());
  }

  @Test
  void leakageEverywhereIsOneDiagnosisAndTheModelStillBeatsTheUniformPrior() {
    RepetitionCode code = new RepetitionCode(5, 10, false);
    Arrays.fill(code.leakage, 0.003);
    code.misreport[3] = 0.1;
    CliHarness.Outcome fit =
        code.fit(cli, 20_000, 4, "--out", cli.folder().resolve("out")).expecting(0);

    assertThat(fit.json().path("diagnoses").findValuesAsText("kind")).containsExactly("leakage");
    assertThat(fit.json().at("/diagnoses/0/qubits")).isEmpty();
    assertThat(fit.json().path("notes").toString())
        .contains("the prior is uniform", "cannot separate", "C = 1");
    JsonNode gain = fit.metric("decoder_gain");
    assertThat(gain.path("value").asDouble()).isGreaterThan(2 * gain.path("stderr").asDouble());
    assertThat(DemReader.read(Path.of(fit.json().path("model").asText())).detectors())
        .isEqualTo(44);
  }

  @Test
  void oneQubitThatDriftsSlowlyOrACodeWhoseShotsDifferIsNoLeakage() {
    RepetitionCode code = new RepetitionCode(7, 12, true);
    code.drift = shot -> shot % 2 == 0 ? 0.3 : 2;
    List<SiteResult> alternating = code.analyse(10_000, 5);
    code.drift = shot -> 1;
    SplittableRandom random = new SplittableRandom(6);
    AtomicInteger outcomes = new AtomicInteger();
    code.readout =
        (qubit, outcome) ->
            outcome ^ (qubit == 5 && random.nextDouble() < outcomes.incrementAndGet() * 1e-6);
    List<SiteResult> ramped = code.analyse(10_000, 6);

    Finding.Estimate apparent = estimate(alternating.get(0), "persistence");
    assertThat(apparent.value()).isGreaterThan(10 * apparent.standardError());
    assertThat(diagnoses(alternating)).isEmpty();
    assertThat(diagnoses(ramped)).isEmpty();
    assertNear(ramped.get(3), "persistence", 0);
    assertThat(estimate(ramped.get(3), "measurement_error").standardError())
        .isGreaterThan(3 * estimate(ramped.get(1), "measurement_error").standardError());
  }

  @ParameterizedTest
  @EnumSource(names = {"STUCK", "INVERTED", "RANDOM"})
  void aBrokenReadoutIsNamedAndTheRestIsStillFitted(Diagnosis.Kind kind) {
    RepetitionCode code = new RepetitionCode(7, 6, true);
    SplittableRandom random = new SplittableRandom(7);
    code.readout =
        (qubit, outcome) ->
            qubit != 5
                ? outcome
                : kind == Diagnosis.Kind.INVERTED
                    ? !outcome
                    : kind == Diagnosis.Kind.RANDOM && random.nextBoolean();
    List<SiteResult> sites = code.analyse(5000, 7);

    assertThat(diagnoses(sites))
        .extracting(Diagnosis::kind, Diagnosis::qubits)
        .containsExactly(tuple(kind, List.of(5)));
    assertThat(sites.get(0).complete()).isFalse();
    assertThat(sites.get(3).metric("measurement_error").isPresent())
        .isEqualTo(kind == Diagnosis.Kind.INVERTED);
    for (int site : List.of(1, 2, 4, 5, 6)) {
      assertNear(sites.get(site), "measurement_error", code.measurementError(2 * site - 1));
    }
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"true, 1000", "false, 1000", "true, 10000", "false, 10000"})
  void errorBarsCoverTheTruthAndHealthyCodesAreNeverDiagnosed(boolean resets, int shots) {
    RepetitionCode code = new RepetitionCode(7, 10, resets);
    int covered = 0;
    int persistent = 0;
    int count = 0;
    for (int seed = 0; seed < 120; seed++) {
      List<SiteResult> sites = code.analyse(shots, 1000 + seed);
      assertThat(diagnoses(sites)).isEmpty();
      for (SiteResult site : sites.subList(1, sites.size())) {
        covered +=
            covers(site, "measurement_error", code.measurementError(site.qubits().get(0))) ? 1 : 0;
        persistent += covers(site, "persistence", 0) ? 1 : 0;
        count++;
      }
    }

    System.out.printf(
        "resets %s, %d shots: of %d bars, %d of measurement_error and %d of persistence cover%n",
        resets, shots, count, covered, persistent);
    assertThat((double) covered / count).isBetween(0.92, 0.98);
    assertThat((double) persistent / count).isGreaterThan(0.92);
  }

  static boolean covers(SiteResult site, String metric, double truth) {
    Finding.Estimate found = estimate(site, metric);
    return Math.abs(found.value() - truth) < 1.96 * found.standardError();
  }

  static List<Diagnosis> diagnoses(List<SiteResult> sites) {
    return sites.stream().flatMap(site -> site.diagnoses().stream()).toList();
  }

  static Finding.Estimate estimate(SiteResult site, String metric) {
    return (Finding.Estimate) site.metric(metric).orElseThrow().finding();
  }

  static void assertNear(SiteResult site, String metric, double truth) {
    Finding.Estimate found = estimate(site, metric);
    assertThat(found.value())
        .as("%s of %s", metric, site.qubits())
        .isCloseTo(truth, within(4 * found.standardError()));
  }
}
