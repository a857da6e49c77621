package org.midwatch.app.internal.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.midwatch.app.internal.plan.Cost;
import org.midwatch.app.internal.plan.Plan;
import org.midwatch.app.internal.plan.PlannedExperiment;
import org.midwatch.app.internal.records.SiteGroup;
import org.midwatch.app.internal.sites.SiteSelection;
import org.midwatch.app.internal.store.CircuitPacker;
import org.midwatch.app.internal.store.PackedCircuit;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.device.Calibration;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.input.Problems;
import org.midwatch.circuit.provider.Program;
import org.midwatch.circuit.provider.Target;
import org.midwatch.internal.survey.Survey;
import org.midwatch.internal.text.Spelling;
import org.midwatch.science.protocol.Conditions;
import org.midwatch.science.protocol.Design;
import org.midwatch.science.protocol.Experiment;
import org.midwatch.science.protocol.RoughNoise;
import org.midwatch.science.twirl.TwirledCircuit;

/**
 * A run designed and priced for a device, before anything is stored or sent.
 *
 * @param circuits by position
 * @param cautions the calibration's holes, and what the target says of each experiment's circuits
 */
public record RunDesign(
    List<Group> groups,
    List<PackedCircuit> circuits,
    List<JobPacker.Pack> packs,
    Cost estimate,
    List<String> cautions) {
  private static final int MAX_CIRCUITS = 1_000_000;

  /** Sites that run together, with the design that they share. */
  public record Group(SiteGroup stored, PlannedExperiment planned, Design design) {}

  private record Slot(Group group, int number) {}

  private record Compiled(
      PackedCircuit circuit, JobPacker.Footprint footprint, List<String> cautions) {}

  /** Also lowers every circuit, so that whatever the device would refuse is found before paying. */
  public static RunDesign of(
      Plan plan,
      Target target,
      NoisePrior noisePrior,
      ToIntFunction<String> jobCircuits,
      long seed,
      ProgressListener progress) {
    List<Group> groups = groups(plan, target, noisePrior);
    List<Slot> slots =
        groups.stream()
            .flatMap(
                group ->
                    IntStream.range(0, group.design().circuitCount())
                        .mapToObj(number -> new Slot(group, number)))
            .collect(Collectors.toCollection(ArrayList::new));
    // In the design's order, drift during the run would look like decay with depth.
    Collections.shuffle(slots, new Random(SeedUse.ORDER.of(seed)));
    AtomicInteger done = new AtomicInteger();
    CircuitPacker packer = new CircuitPacker();
    List<Compiled> compiled;
    try (TwinPredictor predictor =
        noisePrior.predictor(target, groups.stream().map(Group::design).toList())) {
      compiled =
          Parallel.map(
              slots.size(),
              position -> {
                progress.advance("Designing", done.incrementAndGet(), slots.size());
                return compile(
                    plan, slots.get(position), position, target, predictor, packer, seed);
              });
    }
    List<JobPacker.Pack> packs =
        JobPacker.pack(
            compiled.stream().map(Compiled::footprint).toList(),
            target,
            position -> jobCircuits.applyAsInt(slots.get(position).group().stored().experiment()));
    List<String> cautions =
        Stream.concat(
                target.device().calibration().stream()
                    .flatMap(known -> known.standIns().stream())
                    .map(Calibration.StandIn::note),
                cautions(groups, compiled).stream())
            .toList();
    cautions.forEach(progress::note);
    return new RunDesign(
        groups,
        compiled.stream().map(Compiled::circuit).toList(),
        packs,
        new Cost(
            packs.stream().mapToDouble(JobPacker.Pack::estimate).sum(), target.pricing().unit()),
        cautions);
  }

  public List<SiteGroup> storedGroups() {
    return groups.stream().map(Group::stored).toList();
  }

  public long shots() {
    return circuits.stream().mapToLong(PackedCircuit::shots).sum();
  }

  private static List<String> cautions(List<Group> groups, List<Compiled> compiled) {
    Map<String, Set<String>> experiments = new TreeMap<>();
    for (Compiled each : compiled) {
      String experiment = groups.get(each.circuit().group()).stored().experiment();
      each.cautions()
          .forEach(
              caution ->
                  experiments.computeIfAbsent(caution, unused -> new TreeSet<>()).add(experiment));
    }
    return experiments.entrySet().stream()
        .map(entry -> "In " + Spelling.list(List.copyOf(entry.getValue())) + ": " + entry.getKey())
        .toList();
  }

  private static List<Group> groups(Plan plan, Target target, NoisePrior noisePrior) {
    Problems problems = new Problems();
    Map<PlannedExperiment, SiteSelection.Arrangement> arrangements = new LinkedHashMap<>();
    for (PlannedExperiment planned : plan.experiments()) {
      problems.check(
          () -> {
            target
                .device()
                .requireDimension(planned.experiment().dimension(), place(plan, planned));
            arrangements.put(planned, planned.sites().on(target.device(), planned.experiment()));
          });
    }
    List<Group> groups = new ArrayList<>();
    arrangements.forEach(
        (planned, arrangement) ->
            problems.check(
                () -> {
                  Iterator<Design> designs =
                      designs(
                              planned,
                              arrangement.groups(),
                              noisePrior,
                              target,
                              place(plan, planned))
                          .iterator();
                  List<List<Integer>> skipped = arrangement.skipped();
                  List<Integer> unmeasured =
                      UnmeasuredQubits.of(planned, arrangements, target.device());
                  for (List<List<Integer>> sites : arrangement.groups()) {
                    Design design = designs.next();
                    SiteGroup stored =
                        new SiteGroup(
                            groups.size(),
                            planned.name(),
                            planned.protocol().name(),
                            planned.definition(),
                            sites,
                            skipped,
                            unmeasured,
                            design.blueprint());
                    groups.add(new Group(stored, planned, design));
                    // Only an experiment's first group lists these.
                    skipped = List.of();
                    unmeasured = List.of();
                  }
                }));
    problems.throwIfAny();
    long circuits = groups.stream().mapToLong(group -> group.design().circuitCount()).sum();
    if (circuits > MAX_CIRCUITS) {
      throw new InputException(
          plan.document().name(),
          String.format(
              Locale.ROOT,
              "the plan needs %,d circuits, and a run may have %,d; take fewer twirls, depths or"
                  + " overlapping sites",
              circuits,
              MAX_CIRCUITS));
    }
    return groups;
  }

  private static List<Design> designs(
      PlannedExperiment planned,
      List<List<List<Integer>>> groups,
      NoisePrior noisePrior,
      Target target,
      String place) {
    Experiment experiment = planned.experiment();
    RoughNoise typical = noisePrior.estimate(planned, target, groups);
    List<Conditions> conditions =
        groups.stream()
            .map(
                sites ->
                    new Conditions(
                        target.device(),
                        sites,
                        typical,
                        (circuit, shots) -> lower(circuit, shots, target, place).cost(),
                        (int) Math.min(target.limits().shotsPerProgram(), target.limits().shots())))
            .toList();
    Optional<Survey> survey = Survey.of(experiment);
    if (survey.isPresent()) {
      Function<List<Integer>, RoughNoise> bySite =
          noisePrior.bySite(
              planned, target, groups.stream().flatMap(List::stream).toList(), typical);
      return planned
          .shotTarget()
          .designs(experiment, shots -> survey.get().designs(shots, conditions, bySite));
    }
    return conditions.stream()
        .flatMap(
            group ->
                planned
                    .shotTarget()
                    .designs(experiment, shots -> List.of(experiment.design(shots, group)))
                    .stream())
        .toList();
  }

  private static String place(Plan plan, PlannedExperiment planned) {
    return plan.document().name() + ", experiment " + planned.name();
  }

  /** A device does not know whose circuit it refuses. */
  private static Program lower(Circuit circuit, int shots, Target target, String place) {
    try {
      return target.lower(circuit, shots);
    } catch (InputException e) {
      throw new InputException(
          e.problems().stream().map(problem -> place + ": " + problem).toList());
    }
  }

  private static Compiled compile(
      Plan plan,
      Slot slot,
      int position,
      Target target,
      TwinPredictor predictor,
      CircuitPacker packer,
      long seed) {
    SiteGroup group = slot.group().stored();
    Design design = slot.group().design();
    TwirledCircuit twirled =
        design.circuit(
            slot.number(), SeedUse.TWIRLS.of(seed, group.number(), design.draw(slot.number())));
    int shots = design.shots(slot.number());
    Program lowered = lower(twirled.circuit(), shots, target, place(plan, slot.group().planned()));
    return new Compiled(
        packer.pack(
            position,
            group.number(),
            slot.number(),
            shots,
            predictor.addTo(twirled, design, lowered, SeedUse.PREDICTION.of(seed, position))),
        JobPacker.Footprint.of(position, lowered),
        target.cautions(twirled.circuit()));
  }
}
