package org.midwatch.internal.predictions;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.jspecify.annotations.Nullable;
import org.midwatch.circuit.shots.ShotTable;

/** One qubit's raw outcomes over many circuits. */
final class QubitOutcomes {
  // A readout that gives one value this often is as good as stuck, under a twirl.
  private static final double STUCK_SHARE = 0.85;
  private static final int FEWEST_REPEATS = 12;

  private final SummaryStatistics midCircuitOnes = new SummaryStatistics();
  private final SummaryStatistics finalOnes = new SummaryStatistics();
  private final SummaryStatistics repeatsFinal = new SummaryStatistics();
  private final SummaryStatistics firstFails = new SummaryStatistics();
  private final SummaryStatistics finalFails = new SummaryStatistics();

  /**
   * Takes one circuit.
   *
   * @param bits the qubit's, in the order of measurement
   * @param signals of the bits that are predicted by themselves
   */
  void add(List<Integer> bits, Map<Integer, Double> signals, ShotTable shots) {
    int last = bits.get(bits.size() - 1);
    finalOnes.addValue((1 - shots.mean(last)) / 2);
    for (int bit : bits.subList(0, bits.size() - 1)) {
      midCircuitOnes.addValue((1 - shots.mean(bit)) / 2);
      repeatsFinal.addValue(shots.mean(bit, last) > 0.5 ? 1 : 0);
    }
    if (bits.size() > 1) {
      addFailure(firstFails, signals.get(bits.get(0)));
      addFailure(finalFails, signals.get(last));
    }
  }

  boolean isMeasuredMidCircuit() {
    return repeatsFinal.getN() >= FEWEST_REPEATS;
  }

  boolean isStuck() {
    return Stream.of(midCircuitOnes, finalOnes)
        .anyMatch(ones -> Math.abs(ones.getMean() - 0.5) > STUCK_SHARE - 0.5);
  }

  /**
   * Whether every mid-circuit outcome is the state at the end. A qubit that its first measurement
   * freezes repeats itself too, but there the first outcome is right and the final one is wrong.
   */
  boolean isMeasuredLate() {
    if (isStuck() || !isMeasuredMidCircuit() || repeatsFinal.getMean() < 0.95) {
      return false;
    }
    return firstFails.getN() >= finalFails.getN()
        ? Math.abs(firstFails.getMean() - 0.5) < 0.35
        : repeatsFinal.getN() >= 2 * FEWEST_REPEATS && finalFails.getMean() < 0.1;
  }

  private static void addFailure(SummaryStatistics failures, @Nullable Double signal) {
    if (signal != null) {
      failures.addValue(signal < 0.3 ? 1 : 0);
    }
  }
}
