package org.midwatch.app.internal.cli;

import static java.util.stream.Collectors.joining;

import java.util.Comparator;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.midwatch.app.internal.history.RunComparison;
import org.midwatch.app.internal.records.Run;
import org.midwatch.app.internal.terminal.TextTable;
import org.midwatch.app.internal.text.NumberText;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "compare", description = "Show two stored runs side by side.")
final class CompareCommand extends Subcommand {
  @CommandLine.Parameters(
      index = "0",
      paramLabel = "FIRST",
      description = "A run's name, or a unique start or end of it.")
  String firstName;

  @CommandLine.Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "SECOND",
      description = "Another, or 'last' (the default).")
  String secondName = "last";

  @Option(
      names = "--all",
      description = "Show every metric, not only each site's headline. JSON always does.")
  boolean all;

  @Override
  ExitStatus run(CommandContext context) {
    Run first = context.store().runs().named(firstName);
    Run second = context.store().runs().named(secondName);
    RunComparison comparison = RunComparison.of(context.store(), first, second);
    context.print(
        () -> comparison,
        () ->
            heading("first: ", first)
                + heading("second:", second)
                + "\n"
                + table(comparison)
                + lost(comparison)
                + "\n"
                + "Sigma counts shot noise alone. Real devices scatter by more than that from night"
                + " to night."
                + (comparison.unmatched() == 0
                    ? ""
                    : "\nLeft out: "
                        + NumberText.count(comparison.unmatched(), "site")
                        + " that only one run has."));
    return ExitStatus.DONE;
  }

  private static String heading(String which, Run run) {
    return TextTable.printable(
                which
                    + " "
                    + run.id()
                    + ", "
                    + run.plan().name()
                    + " on "
                    + run.origin().device()
                    + " "
                    + run.origin().stamp())
            .strip()
        + "\n";
  }

  private static String lost(RunComparison comparison) {
    return comparison.noResult().stream()
        .map(
            site ->
                TextTable.printable(site.experiment() + " " + NumberText.qubits(site.qubits(), " "))
                        .strip()
                    + " gave no result in "
                    + site.run()
                    + ".\n")
        .collect(joining());
  }

  private TextTable table(RunComparison comparison) {
    boolean few = comparison.metrics().stream().filter(RunComparison.Pair::headline).count() <= 1;
    Stream<RunComparison.Pair> shown =
        all || few
            ? comparison.metrics().stream()
            : comparison.metrics().stream()
                .filter(RunComparison.Pair::headline)
                .sorted(Comparator.comparingDouble(pair -> -Math.abs(pair.sigmas().orElse(0))));
    TextTable table =
        new TextTable("experiment", "qubits", "metric", "first", "second", "change", "sigma");
    shown.forEach(
        pair ->
            table.row(
                pair.experiment(),
                NumberText.qubits(pair.qubits(), " "),
                pair.name(),
                NumberText.of(pair.type(), pair.first()),
                NumberText.of(pair.type(), pair.second()),
                signed(pair.change(), value -> NumberText.of(pair.type(), value)),
                signed(pair.sigmas(), value -> NumberText.fixed(value, 1))));
    return table;
  }

  private static String signed(OptionalDouble number, DoubleFunction<String> writer) {
    return number.stream()
        .mapToObj(value -> (value > 0 ? "+" : "") + writer.apply(value))
        .findFirst()
        .orElse("");
  }
}
