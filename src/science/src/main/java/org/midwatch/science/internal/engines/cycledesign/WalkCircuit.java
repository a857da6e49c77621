package org.midwatch.science.internal.engines.cycledesign;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.midwatch.science.internal.engines.twirling.GadgetSequence;
import org.midwatch.science.internal.engines.twirling.Parity;
import org.midwatch.science.internal.engines.twirling.ShortParities;
import org.midwatch.science.learnability.PatternGraph;

/**
 * A circuit that follows a walk through the graph.
 *
 * @param lap the edges that it repeats, for as many rounds as the sequence has
 * @param open whether the lap does not end where it starts, and so is walked at most once
 */
public record WalkCircuit(List<Integer> lap, boolean open, GadgetSequence sequence) {
  /** The walk with the plainest interleavers: none wherever a Pauli can go on as it is. */
  public static WalkCircuit along(PatternGraph graph, List<Integer> lap, boolean open, int rounds) {
    return new WalkCircuit(
        lap,
        open,
        GadgetSequence.along(graph.gadgets(), graph.from(lap.get(0)), repeated(lap, rounds)));
  }

  static List<Integer> repeated(List<Integer> lap, int rounds) {
    return IntStream.range(0, rounds).mapToObj(round -> lap.get(round % lap.size())).toList();
  }

  /** The lap, or the shorter one that it only repeats. */
  public List<Integer> shortestLap() {
    return IntStream.rangeClosed(1, lap.size())
        .filter(length -> lap.size() % length == 0)
        .mapToObj(length -> lap.subList(0, length))
        .filter(part -> repeated(part, lap.size()).equals(lap))
        .findFirst()
        .orElseThrow();
  }

  /** Whether it is one of the {@link SignCheckCircuits}, which follow no walk. */
  public boolean showsSignsOnly() {
    return rounds() > 0 && lap.size() == 1 && lap.get(0) % sequence.gadget().labels().count() == 0;
  }

  public int rounds() {
    return sequence.depth();
  }

  /** The parity that the walk was chosen for. */
  public Parity ownParity(PatternGraph graph) {
    return sequence
        .parity(
            graph.from(lap.get(0)),
            repeated(lap, rounds()).stream().map(sequence.gadget().labels()::after).toList())
        .map(parity -> numberedIn(graph, parity))
        .orElseThrow();
  }

  /** All that a joint fit takes from it. */
  public List<Parity> parities(PatternGraph graph) {
    return Stream.concat(
            ShortParities.of(sequence).stream().map(parity -> numberedIn(graph, parity)),
            Stream.of(ownParity(graph)).filter(parity -> !parity.bits().isEmpty()))
        .distinct()
        .toList();
  }

  /** A sequence knows its edges by their labels, which in a gate set is not enough. */
  private Parity numberedIn(PatternGraph graph, Parity parity) {
    if (graph.gadgets().size() == 1) {
      return parity;
    }
    return new Parity(
        parity.startPattern(),
        IntStream.range(0, rounds())
            .mapToObj(
                round ->
                    graph.gadgets().indexOf(sequence.rounds().get(round)) * graph.perGadget()
                        + parity.edges().get(round))
            .toList(),
        parity.bits(),
        parity.negative());
  }
}
