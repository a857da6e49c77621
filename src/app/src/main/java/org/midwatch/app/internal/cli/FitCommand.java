package org.midwatch.app.internal.cli;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.List;
import org.midwatch.app.internal.exchange.DepumpingFile;
import org.midwatch.app.internal.report.RunJson;
import org.midwatch.app.internal.store.ExperimentResult;
import org.midwatch.app.internal.text.Numerals;
import org.midwatch.circuit.input.InputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(name = "fit", description = "Analyse counts that were taken without Midwatch.")
final class FitCommand extends Subcommand {
  /** The kinds of counts that can be read. */
  enum Kind {
    DEPUMPING
  }

  private record Answer(String status, List<RunJson.MetricJson> metrics, List<String> notes) {}

  @CommandLine.Parameters(
      index = "0",
      paramLabel = "depumping",
      description = "The experiment that gave the counts.")
  Kind kind;

  @CommandLine.Parameters(
      index = "1",
      paramLabel = "FILE.csv",
      description =
          "Columns qubit, measurements, shots and survived. Rows that differ in machine or date are"
              + " fitted apart.")
  Path file;

  @Override
  Exit run(Session session) {
    List<ExperimentResult> results = DepumpingFile.fit(file);
    List<String> notes =
        results.stream()
            .flatMap(
                result ->
                    result.site().notes().stream()
                        .map(
                            note -> result.experiment() + ", qubit " + qubit(result) + ": " + note))
            .toList();
    List<RunJson.MetricJson> metrics =
        results.stream()
            .flatMap(
                result ->
                    result.headline().map(metric -> RunJson.MetricJson.of(result, metric)).stream())
            .toList();
    if (metrics.isEmpty()) {
      throw new InputException(file.toString(), results.get(0).site().notes().get(0));
    }
    boolean complete = metrics.size() == results.size();
    session.print(
        () -> new Answer(complete ? "complete" : "partial", metrics, notes),
        () ->
            table(results)
                + notes.stream().map(note -> "\n" + Table.printable(note)).collect(joining()));
    return complete ? Exit.DONE : Exit.IN_PART;
  }

  private static Table table(List<ExperimentResult> results) {
    Table table = new Table("data", "qubit", results.get(0).site().headline());
    results.forEach(
        result ->
            table.row(
                result.experiment(),
                qubit(result),
                result
                    .headline()
                    .map(metric -> Numerals.plain(metric.finding()))
                    .orElse("not found")));
    return table;
  }

  private static String qubit(ExperimentResult result) {
    return result.site().qubits().stream().map(String::valueOf).findFirst().orElse("pool");
  }
}
