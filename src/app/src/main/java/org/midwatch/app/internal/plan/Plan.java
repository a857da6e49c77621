package org.midwatch.app.internal.plan;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import org.midwatch.app.internal.plugins.ProviderRegistry;
import org.midwatch.circuit.input.Document;
import org.midwatch.circuit.input.Problems;
import org.midwatch.circuit.input.Section;
import org.midwatch.circuit.input.Setting;
import org.midwatch.internal.text.Spelling;

/** A plan whose every part is valid, though not yet tried against its device. */
public record Plan(
    Document document,
    String name,
    BackendSettings backend,
    Optional<Budget> budget,
    OptionalLong seed,
    List<PlannedExperiment> experiments,
    Optional<Schedule> schedule,
    AlertSettings alerts,
    Optional<Duration> keepShots) {
  /** The largest whole number that every JSON reader keeps exact. */
  public static final long MAX_SEED = (1L << 53) - 1;

  private static final int MAX_EXPERIMENTS = 200;

  public static Plan read(Document document, ProviderRegistry providers) {
    return read(document, providers, Optional.empty());
  }

  /** The same, perhaps for another provider than its own. */
  public static Plan read(
      Document document, ProviderRegistry providers, Optional<String> provider) {
    Section root = document.root();
    Problems problems = new Problems();
    problems.check(
        () ->
            root.allowOnly(
                "name",
                "backend",
                "budget",
                "seed",
                "experiments",
                "schedule",
                "alerts",
                "keep_shots"));
    Optional<String> name =
        problems.attempt(
            () ->
                root.find("name")
                    .map(PlanNames::read)
                    .orElseGet(() -> PlanNames.ofFile(document.name())));
    Optional<BackendSettings> backend =
        problems.attempt(() -> BackendSettings.read(root, providers, provider));
    Optional<Budget> budget = problems.optional(root, "budget", Budget::read);
    Optional<OptionalLong> seed = problems.attempt(() -> seedOf(root));
    List<PlannedExperiment> experiments = new ArrayList<>();
    problems.check(() -> readExperiments(root.get("experiments"), experiments, problems));
    Optional<Schedule> schedule = problems.optional(root, "schedule", Schedule::read);
    Optional<AlertSettings> alerts = problems.attempt(() -> AlertSettings.read(root));
    Optional<Duration> keepShots = problems.optional(root, "keep_shots", Setting::duration);
    problems.throwIfAny();
    return new Plan(
        document,
        name.orElseThrow(),
        backend.orElseThrow(),
        budget,
        seed.orElseThrow(),
        List.copyOf(experiments),
        schedule,
        alerts.orElseThrow(),
        keepShots);
  }

  public static OptionalLong seedOf(Section root) {
    return root.find("seed").stream()
        .mapToLong(setting -> setting.wholeNumber(0, MAX_SEED))
        .findFirst();
  }

  public static long newSeed() {
    return ThreadLocalRandom.current().nextLong(1L << 40);
  }

  public PlanCopy copy() {
    return new PlanCopy(
        name, Path.of(document.name()).toAbsolutePath().toString(), document.text());
  }

  /**
   * The same plan for some sites of some experiments, with what is left of the budget and no
   * fallback.
   */
  public Plan forRemeasurement(Map<String, List<List<Integer>>> sites, double spent) {
    return new Plan(
        document,
        name,
        new BackendSettings(
            backend.factory(),
            backend.settings(),
            backend.twinNoise(),
            false,
            backend.deadline(),
            backend.jobCircuits(),
            backend.pace()),
        budget.map(
            whole ->
                new Budget(
                    new Cost(Math.max(0, whole.most().amount() - spent), whole.most().unit()),
                    whole.place())),
        seed,
        experiments.stream()
            .flatMap(
                planned -> Optional.ofNullable(sites.get(planned.name())).map(planned::on).stream())
            .toList(),
        schedule,
        alerts,
        keepShots);
  }

  /** The budget's amount, if there is one. */
  public OptionalDouble maxCost() {
    return budget.stream().mapToDouble(found -> found.most().amount()).findFirst();
  }

  private static void readExperiments(
      Setting list, List<PlannedExperiment> experiments, Problems problems) {
    if (list.items().isEmpty() || list.items().size() > MAX_EXPERIMENTS) {
      throw list.problem(
          "there are " + list.items().size() + " experiments; list from 1 to " + MAX_EXPERIMENTS);
    }
    Set<String> names = new HashSet<>();
    for (Setting item : list.items()) {
      problems
          .attempt(() -> PlannedExperiment.read(item))
          .ifPresent(
              experiment -> {
                if (names.add(Spelling.fold(experiment.name()))) {
                  experiments.add(experiment);
                } else {
                  problems.add(
                      item.problem(
                          "two experiments are called '"
                              + experiment.name()
                              + "'; give each its own name"));
                }
              });
    }
  }
}
