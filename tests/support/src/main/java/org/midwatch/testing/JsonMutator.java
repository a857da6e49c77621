package org.midwatch.testing;

import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Spoils JSON in ways that leave it JSON, so that the fault reaches whatever reads the values. */
public final class JsonMutator {
  private static final Pattern TOKEN =
      Pattern.compile("\"(?:[^\"\\\\]++|\\\\.)*+\"(\\s*:)?|-?\\d[\\d.eE+-]*+");
  private static final List<String> ODD_VALUES =
      List.of(
          "null",
          "true",
          "0",
          "1",
          "-1",
          "0.5",
          "255",
          "2147483647",
          "2147483648",
          "1e300",
          "-1e-300",
          "\"\"",
          "\"x\"",
          "\"0x\"",
          "[]",
          "[[]]",
          "[0]",
          "[0, 0]",
          "[-1, 9999]",
          "{}",
          "{\"x\": 1}");

  private JsonMutator() {}

  /** With one or two keys misspelt or values replaced. */
  public static String to(String json, Random random) {
    String damaged = json;
    for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
      List<MatchResult> tokens = TOKEN.matcher(damaged).results().toList();
      MatchResult token = tokens.get(random.nextInt(tokens.size()));
      String text = token.group();
      String other = ODD_VALUES.get(random.nextInt(ODD_VALUES.size()));
      if (token.group(1) != null) {
        other = "\"_" + text.substring(1);
      } else if (text.length() > 2
          && text.startsWith("\"")
          && !text.contains("\\")
          && random.nextBoolean()) {
        int at = 1 + random.nextInt(text.length() - 2);
        other = text.substring(0, at) + "A09-f ".charAt(random.nextInt(6)) + text.substring(at + 1);
      }
      damaged = damaged.substring(0, token.start()) + other + damaged.substring(token.end());
    }
    return damaged;
  }
}
