package org.midwatch.app.internal.cli;

import java.nio.file.Path;
import java.util.Optional;
import org.midwatch.app.internal.output.OutputFiles;
import org.midwatch.app.internal.records.Run;
import org.midwatch.app.internal.report.Report;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "report",
    description = "Write a stored run's HTML report, with the plots of every site.")
final class ReportCommand extends Subcommand {
  private record Answer(String run, boolean simulated, String report) {}

  @Mixin RunArgument named;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Where to write it (default: the home's reports folder).")
  Optional<Path> out = Optional.empty();

  @Override
  ExitStatus run(CommandContext context) {
    Run run = named.in(context);
    Path written = out.orElse(context.home().report(run.id()));
    OutputFiles.write(written, Report.of(context.store(), run).withAllPlots().html());
    String file = written.toAbsolutePath().toString();
    context.print(() -> new Answer(run.id(), run.origin().isSimulated(), file), () -> file);
    return ExitStatus.DONE;
  }
}
