package org.midwatch.app.internal.cli;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.Stream;
import org.midwatch.app.internal.alerts.AlertActions;
import org.midwatch.app.internal.alerts.AlertJson;
import org.midwatch.app.internal.records.Alert;
import org.midwatch.app.internal.store.AlertTable;
import org.midwatch.app.internal.store.OutboxTable;
import org.midwatch.app.internal.terminal.TextTable;
import org.midwatch.app.internal.text.NumberText;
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
  ExitStatus run(CommandContext context) {
    AlertTable alerts = context.store().alerts();
    return list(context, all ? alerts.before(Integer.MAX_VALUE, Integer.MAX_VALUE) : alerts.open());
  }

  private static ExitStatus list(CommandContext context, List<Alert> alerts) {
    List<OutboxTable.Message> waiting = context.store().outbox().all();
    TextTable table = new TextTable("alert", "state", "kind", "opened", "plan", "device", "what");
    alerts.forEach(
        alert ->
            table.row(
                Integer.toString(alert.id()),
                alert.state(),
                alert.kind().label(),
                NumberText.time(alert.opened()),
                alert.subject().plan(),
                (alert.subject().device() + " " + alert.subject().stamp()).strip(),
                alert.content().title()));
    context.print(
        () -> new Answer(alerts.stream().map(AlertJson::of).toList(), waiting.size()),
        () ->
            (alerts.isEmpty() ? "No alert is open.\n" : table.toString())
                + OutboxTable.backlog(waiting).stream()
                    .map(line -> "\n" + TextTable.printable(line))
                    .collect(joining()));
    return ExitStatus.DONE;
  }

  private static AlertActions actions(CommandContext context) {
    return new AlertActions(context.host(), context.store());
  }

  @Command(name = "show", description = "Tell all that is known of an alert.")
  static final class Show extends Subcommand {
    @CommandLine.Parameters(paramLabel = "ALERT", description = "Its number.")
    long id;

    @Override
    ExitStatus run(CommandContext context) {
      Alert alert = actions(context).get(id);
      context.print(
          () -> AlertJson.of(alert),
          () ->
              TextTable.printable(
                  (alert.subject().stamp() + " " + alert.content().title()).strip()
                      + "\n"
                      + Stream.concat(alert.content().lines().stream(), alert.events().stream())
                          .map(line -> "  " + line + "\n")
                          .collect(joining())));
      return ExitStatus.DONE;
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

    abstract Alert act(AlertActions actions, long id);

    @Override
    ExitStatus run(CommandContext context) {
      AlertActions actions = actions(context);
      ids.forEach(actions::getOpen);
      return list(context, ids.stream().distinct().map(id -> act(actions, id)).toList());
    }
  }

  @Command(
      name = "acknowledge",
      aliases = "ack",
      description = "Mark alerts as seen. They stay open until they resolve.")
  static final class Acknowledge extends Action {
    @Override
    Alert act(AlertActions actions, long id) {
      return actions.acknowledge(id, note);
    }
  }

  @Command(
      name = "accept",
      description = "Close alerts, and take the levels that they reached as the new baselines.")
  static final class Accept extends Action {
    @Override
    Alert act(AlertActions actions, long id) {
      return actions.accept(id, note);
    }
  }
}
