package org.midwatch.science.internal.protocols.tomography;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.ejml.data.DMatrixRMaj;
import org.midwatch.internal.patterns.SupportPatterns;
import org.midwatch.science.internal.engines.fitting.Resampled;

/** How often each trial gave each record, whose lowest bit is the first recorded. */
final class TomographyCounts {
  private static final int RESAMPLES = 200;

  private final TomographyCircuits circuits;
  private final double[][] counts;

  TomographyCounts(TomographyCircuits circuits) {
    this.circuits = circuits;
    counts =
        IntStream.range(0, circuits.count())
            .mapToObj(trial -> new double[1 << circuits.bitsPerSite(trial)])
            .toArray(double[][]::new);
  }

  void add(int trial, int record, double times) {
    counts[trial][record] += times;
  }

  /** The shots of the trial that has fewest in a stage. */
  double fewestShots(int stage) {
    return IntStream.range(0, circuits.perStage())
        .mapToDouble(trial -> shots(stage * circuits.perStage() + trial))
        .min()
        .orElseThrow();
  }

  double share(int trial, int record) {
    return counts[trial][record] / shots(trial);
  }

  /** The same counts always give the same error bars. */
  Resampled<TomographyCounts> bootstrap() {
    RandomGenerator random = new Well19937c(0);
    List<TomographyCounts> draws =
        Stream.generate(() -> resampled(random)).limit(RESAMPLES).toList();
    return new Resampled<>(Resampled.Scheme.BOOTSTRAP, this, draws);
  }

  /**
   * One draw of the Bayesian bootstrap. Each trial gets one more shot, spread over all its records,
   * so that what never failed still has an error bar.
   */
  private TomographyCounts resampled(RandomGenerator random) {
    TomographyCounts draw = new TomographyCounts(circuits);
    for (int trial = 0; trial < counts.length; trial++) {
      double[] own = counts[trial];
      Arrays.setAll(
          draw.counts[trial],
          record -> new GammaDistribution(random, own[record] + 1.0 / own.length, 1).sample());
    }
    return draw;
  }

  /**
   * For each Pauli (the row) and prepared state (the column), the mean of the Pauli times whether
   * the stage's operation gave this outcome. A Pauli that several bases measure is their plain
   * mean, so that it is the same observable in every stage.
   */
  DMatrixRMaj expectations(int stage, int outcome) {
    int size = circuits.paulis().count();
    int shift = circuits.outcomeBits(stage);
    List<Integer> bases = circuits.bases();
    DMatrixRMaj expectations = new DMatrixRMaj(size, size);
    for (int basis = 0; basis < bases.size(); basis++) {
      for (int support = 0; support < 1 << circuits.qubits(); support++) {
        int pauli = circuits.restricted(bases.get(basis), support);
        double sharers = Math.pow(3, circuits.qubits() - Integer.bitCount(support));
        for (int state = 0; state < size; state++) {
          int trial = circuits.trial(stage, state, basis);
          double sum = 0;
          for (int read = 0; read < 1 << circuits.qubits(); read++) {
            sum +=
                (1 - 2 * (Integer.bitCount(read & support) & 1))
                    * counts[trial][read << shift | outcome];
          }
          expectations.add(pauli, state, sum / shots(trial) / sharers);
        }
      }
    }
    return expectations;
  }

  /** How many of a trial's records have this bit set. */
  double ones(int trial, int bit) {
    return IntStream.range(0, counts[trial].length)
        .filter(record -> SupportPatterns.has(record, bit))
        .mapToDouble(record -> counts[trial][record])
        .sum();
  }

  double shots(int trial) {
    double shots = 0;
    for (double count : counts[trial]) {
      shots += count;
    }
    return shots;
  }
}
