package org.midwatch.app.internal.cli;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.midwatch.app.internal.failure.OperationFailedException;
import org.midwatch.app.internal.fit.TableFit;
import org.midwatch.app.internal.output.OutputFiles;
import org.midwatch.app.internal.records.ExperimentResult;
import org.midwatch.app.internal.records.RunDiagnosis;
import org.midwatch.app.internal.report.Provenance;
import org.midwatch.app.internal.report.Report;
import org.midwatch.app.internal.report.RunJson;
import org.midwatch.app.internal.terminal.RunText;
import org.midwatch.app.internal.terminal.TextTable;
import org.midwatch.app.internal.text.NumberText;
import org.midwatch.circuit.input.InputException;
import org.midwatch.internal.tables.TableProtocol;
import org.midwatch.internal.text.Spelling;
import org.midwatch.science.protocol.Protocol;
import org.midwatch.science.result.Metric;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(name = "fit", description = "Analyse data that were taken without Midwatch.")
final class FitCommand extends Subcommand {
  private record Answer(
      String status,
      List<RunJson.DiagnosisJson> diagnoses,
      List<RunJson.MetricJson> metrics,
      List<String> notes,
      Optional<String> report) {}

  /** For help and completion. */
  static final class ProtocolNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return TableFit.protocols().stream().map(Protocol::name).iterator();
    }
  }

  /** Refuses another word while the command line is read, as when the file comes first. */
  static final class ProtocolByName implements CommandLine.ITypeConverter<TableProtocol> {
    @Override
    public TableProtocol convert(String word) {
      return TableFit.protocols().stream()
          .filter(protocol -> Spelling.same(protocol.name(), word))
          .findFirst()
          .orElseThrow(() -> new CommandLine.TypeConversionException(word));
    }
  }

  @CommandLine.Parameters(
      index = "0",
      paramLabel = "PROTOCOL",
      completionCandidates = ProtocolNames.class,
      converter = ProtocolByName.class,
      description = "The experiment that gave the data: ${COMPLETION-CANDIDATES}.")
  TableProtocol protocol;

  @CommandLine.Parameters(
      index = "1",
      paramLabel = "FILE.csv",
      description =
          "A table with the columns that the protocol's page lists. Rows that differ in machine,"
              + " device or date are fitted apart.")
  Path file;

  @Override
  ExitStatus run(CommandContext context) {
    TableFit fit = TableFit.of(protocol, file);
    List<ExperimentResult> results = fit.results();
    List<RunJson.MetricJson> metrics = RunJson.MetricJson.of(results);
    List<RunDiagnosis> diagnoses = RunDiagnosis.of(results);
    if (metrics.isEmpty() && diagnoses.isEmpty()) {
      throw new InputException(file.toString(), String.join(" ", results.get(0).site().notes()));
    }
    Optional<Path> report = writeReport(context, fit);
    List<String> notes = Stream.concat(fit.notes().stream(), siteNotes(results)).toList();
    boolean complete = results.stream().allMatch(result -> result.site().complete());
    context.print(
        () ->
            new Answer(
                complete ? "complete" : "partial",
                RunJson.DiagnosisJson.of(results),
                metrics,
                notes,
                report.map(Path::toString)),
        () ->
            (RunText.diagnoses(diagnoses, Integer.MAX_VALUE) + "\n").stripLeading()
                + table(results)
                + notes.stream()
                    .map(note -> "\n" + TextTable.printable(note) + "\n")
                    .collect(joining())
                + report.map(path -> "\nReport: " + path).orElse(""));
    return complete ? ExitStatus.DONE : ExitStatus.IN_PART;
  }

  /** The figures do not depend on a home that can be written to. */
  private Optional<Path> writeReport(CommandContext context, TableFit fit) {
    String html =
        Report.of(
                Provenance.ofFile(file, context.host().now(), fit.notes()),
                fit.results(),
                Optional.empty())
            .html();
    // Files of one name in different folders must not overwrite each other's reports.
    Path report =
        context
            .home()
            .report(
                String.format(
                    Locale.ROOT,
                    "fit-%.100s-%08x",
                    String.valueOf(file.getFileName())
                        .replaceFirst("\\.\\w+$", "")
                        .replaceAll("[^\\w-]", "_"),
                    file.toAbsolutePath().normalize().toString().hashCode()));
    try {
      OutputFiles.write(report, html);
      return Optional.of(report);
    } catch (OperationFailedException | InputException e) {
      context.progress().note("No report was written. " + e.getMessage());
      return Optional.empty();
    }
  }

  /** A note that several qubits share stands once. */
  private static Stream<String> siteNotes(List<ExperimentResult> results) {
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
      return ", qubit " + qubits.get(0);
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
    return result.site().qubits().stream().map(String::valueOf).findFirst().orElse("pool");
  }
}
