package org.midwatch.app.internal.records;

import java.util.Optional;
import java.util.OptionalDouble;
import org.midwatch.science.result.Finding;

/**
 * A finding as the flat fields of a row or of JSON.
 *
 * @param repeatability present only where it is clearly below {@code stderr}
 */
public record FindingFields(
    OptionalDouble value,
    OptionalDouble stderr,
    OptionalDouble repeatability,
    OptionalDouble low,
    OptionalDouble high,
    Optional<String> reason) {

  private static final double ALIKE = 0.99;

  public static FindingFields of(Finding finding) {
    OptionalDouble none = OptionalDouble.empty();
    if (finding instanceof Finding.Estimate estimate) {
      return new FindingFields(
          OptionalDouble.of(estimate.value()),
          OptionalDouble.of(estimate.standardError()),
          estimate.repeatability() >= ALIKE * estimate.standardError()
              ? none
              : OptionalDouble.of(estimate.repeatability()),
          none,
          none,
          Optional.empty());
    }
    if (finding instanceof Finding.PValue test) {
      return new FindingFields(
          OptionalDouble.of(test.value()), none, none, none, none, Optional.empty());
    }
    Finding.Range range = (Finding.Range) finding;
    return new FindingFields(
        none,
        none,
        none,
        OptionalDouble.of(range.low()),
        OptionalDouble.of(range.high()),
        Optional.of(range.reason()));
  }
}
