package org.midwatch.app.internal.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(name = "completion", description = "Print a completion script for bash and zsh.")
final class CompletionCommand extends Subcommand {
  private record Answer(String script) {}

  @Override
  ExitStatus run(CommandContext context) {
    String script = AutoComplete.bash("midwatch", MidwatchCommand.model(context.host()));
    context.print(() -> new Answer(script), () -> script);
    return ExitStatus.DONE;
  }
}
