package org.midwatch.science.internal.protocols.syndromes;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.midwatch.internal.text.Numbers;
import org.midwatch.science.result.Finding;

/** Chances as they stand in a sentence. */
final class Percent {
  private Percent() {}

  /** To two digits of its error, which must be positive. */
  static String of(Finding.Estimate chance) {
    BigDecimal error = BigDecimal.valueOf(100 * chance.standardError()).round(new MathContext(2));
    return BigDecimal.valueOf(100 * chance.value())
            .setScale(error.scale(), RoundingMode.HALF_EVEN)
            .toPlainString()
        + " ± "
        + error.toPlainString()
        + "%";
  }

  /** To three digits, and at most eight decimals. */
  static String of(double chance) {
    return Numbers.plain(
            BigDecimal.valueOf(100 * chance)
                .round(new MathContext(3))
                .setScale(8, RoundingMode.HALF_EVEN))
        + "%";
  }
}
