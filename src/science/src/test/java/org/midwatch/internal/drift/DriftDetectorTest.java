package org.midwatch.internal.drift;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.midwatch.internal.drift.MadeUpDevice.detail;
import static org.midwatch.internal.drift.MadeUpDevice.headline;
import static org.midwatch.internal.drift.MadeUpDevice.summary;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.MetricType;

class DriftDetectorTest {
  private final MadeUpDevice device = new MadeUpDevice(40, 7);

  @Test
  void oneWildNightIsMarkedAndAlertsNobody() {
    device.quiet(30);
    assertThat(device.withFirstSiteAt(15, 1)).isEmpty();
    assertThat(device.last.marks().get(0).orElseThrow().odd()).isTrue();
    assertThat(device.quiet(20)).isEmpty();
  }

  @Test
  void aStepOpensOnceHoweverLongItLastsAndResolvesWhenItEnds() {
    device.quiet(30);
    List<DriftResult.Change> changes = device.withFirstSiteAt(3, 120);
    assertThat(summary(changes)).containsExactly("opened step worse");
    Shift shift = changes.get(0).shift();
    assertThat(shift.onset()).isEqualTo(30);
    assertThat(Math.log(shift.lead().after() / shift.lead().before()))
        .isCloseTo(Math.log(3), within(0.35));
    assertThat(summary(device.quiet(30))).containsExactly("recovered step worse");
  }

  @Test
  void anOpenShiftThatGetsFarWorseIsToldAgain() {
    device.quiet(30);
    device.withFirstSiteAt(3, 5);
    assertThat(summary(device.withFirstSiteAt(12, 10))).containsExactly("worsened step worse");
  }

  @Test
  void anAcceptedLevelIsQuietAndIsWatchedInItsTurn() {
    device.quiet(30);
    device.detector.accept(device.withFirstSiteAt(3, 4).get(0).shift().id());
    assertThat(device.withFirstSiteAt(3, 20)).isEmpty();
    assertThat(summary(device.withFirstSiteAt(9, 3))).containsExactly("opened step worse");
  }

  @Test
  void aCreepTooSlowForTheSlidingBaselineIsFoundBeforeItDoubles() {
    MadeUpDevice few = new MadeUpDevice(3, 7);
    List<DriftResult.Change> changes = new ArrayList<>();
    for (int night = 0; night < 690; night++) {
      changes.addAll(few.withFirstSiteAt(Math.exp(0.001 * night), 1));
    }
    assertThat(summary(changes)).first().isEqualTo("opened trend worse");
    assertThat(changes.get(0).shift().lead().site()).isEqualTo("0");
  }

  @Test
  void oneSiteThatImprovesAlertsNobody() {
    device.quiet(30);
    assertThat(device.withFirstSiteAt(0.3, 30)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.4, 2, 5})
  void sitesThatWorsenTogetherMakeOneAlertWhichResolves(double factor) {
    device.quiet(30);
    assertThat(summary(device.nights(40, site -> factor))).containsExactly("opened device worse");
    assertThat(summary(device.quiet(20))).containsExactly("recovered device worse");
  }

  @ParameterizedTest
  @CsvSource({"0.3, -0.3, 1", "-0.3, 0.2, 1", "0.3, -0.02, 0", "0.01, -0.02, 0", "3.1, -3.1, 0"})
  void anAngleAlertsOnAChangeOfSignButNotOnReachingZeroOrPassingPi(
      double usual, double later, int alerts) {
    DriftDetector detector = new DriftDetector();
    int changes = 0;
    for (int night = 0; night < 14; night++) {
      detector = DriftDetector.fromBytes(detector.toBytes());
      Observation seen =
          new Observation(
              "0",
              "phase",
              MetricType.ANGLE,
              Observation.Role.HEADLINE,
              new Finding.Estimate(night < 10 ? usual : later, 0.01));
      changes += detector.observe(night, List.of(seen), List.of()).changes().size();
    }
    assertThat(changes).isEqualTo(alerts);
  }

  @Test
  void aSiteThatBreaksDuringAShiftOfTheDeviceGetsItsOwnAlert() {
    device.quiet(30);
    device.nights(6, site -> 2);
    assertThat(summary(device.nights(3, site -> site == 0 ? 10 : 2)))
        .containsExactly("opened step worse");
  }

