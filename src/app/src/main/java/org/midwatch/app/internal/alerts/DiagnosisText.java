package org.midwatch.app.internal.alerts;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.midwatch.app.internal.records.Alert;
import org.midwatch.app.internal.records.DeviceFault;
import org.midwatch.app.internal.records.Run;
import org.midwatch.app.internal.records.RunDiagnosis;
import org.midwatch.app.internal.text.NumberText;
import org.midwatch.internal.text.Spelling;
import org.midwatch.science.result.Diagnosis;

/** The text of the alerts for one run's diagnoses. */
final class DiagnosisText {
  private static final int MAX_QUOTED = 3;
  private static final int MAX_NAMED = 20;

  private final Run run;

  DiagnosisText(Run run) {
    this.run = run;
  }

  /** For one fault, or many of one kind. */
  Alert.Content content(List<RunDiagnosis> alike) {
    List<Diagnosis> diagnoses = alike.stream().map(RunDiagnosis::diagnosis).toList();
    Diagnosis.Kind kind = diagnoses.get(0).kind();
    List<List<Integer>> places = diagnoses.stream().map(Diagnosis::qubits).toList();
    long qubits = places.stream().flatMap(place -> atFault(place).stream()).distinct().count();
    List<String> lines = new ArrayList<>();
    if (qubits > 1) {
      lines.add("They are " + named(places) + ".");
    }
    diagnoses.stream().limit(MAX_QUOTED).map(Diagnosis::evidence).forEach(lines::add);
    if (diagnoses.size() > MAX_QUOTED) {
      lines.add("The report has the other " + (diagnoses.size() - MAX_QUOTED) + ".");
    }
    lines.add(diagnoses.get(0).advice());
    lines.add(
        "Shown by "
            + Spelling.list(
                alike.stream().flatMap(found -> found.experiments().stream()).distinct().toList())
            + ".");
    return new Alert.Content(
        qubits > 1
            ? NumberText.count(qubits, "qubit") + " " + predicate(kind, true)
            : named(places) + " " + predicate(kind, places.get(0).isEmpty()),
        List.copyOf(lines),
        List.of(),
        Diagnosis.Kind.values().length - kind.ordinal(),
        diagnoses,
        Optional.empty());
  }

  /** For an alert that stays open for its other faults. */
  Alert.Content withGone(Alert.Content content, List<DeviceFault> gone) {
    String line =
        "No longer shown, as of "
            + NumberText.time(run.started())
            + ": "
            + named(gone.stream().map(DeviceFault::qubits).toList())
            + ".";
    return new Alert.Content(
        content.title(),
        Stream.concat(content.lines().stream(), Stream.of(line)).toList(),
        content.moves(),
        content.severity(),
        content.diagnoses(),
        content.cause());
  }

  String resolution(List<DeviceFault> gone) {
    return "The last "
        + gone.stream().mapToInt(DeviceFault::clearRuns).min().orElseThrow()
        + " runs that measured "
        + named(gone.stream().map(DeviceFault::qubits).toList())
        + " did not show it.";
  }

  private String named(List<List<Integer>> places) {
    List<Integer> qubits =
        places.stream().flatMap(place -> atFault(place).stream()).distinct().sorted().toList();
    return run.origin().describe(qubits.stream().limit(MAX_NAMED).toList())
        + (qubits.size() > MAX_NAMED ? " and " + (qubits.size() - MAX_NAMED) + " more" : "");
  }

  // A rotation also lists the qubits whose measurement does the turning.
  private static List<Integer> atFault(List<Integer> qubits) {
    return qubits.stream().limit(1).toList();
  }

  private static String predicate(Diagnosis.Kind kind, boolean many) {
    return switch (kind) {
      case STUCK -> (many ? "are" : "is") + " stuck";
      case INVERTED -> (many ? "read" : "reads") + " 1 for 0 and 0 for 1";
      case RANDOM -> (many ? "read" : "reads") + " at random";
      case LEAKAGE -> many ? "leak" : "leaks";
      case ROTATION -> (many ? "are" : "is") + " turned by a measurement";
    };
  }
}
