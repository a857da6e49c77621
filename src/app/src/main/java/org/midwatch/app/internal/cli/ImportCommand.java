package org.midwatch.app.internal.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.midwatch.app.internal.exchange.Manifest;
import org.midwatch.app.internal.exchange.ShotImporter;
import org.midwatch.app.internal.exchange.ShotScreening;
import org.midwatch.app.internal.plan.PlanNames;
import org.midwatch.app.internal.records.Run;
import org.midwatch.app.internal.resultfiles.BitOrder;
import org.midwatch.app.internal.resultfiles.ImportedShots;
import org.midwatch.app.internal.resultfiles.ShotFileReader;
import org.midwatch.circuit.input.InputException;
import org.midwatch.internal.predictions.BitNumbering;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "import",
    description = "Analyse shots that were taken elsewhere from exported circuits, as a new run.")
final class ImportCommand extends Subcommand {
  @CommandLine.Parameters(
      index = "0",
      paramLabel = "DIR",
      description = "The exported folder, or its manifest.")
  Path exported;

  @CommandLine.Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "RESULTS",
      description = "Files or folders of counts or per-shot records.")
  List<Path> results;

  @Option(
      names = "--device",
      paramLabel = "NAME",
      description =
          "The machine that ran them (default: the manifest's, or 'imported' for a simulator's"
              + " plan).")
  Optional<String> device = Optional.empty();

  @Option(names = "--simulated", description = "The shots are not from hardware.")
  boolean simulated;

  @Option(
      names = "--first-bit",
      paramLabel = "left|right",
      description =
          "Which end of a record is bit 0, in any form of file (default: right in strings and"
              + " Qiskit's results; left in lists, arrays and other libraries' results).")
  Optional<BitOrder> order = Optional.empty();

  @Option(
      names = "--bit-order",
      paramLabel = "index|time|name|brackets",
      description =
          "How a record lists its bits: by index (the default), by time of measurement, or sorted"
              + " as text, with c_10 before c_2 (name) or c[10] before c[1] (brackets).")
  BitNumbering numbering = BitNumbering.INDEX;

  @Option(
      names = "--trust",
      description =
          "Analyse even shots that seem to be out of order, or to come from changed circuits.")
  boolean trusted;

  @Override
  ExitStatus run(CommandContext context) {
    if (!isExport(exported)
        && !exported.toString().endsWith(".json")
        && results.stream().anyMatch(ImportCommand::isExport)) {
      throw new InputException(
          exported.toString(),
          "this is not the exported folder; name that first, and the results after it");
    }
    Manifest manifest = Manifest.read(exported);
    ImportedShots shots = ShotFileReader.read(ShotScreening.circuitsOf(manifest), results, order);
    ShotScreening screening = new ShotScreening(manifest, shots, numbering);
    Run run =
        new ShotImporter(context.store(), context.host(), context.progress())
            .store(
                manifest,
                shots,
                screening,
                device.map(name -> PlanNames.checked("--device", name)),
                simulated,
                trusted);
    context.nightlyRun().reviewAndDeliver(run);
    context.present(run);
    if (!trusted) {
      screening.objections().values().stream()
          .map(ShotScreening.Objection::cure)
          .distinct()
          .forEach(cure -> context.progress().note("Some shots were set aside: " + cure + "."));
    }
    // Bits that are read from the wrong end look like noise that is too strong to fit.
    List<String> unconfirmed = screening.unconfirmed();
    if (screening.objections().isEmpty()
        && IntStream.range(0, manifest.circuits().size())
            .allMatch(position -> shots.of(position).isPresent())
        && context.store().results(run.id()).all().stream()
            .anyMatch(
                result -> !result.site().complete() && unconfirmed.contains(result.experiment()))) {
      context
          .progress()
          .note(
              "If the machine is better than this, its bits may be in another order; try the other"
                  + " --first-bit, or --bit-order.");
    }
    return ExitStatus.of(run);
  }

  private static boolean isExport(Path path) {
    return path.endsWith(Manifest.FILE) || Files.exists(path.resolve(Manifest.FILE));
  }
}
