package org.midwatch.science.internal.protocols.qirb;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.science.internal.engines.diagnosis.ReadoutDiagnoses;
import org.midwatch.science.internal.engines.fitting.Tails;
import org.midwatch.science.internal.engines.results.Wording;
import org.midwatch.science.result.Diagnosis;
import org.midwatch.science.result.Finding;

/**
 * Tests for leakage in the final readout of the deepest circuits. Random gates leave a qubit in its
 * two levels as often in 0 as in 1, while a leaked one reads the same whatever they are.
 */
final class LeakedShares {
  // Further than this from an even share, the circuit itself has fixed the outcome.
  private static final double FURTHEST_FROM_EVEN = 0.15;

  private static final int FEWEST_RANDOM = 12;
  private static final int FEWEST_FIXED = 5;
  private static final double SMALLEST_SHIFT = 0.01;
  private static final double LEVEL = 1e-5;

  private final ReadoutDiagnoses readout;
  private final int depth;
  private final List<double[]> sharesOfOnes = new ArrayList<>();

  LeakedShares(ReadoutDiagnoses readout, int depth) {
    this.readout = readout;
    this.depth = depth;
  }

  /** The record ends with the final outcomes of all qubits, site after site. */
  void add(ShotTable shots) {

    int first = shots.bits() - readout.qubits().size();
    sharesOfOnes.add(
        IntStream.range(first, shots.bits())
            .mapToDouble(bit -> (double) shots.countOdd(bit) / shots.shots())
            .toArray());
  }

  Optional<Diagnosis> diagnosis(int qubit) {
    return readout.evenShareOfOnes(qubit).flatMap(even -> diagnosis(qubit, even));
  }

  private Optional<Diagnosis> diagnosis(int qubit, Finding.Estimate even) {
    int place = readout.qubits().indexOf(qubit);
    SummaryStatistics random = new SummaryStatistics();
    SummaryStatistics above = new SummaryStatistics();
    SummaryStatistics below = new SummaryStatistics();
    for (double[] circuit : sharesOfOnes) {
      double offset = circuit[place] - even.value();
      (Math.abs(offset) < FURTHEST_FROM_EVEN ? random : offset > 0 ? above : below)
          .addValue(offset);
    }
    // Without leakage the offsets are symmetric about 0, whether or not outcomes are fixed.
    return shift(List.of(above, below), FEWEST_FIXED, even)
        .or(() -> shift(List.of(random), FEWEST_RANDOM, even))
        .map(shift -> leakage(qubit, even.value() + shift, even.value()));
  }

  private Diagnosis leakage(int qubit, double seen, double expected) {
    return new Diagnosis(
        Diagnosis.Kind.LEAKAGE,
        List.of(qubit),
        Wording.format(
            "Qubit %d stops following its gates: after %d random layers it reads 1 in %s of shots,"
                + " not %s.",
            qubit, depth, Wording.percent(seen), Wording.percent(expected)),
        "Check its readout power; 'instrument' gives the rate of leakage.");
  }

  /** The mean of the groups' means, if it is clearly not 0. */
  private static Optional<Double> shift(
      List<SummaryStatistics> groups, int fewest, Finding.Estimate even) {
    if (groups.stream().anyMatch(group -> group.getN() < fewest)) {
      return Optional.empty();
    }
    double shift = groups.stream().mapToDouble(SummaryStatistics::getMean).sum() / groups.size();
    double scatter =
        Math.sqrt(groups.stream().mapToDouble(group -> group.getVariance() / group.getN()).sum())
            / groups.size();
    double score = Math.abs(shift) / Math.hypot(scatter, even.standardError());
    double freedom = groups.stream().mapToDouble(group -> group.getN() - 1.0).sum();
    return Math.abs(shift) >= SMALLEST_SHIFT && 2 * Tails.student(score, freedom) < LEVEL
        ? Optional.of(shift)
        : Optional.empty();
  }
}
