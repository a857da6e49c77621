package org.midwatch.science.internal.engines.cycledesign;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.midwatch.circuit.input.Problems;
import org.midwatch.circuit.input.Section;
import org.midwatch.circuit.input.Setting;
import org.midwatch.science.gadget.Gadget;
import org.midwatch.science.internal.engines.decoupling.EchoTiming;
import org.midwatch.science.internal.engines.decoupling.SpectatorDecoupling;
import org.midwatch.science.internal.engines.design.ShotShares;
import org.midwatch.science.internal.engines.options.MeasurementTime;
import org.midwatch.science.learnability.Chain;
import org.midwatch.science.learnability.CycleBasis;
import org.midwatch.science.learnability.Notation;
import org.midwatch.science.learnability.PatternGraph;

/**
 * An experiment's settings.
 *
 * @param depths the most rounds in each of a cycle's circuits, beside the one of depth 0
 * @param depthsListed false if they are only the deepest allowed
 * @param cycles products of fidelities to report in place of a basis
 * @param sums sums of rates to report besides the single ones
 * @param contrasts ratios whose logarithms the design should find best, the headline first; if
 *     empty, it aims at the cycles and the error rate
 */
public record CycleOptions(
    PatternGraph graph,
    CycleBasis basis,
    boolean tuned,
    List<Integer> depths,
    boolean depthsListed,
    boolean twirled,
    OptionalInt twirls,
    List<Chain> cycles,
    List<Set<Integer>> sums,
    List<Chain> contrasts,
    Optional<SpectatorDecoupling> decoupling) {
  private static final int USUAL_DEPTH = 12;
  private static final int DEEPEST = 1000;
  private static final int MOST_DEPTHS = 32;
  private static final int MOST_TWIRLS = 10_000;

  /** Any design but the published one is fitted jointly, as the tuned one is. */
  public static CycleOptions read(
      Section section, Function<Setting, Gadget> gadgets, List<String> designs) {
    Problems problems = new Problems();
    problems.check(
        () ->
            section.allowOnly(
                "gadget",
                "design",
                "max_depth",
                "depths",
                "twirl",
                "twirls",
                "cycles",
                "sums",
                EchoTiming.KEY,
                MeasurementTime.KEY));
    Optional<String> design =
        problems.optional(
            section, "design", setting -> setting.oneOf(designs, Function.identity()));
    CycleOptions joint =
        read(
            section,
            problems,
            () -> PatternGraph.of(gadgets.apply(section.get("gadget"))),
            USUAL_DEPTH);
    boolean small = joint.graph.qubits() <= TunedDesigner.MAX_QUBITS;
    boolean tuned = design.map(name -> !name.equals("published")).orElse(small);
    if (!small && design.equals(Optional.of("tuned"))) {
      throw section
          .get("design")
          .problem(
              "the tuned design takes gadgets of up to "
                  + TunedDesigner.MAX_QUBITS
                  + " qubits; write 'design: published'");
    }
    int deepest = Collections.max(joint.depths);
    if (tuned && deepest > TunedDesigner.MAX_DEPTH) {
      throw section
          .find("max_depth")
          .orElseGet(() -> section.get("depths"))
          .problem(
              "the "
                  + design.orElse("tuned")
                  + " design goes to depth "
                  + TunedDesigner.MAX_DEPTH
                  + "; lower it, or write 'design: published'");
    }
    if (!tuned) {
      requireDepthFor(joint.basis.directed(), deepest, section);
    }
    return joint.with(
        tuned, joint.cycles, List.of(), SpectatorDecoupling.read(section, joint.gadget()));
  }

  /**
   * Reads the keys that all cycle benchmarks share, for a joint fit, and throws all the problems.
   */
  public static CycleOptions read(
      Section section, Problems problems, Supplier<PatternGraph> readGraph, int usualDepth) {
    Optional<Boolean> twirled = problems.optional(section, "twirl", Setting::flag);
    Optional<List<Integer>> depths = problems.attempt(() -> depths(section, usualDepth));
    Optional<Integer> twirls =
        problems.optional(
            section, "twirls", setting -> setting.integer(ShotShares.FEWEST_TWIRLS, MOST_TWIRLS));
    Optional<PatternGraph> graph = problems.attempt(readGraph);
    List<Chain> cycles = new ArrayList<>();
    List<Set<Integer>> sums = new ArrayList<>();
    if (graph.isPresent()) {
      Notation notation = new Notation(graph.get());
      for (Setting item : items(section, "cycles")) {
        problems.check(() -> cycles.add(notation.product(item.place(), labels(item))));
      }
      for (Setting item : items(section, "sums")) {
        problems.check(() -> sums.add(notation.sum(item.place(), labels(item))));
      }
    }
    problems.throwIfAny();

    int deepest = Collections.max(depths.orElseThrow());
    return new CycleOptions(
        graph.orElseThrow(),
        CycleBasis.of(
            graph.orElseThrow(),
            cycles.stream().filter(cycle -> cycle.length() <= deepest).toList()),
        true,
        depths.orElseThrow(),
        section.find("depths").isPresent(),
        twirled.orElse(true),
        twirls.map(OptionalInt::of).orElse(OptionalInt.empty()),
        cycles,
        sums,
        List.of(),
        Optional.empty());
  }

  /** Refuses a depth that leaves no room for one lap of each of these cycles. */
  public static void requireDepthFor(List<Chain> laps, int deepest, Section section) {
    int longest = laps.stream().mapToInt(Chain::length).max().orElse(1);
    if (longest > deepest) {
      String cause =
          "this gadget has a cycle of " + longest + " rounds; allow a depth of at least " + longest;
      throw section
          .find("depths")
          .or(() -> section.find("max_depth"))
          .map(setting -> setting.problem(cause))
          .orElseGet(() -> section.problem(cause));
    }
  }

  public CycleOptions withCycles(List<Chain> reported) {
    return with(tuned, reported, contrasts, decoupling);
  }

  public CycleOptions withContrasts(List<Chain> wanted) {
    return with(tuned, cycles, wanted, decoupling);
  }

  private CycleOptions with(
      boolean tune, List<Chain> reported, List<Chain> aims, Optional<SpectatorDecoupling> echo) {
    return new CycleOptions(
        graph, basis, tune, depths, depthsListed, twirled, twirls, reported, sums, aims, echo);
  }

  /** All that changes what a metric means. */
  public String definition() {
    return graph.gadgets().stream().map(Gadget::definition).collect(Collectors.joining("\n"))
        + (twirled ? "" : "untwirled")
        + decoupling.map(SpectatorDecoupling::definition).orElse("");
  }

  public Gadget gadget() {
    return graph.gadgets().get(0);
  }

  private static List<Integer> depths(Section section, int usualDepth) {
    Optional<Integer> deepest =
        section.find("max_depth").map(setting -> setting.integer(1, DEEPEST));
    Optional<Setting> listed = section.find("depths");
    if (listed.isEmpty()) {
      return List.of(deepest.orElse(usualDepth));
    }
    List<Integer> depths =
        listed.get().items().stream()
            .map(item -> item.integer(0, deepest.orElse(DEEPEST)))
            .filter(depth -> depth > 0)
            .toList();
    if (depths.isEmpty() || depths.size() > MOST_DEPTHS) {
      throw listed
          .get()
          .problem(
              "depths must hold from 1 to "
                  + MOST_DEPTHS
                  + " depths above 0; write, say, [0, 4, 8, 12]");
    }
    return depths;
  }

  private static List<Setting> items(Section section, String key) {
    return section.find(key).map(Setting::items).orElse(List.of());
  }

  // Both "Z01 X00" and [Z01, X00] are natural.
  private static String labels(Setting item) {
    return item.items().stream().map(Setting::text).collect(Collectors.joining(" "));
  }
}
