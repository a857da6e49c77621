package org.midwatch.app.internal.cli;

import java.util.Optional;
import org.midwatch.app.internal.host.Failure;
import org.midwatch.app.internal.report.RunJson;
import org.midwatch.app.internal.store.Run;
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
  Exit run(Session session) {
    Run before = named.in(session);
    if (before.hasEnded()) {
      session
          .progress()
          .note("Run " + before.id() + " had already ended, so there was nothing to cancel.");
    }
    Optional<Run> after =
        abandon ? session.runner().abandon(before.id()) : session.runner().cancel(before.id());
    if (after.isPresent()) {
      session.watch().follow(after.get());
      session.present(after.get());
      return after.get().hasEnded() ? Exit.DONE : Exit.FAILED;
    }
    if (abandon) {
      throw new Failure(
          before.id()
              + ": another process is working on this run; stop it first, or cancel without"
              + " --abandon");
    }
    session.print(
        () -> RunJson.of(session.store(), before, Optional.empty()),
        () ->
            "The process that is working on run "
                + before.id()
                + " will cancel it when it next polls.");
    return Exit.DONE;
  }
}
