package org.midwatch.internal.drift;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.MetricType;

class DetectionRatesTest {
  private static final int METRICS = 500;
  private static final int HISTORY = 30;
  // Few enough that they are not taken for a shift of the whole device.
  private static final int FAULTY = 25;

  @Test
  @Tag("long")
  void quietNightsRarelyAlertAndLastingRisesAreCaught() {
    measure(2, 40, 0.02, 0.85);
  }

  @Test
  @Tag("slow")
  void theRatesHoldOverThousandsOfNights() {
    measure(40, 80, 0.001, 0.95);
  }

  @Test
  void dozensOfCorrelatedMetricsOnEachOf164SitesAreAsQuiet() {
    Random random = new Random(1);
    DriftDetector detector = new DriftDetector();
    int noisy = 0;
    for (int night = 0; night < 25; night++) {
      List<Observation> observations = new ArrayList<>();
      for (int site = 0; site < 164; site++) {
        double shared = 0.12 * random.nextGaussian();
        for (int metric = 0; metric < 24; metric++) {
          double rate =
              (metric % 4 == 3 ? 0 : 0.02) * Math.exp(shared + 0.09 * random.nextGaussian())
                  + 0.001 * random.nextGaussian();
          String name =
              metric == 0 ? "error_rate" : (metric % 2 == 0 ? "cycle:X" : "error:X") + metric;
          MetricType type = metric > 0 && metric % 2 == 0 ? MetricType.FIDELITY : MetricType.RATE;
          observations.add(
              new Observation(
                  "" + site,
                  name,
                  type,
                  Observation.Role.of(metric == 0, false),
                  new Finding.Estimate(MetricDirection.value(type, rate), 0.001)));
        }
      }
      noisy +=
          detector.observe(night, observations, List.of()).changes().stream()
                  .anyMatch(change -> change.event() == DriftResult.Event.OPENED)
              ? 1
              : 0;
    }
    // At 2% of 19 judged nights, two or more would come once in 18 tries.
    assertThat(noisy).isLessThan(2);
  }

  private static void measure(
      int devices, int quietNights, double mostNoisy, double fewestDoublings) {
    int noisy = 0;
    int nights = quietNights * devices;
    int doublings = 0;
    int rises = 0;
    for (int seed = 0; seed < devices; seed++) {
      MadeUpDevice quiet = aged(3 * seed);
      for (int night = 0; night < quietNights; night++) {
        noisy +=
            quiet.quiet(1).stream().anyMatch(change -> change.event() == DriftResult.Event.OPENED)
                ? 1
                : 0;
      }
      doublings += caught(aged(3 * seed + 1), 2, 3);
      rises += caught(aged(3 * seed + 2), 1.4, 14);
    }
    int faults = FAULTY * devices;
    System.out.printf(
        "%d of %d quiet nights alert; %d doublings and %d rises of %d are caught%n",
        noisy, nights, doublings, rises, faults);
    assertThat((double) noisy / nights).isLessThanOrEqualTo(mostNoisy);
    assertThat((double) doublings / faults).isGreaterThanOrEqualTo(fewestDoublings);
    assertThat((double) rises / faults).isGreaterThanOrEqualTo(0.90);
  }

  private static MadeUpDevice aged(int seed) {
    MadeUpDevice device = new MadeUpDevice(METRICS, seed);
    device.quiet(HISTORY);
    return device;
  }

  private static int caught(MadeUpDevice device, double factor, int nights) {
    return (int)
        device.nights(nights, site -> site < FAULTY ? factor : 1).stream()
            .filter(change -> change.event() == DriftResult.Event.OPENED)
            .map(change -> Integer.parseInt(change.shift().lead().site()))
            .filter(site -> site < FAULTY)
            .distinct()
            .count();
  }
}
