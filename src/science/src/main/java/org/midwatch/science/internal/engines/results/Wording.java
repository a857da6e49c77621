package org.midwatch.science.internal.engines.results;

import java.util.List;
import java.util.Locale;
import org.midwatch.internal.text.Spelling;

/** Phrases that the notes and diagnoses of all protocols share. */
public final class Wording {
  private Wording() {}

  /** The same in every locale. */
  public static String format(String template, Object... values) {
    return String.format(Locale.ROOT, template, values);
  }

  /** As in "97%". */
  public static String percent(double share) {
    return format("%.0f%%", 100 * share);
  }

  /** As in "qubit 3" or "qubits 3 and 4". */
  public static String qubits(List<Integer> qubits) {
    return (qubits.size() == 1 ? "qubit " : "qubits ") + Spelling.list(qubits);
  }

  /** As in "a, b", or "a, b and 3 more" if there are more than the most. */
  public static String firstOf(List<String> names, int most) {
    return names.size() <= most
        ? String.join(", ", names)
        : String.join(", ", names.subList(0, most)) + " and " + (names.size() - most) + " more";
  }
}
