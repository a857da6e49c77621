package org.midwatch.app.internal.cli;

import java.nio.file.Path;
import java.util.Optional;
import org.midwatch.app.internal.report.Report;
import org.midwatch.app.internal.store.Run;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "report", description = "Write a stored run's HTML report.")
final class ReportCommand extends Subcommand {
  private record Answer(String run, boolean simulated, String report) {}

  @Mixin RunArgument named;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Where to write it (default: the home's reports folder).")
  Optional<Path> out = Optional.empty();

  @Override
  Exit run(Session session) {
    Run run = named.in(session);
    String file =
        Report.write(session.store(), run, out.orElse(session.home().report(run.id())))
            .toAbsolutePath()
            .toString();
    session.print(() -> new Answer(run.id(), run.origin().isSimulated(), file), () -> file);
    return Exit.DONE;
  }
}
