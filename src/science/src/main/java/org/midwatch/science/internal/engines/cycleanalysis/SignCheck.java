package org.midwatch.science.internal.engines.cycleanalysis;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.midwatch.circuit.pauli.Pauli;
import org.midwatch.science.gadget.Labels;
import org.midwatch.science.internal.engines.cycledesign.SignCheckCircuits;
import org.midwatch.science.internal.engines.parityfit.ParityTally;
import org.midwatch.science.internal.engines.results.Wording;
import org.midwatch.science.internal.engines.twirling.Parity;
import org.midwatch.science.learnability.PatternGraph;
import org.midwatch.science.result.Diagnosis;

/**
 * Finds, from the circuits of one round, the fidelities that a rotation has taken to zero or below.
 * They have no logarithm, and deeper circuits can make them look healthy.
 */
final class SignCheck {
  // A healthy fidelity is near 1, so even this low a limit rejects none.
  private static final double ERROR_BARS = 3;
  private static final double WEAK_FIDELITY = 0.5;
  private static final double WIDE_SPREAD = 0.3;
  private static final double LEVEL = 1e-8;

  /** The pooled mean of a fidelity's parities of one round. */
  private static final class Pool {
    private double shots;
    private double sum;
    private double variance;

    void add(ParityTally tally, int parity) {
      shots += tally.shots();
      sum += tally.shots() * tally.mean(parity);
      variance += Math.max(tally.shots(), Math.pow(tally.shots() * tally.standardError(parity), 2));
    }

    double mean() {
      return sum / shots;
    }

    boolean isClearlyBelow(double level) {
      return sum + ERROR_BARS * Math.sqrt(variance) < level * shots;
    }
  }

  private final PatternGraph graph;
  private final Labels labels;
  private final Map<Integer, Pool> pools = new HashMap<>();
  private final List<Integer> weak;
  private final List<Integer> turned;
  private final BitSet unusable = new BitSet();

  SignCheck(PatternGraph graph, List<ParityTally> tallies) {
    this.graph = graph;
    labels = graph.gadgets().get(0).labels();
    double weakestStart = 1;
    for (ParityTally tally : tallies) {
      for (int parity = 0; tally.instances() > 0 && parity < tally.parities().size(); parity++) {
        List<Integer> edges = tally.parities().get(parity).edges();
        if (edges.isEmpty()) {
          weakestStart = Math.min(weakestStart, Math.max(0, tally.mean(parity)));
        } else if (edges.size() == 1) {
          pools.computeIfAbsent(edges.get(0), edge -> new Pool()).add(tally, parity);
        }
      }
    }
    double start = weakestStart;
    weak =
        SignCheckCircuits.singleQubitEdges(graph).stream()
            .filter(edge -> isBelow(edge, WEAK_FIDELITY * start))
            .toList();
    turned =
        weak.stream()
            .filter(edge -> isBelow(edge, 0) || signVariesWithTwirl(edge, tallies, start))
            .toList();
    graph
        .edges(edge -> isBelow(edge, 0) || turned.stream().anyMatch(part -> contains(edge, part)))
        .forEach(unusable::set);
  }

  boolean allows(Parity parity) {
    return unusable.isEmpty() || parity.edges().stream().noneMatch(unusable::get);
  }

  /** Whether some fidelity is left out for its sign. */
  boolean excludesAny() {
    return !unusable.isEmpty();
  }

  /** The places that lose over half of their signal in a single round. */
  List<Integer> weakPlaces() {
    return weak.stream().map(this::placeOf).distinct().sorted().toList();
  }

  /** One for each qubit that is turned. */
  List<Diagnosis> diagnoses(List<Integer> qubits) {
    return IntStream.range(0, graph.qubits())
        .mapToObj(
            place ->
                turned.stream()
                    .filter(edge -> placeOf(edge) == place)
                    .min(Comparator.comparingDouble(this::mean)))
        .flatMap(Optional::stream)
        .map(edge -> rotation(edge, qubits))
        .toList();
  }

  private Diagnosis rotation(int edge, List<Integer> qubits) {
    int qubit = qubits.get(placeOf(edge));
    boolean measured = placeOf(edge) >= labels.unmeasured();
    List<Integer> causes =
        measured ? List.of() : qubits.subList(labels.unmeasured(), qubits.size());
    return new Diagnosis(
        Diagnosis.Kind.ROTATION,
        Stream.concat(Stream.of(qubit), causes.stream()).toList(),
        Wording.format(
            "Qubit %d is turned far by each %s: one round takes the mean of its %s to %.2f, where"
                + " it should stay near 1.",
            qubit,
            causes.isEmpty()
                ? graph.gadgetOf(edge).name()
                : "measurement of " + Wording.qubits(causes),
            measured ? Pauli.Z : labels.letter(edge, placeOf(edge)),
            mean(edge)),
        causes.isEmpty()
            ? "Check the calibration of the pulses that it gets."
            : "Check for a Stark shift or a ZZ coupling during the readout; the protocol crosstalk"
                + " measures the phase.");
  }

  /**
   * Near a quarter turn one round leaves no signal, as dephasing does. But deeper circuits then
   * keep much of it, with a sign that depends on the twirl. Decay does that too, though only to Z.
   */
  private boolean signVariesWithTwirl(int edge, List<ParityTally> tallies, double start) {
    int place = placeOf(edge);
    if (place >= labels.unmeasured()) {
      return false;
    }
    for (ParityTally tally : tallies) {
      for (int parity = 0; tally.instances() > 1 && parity < tally.parities().size(); parity++) {
        List<Pauli> letters =
            tally.parities().get(parity).edges().stream()
                .map(met -> labels.letter(met, place))
                .toList();
        if (!letters.contains(Pauli.Z)
            && letters.stream().filter(Pauli::hasX).count() > 1
            && tally.spreadOfInstances(parity) > WIDE_SPREAD * start
            && tally.pValueOfScatter(parity) < LEVEL) {
          return true;
        }
      }
    }
    return false;
  }

  /** Whether a fidelity has the letter or the bit of a single-qubit one of the same gadget. */
  private boolean contains(int edge, int part) {
    int place = placeOf(part);
    return graph.gadgetOf(edge).equals(graph.gadgetOf(part))
        && (place < labels.unmeasured()
            ? labels.letter(edge, place) == labels.letter(part, place)
            : (edge & part % labels.count()) != 0);
  }

  private int placeOf(int singleQubitEdge) {
    int bits = labels.before(singleQubitEdge) | labels.after(singleQubitEdge);
    return IntStream.range(0, labels.unmeasured())
        .filter(qubit -> labels.letter(singleQubitEdge, qubit) != Pauli.I)
        .findFirst()
        .orElse(labels.unmeasured() + Integer.numberOfTrailingZeros(bits));
  }

  private boolean isBelow(int edge, double level) {
    Pool pool = pools.get(edge);
    return pool != null && pool.isClearlyBelow(level);
  }

  private double mean(int edge) {
    return requireNonNull(pools.get(edge)).mean();
  }
}
