package org.midwatch.app.internal.cli;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.midwatch.app.internal.history.DirectionChoices;
import org.midwatch.app.internal.history.DriftReplay;
import org.midwatch.app.internal.history.TimeColumnParser;
import org.midwatch.app.internal.terminal.TextTable;
import org.midwatch.app.internal.text.NumberText;
import org.midwatch.circuit.input.InputException;
import org.midwatch.internal.text.Numbers;
import org.midwatch.internal.text.Spelling;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "drift",
    description =
        "Replay the drift detector over a history, and list the alerts that it would open.")
final class DriftCommand extends Subcommand {
  private static final int MAX_NAMED = 3;
  private static final int MAX_DIRECTIONS = 12;

  @CommandLine.Parameters(
      arity = "1..*",
      paramLabel = "FILE.csv",
      description = "Tables of times and values, IBM's calibrations, or folders of them.")
  List<Path> files;

  @Option(
      names = "--worse",
      paramLabel = "[METRIC=]lower|higher",
      description =
          "Which way is worse, for one metric or for all (default: by its name). May be repeated.")
  List<String> worse = new ArrayList<>();

  @Option(
      names = "--above",
      paramLabel = "VALUE",
      description = "A hard upper limit for every metric.")
  Optional<String> above = Optional.empty();

  @Option(
      names = "--below",
      paramLabel = "VALUE",
      description = "A hard lower limit for every metric.")
  Optional<String> below = Optional.empty();

  @Option(
      names = "--dates",
      paramLabel = "day-first|month-first",
      description = "How to read 03/04/2026, if the file does not show it.")
  Optional<String> dates = Optional.empty();

  @Override
  ExitStatus run(CommandContext context) {
    DriftReplay replay =
        DriftReplay.of(
            files,
            new DirectionChoices(worse),
            dates.map(DriftCommand::order),
            above.map(text -> limit("--above", text)),
            below.map(text -> limit("--below", text)));
    context.print(() -> replay, () -> text(replay));
    return ExitStatus.DONE;
  }

  private static String text(DriftReplay replay) {
    TextTable table = new TextTable("time", "kind", "direction", "from", "to", "sigma", "metrics");
    for (DriftReplay.Opening alert : replay.alerts()) {
      table.row(
          alert.time(),
          alert.kind(),
          alert.direction(),
          NumberText.plain(alert.before()),
          NumberText.plain(alert.after()),
          NumberText.fixed(alert.sigmas(), 1),
          alert.metrics().stream().limit(MAX_NAMED).collect(joining(", "))
              + (alert.metrics().size() > MAX_NAMED
                  ? " and " + (alert.metrics().size() - MAX_NAMED) + " more"
                  : ""));
    }
    return (replay.alerts().isEmpty() ? "" : table + "\n")
        + NumberText.count(replay.alerts().size(), "alert")
        + " and "
        + NumberText.count(replay.odd(), "odd reading")
        + " in "
        + NumberText.count(replay.readings(), "reading")
        + " of "
        + NumberText.count(replay.metrics(), "metric")
        + ", over "
        + NumberText.count(replay.rounds(), "round")
        + ".\n"
        + Stream.concat(directions(replay.directions()), replay.notes().stream())
            .collect(joining("\n"));
  }

  private static Stream<String> directions(List<DirectionChoices.Choice> choices) {
    Map<String, List<String>> metrics = new TreeMap<>(Comparator.reverseOrder());
    for (DirectionChoices.Choice choice : choices) {
      String start =
          choice.from() == DirectionChoices.Source.ASSUMPTION
              ? "Assumed to be worse when higher, as the name does not say (see --worse)"
              : "Worse when " + choice.worse().replace('_', ' ');
      metrics.computeIfAbsent(start, unused -> new ArrayList<>()).add(choice.metric());
    }
    return metrics.entrySet().stream()
        .map(
            group -> group.getKey() + ": " + Spelling.some(group.getValue(), MAX_DIRECTIONS) + ".");
  }

  private static TimeColumnParser.Order order(String text) {
    return Stream.of(TimeColumnParser.Order.values())
        .filter(order -> Spelling.same(order.name(), text))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "--dates", "'" + text + "' is not an order; write day-first or month-first"));
  }

  private static double limit(String option, String text) {
    return Numbers.decimal(text)
        .map(BigDecimal::doubleValue)
        .filter(Double::isFinite)
        .orElseThrow(
            () ->
                new InputException(
                    option, "'" + text + "' is not a number; write one such as 0.05 or 5%"));
  }
}
