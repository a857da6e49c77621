package org.midwatch.app.internal.cli;

import java.nio.file.Path;
import org.midwatch.app.internal.plan.Plan;
import org.midwatch.app.internal.records.Run;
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

  @Override
  ExitStatus run(CommandContext context) {
    Plan plan = context.plan(file);
    Run run = context.nightlyRun().run(plan, seed.of(plan.seed()), dryRun);
    context.present(run);
    return ExitStatus.of(run);
  }
}
