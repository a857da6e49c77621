package org.midwatch.science.internal.engines.cycleanalysis;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.science.internal.engines.results.Wording;
import org.midwatch.science.internal.engines.twirling.GadgetSequence;
import org.midwatch.science.result.Diagnosis;
import org.midwatch.science.twirl.Twirl;

/**
 * Tests for errors of one measured qubit that last for many rounds.
 *
 * <p>Each layer of the twirl is a fresh random Pauli. So under any noise that keeps the qubit in
 * its two levels, coherent and drifting noise included, a raw outcome is independent of all that
 * happens in other rounds. A leaked qubit ignores the twirl and reads the same again and again. So
 * this takes the shots in which a detector fired while the qubit read the same, and counts how far
 * that run of equal outcomes goes on beyond the detector's rounds.
 */
final class LeakageCheck {
  // One-sided, for each of the two outcomes: 1e-5 in all.
  private static final double ERROR_BARS = 4.42;
  // A flip that fails now and then also lengthens runs, as does an error in the share of each
  // outcome.
  private static final double ALLOWANCE = 0.02;
  private static final int FURTHEST = 6;

  /** The runs of one outcome. */
  private static final class Runs {
    // An instance gives the rounds by which its runs went on, and then how many could have reached
    // 1, 2, ... rounds. These are the sums of that vector and of its outer square.
    private final double[] sums = new double[1 + FURTHEST];
    private final double[][] products = new double[1 + FURTHEST][1 + FURTHEST];

    void add(long[] counts) {
      for (int row = 0; row < counts.length; row++) {
        sums[row] += (double) counts[row];
        for (int column = 0; column < counts.length; column++) {
          products[row][column] += (double) counts[row] * (double) counts[column];
        }
      }
    }

    double byChance(double share) {
      return IntStream.rangeClosed(1, FURTHEST)
          .mapToDouble(reach -> sums[reach] * Math.pow(share, reach))
          .sum();
    }

    /** The excess over chance, in errors that the instances themselves give. */
    double score(double share) {
      double[] weights =
          IntStream.rangeClosed(0, FURTHEST)
              .mapToDouble(reach -> reach == 0 ? 1 : -Math.pow(share, reach))
              .toArray();
      double squares = 0;
      for (int row = 0; row < weights.length; row++) {
        for (int column = 0; column < weights.length; column++) {
          squares += weights[row] * products[row][column] * weights[column];
        }
      }
      return squares > 0 ? (sums[0] - byChance(share)) / Math.sqrt(squares) : 0;
    }
  }

  private final int qubit;
  private final int place;
  private final List<Runs> runsByOutcome = List.of(new Runs(), new Runs());
  private double outcomes;
  private double ones;
  private boolean twirled;

  /** For the qubit at this place of its site. */
  LeakageCheck(int qubit, int place) {
    this.qubit = qubit;
    this.place = place;
  }

  void add(OutcomeProbes probes, int site, Twirl twirl, ShotTable shots) {
    if (probes.detectors().isEmpty()) {
      return;
    }
    GadgetSequence sequence = probes.sequence();
    int firstBit = site * sequence.bitsPerSite();
    int firstOutcome =
        firstBit + sequence.outcomeBit(0, place - sequence.gadget().unmeasuredQubits());
    int stride = sequence.gadget().measuredQubits();
    long[][] counts = new long[2][1 + FURTHEST];
    long[] byRound = new long[sequence.depth()];
    for (int word = 0; word < ShotTable.wordsFor(shots.shots()); word++) {
      for (int round = 0; round < byRound.length; round++) {
        byRound[round] = shots.word(firstOutcome + stride * round, word);
        ones += Long.bitCount(byRound[round]);
        twirled = twirled || twirl.flipsOutcome(firstOutcome + stride * round);
      }
      long taken = -1L >>> Math.max(0, Long.SIZE * (word + 1) - shots.shots());
      long last = shots.word(firstBit + sequence.finalBit(place), word);
      for (OutcomeProbes.Detector detector : probes.detectors()) {
        long ideal = detector.reader().shouldBeOdd(site, twirl) ? -1 : 0;
        long fired = (detector.reader().oddShots(site, shots, word) ^ ideal) & taken;
        count(fired, detector, byRound, last, -1, counts[0]);
        count(fired, detector, byRound, last, 0, counts[1]);
      }
    }
    outcomes += (double) shots.shots() * byRound.length;
    runsByOutcome.get(0).add(counts[0]);
    runsByOutcome.get(1).add(counts[1]);
  }

  Optional<Diagnosis> diagnosis() {
    return IntStream.of(1, 0)
        .filter(
            outcome ->
                twirled
                    && runsByOutcome.get(outcome).score(share(outcome) + ALLOWANCE) > ERROR_BARS)
        .mapToObj(this::leakage)
        .findFirst();
  }

  private Diagnosis leakage(int outcome) {
    Runs runs = runsByOutcome.get(outcome);
    return new Diagnosis(
        Diagnosis.Kind.LEAKAGE,
        List.of(qubit),
        Wording.format(
            "Qubit %d has errors that last for many rounds: around an error it goes on reading %d,"
                + " despite the flips, %.1f times as long as chance allows.",
            qubit, outcome, runs.sums[0] / runs.byChance(share(outcome))),
        "Check its readout power and frequency for leakage, which biases the rates here; the"
            + " protocol instrument measures its rate.");
  }

  private double share(int outcome) {
    return outcome == 1 ? ones / outcomes : 1 - ones / outcomes;
  }

  /**
   * Counts the runs of one outcome around a detector, in 64 shots.
   *
   * @param flip all ones for the outcome 0, and zero for 1
   */
  private static void count(
      long fired,
      OutcomeProbes.Detector detector,
      long[] byRound,
      long last,
      long flip,
      long[] counts) {
    long same = detector.readsFinal() ? fired & (last ^ flip) : fired;
    for (int round = detector.firstRound(); round < detector.endRound(); round++) {
      same &= byRound[round] ^ flip;
    }
    if (same != 0) {
      follow(same, detector.firstRound() - 1, -1, byRound, flip, counts);
      follow(same, detector.endRound(), 1, byRound, flip, counts);
    }
  }

  /** Counts how far some shots go on with their outcome, in one direction. */
  private static void follow(
      long started, int from, int step, long[] byRound, long flip, long[] counts) {
    long going = started;
    int furthest = Math.min(FURTHEST, step > 0 ? byRound.length - from : from + 1);
    for (int reach = 1; reach <= furthest; reach++) {
      going &= byRound[from + step * (reach - 1)] ^ flip;
      counts[0] += Long.bitCount(going);
      counts[reach] += Long.bitCount(started);
    }
  }
}
