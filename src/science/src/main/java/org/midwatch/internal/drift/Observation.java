package org.midwatch.internal.drift;

import java.util.Optional;
import org.midwatch.science.result.Diagnosis;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.Metric;
import org.midwatch.science.result.MetricType;
import org.midwatch.science.result.SiteResult;

/**
 * One night's value of a metric.
 *
 * @param estimate whose errors are 0 if they are not known
 * @param leaks whether the site was named as leaking that night
 */
public record Observation(
    String site,
    String metric,
    MetricType type,
    Role role,
    Finding.Estimate estimate,
    boolean leaks) {

  /** Of a site that is not known to leak. */
  public Observation(
      String site, String metric, MetricType type, Role role, Finding.Estimate estimate) {
    this(site, metric, type, role, estimate, false);
  }

  /** What a metric is to its site. */
  public enum Role {
    /** It needs more evidence than the headline, and a change that is not small beside that. */
    DETAIL,
    /** It stands for its site. */
    HEADLINE,
    /** A figure in its own right, such as leakage, and not a part of the headline. */
    HIGHLIGHT;

    public static Role of(boolean headline, boolean highlight) {
      return headline ? HEADLINE : highlight ? HIGHLIGHT : DETAIL;
    }
  }

  /** Empty for a metric that has no history: an interval, a test, a prediction or a bound. */
  public static Optional<Observation> of(String site, SiteResult result, Metric metric) {
    if (!(metric.finding() instanceof Finding.Estimate estimate)
        || metric.type().tracking() == MetricType.Tracking.NONE) {
      return Optional.empty();
    }
    Role role =
        Role.of(
            metric.name().equals(result.headline()), result.highlights().contains(metric.name()));
    boolean leaks =
        result.diagnoses().stream().anyMatch(found -> found.kind() == Diagnosis.Kind.LEAKAGE);
    return Optional.of(new Observation(site, metric.name(), metric.type(), role, estimate, leaks));
  }

  public boolean headline() {
    return role == Role.HEADLINE;
  }

  public double value() {
    return estimate.value();
  }

  public double standardError() {
    return estimate.standardError();
  }

  /** How far it is from perfect. */
  public double rate() {
    return MetricDirection.rate(type, value());
  }

  MetricTrack.Key key() {
    return new MetricTrack.Key(site, metric);
  }

  // What a poor fit adds to the standard error is the same every night, so it hides no change.
  TrackPoint on(int night) {
    int sign = MetricDirection.isSigned(type) ? (int) Math.signum(value()) : 0;
    return new TrackPoint(night, (float) rate(), (float) estimate.repeatability(), sign);
  }
}
