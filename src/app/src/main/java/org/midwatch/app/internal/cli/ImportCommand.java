package org.midwatch.app.internal.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.midwatch.app.internal.exchange.BitOrder;
import org.midwatch.app.internal.exchange.ImportedShots;
import org.midwatch.app.internal.exchange.Manifest;
import org.midwatch.app.internal.exchange.ShotFileReader;
import org.midwatch.app.internal.exchange.ShotImporter;
import org.midwatch.app.internal.plan.PlanNames;
import org.midwatch.app.internal.records.Run;
import org.midwatch.circuit.input.InputException;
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
          "Which end of a bit string is bit 0 (default: right, as in Qiskit; left in .01 files).")
  Optional<BitOrder> order = Optional.empty();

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
    ImportedShots shots = ShotFileReader.read(manifest, results, order);
    Run run =
        new ShotImporter(context.store(), context.host(), context.progress())
            .store(
                manifest,
                shots,
                device.map(name -> PlanNames.checked("--device", name)),
                simulated);
    context.nightlyRun().reviewAndDeliver(run);
    context.present(run);
    // Bits that are read from the wrong end look like noise that is too strong to fit.
    if (shots.coverEveryCircuit()
        && context.store().results(run.id()).all().stream()
            .anyMatch(result -> !result.site().complete())) {
      context
          .progress()
          .note(
              "If the machine is better than this, its bit strings may be written the other way"
                  + " round; import again with the other --first-bit (bit 0 is at the right by"
                  + " default, and at the left in .01 files).");
    }
    return ExitStatus.of(run);
  }

  private static boolean isExport(Path path) {
    return path.endsWith(Manifest.FILE) || Files.exists(path.resolve(Manifest.FILE));
  }
}
