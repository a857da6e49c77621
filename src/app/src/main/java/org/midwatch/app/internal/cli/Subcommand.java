package org.midwatch.app.internal.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command that runs with a {@link CommandContext}. */
abstract class Subcommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  abstract ExitStatus run(CommandContext context);

  @Override
  public final Integer call() {
    try (CommandContext context = ((MidwatchCommand) spec.root().userObject()).context()) {
      return run(context).code();
    }
  }
}
