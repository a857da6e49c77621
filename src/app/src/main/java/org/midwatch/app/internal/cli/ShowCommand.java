package org.midwatch.app.internal.cli;

import java.nio.file.Files;
import java.util.Optional;
import org.midwatch.app.internal.records.Run;
import org.midwatch.app.internal.report.Report;
import org.midwatch.app.internal.report.RunJson;
import org.midwatch.app.internal.terminal.RunText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "show", description = "Print every metric of a stored run.")
final class ShowCommand extends Subcommand {
  @Mixin RunArgument named;

  @Override
  ExitStatus run(CommandContext context) {
    Run run = named.in(context);
    context.print(
        () ->
            RunJson.of(
                context.store(),
                run,
                Optional.of(context.home().report(run.id())).filter(Files::exists)),
        () -> RunText.full(run, Report.of(context.store(), run)));
    return ExitStatus.DONE;
  }
}
