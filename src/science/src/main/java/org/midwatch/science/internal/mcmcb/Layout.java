package org.midwatch.science.internal.mcmcb;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.midwatch.science.gadget.Gadget;
import org.midwatch.science.internal.fit.ParityTally;
import org.midwatch.science.learnability.Chain;
import org.midwatch.science.learnability.CycleBasis;
import org.midwatch.science.learnability.Headline;
import org.midwatch.science.learnability.Notation;
import org.midwatch.science.learnability.PatternGraph;
import org.midwatch.science.twirl.GadgetSequence;
import org.midwatch.science.twirl.Parity;

/** A blueprint worked out: the graph, the sequences with their parities, and what to report. */
final class Layout {
  private static final String STORED = "the stored design";

  private final Gadget gadget;
  private final PatternGraph graph;
  private final Notation notation;
  private final CycleBasis basis;
  private final Headline headline;
  private final List<Walk> walks = new ArrayList<>();
  private final List<GadgetSequence> sequences = new ArrayList<>();
  private final List<Parity> parities = new ArrayList<>();
  private final List<Chain> cycles;
  private final List<Set<Integer>> sums;

  Layout(Blueprint blueprint) {
    gadget = Gadget.parse(blueprint.gadgetName(), blueprint.gadgetSource());
    graph = PatternGraph.of(gadget);
    notation = new Notation(graph);
    headline = Headline.of(graph);
    for (Blueprint.Walk walk : blueprint.walks()) {
      Chain lap = notation.product(STORED, walk.labels());
      List<Integer> circuits = new ArrayList<>();
      for (Blueprint.Sequence stored : walk.sequences()) {
        GadgetSequence sequence = stored.of(gadget);
        List<Integer> leaving =
            Walk.repeated(lap.multiplied(), stored.laps()).stream()
                .map(gadget.labels()::after)
                .toList();
        circuits.add(sequences.size());
        sequences.add(sequence);
        parities.add(sequence.parity(graph.from(lap.multiplied().get(0)), leaving).orElseThrow());
      }
      walks.add(new Walk(walk.labels(), lap, walk.open(), circuits));
    }
    basis =
        CycleBasis.of(graph, walks.stream().filter(walk -> !walk.open()).map(Walk::lap).toList());
    cycles =
        blueprint.cycles().isEmpty()
            ? basis.chains()
            : blueprint.cycles().stream()
                .map(text -> notation.product(STORED, text))
                .distinct()
                .toList();
    sums =
        blueprint.sums().stream()
            .map(text -> notation.sum(STORED, text))
            .filter(sum -> sum.size() > 1)
            .distinct()
            .toList();
  }

  /** A tally for each sequence. As in the paper, each walk has its own SPAM factor. */
  List<ParityTally> emptyTallies() {
    return IntStream.range(0, walks.size())
        .boxed()
        .flatMap(
            walk ->
                walks.get(walk).circuits().stream()
                    .map(circuit -> new ParityTally(walk, List.of(parities.get(circuit)))))
        .toList();
  }

  Gadget gadget() {
    return gadget;
  }

  PatternGraph graph() {
    return graph;
  }

  Notation notation() {
    return notation;
  }

  CycleBasis basis() {
    return basis;
  }

  Headline headline() {
    return headline;
  }

  List<Walk> walks() {
    return walks;
  }

  List<GadgetSequence> sequences() {
    return sequences;
  }

  List<Chain> cycles() {
    return cycles;
  }

  List<Set<Integer>> sums() {
    return sums;
  }
}
