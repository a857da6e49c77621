package org.midwatch.app.internal.cli;

import org.midwatch.app.internal.host.Failure;
import org.midwatch.app.internal.store.Run;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "resume",
    description = "Go on with a run that was stopped, or is waiting for its jobs.")
final class ResumeCommand extends Subcommand {
  @Mixin RunArgument named;

  @Override
  Exit run(Session session) {
    Run before = named.in(session);
    String id = before.id();
    if (before.hasEnded()) {
      session.progress().note("Run " + id + " had already ended, so there was nothing to resume.");
    }
    Run run =
        session
            .runner()
            .resume(id)
            .orElseThrow(
                () ->
                    new Failure(
                        id
                            + ": another process is working on this run; let it finish, or stop it"
                            + " and resume again"));
    session.watch().follow(run);
    session.present(run);
    return Exit.of(run);
  }
}
