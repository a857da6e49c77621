package org.midwatch.app.internal.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.midwatch.app.internal.plan.Plan;
import org.midwatch.app.internal.plan.PlannedExperiment;
import org.midwatch.app.internal.report.RunJson;
import org.midwatch.app.internal.run.JobSizes;
import org.midwatch.app.internal.run.RunDesign;
import org.midwatch.app.internal.run.UnmeasuredQubits;
import org.midwatch.app.internal.terminal.TextTable;
import org.midwatch.app.internal.text.NumberText;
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
  ExitStatus run(CommandContext context) {
    Plan plan = context.plan(file);
    try (Provider provider =
        context.providers().create(plan.backend().factory(), plan.backend().settings())) {
      Target target = provider.offlineTarget();
      context.providers().twins().of(target.device(), plan.backend().twinNoise()).close();
      RunDesign design =
          RunDesign.of(
              plan,
              target,
              context.noisePrior(plan, true),
              jobCircuits(plan, target, context),
              plan.seed().orElse(0),
              context.progress());
      Optional<InputException> objection =
          plan.budget().flatMap(budget -> budget.objectionTo(design.estimate()));
      Answer answer =
          new Answer(
              plan.name(),
              target.device().name(),
              design.circuits().size(),
              design.packs().size(),
              design.shots(),
              new RunJson.CostJson(
                  design.estimate().unitKey(),
                  design.estimate().amount(),
                  OptionalDouble.empty(),
                  plan.maxCost()),
              objection.isEmpty(),
              plan.experiments().stream().map(planned -> line(planned, design)).toList(),
              UnmeasuredQubits.in(design.storedGroups()));
      context.print(() -> answer, () -> text(answer, design, plan));
      objection.ifPresent(refusal -> refusal.problems().forEach(context.progress()::note));
      return objection.isEmpty() ? ExitStatus.DONE : ExitStatus.BAD_INPUT;
    }
  }

  /** A home without a store has learned no sizes, and a check should not make one. */
  private static ToIntFunction<String> jobCircuits(
      Plan plan, Target target, CommandContext context) {
    if (plan.backend().isSimulator() || !context.home().hasStore()) {
      return experiment -> plan.backend().jobCircuits().orElse(Integer.MAX_VALUE);
    }
    JobSizes sizes = JobSizes.of(context.store(), plan, target);
    sizes.notes(plan).forEach(context.progress()::note);
    return sizes::limitFor;
  }

  private static Line line(PlannedExperiment planned, RunDesign design) {
    List<RunDesign.Group> groups =
        design.groups().stream().filter(group -> group.planned().equals(planned)).toList();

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

  private static String text(Answer answer, RunDesign design, Plan plan) {
    TextTable table =
        new TextTable(
            "experiment", "protocol", "sites", "groups", "circuits", "shots", "expected error bar");
    for (Line line : answer.experiments()) {
      table.row(
          line.name(),
          line.protocol(),
          NumberText.count(line.sites()),
          NumberText.count(line.groups()),
          NumberText.count(line.circuits()),
          NumberText.count(line.shots()),
          line.expectedStderr().stream()
              .mapToObj(error -> "± " + NumberText.percent(error))
              .findFirst()
              .orElse("not predicted"));
    }
    return TextTable.printable(answer.plan() + " on " + answer.device())
        + ": "
        + NumberText.count(answer.circuits(), "circuit")
        + " in "
        + NumberText.count(answer.jobs(), "job")
        + ", "
        + NumberText.count(answer.shots(), "shot")
        + ".\nCost: "
        + (design.estimate().amount() > 0 ? "about " : "")
        + design.estimate()
        + plan.budget().map(budget -> ", with a budget of " + budget.most()).orElse("")
        + ".\n\n"
        + table
        + UnmeasuredQubits.notes(design.storedGroups()).stream()
            .map(note -> "\n" + TextTable.printable(note) + "\n")
            .collect(Collectors.joining());
  }
}
