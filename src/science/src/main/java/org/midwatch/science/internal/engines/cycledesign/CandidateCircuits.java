package org.midwatch.science.internal.engines.cycledesign;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.midwatch.circuit.pauli.OneQubitClifford;
import org.midwatch.circuit.pauli.Pauli;
import org.midwatch.circuit.pauli.PauliString;
import org.midwatch.internal.patterns.SupportPatterns;
import org.midwatch.science.gadget.Gadget;
import org.midwatch.science.internal.algebra.ChainSpan;
import org.midwatch.science.internal.engines.twirling.GadgetSequence;
import org.midwatch.science.internal.engines.twirling.Parity;
import org.midwatch.science.learnability.Chain;
import org.midwatch.science.learnability.CycleBasis;
import org.midwatch.science.learnability.PatternGraph;

/**
 * Makes the circuits that a tuned design chooses from. The same gadget always gives the same ones.
 */
final class CandidateCircuits {
  private static final int LONGEST_RANDOM_LAP = 3;

  private final PatternGraph graph;
  private final CycleBasis basis;
  private final Gadget gadget;

  CandidateCircuits(CycleOptions options) {
    graph = options.graph();
    basis = options.basis();
    gadget = options.gadget();
  }

  /**
   * Depth 0, which gives the SPAM factor of every pattern at once; then few circuits of one round
   * that, with it, fix every fidelity under almost any noise.
   */
  List<WalkCircuit> shallow() {
    Random random = new Random(0);
    BitSet covered = new BitSet();
    List<WalkCircuit> walks = new ArrayList<>();
    walks.add(new WalkCircuit(List.of(0), true, GadgetSequence.along(gadget, 0, List.of())));
    List<Integer> edges = new ArrayList<>(graph.edges(edge -> edge != 0));
    edges.sort(Comparator.comparingInt(edge -> -width(List.of(edge))));
    for (int edge : edges) {
      if (!covered.get(edge)) {
        WalkCircuit walk = walk(List.of(edge), 1, random);
        walk.parities(graph).forEach(parity -> covered.set(parity.edges().get(0)));
        walks.add(walk);
      }
    }
    return walks;
  }

  /**
   * Few circuits of this depth that each add to what the others learn of the cycles.
   *
   * @param running deeper circuits, of which only the parities that pass are sure to keep their
   *     signal
   */
  List<WalkCircuit> deepCover(int depth, Collection<WalkCircuit> running) {
    Random random = new Random(0);
    ChainSpan span = new ChainSpan();
    running.stream()
        .flatMap(walk -> walk.parities(graph).stream())
        .filter(parity -> parity.startPattern() == 0 && parity.endRound() < parity.edges().size())
        .map(CandidateCircuits::chainOf)
        .forEach(chain -> span.add(chain.exponents()));
    List<WalkCircuit> walks = new ArrayList<>();
    List<Chain> cycles = new ArrayList<>(basis.directed());
    cycles.sort(Comparator.comparingInt(cycle -> -width(cycle.multiplied()) / cycle.length()));
    for (Chain cycle : cycles) {
      if (span.add(cycle.exponents())) {
        int rounds = Math.max(cycle.length(), depth - depth % cycle.length());
        WalkCircuit walk = walk(cycle.multiplied(), rounds, random);
        walk.parities(graph).stream()
            .map(CandidateCircuits::chainOf)
            // Only what is repeated is learned well.
            .filter(
                chain ->
                    chain.length() > 0
                        && graph.isDirectedCycle(chain)
                        && chain.exponents().values().stream().allMatch(times -> times > 1))
            .map(Chain::exponents)
            .forEach(span::add);
        walks.add(walk);
      }
    }
    return walks;
  }

