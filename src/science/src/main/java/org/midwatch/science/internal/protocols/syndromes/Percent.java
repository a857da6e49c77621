package org.midwatch.science.internal.protocols.syndromes;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.midwatch.internal.text.Numbers;

/** Chances as they stand in a sentence. */
final class Percent {
  private Percent() {}

  /** To three digits, and at most eight decimals. */
  static String of(double chance) {
    return Numbers.plain(
            BigDecimal.valueOf(100 * chance)
                .round(new MathContext(3))
                .setScale(8, RoundingMode.HALF_EVEN))
        + "%";
  }
}
