package org.midwatch.internal.drift;

import org.midwatch.science.result.MetricType;

/**
 * Where one metric of one site has stood since some night, whether or not that made a shift. Rates
 * are distances from perfect.
 *
 * @param latest the last value, in the metric's own units and with its sign
 * @param rate the typical one since that night
 * @param usual the rate that it is compared with
 * @param sigmas how far above that it is, in standard deviations of what chance gives
 * @param error the standard deviation of the growth, if there were none; infinite if unknown
 */
public record MetricLevel(
    String site,
    String metric,
    MetricType type,
    Observation.Role role,
    double latest,
    double rate,
    Reference reference,
    double usual,
    double sigmas,
    double error) {
  /** What the usual rate is taken from. */
  public enum Reference {
    OWN_PAST,
    OTHER_SITES,
    /** Nothing, so the usual rate is given as 0. */
    NONE
  }

  public double growth() {
    return rate - usual;
  }

  public boolean headline() {
    return role == Observation.Role.HEADLINE;
  }

  public MetricChange move() {
    return new MetricChange(
        site,
        metric,
        type,
        MetricDirection.value(type, usual),
        MetricDirection.value(type, rate),
        sigmas);
  }
}
