package org.midwatch.science.internal.mcmcb;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.midwatch.science.learnability.PatternGraph;
import org.midwatch.science.twirl.GadgetSequence;
import org.midwatch.science.twirl.Parity;
import org.midwatch.science.twirl.ShortParities;

/**
 * A circuit that follows a walk through the graph.
 *
 * @param lap the edges that it repeats, for as many rounds as the sequence has
 * @param open whether the lap does not end where it starts, and so is walked at most once
 */
record Route(List<Integer> lap, boolean open, GadgetSequence sequence) {
  static List<Integer> repeated(List<Integer> lap, int rounds) {
    return IntStream.range(0, rounds).mapToObj(round -> lap.get(round % lap.size())).toList();
  }

  int rounds() {
    return sequence.depth();
  }

  /** The parity that the walk was chosen for. */
  Parity ownParity(PatternGraph graph) {
    return sequence
        .parity(
            graph.from(lap.get(0)),
            repeated(lap, rounds()).stream().map(sequence.gadget().labels()::after).toList())
        .orElseThrow();
  }

  /** All that a joint fit takes from it. */
  List<Parity> parities(PatternGraph graph) {
    return Stream.concat(
            ShortParities.of(sequence).stream(),
            Stream.of(ownParity(graph)).filter(parity -> !parity.bits().isEmpty()))
        .distinct()
        .toList();
  }
}
