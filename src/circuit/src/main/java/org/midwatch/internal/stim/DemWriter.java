package org.midwatch.internal.stim;

import java.util.List;
import java.util.stream.Collectors;
import org.midwatch.internal.detectors.DetectorErrorModel;
import org.midwatch.internal.detectors.ErrorEvent;
import org.midwatch.internal.detectors.Symptom;

/** Writes a detector error model in Stim's language, with every digit of its probabilities. */
public final class DemWriter {
  private DemWriter() {}

  public static String write(DetectorErrorModel model) {
    StringBuilder text = new StringBuilder();
    for (ErrorEvent error : model.errors()) {
      if (!(error.probability() >= 0 && error.probability() <= 1)) {
        throw new IllegalArgumentException("an error has no probability: " + error);
      }
      text.append("error(").append(number(error.probability())).append(')');
      String separator = "";
      for (Symptom part : error.parts()) {
        if (!Symptoms.isEmpty(part)) {
          text.append(separator);
          part.detectors().forEach(detector -> text.append(" D").append(detector));
          for (long rest = part.observables(); rest != 0; rest &= rest - 1) {
            text.append(" L").append(Long.numberOfTrailingZeros(rest));
          }
          separator = " ^";
        }
      }
      text.append('\n');
    }
    // All are declared, so that a decoder expects shots of the full width.
    for (int detector = 0; detector < model.detectors(); detector++) {
      text.append("detector").append(arguments(model.coordinates().get(detector)));
      text.append(" D").append(detector).append('\n');
    }
    for (int observable = 0; observable < model.observables(); observable++) {
      text.append("logical_observable L").append(observable).append('\n');
    }
    return text.toString();
  }

  static String arguments(List<Double> values) {
    return values.isEmpty()
        ? ""
        : values.stream().map(DemWriter::number).collect(Collectors.joining(", ", "(", ")"));
  }

  private static String number(double value) {
    String digits = Double.toString(value);
    return digits.endsWith(".0") ? digits.substring(0, digits.length() - 2) : digits;
  }
}
