package org.midwatch.app.internal.plan;

import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.input.Setting;

/** The names of plans and experiments, which appear in tables, mail and file names. */
public final class PlanNames {
  private static final int LONGEST = 100;

  private PlanNames() {}

  static String read(Setting setting) {
    return checked(setting.place(), setting.text());
  }

  public static String checked(String place, String name) {
    if (name.isBlank()
        || name.length() > LONGEST
        || name.chars().anyMatch(Character::isISOControl)) {
      throw new InputException(
          place, "a name must be one line of 1 to " + LONGEST + " characters; change it");
    }
    return name;
  }

  /** The file's own name less its folder and extension. */
  static String ofFile(String path) {
    return path.replaceFirst(".*[/\\\\]", "").replaceFirst("(?<=.)\\.[^.]*$", "");
  }
}
