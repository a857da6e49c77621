package org.midwatch.app.internal.cli;

import java.nio.file.Files;
import java.util.Map;
import org.midwatch.app.internal.failure.OperationFailedException;
import org.midwatch.app.internal.host.Home;
import org.midwatch.app.internal.records.Run;
import org.midwatch.app.internal.store.Store;
import org.midwatch.app.internal.text.NumberText;
import org.midwatch.circuit.input.InputException;
import picocli.CommandLine.Command;

@Command(
    name = "copy-store",
    description =
        "Copy the home's SQLite store into the empty PostgreSQL database of $MIDWATCH_DATABASE.")
final class CopyStoreCommand extends Subcommand {
  private record Answer(String from, String to, Map<String, Long> rows) {}

  @Override
  ExitStatus run(CommandContext context) {
    Home home = context.home();
    if (home.server().isEmpty()) {
      throw new InputException(
          Home.DATABASE_VARIABLE,
          "it is not set; give it the URL of the PostgreSQL database to copy into");
    }
    if (!Files.isRegularFile(home.database())) {
      throw new InputException(
          home.database().toString(), "there is no store to copy; choose its folder with --home");
    }
    try (Store source = new Store(new Home(home.folder()))) {
      source.runs().waiting().forEach(run -> requireIdle(source, run));
      Answer answer =
          new Answer(source.name(), context.store().name(), source.copyInto(context.store()));
      context.print(
          () -> answer,
          () ->
              "Copied "
                  + NumberText.count(answer.rows().getOrDefault("runs", 0L), "run")
                  + ", with their shots, histories and alerts, from "
                  + answer.from()
                  + " to "
                  + answer.to()
                  + ".\n"
                  + "The file stays. Run nothing on it from now on, or a job may be paid for"
                  + " twice.");
    }
    return ExitStatus.DONE;
  }

  // The copy would not know of the jobs that the run goes on to send.
  private static void requireIdle(Store source, Run run) {
    source
        .tryLock(run.id())
        .orElseThrow(
            () ->
                new OperationFailedException(
                    run.id()
                        + ": a process is working on this run; stop it, or let it finish, and copy"
                        + " then"))
        .close();
  }
}
