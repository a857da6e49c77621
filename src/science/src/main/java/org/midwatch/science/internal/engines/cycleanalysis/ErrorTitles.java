package org.midwatch.science.internal.engines.cycleanalysis;

import java.util.ArrayList;
import java.util.List;
import org.midwatch.science.gadget.Labels;

/** A gadget's errors in words that can follow "Chance of". */
final class ErrorTitles {
  private static final List<String> FLIPS =
      List.of("a flip after the measurement", "a flip before the measurement", "a misreport");

  private ErrorTitles() {}

  static String of(Labels labels, int error) {
    List<String> parts = new ArrayList<>();
    for (int outcome = 0; outcome < labels.measured(); outcome++) {
      int kind = (labels.before(error) >> outcome & 1) << 1 | (labels.after(error) >> outcome & 1);
      if (kind != 0) {
        parts.add(
            FLIPS.get(kind - 1)
                + (labels.measured() > 1 ? " (outcome " + (outcome + 1) + ")" : ""));
      }
    }
    String letters = labels.name(error).substring(0, labels.unmeasured());
    if (letters.chars().anyMatch(letter -> letter != 'I')) {
      parts.add(
          letters
              + (labels.measured() == 0
                  ? " after the gate"
                  : labels.unmeasured() == 1
                      ? " on the unmeasured qubit"
                      : " on the unmeasured qubits"));
    }
    return parts.isEmpty() ? "no error" : String.join(" with ", parts);
  }
}
