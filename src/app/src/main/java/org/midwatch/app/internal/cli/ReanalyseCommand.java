package org.midwatch.app.internal.cli;

import org.midwatch.app.internal.records.Run;
import org.midwatch.app.internal.run.RunAnalyser;
import org.midwatch.circuit.input.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "reanalyse",
    aliases = "reanalyze",
    description = "Analyse a stored run's raw shots again, and replace its results.")
final class ReanalyseCommand extends Subcommand {
  @Mixin RunArgument named;

  @Override
  ExitStatus run(CommandContext context) {
    Run stored = named.in(context);
    if (!stored.hasEnded()) {
      throw new InputException(stored.id(), "the run has not ended; resume or cancel it first");
    }
    if (context.store().circuits(stored.id()).tallies().stream()
        .allMatch(tally -> tally.arrived() == 0)) {
      throw new InputException(
          stored.id(), "the run has no raw shots to analyse; 'midwatch show' gives what is stored");
    }
    Run run =
        new RunAnalyser(context.store(), stored)
            .conclude(stored.outcome().finished().orElseThrow(), context.progress());
    context.nightlyRun().revise(run);
    context.present(run);
    return ExitStatus.of(run);
  }
}
