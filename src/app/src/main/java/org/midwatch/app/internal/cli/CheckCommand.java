package org.midwatch.app.internal.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.midwatch.app.internal.plan.Plan;
import org.midwatch.app.internal.plan.PlannedExperiment;
import org.midwatch.app.internal.report.RunJson;
import org.midwatch.app.internal.run.Draft;
import org.midwatch.app.internal.run.UnmeasuredQubits;
import org.midwatch.app.internal.text.Numerals;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.provider.Provider;
import org.midwatch.circuit.provider.Target;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
    name = "check",
    description =
        "Validate a plan, and print its circuits, jobs, shots, cost and expected precision.")
final class CheckCommand extends Subcommand {
  private record Line(
      String name,
      String protocol,
      int sites,
      int groups,
      long circuits,
      long shots,
      OptionalDouble expectedStderr) {}

  private record Answer(
      String plan,
      String device,
      int circuits,
      int jobs,
      long shots,
      RunJson.CostJson cost,
      boolean withinBudget,
      List<Line> experiments,
      List<Integer> unmeasuredQubits) {}

  @CommandLine.Parameters(paramLabel = "PLAN", description = "A YAML or JSON plan.")
  Path file;

  @Override
  Exit run(Session session) {
    Plan plan = session.plan(file);
    try (Provider provider =
        session.providers().create(plan.backend().factory(), plan.backend().settings())) {
      Target target = provider.offlineTarget();
      session.providers().twins().of(target.device(), plan.backend().twinNoise()).close();
      Draft draft =
          Draft.of(
              plan,
              target,
              session.guesswork(plan, true),
              plan.seed().orElse(0),
              session.progress());
      Optional<InputException> objection =
          plan.budget().flatMap(budget -> budget.objectionTo(draft.estimate()));
      Answer answer =
          new Answer(
              plan.name(),
              target.device().name(),
              draft.circuits().size(),
              draft.packs().size(),
              draft.shots(),
              new RunJson.CostJson(
                  draft.estimate().unitKey(),
                  draft.estimate().amount(),
                  OptionalDouble.empty(),
                  plan.mostCost()),
              objection.isEmpty(),
              plan.experiments().stream().map(planned -> line(planned, draft)).toList(),
              UnmeasuredQubits.in(draft.storedGroups()));
      session.print(() -> answer, () -> text(answer, draft, plan));
      objection.ifPresent(refusal -> refusal.problems().forEach(session.progress()::note));
      return objection.isEmpty() ? Exit.DONE : Exit.BAD_INPUT;
    }
  }

  private static Line line(PlannedExperiment planned, Draft draft) {
    List<Draft.Group> groups =
        draft.groups().stream().filter(group -> group.planned().equals(planned)).toList();

    return new Line(
        planned.name(),
        planned.protocol().name(),
        groups.stream().mapToInt(group -> group.stored().sites().size()).sum(),
        groups.size(),
        groups.stream().mapToLong(group -> group.design().circuitCount()).sum(),
        groups.stream()
            .flatMapToInt(
                group ->
                    IntStream.range(0, group.design().circuitCount()).map(group.design()::shots))
            .asLongStream()
            .sum(),
        groups.get(0).design().expectedError());
  }

  private static String text(Answer answer, Draft draft, Plan plan) {
    Table table =
        new Table(
            "experiment", "protocol", "sites", "groups", "circuits", "shots", "expected error bar");
    answer
        .experiments()
        .forEach(
            line ->
                table.row(
                    line.name(),
                    line.protocol(),
                    Numerals.count(line.sites()),
                    Numerals.count(line.groups()),
                    Numerals.count(line.circuits()),
                    Numerals.count(line.shots()),
                    line.expectedStderr().stream()
                        .mapToObj(error -> "± " + Numerals.percent(error))
                        .findFirst()
                        .orElse("not predicted")));
    return Table.printable(answer.plan() + " on " + answer.device())
        + ": "
        + Numerals.count(answer.circuits(), "circuit")
        + " in "
        + Numerals.count(answer.jobs(), "job")
        + ", "
        + Numerals.count(answer.shots(), "shot")
        + ".\nCost: "
        + (draft.estimate().amount() > 0 ? "about " : "")
        + draft.estimate()
        + plan.budget().map(budget -> ", with a budget of " + budget.most()).orElse("")
        + ".\n\n"
        + table
        + UnmeasuredQubits.notes(draft.storedGroups()).stream()
            .map(note -> "\n" + Table.printable(note) + "\n")
            .collect(Collectors.joining());
  }
}
