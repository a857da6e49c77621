package org.midwatch.app.internal.cli;

import org.midwatch.app.internal.run.Analyser;
import org.midwatch.app.internal.store.Run;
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
  Exit run(Session session) {
    Run stored = named.in(session);
    if (!stored.hasEnded()) {
      throw new InputException(stored.id(), "the run has not ended; resume or cancel it first");
    }
    if (session.store().circuits(stored.id()).tallies().stream()
        .allMatch(tally -> tally.arrived() == 0)) {
      throw new InputException(
          stored.id(), "the run has no raw shots to analyse; 'midwatch show' gives what is stored");
    }
    Run run =
        new Analyser(session.store(), stored)
            .conclude(stored.outcome().finished().orElseThrow(), session.progress());
    session.watch().revise(run);
    session.present(run);
    return Exit.of(run);
  }
}