  @Test
  void aLastingImprovementBecomesTheBaseline() {
    device.quiet(30);
    assertThat(summary(device.nights(30, site -> 0.5)))
        .containsExactly("opened device better", "settled device better");
    assertThat(summary(device.quiet(3))).containsExactly("opened device worse");
  }

  @Test
  void aLimitWorksOnTheFirstNightAndNeedsTwoGoodOnesToResolve() {
    device.bounds = List.of(new HardLimit("Error_Rate", true, 0.2));
    assertThat(summary(device.withFirstSiteAt(200, 1))).containsExactly("opened limit worse");
    assertThat(device.quiet(1)).isEmpty();
    assertThat(device.withFirstSiteAt(200, 1)).isEmpty();
    assertThat(summary(device.quiet(2))).containsExactly("recovered limit worse");
  }

  @ParameterizedTest
  @CsvSource({"1.47, true, 0", "1.53, true, 1", "1.53, false, 0"})
  void threeNightsNeedLessEvidenceIfTheRiseIsLargeOnASiteThatLeaks(
      double factor, boolean leaks, int alerts) {
    DriftDetector detector = new DriftDetector();
    int changes = 0;
    for (int night = 0; night < 12; night++) {
      // Against a scatter of 12%, both rises lie between four and five sigma over three nights.
      double value =
          0.01 * (night < 9 ? Math.exp(0.12 * (night % 3 - 1)) : factor * (night == 10 ? 0.9 : 1));
      Observation seen =
          new Observation(
              "0",
              "error_rate",
              MetricType.RATE,
              Observation.Role.HEADLINE,
              new Finding.Estimate(value, 1e-4),
              leaks);
      changes += detector.observe(night, List.of(seen), List.of()).changes().size();
    }
    assertThat(changes).isEqualTo(alerts);
  }

  @Test
  void aFidelityIsWorseWhenItFallsAndItsSiteMakesOneShift() {
    DriftDetector detector = new DriftDetector();
    List<DriftResult.Change> changes = new ArrayList<>();
    for (int night = 0; night < 14; night++) {
      double rate = night < 10 ? 0.01 : 0.03;
      changes.addAll(
          detector
              .observe(
                  night,
                  List.of(
                      detail("cycle:Z01", MetricType.FIDELITY, 1 - rate),
                      detail("error:I00", MetricType.SUCCESS_RATE, 1 - rate),
                      headline("0", rate, 1e-4)),
                  List.of())
              .changes());
    }
    assertThat(changes).hasSize(1);
    assertThat(changes.get(0).shift().moves())
        .extracting(MetricChange::metric)
        .startsWith("error_rate")
        .contains("cycle:Z01", "error:I00");
  }

  @ParameterizedTest
  @CsvSource({"0.0001, 0", "0.01, 0", "0.0001, 1"})
  void readingsWithWideErrorBarsCountForLittle(double lateError, int zeroErrors) {
    DriftDetector detector = new DriftDetector();
    int changes = 0;
    for (int night = 0; night < 12; night++) {
      Observation seen =
          night < 10
              ? headline("0", zeroErrors == 1 ? 0 : 0.002, zeroErrors == 1 ? 0 : 1e-4)
              : headline("0", 0.01, lateError);
      changes += detector.observe(night, List.of(seen), List.of()).changes().size();
    }
    assertThat(changes).isEqualTo(lateError < 0.001 ? 1 : 0);
  }

  @Test
  void aRevisedNightNoLongerCountsTowardsAStep() {
    device.quiet(30);
    device.withFirstSiteAt(4, 1);
    device.detector.revise(30, Set.of("0"), List.of());
    assertThat(device.withFirstSiteAt(4, 1)).isEmpty();
  }

  @Test
  void aSecondLookConfirmsAFaultOnItsFirstNight() {
    device.quiet(30);
    assertThat(device.withFirstSiteAt(4, 1)).isEmpty();
    assertThat(summary(device.lookAgain(4))).containsExactly("opened step worse");
    assertThat(summary(device.quiet(10))).containsExactly("recovered step worse");
  }

