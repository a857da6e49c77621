package org.midwatch.app.internal.cli;

import org.midwatch.app.internal.failure.OperationFailedException;
import org.midwatch.app.internal.records.Run;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "resume",
    description = "Go on with a run that was stopped, or is waiting for its jobs.")
final class ResumeCommand extends Subcommand {
  @Mixin RunArgument named;

  @Override
  ExitStatus run(CommandContext context) {
    Run before = named.in(context);
    String id = before.id();
    if (before.hasEnded()) {
      context.progress().note("Run " + id + " had already ended, so there was nothing to resume.");
    }
    Run run =
        context
            .runner()
            .resume(id)
            .orElseThrow(
                () ->
                    new OperationFailedException(
                        id
                            + ": another process is working on this run; let it finish, or stop it"
                            + " and resume again"));
    context.nightlyRun().reviewAndDeliver(run);
    context.present(run);
    return ExitStatus.of(run);
  }
}
