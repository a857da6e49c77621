package org.midwatch.internal.drift;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.midwatch.internal.drift.Observation.Role;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.MetricType;

/** The detector goes by what a protocol declares of a metric. */
class DeclaredTypesTest {
  private final DriftDetector detector = new DriftDetector();
  private int night;

  @ParameterizedTest
  @CsvSource({
    "HIGHER, 0.5, 1",
    "HIGHER, -0.5, 0",
    "LOWER, 0.5, 0",
    "LOWER, -0.5, 1",
    "FURTHER_FROM_ZERO, -0.5, 1"
  })
  void theTypeAndNotTheNameSaysWhichWayIsWorse(MetricType.Worse worse, double later, int alerts) {
    MetricType type = MetricType.FIDELITY.with(worse);
    nights(10, seen("fidelity", type, Role.HEADLINE, 0.1, 1e-3));
    assertThat(nights(3, seen("fidelity", type, Role.HEADLINE, later, 1e-3))).hasSize(alerts);
  }

  @ParameterizedTest
  @CsvSource({"0.0005, 1", "0.005, 0"})
  void aChangeIsJudgedByTheRepeatabilityHoweverWideTheErrorBar(double repeatability, int alerts) {
    DoubleFunction<Observation> at =
        rate ->
            new Observation(
                "0",
                "error_rate",
                MetricType.RATE,
                Role.HEADLINE,
                new Finding.Estimate(rate, 0.005, repeatability));
    nights(9, at.apply(0.018));
    assertThat(nights(2, at.apply(0.033))).hasSize(alerts);
  }

  @ParameterizedTest
  @CsvSource({"HIGHLIGHT, HIGHER, 1", "DETAIL, HIGHER, 0", "HIGHLIGHT, FURTHER_FROM_ZERO, 0"})
  void aHighlightedRateThatRisesFromZeroAlertsBesideAFarLargerHeadline(
      Role role, MetricType.Worse worse, int alerts) {
    Observation headline = MadeUpDevice.headline("0", 0.1, 1e-3);
    MetricType type = MetricType.RATE.with(worse);
    nights(9, headline, seen("leakage", type, role, 0, 3e-5));
    assertThat(nights(2, headline, seen("leakage", type, role, 0.003, 1e-4))).hasSize(alerts);
  }

  @ParameterizedTest
  @CsvSource({
    "HIGHER, LOWER, 0.99, 0.96",
    "HIGHER, FURTHER_FROM_ZERO, -0.01, -0.04",
    "FURTHER_FROM_ZERO, HIGHER, -0.01, 0.04"
  })
  void aTypeThatWasGuessedWronglyIsCorrectedWithNoAlarm(
      MetricType.Worse guessed, MetricType.Worse declared, double usual, double worse) {
    nights(10, seen("x", MetricType.RATE.with(guessed), Role.HEADLINE, usual, 1e-4));
    MetricType type = MetricType.RATE.with(declared);
    // Where the sign was lost, the baseline must be learned again.
    int quiet = guessed == MetricType.Worse.FURTHER_FROM_ZERO ? 7 : 2;
    assertThat(nights(quiet, seen("x", type, Role.HEADLINE, usual, 1e-4))).isEmpty();
    assertThat(nights(2, seen("x", type, Role.HEADLINE, worse, 1e-4)))
        .hasSize(1)
        .allSatisfy(
            change ->
                assertThat(change.shift().lead().rateBefore())
                    .isCloseTo(MetricDirection.rate(type, usual), within(1e-6)));
  }

  @Test
  void qubitsThatDoNotLeakLeaveTheBandOfOneThatDoesAsItIs() {
    DriftDetector alone = new DriftDetector();
    Random random = new Random(1);
    for (; night < 9; night++) {
      Observation leaky =
          seen(
              "leakage",
              MetricType.RATE,
              Role.HEADLINE,
              0.005 * Math.exp(0.15 * random.nextGaussian()),
              1e-4);
      List<Observation> all = new ArrayList<>(List.of(leaky));
      for (int site = 1; site < 50; site++) {
        all.add(
            new Observation(
                "" + site,
                "leakage",
                MetricType.RATE,
                Role.HEADLINE,
                new Finding.Estimate(0, 3e-5)));
      }
      Optional<DriftResult.Mark> mark = detector.observe(night, all, List.of()).marks().get(0);
      assertThat(mark).isEqualTo(alone.observe(night, List.of(leaky), List.of()).marks().get(0));
      assertThat(mark.isPresent()).isEqualTo(night >= 6);
    }
  }

  private List<DriftResult.Change> nights(int count, Observation... seen) {
    List<DriftResult.Change> changes = new ArrayList<>();
    for (int done = 0; done < count; done++) {
      changes.addAll(detector.observe(night++, List.of(seen), List.of()).changes());
    }
    return changes;
  }

  private static Observation seen(
      String metric, MetricType type, Role role, double value, double error) {
    return new Observation("0", metric, type, role, new Finding.Estimate(value, error));
  }
}
