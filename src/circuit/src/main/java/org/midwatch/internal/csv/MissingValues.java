package org.midwatch.internal.csv;

import java.util.regex.Pattern;

/** What people and programs write in a cell that has no value. */
public final class MissingValues {
  private static final Pattern WORDS =
      Pattern.compile(
          "(?i)|nan|[+-]?inf(inity)?|nat|nil|null|none|undefined|unknown|missing|empty|offline|down|fail(ed)?|err(or)?|skipped|unavailable|[#<]?n[./]?a[.>]?|n[./]?d\\.?|no["
              + " _-]?(data|value|fit|result)|not["
              + " _](measured|available|calibrated)|[-–—?.]{1,3}|#[A-Z/0]+[!?]");

  private MissingValues() {}

  public static boolean matches(String cell) {
    return WORDS.matcher(cell.strip()).matches();
  }
}