  /** Periodic circuits at these depths, along each cycle of the basis and some random ones. */
  List<WalkCircuit> candidates(List<Integer> depths, int randomLaps) {
    Random random = new Random(0);
    List<List<Integer>> laps = new ArrayList<>();
    basis.directed().forEach(cycle -> laps.add(cycle.multiplied()));
    for (int tries = 0;
        tries < 100 * randomLaps && laps.size() < basis.directed().size() + randomLaps;
        tries++) {
      randomLap(random).ifPresent(laps::add);
    }
    Set<WalkCircuit> walks = new LinkedHashSet<>();
    for (List<Integer> lap : laps) {
      long seed = random.nextLong();
      depths.forEach(depth -> walks.add(walk(lap, depth, new Random(seed))));
    }
    return List.copyOf(walks);
  }

  private static Chain chainOf(Parity parity) {
    return Chain.of(parity.edges().stream().filter(edge -> edge != 0).toList());
  }

  private Optional<List<Integer>> randomLap(Random random) {
    List<Integer> lap = new ArrayList<>(List.of(1 + random.nextInt(graph.edgeCount() - 1)));
    for (int more = random.nextInt(LONGEST_RANDOM_LAP); more > 0; more--) {
      int at = graph.to(lap.get(lap.size() - 1));
      List<Integer> onward = graph.edges(edge -> graph.from(edge) == at);
      if (!onward.isEmpty()) {
        lap.add(onward.get(random.nextInt(onward.size())));
      }
    }
    return Optional.of(List.copyOf(lap)).filter(edges -> graph.isDirectedCycle(Chain.of(edges)));
  }

  /**
   * The walk fixes only part of each interleaver. The rest is drawn, and decides the other
   * parities.
   */
  private WalkCircuit walk(List<Integer> lap, int rounds, Random random) {
    List<List<OneQubitClifford>> period = new ArrayList<>();
    for (int step = 0; step < lap.size(); step++) {
      int next = lap.get((step + 1) % lap.size());
      period.add(layer(gadget.outgoing(lap.get(step)), gadget.incoming(next), random));
    }
    PauliString prepared = SupportPatterns.asZ(graph.from(lap.get(0)), gadget.qubits());
    List<OneQubitClifford> first = layer(prepared, gadget.incoming(lap.get(0)), random);
    List<List<OneQubitClifford>> interleavers = new ArrayList<>(List.of(first));
    IntStream.range(0, rounds - 1)
        .forEach(round -> interleavers.add(period.get(round % period.size())));
    PauliString last = gadget.outgoing(lap.get((rounds - 1) % lap.size()));
    List<OneQubitClifford> closing = new ArrayList<>();
    for (int qubit = 0; qubit < gadget.qubits(); qubit++) {
      // A measured qubit is left in Z, and another is most likely still where it started.
      OneQubitClifford usual =
          qubit < gadget.unmeasuredQubits() ? first.get(qubit).inverse() : OneQubitClifford.I;
      Pauli letter = last.at(qubit);
      closing.add(letter == Pauli.I ? usual : OneQubitClifford.mapping(letter, Pauli.Z, false));
    }
    interleavers.add(closing);
    return new WalkCircuit(
        lap, !graph.isDirectedCycle(Chain.of(lap)), new GadgetSequence(gadget, interleavers));
  }

  private List<OneQubitClifford> layer(PauliString from, PauliString to, Random random) {
    return IntStream.range(0, gadget.qubits())
        .mapToObj(qubit -> gate(from.at(qubit), to.at(qubit), random))
        .toList();
  }

  private static OneQubitClifford gate(Pauli source, Pauli image, Random random) {
    if (source == image && random.nextInt(3) > 0) {
      return OneQubitClifford.I;
    }
    // Signs make no difference, so one Clifford stands for each four that differ by a Pauli.
    List<OneQubitClifford> choices =
        Arrays.stream(OneQubitClifford.values())
            .filter(gate -> !gate.negates(Pauli.X) && !gate.negates(Pauli.Z))
            .filter(gate -> source == Pauli.I || image == Pauli.I || gate.image(source) == image)
            .toList();
    return choices.get(random.nextInt(choices.size()));
  }

  private int width(List<Integer> edges) {
    return edges.stream()
        .mapToInt(edge -> Integer.bitCount(graph.from(edge)) + Integer.bitCount(graph.to(edge)))
        .sum();
  }
}
