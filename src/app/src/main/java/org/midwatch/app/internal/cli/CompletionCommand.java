package org.midwatch.app.internal.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(name = "completion", description = "Print a completion script for bash and zsh.")
final class CompletionCommand extends Subcommand {
  private record Answer(String script) {}

  @Override
  Exit run(Session session) {
    String script = AutoComplete.bash("midwatch", Midwatch.model(session.host()));
    session.print(() -> new Answer(script), () -> script);
    return Exit.DONE;
  }
}
