package org.midwatch.app.internal.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.midwatch.app.internal.exchange.CircuitExporter;
import org.midwatch.app.internal.exchange.ExportFormat;
import org.midwatch.app.internal.exchange.Manifest;
import org.midwatch.app.internal.history.HistoryExport;
import org.midwatch.app.internal.plan.Plan;
import org.midwatch.app.internal.text.NumberText;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.provider.Provider;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "export",
    description =
        "Write a plan's or a stored run's circuits for another machine, with a manifest and the"
            + " run's tables and noise model.")
final class ExportCommand extends Subcommand {
  private record Answer(String out, String manifest, int circuits, long shots) {}

  private record HistoryAnswer(String out, long readings) {}

  @CommandLine.Parameters(
      paramLabel = "PLAN|RUN|history",
      description =
          "A plan's file, a stored run, or 'history' for every night's learnable values as CSV.")
  String what;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "A new or empty folder; for the history, a file.")
  Path out;

  @Option(
      names = "--metric",
      paramLabel = "NAME",
      description = "Of the history, only this metric.")
  Optional<String> metric = Optional.empty();

  @Option(
      names = "--format",
      paramLabel = "LIBRARY",
      description =
          "Which library loads the circuits: qiskit (OpenQASM 3, the default), pytket, cirq or"
              + " braket.")
  Optional<ExportFormat> format = Optional.empty();

  @Mixin SeedOption seed;

  @Override
  ExitStatus run(CommandContext context) {
    if (what.equalsIgnoreCase("history")) {
      if (format.isPresent()) {
        throw new InputException("--format", "a history is always CSV; leave this out");
      }
      return history(context);
    }
    if (metric.isPresent()) {
      throw new InputException("--metric", "only 'export history' takes this; leave it out");
    }
    ExportFormat library = format.orElse(ExportFormat.QISKIT);
    CircuitExporter exporter = new CircuitExporter(out, library, context.progress());
    Manifest manifest;
    if (Files.isRegularFile(Path.of(what)) || what.contains(".") || what.contains("/")) {
      Plan plan = context.plan(Path.of(what));
      try (Provider provider =
          context.providers().create(plan.backend().factory(), plan.backend().settings())) {
        manifest =
            exporter.export(
                plan,
                provider.offlineTarget(),
                context.noisePrior(plan, false),
                seed.of(plan.seed()));
      }
    } else {
      manifest = exporter.export(context.store(), context.store().runs().named(what));
    }
    Path script = out.resolve(ExportFormat.SCRIPT);
    Path noise = out.resolve(CircuitExporter.NOISE_FOLDER);
    Answer answer =
        new Answer(
            out.toString(),
            out.resolve(Manifest.FILE).toString(),
            manifest.circuits().size(),
            manifest.circuits().stream().mapToLong(Manifest.Entry::shots).sum());
    context.print(
        () -> answer,
        () ->
            NumberText.count(answer.circuits(), "circuit")
                + " for "
                + NumberText.count(answer.shots(), "shot")
                + " written to "
                + out
                + ".\nRun them in the order of their names; "
                + Manifest.FILE
                + " gives the shots of each.\n"
                + "They must run unchanged: fix the layout, forbid routing and optimisation, and"
                + " keep the barriers and delays."
                + (Files.exists(script)
                    ? "\n"
                        + script
                        + " does so with "
                        + library.library()
                        + (format.isEmpty()
                            ? "; for pytket, Cirq or Braket, export with --format."
                            : ".")
                    : "")
                + "\nThen: midwatch import "
                + out
                + " RESULTS"
                + (Files.isDirectory(noise)
                    ? "\nThe learned noise, for a plan and for Stim, is in " + noise + "."
                    : ""));
    return ExitStatus.DONE;
  }

  private ExitStatus history(CommandContext context) {
    Path file = Files.isDirectory(out) ? out.resolve("history.csv") : out;
    long readings = HistoryExport.write(context.store(), metric, file);
    if (readings == 0 && metric.isPresent()) {
      context
          .progress()
          .note(
              "No history holds the metric '"
                  + metric.get()
                  + "'; 'midwatch show' gives a run's metrics, of which intervals have no"
                  + " history.");
    }
    context.print(
        () -> new HistoryAnswer(file.toString(), readings),
        () -> NumberText.count(readings, "reading") + " written to " + file + ".");
    return ExitStatus.DONE;
  }
}
