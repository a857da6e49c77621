package org.midwatch.internal.drift;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.MetricType;

/** Sites whose rates scatter by 15% from night to night, and the detector that watches them. */
final class MadeUpDevice {
  private static final double SCATTER = 0.15;

  DriftDetector detector = new DriftDetector();
  List<HardLimit> bounds = List.of();
  DriftResult last;

  private final Random random;
  private final double[] usual;
  private int night;

  MadeUpDevice(int sites, long seed) {
    random = new Random(seed);
    usual = random.doubles(sites).map(fraction -> 0.002 * Math.pow(20, fraction)).toArray();
  }

  /** The changes of some nights, on which each site's rate is its usual one times a factor. */
  List<DriftResult.Change> nights(int count, IntToDoubleFunction factorOfSite) {
    List<DriftResult.Change> changes = new ArrayList<>();
    for (int done = 0; done < count; done++) {
      List<Observation> observations = new ArrayList<>();
      for (int site = 0; site < usual.length; site++) {
        double value =
            usual[site]
                * factorOfSite.applyAsDouble(site)
                * Math.exp(SCATTER * random.nextGaussian());
        observations.add(headline("" + site, value, 0.06 * value));
      }
      last = detector.observe(night++, observations, bounds);
      changes.addAll(last.changes());
    }
    return changes;
  }

  /** The first site, measured again on the latest night. */
  List<DriftResult.Change> lookAgain(double factor) {
    double value = usual[0] * factor;
    return detector
        .observe(night - 1, List.of(headline("0", value, 0.06 * value)), bounds)
        .changes();
  }

  List<DriftResult.Change> quiet(int count) {
    return nights(count, site -> 1);
  }

  List<DriftResult.Change> withFirstSiteAt(double factor, int count) {
    return nights(count, site -> site == 0 ? factor : 1);
  }

  static Observation headline(String site, double value, double error) {
    return new Observation(
        site,
        "error_rate",
        MetricType.RATE,
        Observation.Role.HEADLINE,
        new Finding.Estimate(value, error));
  }

  static Observation detail(String metric, MetricType type, double value) {
    return new Observation(
        "0", metric, type, Observation.Role.DETAIL, new Finding.Estimate(value, 1e-4));
  }

  static List<String> summary(List<DriftResult.Change> changes) {
    return changes.stream()
        .filter(change -> change.event() != DriftResult.Event.WIDENED)
        .map(
            change ->
                (change.event() + " " + change.shift().kind() + " " + change.shift().direction())
                    .toLowerCase(Locale.ROOT))
        .toList();
  }
}
