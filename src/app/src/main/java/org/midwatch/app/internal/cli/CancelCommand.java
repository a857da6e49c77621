package org.midwatch.app.internal.cli;

import java.util.Optional;
import org.midwatch.app.internal.failure.OperationFailedException;
import org.midwatch.app.internal.records.Run;
import org.midwatch.app.internal.report.RunJson;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "cancel",
    description = "Cancel a run's jobs, and analyse what has already arrived.")
final class CancelCommand extends Subcommand {
  @Mixin RunArgument named;

  @Option(
      names = "--abandon",
      description =
          "End the run without reaching the provider. Its jobs may still run and be charged.")
  boolean abandon;

  @Override
  ExitStatus run(CommandContext context) {
    Run before = named.in(context);
    if (before.hasEnded()) {
      context
          .progress()
          .note("Run " + before.id() + " had already ended, so there was nothing to cancel.");
    }
    Optional<Run> after =
        abandon ? context.runner().abandon(before.id()) : context.runner().cancel(before.id());
    if (after.isPresent()) {
      context.nightlyRun().reviewAndDeliver(after.get());
      context.present(after.get());
      return after.get().hasEnded() ? ExitStatus.DONE : ExitStatus.FAILED;
    }
    if (abandon) {
      throw new OperationFailedException(
          before.id()
              + ": another process is working on this run; stop it first, or cancel without"
              + " --abandon");
    }
    context.print(
        () -> RunJson.of(context.store(), before, Optional.empty()),
        () ->
            "The process that is working on run "
                + before.id()
                + " will cancel it when it next polls.");
    return ExitStatus.DONE;
  }
}
