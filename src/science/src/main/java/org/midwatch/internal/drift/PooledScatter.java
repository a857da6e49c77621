package org.midwatch.internal.drift;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.special.Erf;
import org.midwatch.internal.statistics.Median;

/** The scatter pooled over the sites of each metric, and the thresholds for one night's tests. */
final class PooledScatter {
  // Published calibration histories scatter by 10 to 22%, shot noise included.
  private static final double USUAL_SCATTER = 0.13;
  private static final double FREEDOM_OF_USUAL = 4;
  // The chance that one window of any headline, or of any other metric, passes on a quiet night.
  private static final double HEADLINE_RISK = 6e-5;
  private static final double DETAIL_RISK = 1e-5;
  private static final double MIN_SIGMAS = 4;

  // Rates that cannot be told from zero, as the leakage of most qubits, show no nightly scatter.
  // They must not set what is expected of the few that can.
  private record Family(String metric, boolean resolved) {
    static Family of(ScaledTrack scaled) {
      return new Family(scaled.track().key().metric(), scaled.isResolved());
    }
  }

  private final Map<Family, Double> scatters = new HashMap<>();
  private final double headlineSigmas;
  private final double detailSigmas;

  PooledScatter(Collection<ScaledTrack> all) {
    all.stream()
        .collect(groupingBy(Family::of))
        .forEach((family, members) -> scatters.put(family, pooled(members)));
    long headlines = all.stream().filter(scaled -> scaled.track().headline()).count();
    headlineSigmas = sigmas(HEADLINE_RISK, headlines);
    detailSigmas = Math.max(MIN_SIGMAS + 0.5, sigmas(DETAIL_RISK, all.size() - headlines));
  }

  /** The variance to expect of a track before its own readings are used. */
  double expectedVariance(ScaledTrack scaled) {
    return scaled.usualShotVariance() + requireNonNull(scatters.get(Family.of(scaled)));
  }

  /**
   * The threshold rises with the number of metrics, to keep the device's false-alarm rate fixed.
   */
  double sigmasNeeded(MetricTrack track) {
    return track.headline() ? headlineSigmas : detailSigmas;
  }

  private static double sigmas(double risk, long tracks) {
    return Math.max(MIN_SIGMAS, Math.sqrt(2) * Erf.erfcInv(2 * risk / Math.max(1, tracks)));
  }

  /** The typical variance beyond shot noise. */
  private static double pooled(List<ScaledTrack> family) {
    List<Double> excesses = new ArrayList<>();
    double freedom = 0;
    for (ScaledTrack scaled : family) {
      // The first night of a step must not widen the scatter that the step is tested against.
      Optional<RobustSummary> sample = scaled.before(TrackTests.LONGEST_STEP).or(scaled::baseline);
      if (sample.isPresent()) {
        // The median of sample variances lies below the true one (Wilson and Hilferty).
        double bias = Math.pow(1 - 2 / (9 * sample.get().freedom()), 3);
        excesses.add(sample.get().variance() / bias - scaled.usualShotVariance());
        freedom += sample.get().freedom();
      }
    }
    double own =
        excesses.isEmpty()
            ? 0
            : Math.max(0, Median.of(excesses.stream().mapToDouble(Double::doubleValue).toArray()));
    return (freedom * own + FREEDOM_OF_USUAL * USUAL_SCATTER * USUAL_SCATTER)
        / (freedom + FREEDOM_OF_USUAL);
  }
}
