package org.midwatch.app.internal.summary;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.midwatch.app.internal.records.Reading;
import org.midwatch.internal.drift.MetricDirection;

/**
 * What one experiment last found at one site.
 *
 * @param figures the headline, and then the highlights of the same run
 * @param vendor what the vendor's calibration of that night implies for the headline
 */
public record SiteMeasurement(List<Reading> figures, OptionalDouble vendor, DataAge age) {
  /** Vendors measure other circuits at other times, so a smaller factor says little. */
  static final double DISAGREEING_FACTOR = 2;

  private static final double SIGNIFICANT_ERRORS = 3;

  /** How our figure stands to the vendor's. */
  public enum Agreement {
    AGREES,
    WORSE,
    BETTER
  }

  public Reading headline() {
    return figures.get(0);
  }

  public Optional<Reading> figure(String metric) {
    return figures.stream()
        .filter(reading -> reading.observation().metric().equals(metric))
        .findFirst();
  }

  /** How far the headline is from perfect. */
  public double rate() {
    return headline().observation().rate();
  }

  /** Empty without a figure of the vendor's. */
  public Optional<Agreement> agreement() {
    if (vendor.isEmpty()) {
      return Optional.empty();
    }
    double stated = vendor.getAsDouble();
    boolean better = rate() * DISAGREEING_FACTOR < stated && stated - rate() > margin();
    return Optional.of(
        exceeds(stated, DISAGREEING_FACTOR)
            ? Agreement.WORSE
            : better ? Agreement.BETTER : Agreement.AGREES);
  }

  /** Whether it is over so many times another rate, and the difference is not noise. */
  boolean exceeds(double other, double factor) {
    return rate() > factor * other && rate() - other > margin();
  }

  /** The rate over its usual value; empty while that is being learned. */
  public OptionalDouble change() {
    return headline().mark().stream()
        .mapToDouble(mark -> MetricDirection.rate(headline().observation().type(), mark.centre()))
        .filter(usual -> usual > 0)
        .map(usual -> rate() / usual)
        .findFirst();
  }

  /** Whether it lies where earlier nights led one to expect it. */
  public boolean isUsual() {
    double value = headline().observation().value();
    return headline()
        .mark()
        .filter(mark -> value >= mark.low() && value <= mark.high())
        .isPresent();
  }

  private double margin() {
    return SIGNIFICANT_ERRORS * headline().observation().standardError();
  }
}
