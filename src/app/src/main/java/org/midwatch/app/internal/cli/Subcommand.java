package org.midwatch.app.internal.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command that works within a session. */
abstract class Subcommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  abstract Exit run(Session session);

  @Override
  public final Integer call() {
    try (Session session = ((Midwatch) spec.root().userObject()).session()) {
      return run(session).code();
    }
  }
}
