package org.midwatch.science.internal.engines.cycledesign;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.midwatch.circuit.pauli.Pauli;
import org.midwatch.circuit.pauli.PauliString;
import org.midwatch.science.gadget.Gadget;
import org.midwatch.science.gadget.Labels;
import org.midwatch.science.internal.engines.parityfit.CoherentRun;
import org.midwatch.science.internal.engines.twirling.GadgetSequence;
import org.midwatch.science.internal.engines.twirling.Parity;
import org.midwatch.science.learnability.PatternGraph;

/** Finds the rounds of a circuit in which a rotation of the unmeasured qubits would add up. */
final class CoherentRuns {
  // Interleavers repeat within a few rounds, so an axis that has not come back by then does not.
  private static final int LONGEST_RETURN = 6;
  private static final int MOST_QUBITS_WITH_JOINT_AXES = 2;

  private CoherentRuns() {}

  static List<CoherentRun> of(PatternGraph graph, GadgetSequence sequence, List<Parity> parities) {
    Labels labels = sequence.gadget().labels();
    List<CoherentRun> runs = new ArrayList<>();
    for (int axis : graph.edges(error -> isAxis(labels, error % labels.count()))) {
      Gadget gadget = graph.gadgetOf(axis);
      PauliString pauli = gadget.outgoing(axis % labels.count());
      BitSet taken = new BitSet();
      for (int start = 0; start < sequence.depth(); start++) {
        if (taken.get(start) || !sequence.rounds().get(start).equals(gadget)) {
          continue;
        }
        int rounds = 0;
        for (int round = start; round >= 0; round = nextReturn(sequence, pauli, round)) {
          taken.set(round);
          rounds++;
        }
        if (rounds > 1) {
          runs.add(new CoherentRun(axis, rounds, affected(parities, gadget, pauli, start)));
        }
      }
    }
    return runs;
  }

  private static boolean isAxis(Labels labels, int error) {
    long weight =
        IntStream.range(0, labels.unmeasured())
            .filter(qubit -> labels.letter(error, qubit) != Pauli.I)
            .count();
    return labels.before(error) == 0
        && labels.after(error) == 0
        && (weight == 1 || (weight > 1 && labels.unmeasured() <= MOST_QUBITS_WITH_JOINT_AXES));
  }

  private static List<Integer> affected(
      List<Parity> parities, Gadget gadget, PauliString axis, int round) {
    return IntStream.range(0, parities.size())
        .filter(
            index ->
                !gadget
                    .outgoing(parities.get(index).edges().get(round) % gadget.labels().count())
                    .commutesWith(axis))
        .boxed()
        .toList();
  }

  /** The next round of the same gadget after which the axis is itself again, or -1. */
  private static int nextReturn(GadgetSequence sequence, PauliString axis, int from) {
    int unmeasured = sequence.gadget().unmeasuredQubits();
    PauliString tracked = axis;
    for (int round = from + 1;
        round < Math.min(sequence.depth(), from + 1 + LONGEST_RETURN);
        round++) {
      PauliString arrived = sequence.arriving(tracked, round);
      // An amplitude that changes an outcome can interfere no more.
      if (IntStream.range(unmeasured, axis.size()).anyMatch(qubit -> arrived.at(qubit).hasX())) {
        return -1;
      }
      tracked =
          PauliString.of(axis.size(), qubit -> qubit < unmeasured ? arrived.at(qubit) : Pauli.I);
      if (tracked.equals(axis.unsigned())
          && sequence.rounds().get(round).equals(sequence.rounds().get(from))) {
        return round;
      }
    }
    return -1;
  }
}
