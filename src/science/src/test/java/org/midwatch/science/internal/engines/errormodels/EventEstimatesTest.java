package org.midwatch.science.internal.engines.errormodels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.midwatch.science.internal.engines.errormodels.TestModels.error;
import static org.midwatch.science.internal.engines.errormodels.TestModels.model;
import static org.midwatch.science.internal.engines.errormodels.TestModels.plus;
import static org.midwatch.science.internal.engines.errormodels.TestModels.repetition;
import static org.midwatch.science.internal.engines.errormodels.TestModels.sample;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.internal.detectors.DetectorErrorModel;
import org.midwatch.internal.detectors.ErrorEvent;

class EventEstimatesTest {
  @Test
  void shotsInExactProportionGiveEachEventsChance() {
    // Each error has a digit of the shot's number in base 8, so every combination is there once.
    List<List<Integer>> events =
        List.of(List.of(0), List.of(0, 1), List.of(1, 2), List.of(0, 1, 2), List.of(2));
    int[] eighths = {1, 2, 1, 1, 2};
    ShotTable shots =
        ShotTable.of(
            1 << 15,
            3,
            (shot, bit) ->
                IntStream.range(0, 5)
                            .filter(
                                e ->
                                    events.get(e).contains(bit)
                                        && (shot >> (3 * e) & 7) < eighths[e])
                            .count()
                        % 2
                    == 1);
    EventEstimates estimates =
        EventEstimates.of(
            model(
                3,
                events.stream()
                    .map(event -> error(0.01, 0, event.toArray(Integer[]::new)))
                    .toList()),
            shots);

    // The correction for the bias of a logarithm, of order 1/shots, is all that is left.
    for (int event = 0; event < events.size(); event++) {
      assertThat(estimates.rate(events.get(event)).orElseThrow().probability())
          .isCloseTo(eighths[event] / 8.0, within(3e-4));
    }

    assertThat(estimates.mean(events.subList(0, 2)).orElseThrow().probability())
        .isCloseTo(1.5 / 8, within(3e-4));
    assertThat(estimates.rate(List.of(0, 2))).isEmpty();
  }

  @Test
  void errorsCoverRandomEventsOfUpToFourDetectorsWithoutBias() {
    Random random = new Random(3);
    DescriptiveStatistics pulls = new DescriptiveStatistics();
    for (int trial = 0; trial < 100; trial++) {
      Map<Integer, ErrorEvent> errors = new TreeMap<>();
      while (errors.size() < 12) {
        int mask = random.nextInt(1, 64);
        if (Integer.bitCount(mask) <= 4) {
          errors.put(
              mask,
              error(
                  random.nextDouble(0.01, 0.06),
                  0,
                  BitSet.valueOf(new long[] {mask}).stream().boxed().toArray(Integer[]::new)));
        }
      }
      DetectorErrorModel truth = model(6, List.copyOf(errors.values()));
      DetectorErrorModel prior =
          model(
              6, truth.errors().stream().map(each -> new ErrorEvent(0.001, each.parts())).toList());
      EventEstimates estimates = EventEstimates.of(prior, sample(truth, 5000, random).detectors());
      for (ErrorEvent error : truth.errors()) {
        EventRate rate = estimates.rate(error.symptom().detectors()).orElseThrow();
        pulls.addValue((rate.probability() - error.probability()) / rate.stderr());
      }
    }

    assertThat(pulls.getMean()).isCloseTo(0, within(4 / Math.sqrt(1200)));
    assertThat(pulls.getStandardDeviation()).isCloseTo(1, within(4 / Math.sqrt(2 * 1200)));
  }

  @Test
  void driftWidensTheError() {
    DetectorErrorModel prior = model(1, List.of(error(0.1, 0, 0)));
    Random random = new Random(4);
    ShotTable drifting =
        ShotTable.of(
            100_000, 1, (shot, bit) -> random.nextDouble() < (shot < 50_000 ? 0.05 : 0.15));

    // 100 blocks scatter by 0.05, and by 0.0095 from their 1,000 shots.
    assertThat(EventEstimates.of(prior, drifting).rate(List.of(0)).orElseThrow().stderr())
        .isCloseTo(Math.hypot(0.05, 0.0095) / 10, withinPercentage(8));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 0.9})
  void aBrokenDetectorIsSetAsideAndTheRestIsFitted(double chance) {
    DetectorErrorModel prior = repetition(3, 3, 0.03);
    EventEstimates estimates =
        EventEstimates.of(
            prior,
            sample(plus(prior, List.of(error(chance, 0, 4))), 20_000, new Random(5)).detectors());

    assertThat(estimates.setAside()).containsExactly(4);
    for (List<Integer> event : estimates.events()) {
      assertThat(estimates.rate(event).isEmpty()).isEqualTo(event.contains(4));
      estimates
          .rate(event)
          .ifPresent(
              rate -> assertThat(rate.probability()).isCloseTo(0.03, within(4 * rate.stderr())));
    }
    assertThat(estimates.rate(List.of(3)).orElseThrow().leansOnPrior()).isTrue();
    assertThat(estimates.rate(List.of(0)).orElseThrow().leansOnPrior()).isFalse();
  }

  @Test
  void anEventThatIsNeverSeenIsKnownToOneCount() {
    EventEstimates estimates =
        EventEstimates.of(
            model(1, List.of(error(0.1, 0, 0))), ShotTable.of(1000, 1, (shot, bit) -> false));

    assertThat(estimates.rate(List.of(0)).orElseThrow().stderr()).isEqualTo(0.001);
  }
}
