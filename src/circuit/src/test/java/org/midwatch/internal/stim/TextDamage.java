package org.midwatch.internal.stim;

import java.util.Random;

/** Seeded typing errors and cuts. */
final class TextDamage {
  private static final String CHARACTERS = "0129-.e!*^()[]{}#, \n\tXDLr_é";

  private TextDamage() {}

  static String to(String text, Random random) {
    StringBuilder damaged = new StringBuilder(text);
    for (int edits = 1 + random.nextInt(2); edits > 0 && damaged.length() > 0; edits--) {
      int at = random.nextInt(damaged.length());
      char character = CHARACTERS.charAt(random.nextInt(CHARACTERS.length()));
      switch (random.nextInt(8)) {
        case 0 -> damaged.setLength(at);
        case 1 -> damaged.insert(at, "99999999999999999999");
        case 2, 3 -> damaged.deleteCharAt(at);
        case 4, 5 -> damaged.insert(at, character);
        default -> damaged.setCharAt(at, character);
      }
    }
    return damaged.toString();
  }
}
