package org.midwatch.app.internal.cli;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.Stream;
import org.midwatch.app.internal.alerts.AlertJson;
import org.midwatch.app.internal.alerts.Desk;
import org.midwatch.app.internal.store.Alert;
import org.midwatch.app.internal.store.Alerts;
import org.midwatch.app.internal.store.Outbox;
import org.midwatch.app.internal.text.Numerals;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "alerts",
    description = "List the open alerts, worst first; or act on alerts and their channels.",
    subcommands = {
      AlertsCommand.Show.class,
      AlertsCommand.Acknowledge.class,
      AlertsCommand.Accept.class,
      ChannelCommands.Test.class,
      ChannelCommands.Send.class,
      ChannelCommands.Discard.class
    })
final class AlertsCommand extends Subcommand {
  private record Answer(List<AlertJson> alerts, int undelivered) {}

  @Option(names = "--all", description = "List resolved alerts too, newest first.")
  boolean all;

  @Override
  Exit run(Session session) {
    Alerts alerts = session.store().alerts();
    return list(session, all ? alerts.before(Integer.MAX_VALUE, Integer.MAX_VALUE) : alerts.open());
  }

  private static Exit list(Session session, List<Alert> alerts) {
    List<Outbox.Letter> waiting = session.store().outbox().all();
    Table table = new Table("alert", "state", "kind", "opened", "plan", "device", "what");
    alerts.forEach(
        alert ->
            table.row(
                Integer.toString(alert.id()),
                alert.state(),
                alert.kind().label(),
                Numerals.time(alert.opened()),
                alert.subject().plan(),
                (alert.subject().device() + " " + alert.subject().stamp()).strip(),
                alert.story().title()));
    session.print(
        () -> new Answer(alerts.stream().map(AlertJson::of).toList(), waiting.size()),
        () ->
            (alerts.isEmpty() ? "No alert is open.\n" : table.toString())
                + Outbox.backlog(waiting).stream()
                    .map(line -> "\n" + Table.printable(line))
                    .collect(joining()));
    return Exit.DONE;
  }

  private static Desk desk(Session session) {
    return new Desk(session.host(), session.store());
  }

  @Command(name = "show", description = "Tell all that is known of an alert.")
  static final class Show extends Subcommand {
    @CommandLine.Parameters(paramLabel = "ALERT", description = "Its number.")
    long id;

    @Override
    Exit run(Session session) {
      Alert alert = desk(session).get(id);
      session.print(
          () -> AlertJson.of(alert),
          () ->
              Table.printable(
                  (alert.subject().stamp() + " " + alert.story().title()).strip()
                      + "\n"
                      + Stream.concat(alert.story().lines().stream(), alert.events().stream())
                          .map(line -> "  " + line + "\n")
                          .collect(joining())));
      return Exit.DONE;
    }
  }

  /** Does something to each of some alerts. */
  abstract static class Action extends Subcommand {
    @CommandLine.Parameters(paramLabel = "ALERT", arity = "1..*", description = "Their numbers.")
    List<Long> ids;

    @Option(
        names = "--note",
        paramLabel = "TEXT",
        description = "A line for colleagues, kept with the alert.")
    String note = "";

    abstract Alert act(Desk desk, long id);

    @Override
    Exit run(Session session) {
      Desk desk = desk(session);
      ids.forEach(desk::getOpen);
      return list(session, ids.stream().distinct().map(id -> act(desk, id)).toList());
    }
  }

  @Command(
      name = "acknowledge",
      aliases = "ack",
      description = "Mark alerts as seen. They stay open until they resolve.")
  static final class Acknowledge extends Action {
    @Override
    Alert act(Desk desk, long id) {
      return desk.acknowledge(id, note);
    }
  }

  @Command(
      name = "accept",
      description = "Close alerts, and take the levels that they reached as the new baselines.")
  static final class Accept extends Action {
    @Override
    Alert act(Desk desk, long id) {
      return desk.accept(id, note);
    }
  }
}
