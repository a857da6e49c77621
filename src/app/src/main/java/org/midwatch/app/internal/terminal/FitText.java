package org.midwatch.app.internal.terminal;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.midwatch.app.internal.records.ExperimentResult;
import org.midwatch.app.internal.records.RunDiagnosis;
import org.midwatch.app.internal.report.Report;
import org.midwatch.app.internal.text.NumberText;
import org.midwatch.internal.text.Spelling;
import org.midwatch.science.result.Metric;

/** A fit that is not stored, in words and a table. */
public final class FitText {
  private static final String POOL = "pool";

  private FitText() {}

  public static String of(List<ExperimentResult> results, List<String> notes) {
    return (RunText.diagnoses(RunDiagnosis.of(results), Integer.MAX_VALUE) + "\n").stripLeading()
        + table(results)
        + notes.stream().map(note -> "\n" + TextTable.printable(note) + "\n").collect(joining());
  }

  /** A note that several qubits share stands once. */
  public static Stream<String> siteNotes(List<ExperimentResult> results) {
    Map<List<String>, List<String>> qubitsByNote = new LinkedHashMap<>();
    for (ExperimentResult result : results) {
      for (String note : result.site().notes()) {
        qubitsByNote
            .computeIfAbsent(List.of(result.experiment(), note), unused -> new ArrayList<>())
            .add(qubit(result));
      }
    }
    return qubitsByNote.entrySet().stream()
        .map(
            entry ->
                entry.getKey().get(0)
                    + whose(
                        entry.getValue(),
                        ExperimentResult.sitesOf(entry.getKey().get(0), results).size())
                    + ": "
                    + entry.getKey().get(1));
  }

  private static String whose(List<String> qubits, int all) {
    if (qubits.size() == 1) {
      return (qubits.contains(POOL) ? ", " : ", qubit ") + qubits.get(0);
    }
    return qubits.size() == all ? "" : ", qubits " + Spelling.list(qubits);
  }

  private static TextTable table(List<ExperimentResult> results) {
    List<String> names =
        Stream.concat(
                results.stream().map(result -> result.site().headline()),
                results.stream().flatMap(result -> result.highlights().stream().map(Metric::name)))
            .distinct()
            .toList();
    TextTable table =
        new TextTable(
            Stream.concat(Stream.of("data", "qubit"), names.stream()).toArray(String[]::new));
    for (ExperimentResult result : results) {
      Stream<String> cells =
          names.stream()
              .map(
                  name ->
                      result
                          .site()
                          .metric(name)
                          .map(metric -> NumberText.plain(metric.finding()))
                          .orElse(name.equals(result.site().headline()) ? Report.NOT_FOUND : "-"));
      table.row(
          Stream.concat(Stream.of(result.experiment(), qubit(result)), cells)
              .toArray(String[]::new));
    }
    return table;
  }

  private static String qubit(ExperimentResult result) {
    return result.site().qubits().isEmpty() ? POOL : NumberText.qubits(result.site().qubits(), " ");
  }
}
