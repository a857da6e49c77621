package org.midwatch.app.internal.alerts;

import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.midwatch.app.internal.records.DeviceFault;
import org.midwatch.app.internal.records.ExperimentResult;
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

  private final Map<String, RunDiagnosis> shown;

  DiagnosisText(Run run, List<ExperimentResult> results) {
    this.run = run;
    shown =
        RunDiagnosis.of(results).stream().collect(toMap(RunDiagnosis::key, Function.identity()));
  }

  /** For the faults of one qubit, or many of one kind. */
  String title(List<Diagnosis> diagnoses) {
    List<List<Integer>> places = places(diagnoses);
    long qubits = count(places);
    boolean many = qubits != 1;
    return Spelling.capitalised(qubits > 1 ? NumberText.count(qubits, "qubit") : named(places))
        + " "
        + Spelling.list(
            diagnoses.stream()
                .map(Diagnosis::kind)
                .distinct()
                .sorted()
                .map(kind -> predicate(kind, many))
                .toList());
  }

  static double severity(List<Diagnosis> diagnoses) {
    return diagnoses.stream()
        .mapToInt(one -> Diagnosis.Kind.values().length - one.kind().ordinal())
        .max()
        .orElse(0);
  }

  /** In this run's words, where it shows them. */
  List<String> evidence(List<Diagnosis> diagnoses) {
    List<String> lines = new ArrayList<>();
    if (count(places(diagnoses)) > 1) {
      lines.add("The diagnoses are of " + named(places(diagnoses)) + ".");
    }
    diagnoses.stream()
        .limit(MAX_QUOTED)
        .map(one -> inThisRun(one).map(RunDiagnosis::diagnosis).orElse(one).evidence())
        .forEach(lines::add);
    if (diagnoses.size() > MAX_QUOTED) {
      lines.add("The report has the other " + (diagnoses.size() - MAX_QUOTED) + ".");
    }
    return lines;
  }

  /** One line for each kind. */
  List<String> advice(List<Diagnosis> diagnoses) {
    Set<Diagnosis.Kind> kinds = EnumSet.noneOf(Diagnosis.Kind.class);
    return diagnoses.stream().filter(one -> kinds.add(one.kind())).map(Diagnosis::advice).toList();
  }

  /** Which experiments show those that last, and which of those that were reported have gone. */
  List<String> record(List<Diagnosis> reported, List<Diagnosis> lasting) {
    List<String> lines = new ArrayList<>();
    List<String> experiments =
        lasting.stream()
            .flatMap(one -> inThisRun(one).stream())
            .flatMap(found -> found.experiments().stream())
            .distinct()
            .toList();
    if (!experiments.isEmpty()) {
      lines.add("Shown by " + Spelling.list(experiments) + ".");
    }
    Set<String> keys = lasting.stream().map(DiagnosisText::key).collect(toSet());
    List<Diagnosis> gone = reported.stream().filter(one -> !keys.contains(key(one))).toList();
    if (!gone.isEmpty()) {
      lines.add(
          "No longer shown: "
              + Spelling.list(gone.stream().map(one -> one.kind().label()).distinct().toList())
              + " on "
              + named(places(gone))
              + ".");
    }
    return lines;
  }

  String resolution(List<DeviceFault> gone) {
    return "The last "
        + gone.stream().mapToInt(DeviceFault::clearRuns).min().orElseThrow()
        + " runs that measured "
        + named(gone.stream().map(DeviceFault::qubits).toList())
        + " did not show it.";
  }

  private Optional<RunDiagnosis> inThisRun(Diagnosis diagnosis) {
    return Optional.ofNullable(shown.get(key(diagnosis)));
  }

  private static String key(Diagnosis diagnosis) {
    return RunDiagnosis.key(diagnosis.kind(), diagnosis.qubits());
  }

  private static List<List<Integer>> places(List<Diagnosis> diagnoses) {
    return diagnoses.stream().map(Diagnosis::qubits).toList();
  }

  private static long count(List<List<Integer>> places) {
    return places.stream().flatMap(place -> atFault(place).stream()).distinct().count();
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
