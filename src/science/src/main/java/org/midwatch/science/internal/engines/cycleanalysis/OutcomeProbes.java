package org.midwatch.science.internal.engines.cycleanalysis;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.midwatch.circuit.pauli.Pauli;
import org.midwatch.internal.patterns.SupportPatterns;
import org.midwatch.science.gadget.Gadget;
import org.midwatch.science.internal.engines.twirling.GadgetSequence;
import org.midwatch.science.internal.engines.twirling.Parity;
import org.midwatch.science.internal.engines.twirling.ParityReader;

/**
 * The parities of one circuit that show how a single qubit's measurements behave.
 *
 * @param finalAlone its final outcome, in a circuit of depth 0
 * @param firstAlone its first mid-circuit outcome, if the preparation fixes that
 * @param lastAgainstFinal its last mid-circuit outcome times its final one, if they should agree
 * @param detectors for each round, a parity of at most three rounds that starts at its outcome
 */
record OutcomeProbes(
    GadgetSequence sequence,
    Optional<ParityReader> finalAlone,
    Optional<ParityReader> firstAlone,
    Optional<ParityReader> lastAgainstFinal,
    List<Detector> detectors) {
  /** A parity, the rounds whose noise it meets, and whether it has the qubit's final outcome. */
  record Detector(ParityReader reader, int firstRound, int endRound, boolean readsFinal) {}

  private static final int LONGEST_DETECTOR = 3;

  /** For each place of a site. */
  static List<OutcomeProbes> of(GadgetSequence sequence) {
    return IntStream.range(0, sequence.gadget().qubits()).mapToObj(at -> of(sequence, at)).toList();
  }

  private static OutcomeProbes of(GadgetSequence sequence, int place) {
    int outcome = place - sequence.gadget().unmeasuredQubits();
    int finalBit = sequence.finalBit(place);
    int depth = sequence.depth();
    if (depth == 0 || outcome < 0) {
      Optional<Parity> alone =
          depth == 0 ? sequence.parity(1 << place, List.of()) : Optional.empty();
      return new OutcomeProbes(
          sequence,
          reading(sequence, alone, finalBit),
          Optional.empty(),
          Optional.empty(),
          List.of());
    }
    Gadget gadget = sequence.gadget();
    int prepared =
        SupportPatterns.of(gadget.incoming(gadget.labels().of(qubit -> Pauli.I, 1 << outcome, 0)));
    return new OutcomeProbes(
        sequence,
        Optional.empty(),
        reading(
            sequence,
            sequence.parity(prepared, Collections.nCopies(depth, 0)),
            sequence.outcomeBit(0, outcome)),
        reading(
            sequence,
            leaving(sequence, outcome, depth - 1, depth),
            sequence.outcomeBit(depth - 1, outcome),
            finalBit),
        IntStream.range(0, depth)
            .mapToObj(
                round ->
                    IntStream.rangeClosed(round + 1, Math.min(depth, round + LONGEST_DETECTOR - 1))
                        .mapToObj(end -> leaving(sequence, outcome, round, end))
                        .flatMap(Optional::stream)
                        .filter(parity -> parity.endRound() - round <= LONGEST_DETECTOR)
                        .findFirst())
            .flatMap(Optional::stream)
            .map(
                parity ->
                    new Detector(
                        new ParityReader(sequence, parity),
                        parity.firstRound(),
                        parity.endRound(),
                        parity.bits().contains(finalBit)))
            .toList());
  }

  /** The parity that leaves these rounds, and no others, as Z on a measured qubit. */
  private static Optional<Parity> leaving(GadgetSequence sequence, int outcome, int from, int end) {
    return sequence.parity(
        0,
        IntStream.range(0, sequence.depth())
            .mapToObj(round -> round >= from && round < end ? 1 << outcome : 0)
            .toList());
  }

  private static Optional<ParityReader> reading(
      GadgetSequence sequence, Optional<Parity> parity, Integer... bits) {
    return parity
        .filter(found -> found.bits().equals(List.of(bits)))
        .map(found -> new ParityReader(sequence, found));
  }
}
