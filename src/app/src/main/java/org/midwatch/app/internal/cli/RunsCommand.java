package org.midwatch.app.internal.cli;

import java.util.List;
import org.midwatch.app.internal.records.Run;
import org.midwatch.app.internal.report.RunJson;
import org.midwatch.app.internal.terminal.TextTable;
import org.midwatch.app.internal.text.NumberText;
import org.midwatch.circuit.input.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "runs", description = "List stored runs, newest first.")
final class RunsCommand extends Subcommand {
  private record Answer(List<RunJson.Summary> runs) {}

  @Option(names = "--limit", paramLabel = "N", description = "The most to list (default: 50).")
  long limit = 50;

  @Override
  ExitStatus run(CommandContext context) {
    if (limit == 0) {
      throw new InputException("--limit", "0 would list nothing; give 1 or more");
    }
    List<Run> runs = context.store().runs().newest((int) Math.min(Integer.MAX_VALUE, limit));
    TextTable table = new TextTable("run", "plan", "device", "status", "shots", "data");
    runs.forEach(
        run ->
            table.row(
                run.id(),
                run.plan().name(),
                run.origin().device(),
                run.outcome().status().label(),
                NumberText.count(run.outcome().shots()),
                run.origin().isSimulated() ? run.origin().stamp() : "hardware"));
    context.print(
        () -> new Answer(runs.stream().map(RunJson.Summary::of).toList()),
        () ->
            runs.isEmpty()
                ? "There are no runs in " + context.home().folder() + "."
                : table.toString());
    return ExitStatus.DONE;
  }
}
