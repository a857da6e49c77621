package org.midwatch.app.internal.cli;

import java.util.List;
import org.midwatch.app.internal.report.RunJson;
import org.midwatch.app.internal.store.Run;
import org.midwatch.app.internal.text.Numerals;
import org.midwatch.circuit.input.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "runs", description = "List stored runs, newest first.")
final class RunsCommand extends Subcommand {
  private record Answer(List<RunJson.Summary> runs) {}

  @Option(names = "--limit", paramLabel = "N", description = "The most to list (default: 50).")
  long limit = 50;

  @Override
  Exit run(Session session) {
    if (limit == 0) {
      throw new InputException("--limit", "0 would list nothing; give 1 or more");
    }
    List<Run> runs = session.store().runs().newest((int) Math.min(Integer.MAX_VALUE, limit));
    Table table = new Table("run", "plan", "device", "status", "shots", "data");
    runs.forEach(
        run ->
            table.row(
                run.id(),
                run.plan().name(),
                run.origin().device(),
                run.outcome().status().label(),
                Numerals.count(run.outcome().shots()),
                run.origin().isSimulated() ? run.origin().stamp() : "hardware"));
    session.print(
        () -> new Answer(runs.stream().map(RunJson.Summary::of).toList()),
        () ->
            runs.isEmpty()
                ? "There are no runs in " + session.home().folder() + "."
                : table.toString());
    return Exit.DONE;
  }
}
