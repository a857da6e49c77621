package org.midwatch.internal.text;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Optional;
import java.util.regex.Pattern;

/** Numbers as people type them: {@code 100_000}, {@code 1e5}, {@code 0.5%}. */
public final class Numbers {
  private static final Pattern PLAIN =
      Pattern.compile("[+-]?(\\d{1,40}\\.?\\d{0,40}|\\.\\d{1,40})([eE][+-]?\\d{1,3})?");
  private static final Pattern GROUPED = Pattern.compile("[+-]?[1-9]\\d{0,2}([ ,']\\d{3}){1,6}");

  private Numbers() {}

  public static Optional<BigDecimal> decimal(String text) {
    String digits = text.strip().replace("_", "");
    boolean percent = digits.endsWith("%");
    if (percent) {
      digits = digits.substring(0, digits.length() - 1).strip();
    }
    return PLAIN.matcher(digits).matches()
        ? Optional.of(new BigDecimal(digits).scaleByPowerOfTen(percent ? -2 : 0))
        : Optional.empty();
  }

  /** A whole number. Thousands separators are safe here, because no fraction can be meant. */
  public static Optional<BigInteger> whole(String text) {
    String digits = text.strip();
    if (GROUPED.matcher(digits).matches()) {
      digits = digits.replaceAll("[ ,']", "");
    } else if (digits.endsWith("%") || digits.matches("[1-9]\\d{0,2}\\.\\d{3}")) {
      // 240.000 is 240 to some readers and 240,000 to others.
      return Optional.empty();
    }
    return decimal(digits)
        .filter(number -> number.stripTrailingZeros().scale() <= 0)
        .map(BigDecimal::toBigInteger);
  }

  /** With no exponent and no trailing zeros. */
  public static String plain(double number) {
    return plain(BigDecimal.valueOf(number));
  }

  public static String plain(BigDecimal number) {
    return number.stripTrailingZeros().toPlainString();
  }
}
