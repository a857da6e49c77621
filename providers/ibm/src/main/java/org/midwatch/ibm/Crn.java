package org.midwatch.ibm;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.midwatch.circuit.input.InputException;

/** The Cloud Resource Name of an instance, which says whose quota pays and where jobs go. */
record Crn(String text, String region) {
  // Printable ASCII alone, as the name travels in a header and the region in a host name.
  private static final Pattern FORM =
      Pattern.compile("crn:(?:[!-9;-~]*:){4}([a-z][a-z0-9-]{0,30}[a-z0-9]):[!-~]+");

  /** A refusal does not quote the text, which may be a key given in the wrong place. */
  static Crn parse(String text, String place) {
    Matcher match = FORM.matcher(text.strip());
    if (!match.matches()) {
      throw new InputException(
          place,
          "instance must be a CRN, not a display name; copy the text that starts with"
              + " crn:v1:bluemix:public:quantum-computing: from the Instances page of IBM Quantum"
              + " Platform");
    }
    return new Crn(match.group(), match.group(1));
  }

  @Override
  public String toString() {
    return "an instance in " + region;
  }
}
