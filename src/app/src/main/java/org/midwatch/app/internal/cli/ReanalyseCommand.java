package org.midwatch.app.internal.cli;

import org.midwatch.app.internal.database.Lock;
import org.midwatch.app.internal.failure.OperationFailedException;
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
    if (stored.origin().isFit()) {
      throw new InputException(
          stored.id(),
          "a fit's shots are not stored; give its data ("
              + stored.plan().file()
              + ") to 'midwatch "
              + stored.plan().name()
              + "' again with the same --device, which replaces this run's results");
    }
    if (!stored.hasEnded()) {
      throw new InputException(stored.id(), "the run has not ended; resume or cancel it first");
    }
    // Held so that keep_shots cannot delete the shots half way through.
    Lock lock =
        context
            .store()
            .tryLock(stored.id())
            .orElseThrow(
                () ->
                    new OperationFailedException(
                        stored.id() + ": another process is working on this run; let it finish"));
    Run run;
    try (lock) {
      run = analyse(stored, context);
    }
    context.nightlyRun().revise(run);
    context.present(run);
    return ExitStatus.of(run);
  }

  private static Run analyse(Run stored, CommandContext context) {
    if (context.store().circuits(stored.id()).shotsWereDeleted()) {
      throw new InputException(
          stored.id(),
          "the run has no raw shots any more, since the plan's keep_shots deleted them; 'midwatch"
              + " show' gives its results, and a backup of the store may have the shots");
    }
    if (context.store().circuits(stored.id()).tallies().stream()
        .allMatch(tally -> tally.arrived() == 0)) {
      throw new InputException(
          stored.id(), "the run has no raw shots to analyse; 'midwatch show' gives what is stored");
    }
    return new RunAnalyser(context.store(), stored)
        .conclude(stored.outcome().finished().orElseThrow(), context.progress());
  }
}
