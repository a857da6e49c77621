package org.midwatch.internal.csv;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.midwatch.internal.text.Spelling;

/**
 * A column's heading, such as {@code T1 (us)}.
 *
 * @param key its words without the unit, in lower case and joined by underscores
 * @param unit empty if it has none
 */
public record Heading(String text, String key, String unit) {
  private static final Pattern WITH_UNIT =
      Pattern.compile("(.*\\S)\\s*[(\\[]([\\p{L}%]{1,8})[)\\]]|(.*\\S)[ _/]*(%)");

  public static Heading of(String text) {
    Matcher parts = WITH_UNIT.matcher(text.length() < 200 ? text : "");
    if (!parts.matches()) {
      return new Heading(text, String.join("_", Spelling.words(text)), "");
    }
    int name = parts.group(1) == null ? 3 : 1;
    return new Heading(
        text,
        String.join("_", Spelling.words(parts.group(name))),
        parts.group(name + 1).toLowerCase(Locale.ROOT));
  }

  public boolean is(String keyPattern) {
    return key.matches(keyPattern);
  }
}
