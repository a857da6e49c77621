package org.midwatch.app.internal.cli;

import static java.util.stream.Collectors.joining;

import java.util.Comparator;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.midwatch.app.internal.history.Comparison;
import org.midwatch.app.internal.store.Run;
import org.midwatch.app.internal.text.Numerals;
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
  Exit run(Session session) {
    Run first = session.store().runs().named(firstName);
    Run second = session.store().runs().named(secondName);
    Comparison comparison = Comparison.of(session.store(), first, second);
    session.print(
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
                        + Numerals.count(comparison.unmatched(), "site")
                        + " that only one run has."));
    return Exit.DONE;
  }

  private static String heading(String which, Run run) {
    return Table.printable(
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

  private static String lost(Comparison comparison) {
    return comparison.noResult().stream()
        .map(
            site ->
                Table.printable(site.experiment() + " " + Numerals.qubits(site.qubits(), " "))
                        .strip()
                    + " gave no result in "
                    + site.run()
                    + ".\n")
        .collect(joining());
  }

  private Table table(Comparison comparison) {
    boolean few = comparison.metrics().stream().filter(Comparison.Pair::headline).count() <= 1;
    Stream<Comparison.Pair> shown =
        all || few
            ? comparison.metrics().stream()
            : comparison.metrics().stream()
                .filter(Comparison.Pair::headline)
                .sorted(Comparator.comparingDouble(pair -> -Math.abs(pair.sigmas().orElse(0))));
    Table table = new Table("experiment", "qubits", "metric", "first", "second", "change", "sigma");
    shown.forEach(
        pair ->
            table.row(
                pair.experiment(),
                Numerals.qubits(pair.qubits(), " "),
                pair.name(),
                Numerals.of(pair.type(), pair.first()),
                Numerals.of(pair.type(), pair.second()),
                signed(pair.change(), value -> Numerals.of(pair.type(), value)),
                signed(pair.sigmas(), value -> Numerals.fixed(value, 1))));
    return table;
  }

  private static String signed(OptionalDouble number, DoubleFunction<String> writer) {
    return number.stream()
        .mapToObj(value -> (value > 0 ? "+" : "") + writer.apply(value))
        .findFirst()
        .orElse("");
  }
}
