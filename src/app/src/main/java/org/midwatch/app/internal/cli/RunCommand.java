package org.midwatch.app.internal.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.midwatch.app.internal.alerts.DeliveryAlerter;
import org.midwatch.app.internal.failure.OperationFailedException;
import org.midwatch.app.internal.plan.Plan;
import org.midwatch.app.internal.records.Alert;
import org.midwatch.app.internal.records.Run;
import org.midwatch.app.internal.schedule.NightlyRun;
import org.midwatch.app.internal.schedule.StorageAlerter;
import org.midwatch.circuit.input.Document;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "run", description = "Run a plan now, print a summary and write the report.")
final class RunCommand extends Subcommand {
  @CommandLine.Parameters(paramLabel = "PLAN", description = "A YAML or JSON plan.")
  Path file;

  @Option(
      names = "--dry-run",
      description = "Lower for the device, but run on its simulated twin and submit nothing.")
  boolean dryRun;

  @Mixin SeedOption seed;

  // For the Python package: a backend that it was given, and a plan that was no file.
  @Option(names = "--provider", hidden = true)
  Optional<String> provider = Optional.empty();

  @Option(names = "--as", hidden = true)
  Optional<Path> standsFor = Optional.empty();

  @Override
  ExitStatus run(CommandContext context) {
    Document read = Document.read(file, context.host().environment());
    Document document =
        standsFor
            .map(
                path -> new Document(path.toString(), read.text(), Path.of(""), read.environment()))
            .orElse(read);
    Plan plan = context.noted(Plan.read(document, context.providers(), provider));

    try {
      return run(context, plan);
    } catch (OperationFailedException e) {
      if (e.isAboutStorage() && !dryRun) {
        new StorageAlerter(context.host(), context.home(), context.progress()::note)
            .tell(plan, OperationFailedException.describe(e));
      }
      throw e;
    }
  }

  private ExitStatus run(CommandContext context, Plan plan) {
    NightlyRun nightly = context.nightlyRun();
    Run run = nightly.run(plan, seed.given.orElseGet(() -> nightly.seedFor(plan, dryRun)), dryRun);
    List<Alert> undelivered =
        DeliveryAlerter.unseen(context.store()).stream()
            .filter(alert -> !dryRun && alert.subject().plan().equals(plan.name()))
            .toList();
    undelivered.forEach(
        alert ->
            context
                .progress()
                .note("Alert " + alert.id() + " is open: " + alert.content().title() + "."));
    context.present(run);
    ExitStatus status = ExitStatus.of(run);
    return status == ExitStatus.DONE && !undelivered.isEmpty() ? ExitStatus.IN_PART : status;
  }
}
