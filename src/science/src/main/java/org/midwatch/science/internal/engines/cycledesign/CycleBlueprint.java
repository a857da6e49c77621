package org.midwatch.science.internal.engines.cycledesign;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.midwatch.circuit.pauli.OneQubitClifford;
import org.midwatch.science.gadget.Gadget;
import org.midwatch.science.internal.engines.design.Blueprints;
import org.midwatch.science.internal.engines.twirling.GadgetSequence;
import org.midwatch.science.learnability.Chain;
import org.midwatch.science.learnability.Notation;
import org.midwatch.science.learnability.PatternGraph;

/**
 * The stored description of an experiment. It is written as JSON, so a component's name is part of
 * the store's format.
 *
 * @param gadgets one, or the members of a gate set
 * @param joint whether all short parities count and all circuits share their SPAM factors; if not,
 *     each circuit gives its own parity, and each lap has its own SPAM factor
 * @param sequences their instances are the experiment's circuits, in this order
 * @param cycles the products to report; if empty, a basis
 */
public record CycleBlueprint(
    int version,
    List<Source> gadgets,
    boolean joint,
    List<Sequence> sequences,
    List<String> cycles,
    List<String> sums) {
  private static final int VERSION = 1;

  /** A gadget's name and OpenQASM. */
  record Source(String name, String openQasm) {}

  /**
   * A walk and the number of its twirled instances.
   *
   * @param interleavers for each layer, a letter from A to X for each qubit's Clifford
   */
  public record Sequence(String lap, boolean open, int instances, List<String> interleavers) {
    WalkCircuit walk(PatternGraph graph, Notation notation) {
      List<Integer> edges = notation.product(CycleLayout.STORED, lap).multiplied();
      List<Gadget> rounds =
          WalkCircuit.repeated(edges, interleavers.size() - 1).stream()
              .map(graph::gadgetOf)
              .toList();
      List<List<OneQubitClifford>> layers = interleavers.stream().map(Sequence::gates).toList();
      return new WalkCircuit(
          edges, open, new GadgetSequence(graph.gadgets().get(0), rounds, layers));
    }

    private static List<OneQubitClifford> gates(String letters) {
      return letters.chars().mapToObj(letter -> OneQubitClifford.ofOrdinal(letter - 'A')).toList();
    }

    private static String letters(List<OneQubitClifford> gates) {
      return gates.stream()
          .map(gate -> Character.toString('A' + gate.ordinal()))
          .collect(joining());
    }
  }

  static CycleBlueprint of(CycleOptions options, List<WalkCircuit> walks, int[] instances) {
    Notation notation = new Notation(options.graph());
    List<Sequence> sequences = new ArrayList<>();
    for (WalkCircuit walk : walks) {
      String lap = notation.name(Chain.of(walk.lap()));
      List<String> layers = walk.sequence().interleavers().stream().map(Sequence::letters).toList();
      sequences.add(new Sequence(lap, walk.open(), instances[sequences.size()], layers));
    }
    return new CycleBlueprint(
        VERSION,
        options.graph().gadgets().stream()
            .map(gadget -> new Source(gadget.name(), gadget.source()))
            .toList(),
        options.tuned(),
        sequences,
        options.cycles().stream().map(notation::name).toList(),
        options.sums().stream().map(notation::name).toList());
  }

  public static CycleBlueprint parse(String json) {
    CycleBlueprint blueprint = Blueprints.parse(json, CycleBlueprint.class);
    if (blueprint.version() != VERSION) {
      throw new IllegalArgumentException(
          "the stored design has the unknown version " + blueprint.version());
    }
    return blueprint;
  }

  /** For each circuit, the sequence that it is an instance of. */
  public int[] sequenceOfCircuit() {
    return IntStream.range(0, sequences.size())
        .flatMap(index -> IntStream.generate(() -> index).limit(sequences.get(index).instances()))
        .toArray();
  }
}
