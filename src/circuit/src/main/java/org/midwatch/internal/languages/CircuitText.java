package org.midwatch.internal.languages;

import java.io.StringReader;
import java.util.Locale;
import java.util.regex.Pattern;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.qasm.QasmReader;
import org.midwatch.internal.stim.StimTranslator;

/** Reads a circuit in OpenQASM or in Stim's language, whichever its text is in. */
public final class CircuitText {
  private static final int LONGEST_LOOK = 1 << 16;
  // No statement of OpenQASM is a word with nothing after it but numbers and Stim's targets.
  private static final Pattern STIM_LINE =
      Pattern.compile(
          "(?!OPENQASM)[A-Z]\\w*+(\\[[^]]*+])?(\\([^)]*+\\))?"
              + "(\\s++(!?[XYZxyz]?\\d|rec\\[|sweep\\[)[^;]*+)?");

  private CircuitText() {}

  public static QasmReader.Declarations read(
      String name, String text, QasmReader.Listener listener) {
    try {
      return isStim(text)
          ? StimTranslator.read(name, text.replace("\r\n", "\n"), listener)
          : QasmReader.read(name, new StringReader(text), listener);
    } catch (InputException refusal) {
      throw ForeignFormat.ofText(start(text)).map(format -> format.refusal(name)).orElse(refusal);
    }
  }

  private static boolean isStim(String text) {
    for (int from = 0; from < text.length(); ) {
      int end = text.indexOf('\n', from);
      String line = text.substring(from, Math.min(end < 0 ? text.length() : end, from + 200));
      int comment = line.indexOf('#');
      String code = (comment < 0 ? line : line.substring(0, comment)).strip();
      if (!code.isEmpty()) {
        // Stim takes names in either case, but a lone word in small letters may be OpenQASM's.
        return STIM_LINE.matcher(code).matches()
            || (code.contains(" ")
                && !code.contains(";")
                && STIM_LINE
                    .matcher(code.toUpperCase(Locale.ROOT).replace("REC[", "rec["))
                    .matches());
      }
      from = end < 0 ? text.length() : end + 1;
    }
    return false;
  }

  private static String start(String text) {
    return text.substring(0, Math.min(text.length(), LONGEST_LOOK));
  }
}
