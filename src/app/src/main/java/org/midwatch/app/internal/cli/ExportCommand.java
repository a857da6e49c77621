package org.midwatch.app.internal.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.midwatch.app.internal.exchange.Exporter;
import org.midwatch.app.internal.exchange.Manifest;
import org.midwatch.app.internal.history.HistoryExport;
import org.midwatch.app.internal.plan.Plan;
import org.midwatch.app.internal.text.Numerals;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.provider.Provider;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "export",
    description =
        "Write a plan's or a stored run's circuits as OpenQASM 3, with a manifest and the run's"
            + " tables and noise model.")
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

  @Mixin SeedOption seed;

  @Override
  Exit run(Session session) {
    if (what.equalsIgnoreCase("history")) {
      return history(session);
    }
    if (metric.isPresent()) {
      throw new InputException("--metric", "only 'export history' takes this; leave it out");
    }
    Exporter exporter = new Exporter(out, session.progress());
    Manifest manifest;
    if (Files.isRegularFile(Path.of(what)) || what.contains(".") || what.contains("/")) {
      Plan plan = session.plan(Path.of(what));
      try (Provider provider =
          session.providers().create(plan.backend().factory(), plan.backend().settings())) {
        manifest =
            exporter.export(
                plan,
                provider.offlineTarget(),
                session.guesswork(plan, false),
                seed.of(plan.seed()));
      }
    } else {
      manifest = exporter.export(session.store(), session.store().runs().named(what));
    }
    Path noise = out.resolve(Exporter.NOISE_FOLDER);
    Answer answer =
        new Answer(
            out.toString(),
            out.resolve(Manifest.FILE).toString(),
            manifest.circuits().size(),
            manifest.circuits().stream().mapToLong(Manifest.Entry::shots).sum());
    session.print(
        () -> answer,
        () ->
            Numerals.count(answer.circuits(), "circuit")
                + " for "
                + Numerals.count(answer.shots(), "shot")
                + " written to "
                + out
                + ".\nRun them in the order of their names, with optimisation off; "
                + Manifest.FILE
                + " gives the shots of each.\nThen: midwatch import "
                + out
                + " RESULTS"
                + (Files.isDirectory(noise)
                    ? "\nThe learned noise, for a plan and for Stim, is in " + noise + "."
                    : ""));
    return Exit.DONE;
  }

  private Exit history(Session session) {
    Path file = Files.isDirectory(out) ? out.resolve("history.csv") : out;
    long readings = HistoryExport.write(session.store(), metric, file);
    if (readings == 0 && metric.isPresent()) {
      session
          .progress()
          .note(
              "No history holds the metric '"
                  + metric.get()
                  + "'; 'midwatch show' gives a run's metrics, of which intervals have no"
                  + " history.");
    }
    session.print(
        () -> new HistoryAnswer(file.toString(), readings),
        () -> Numerals.count(readings, "reading") + " written to " + file + ".");
    return Exit.DONE;
  }
}
