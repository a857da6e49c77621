package org.midwatch.app.internal.cli;

import org.midwatch.app.internal.records.Run;
import picocli.CommandLine;

/** The argument that names a stored run. */
final class RunArgument {
  @CommandLine.Parameters(
      index = "0",
      arity = "0..1",
      paramLabel = "RUN",
      description = "A run's name, a unique start or end of it, or 'last' (the default).")
  String name = "last";

  Run in(CommandContext context) {
    return context.store().runs().named(name);
  }
}
