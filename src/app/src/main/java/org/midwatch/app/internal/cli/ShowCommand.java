package org.midwatch.app.internal.cli;

import java.nio.file.Files;
import java.util.Optional;
import org.midwatch.app.internal.report.Report;
import org.midwatch.app.internal.report.RunJson;
import org.midwatch.app.internal.store.Run;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "show", description = "Print every metric of a stored run.")
final class ShowCommand extends Subcommand {
  @Mixin RunArgument named;

  @Override
  Exit run(Session session) {
    Run run = named.in(session);
    session.print(
        () ->
            RunJson.of(
                session.store(),
                run,
                Optional.of(session.home().report(run.id())).filter(Files::exists)),
        () -> RunText.full(run, Report.of(session.store(), run)));
    return Exit.DONE;
  }
}