  @Test
  void aSecondLookThatIsNormalClearsTheNight() {
    device.quiet(30);
    device.withFirstSiteAt(4, 1);
    assertThat(device.lookAgain(1)).isEmpty();
    assertThat(device.withFirstSiteAt(4, 1)).isEmpty();
  }

  @Test
  void twoLooksAtOneMildlyBadNightAreNotTwoBadNights() {
    MadeUpDevice twin = new MadeUpDevice(40, 7);
    twin.quiet(60);
    device.quiet(60);
    DriftResult.Mark band = device.last.marks().get(0).orElseThrow();
    double high = band.high() * Math.pow(band.high() / band.centre(), 0.25);
    List<Observation> seen = List.of(headline("0", high, 0.06 * high));
    device.detector.observe(60, seen, List.of());
    twin.detector.observe(60, seen, List.of());
    assertThat(device.detector.observe(60, seen, List.of()).changes()).isEmpty();
    assertThat(summary(twin.detector.observe(61, seen, List.of()).changes()))
        .containsExactly("opened step worse");
  }

  @Property(tries = 8, seed = "1")
  void aDetectorThatIsStoredEveryNightJudgesAlike(@ForAll long seed) {
    MadeUpDevice kept = new MadeUpDevice(8, seed);
    MadeUpDevice stored = new MadeUpDevice(8, seed);
    Random faults = new Random(seed);
    for (int stretch = 0; stretch < 25; stretch++) {
      int faulty = stretch < 3 ? 0 : faults.nextInt(9);
      stored.detector = DriftDetector.fromBytes(stored.detector.toBytes());
      assertThat(stored.nights(4, site -> site < faulty ? 3 : 1))
          .isEqualTo(kept.nights(4, site -> site < faulty ? 3 : 1));
      assertThat(stored.last).isEqualTo(kept.last);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "error:I11, HIGHER",
    "error:Z00, HIGHER",
    "error:IX, HIGHER",
    "error:I01 + I10, HIGHER",
    "infidelity, HIGHER",
    "error:I00, LOWER",
    "error:II, LOWER",
    "error:Z00 + I00, LOWER",
    "cycle:01 10, LOWER",
    "modulus:sx:1, LOWER",
    "over_rotation:sx, FURTHER_FROM_ZERO"
  })
  void anUntypedNameTellsWhichWayIsWorse(String name, MetricType.Worse worse) {
    assertThat(MetricType.guessedFrom(name).worse()).isEqualTo(worse);
  }

  @ParameterizedTest
  @CsvSource({
    "excess_mcm_error, limit",
    "mcm_error_change:reset, limit",
    "spam_error, limit",
    "two_qubit_error, limit step"
  })
  void differencesAndReadoutErrorsKeepToLimitsButShowNoDrift(String metric, String kinds) {
    DriftDetector detector = new DriftDetector();
    List<String> opened = new ArrayList<>();
    for (int night = 0; night < 14; night++) {
      DriftResult result =
          detector.observe(
              night,
              List.of(
                  headline("0", 0.03, 1e-4),
                  detail(metric, MetricType.guessedFrom(metric), night < 10 ? 0.005 : 0.02)),
              List.of(new HardLimit(metric, true, 0.01)));
      result
          .changes()
          .forEach(change -> opened.add(change.shift().kind().name().toLowerCase(Locale.ROOT)));
      assertThat(result.marks().get(1).filter(DriftResult.Mark::odd).isPresent())
          .isEqualTo(night == 10 && kinds.contains("step"));
    }
    assertThat(opened).containsExactly(kinds.split(" "));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.0004, 0.0013})
  void roundedValuesThatAreMostlyEqualRaiseNoAlarmUntilTheyReallyMove(double rate) {
    DriftDetector detector = new DriftDetector();
    Random random = new Random(1);
    List<Integer> alarms = new ArrayList<>();
    for (int night = 0; night < 140; night++) {
      double value = rate * Math.exp(0.15 * random.nextGaussian()) * (night < 130 ? 1 : 8);
      Observation seen = headline("0", Math.rint(value * 1000) / 1000, 0);
      if (!detector.observe(night, List.of(seen), List.of()).changes().isEmpty()) {
        alarms.add(night);
      }
    }
    assertThat(alarms).singleElement().isIn(131, 132, 133, 134);
  }
}
