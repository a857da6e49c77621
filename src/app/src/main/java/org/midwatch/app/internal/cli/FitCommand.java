package org.midwatch.app.internal.cli;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.midwatch.app.internal.database.Lock;
import org.midwatch.app.internal.failure.OperationFailedException;
import org.midwatch.app.internal.fit.CodeFit;
import org.midwatch.app.internal.fit.Fit;
import org.midwatch.app.internal.fit.FitRecorder;
import org.midwatch.app.internal.fit.TableFit;
import org.midwatch.app.internal.output.OutputFiles;
import org.midwatch.app.internal.records.ExperimentResult;
import org.midwatch.app.internal.records.Run;
import org.midwatch.app.internal.report.Provenance;
import org.midwatch.app.internal.report.Report;
import org.midwatch.app.internal.report.RunJson;
import org.midwatch.app.internal.terminal.FitText;
import org.midwatch.app.internal.terminal.RunText;
import org.midwatch.app.internal.text.NumberText;
import org.midwatch.circuit.input.InputException;
import org.midwatch.internal.fits.FitProtocols;
import org.midwatch.internal.stim.DemWriter;
import org.midwatch.internal.text.Spelling;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "fit", description = "Analyse data that were taken without Midwatch.")
final class FitCommand extends Subcommand {
  private static final String MODEL_FILE = "model.dem";

  private record Answer(
      String status,
      List<RunJson.DiagnosisJson> diagnoses,
      List<RunJson.MetricJson> metrics,
      List<String> notes,
      Optional<String> report,
      Optional<String> model) {}

  private record StoredAnswer(@JsonUnwrapped RunJson stored, Optional<String> model) {}

  /** For help and completion. */
  static final class ProtocolNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return FitProtocols.names().iterator();
    }
  }

  /** Refuses another word while the command line is read, as when the file comes first. */
  static final class KnownProtocol implements CommandLine.ITypeConverter<String> {
    @Override
    public String convert(String word) {
      return FitProtocols.names().stream()
          .filter(name -> Spelling.same(name, word))
          .findFirst()
          .orElseThrow(() -> new CommandLine.TypeConversionException(word));
    }
  }

  @CommandLine.Parameters(
      index = "0",
      paramLabel = "PROTOCOL",
      completionCandidates = ProtocolNames.class,
      converter = KnownProtocol.class,
      description = "The experiment that gave the data: ${COMPLETION-CANDIDATES}.")
  String protocol;

  @CommandLine.Parameters(
      index = "1",
      paramLabel = "FILE|FOLDER",
      description =
          "A CSV table with the columns that the protocol's page lists; rows that differ in"
              + " machine, device or date are fitted apart. For a code, its Stim circuit, or a"
              + " folder as Google publishes it.")
  Path file;

  @Mixin CodeOptions code;

  @Mixin FitStoreOptions storing;

  @Override
  ExitStatus run(CommandContext context) {
    storing.check(context.host().now());
    Fit fit =
        FitProtocols.ofCodes(protocol)
            .map(found -> CodeFit.of(found, code.files(file)))
            .orElseGet(this::fitTable);
    if (fit.results().stream()
        .allMatch(
            result -> result.site().metrics().isEmpty() && result.site().diagnoses().isEmpty())) {
      throw new InputException(
          file.toString(), String.join(" ", fit.results().get(0).site().notes()));
    }
    Optional<String> model = code.out.map(folder -> writeModel(folder, fit).toString());
    if (storing.device.isPresent()) {
      presentStored(context, store(context, fit, storing.device.get()), model);
    } else {
      present(context, fit, model);
    }
    return fit.isComplete() ? ExitStatus.DONE : ExitStatus.IN_PART;
  }

  private Fit fitTable() {
    code.refuseAll(protocol);
    return TableFit.of(
        FitProtocols.ofTables(protocol).orElseThrow(), file, storing.device.isPresent());
  }

  private static Path writeModel(Path folder, Fit fit) {
    Path file = folder.resolve(MODEL_FILE);
    OutputFiles.write(file, DemWriter.write(fit.model().orElseThrow()));
    return file;
  }

  private Run store(CommandContext context, Fit fit, String device) {
    Instant taken = storing.time(fit, context.host().now());
    FitRecorder recorder = new FitRecorder(context.store());
    Lock lock = recorder.lock();
    try (lock) {
      FitRecorder.Recorded recorded = recorder.record(fit, device, storing.simulated, taken);
      Run run = recorded.run();
      if (recorded.repeated()) {
        context.nightlyRun().revise(run);
        context
            .progress()
            .note(
                "These shots are run "
                    + run.id()
                    + " already, which keeps its time, "
                    + NumberText.time(run.started())
                    + ". Its results are replaced by these.");
      }
      context.nightlyRun().reviewAndDeliver(run);
      return run;
    }
  }

  private static void presentStored(CommandContext context, Run run, Optional<String> model) {
    Report report = Report.of(context.store(), run);
    Path file = context.home().report(run.id());
    OutputFiles.write(file, report.html());
    context.print(
        () -> new StoredAnswer(RunJson.of(context.store(), run, Optional.of(file)), model),
        () -> RunText.brief(run, report) + written(Optional.of(file.toString()), model));
  }

  private void present(CommandContext context, Fit fit, Optional<String> model) {
    Optional<String> report = writeReport(context, fit).map(Path::toString);
    List<ExperimentResult> results = fit.results();
    List<String> notes = Stream.concat(fit.notes().stream(), FitText.siteNotes(results)).toList();
    context.print(
        () ->
            new Answer(
                fit.isComplete() ? "complete" : "partial",
                RunJson.DiagnosisJson.of(results),
                RunJson.MetricJson.of(results),
                notes,
                report,
                model),
        () -> FitText.of(results, notes) + written(report, model));
  }

  private static String written(Optional<String> report, Optional<String> model) {
    return model.map(path -> "\nModel: " + path).orElse("")
        + report.map(path -> "\nReport: " + path).orElse("");
  }

  /** The figures do not depend on a home that can be written to. */
  private Optional<Path> writeReport(CommandContext context, Fit fit) {
    String html =
        Report.of(
                Provenance.ofFile(file, context.host().now(), fit.notes()),
                fit.results(),
                fit.chip())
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
}
