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

/** How often each setting gave each record, whose lowest bit is the first recorded. */
final class TomographyCounts {
  private static final int RESAMPLES = 200;

  private final TomographyCircuits circuits;
  private final double[][] counts;

  TomographyCounts(TomographyCircuits circuits) {
    this.circuits = circuits;
    counts =
        IntStream.range(0, circuits.count())
            .mapToObj(setting -> new double[1 << circuits.bitsPerSite(setting)])
            .toArray(double[][]::new);
  }

  void add(int setting, int record, double times) {
    counts[setting][record] += times;
  }

  /** The shots of the setting that has fewest in a stage. */
  double fewestShots(int stage) {
    return IntStream.range(0, circuits.perStage())
        .mapToDouble(setting -> shots(stage * circuits.perStage() + setting))
        .min()
        .orElseThrow();
  }

  double share(int setting, int record) {
    return counts[setting][record] / shots(setting);
  }

  /** The mean of -1 to the sum of the recorded bits in a mask. */
  double meanParity(int setting, int mask) {
    return IntStream.range(0, counts[setting].length)
            .mapToDouble(
                record -> Math.pow(-1, Integer.bitCount(record & mask)) * counts[setting][record])
            .sum()
        / shots(setting);
  }

  /** The same counts always give the same error bars. */
  Resampled<TomographyCounts> bootstrap() {
    RandomGenerator random = new Well19937c(0);
    List<TomographyCounts> draws =
        Stream.generate(() -> resampled(random)).limit(RESAMPLES).toList();
    return new Resampled<>(Resampled.Scheme.BOOTSTRAP, this, draws);
  }

  /**
   * One draw of the Bayesian bootstrap. Each setting gets one more shot, spread over all its
   * records, so that what never failed still has an error bar.
   */
  private TomographyCounts resampled(RandomGenerator random) {
    TomographyCounts draw = new TomographyCounts(circuits);
    for (int setting = 0; setting < counts.length; setting++) {
      double[] own = counts[setting];
      Arrays.setAll(
          draw.counts[setting],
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
          int setting = circuits.setting(stage, state, basis);
          double sum = 0;
          for (int read = 0; read < 1 << circuits.qubits(); read++) {
            sum +=
                (1 - 2 * (Integer.bitCount(read & support) & 1))
                    * counts[setting][read << shift | outcome];
          }
          expectations.add(pauli, state, sum / shots(setting) / sharers);
        }
      }
    }
    return expectations;
  }

  /** How many of a setting's records have this bit set. */
  double ones(int setting, int bit) {
    return IntStream.range(0, counts[setting].length)
        .filter(record -> SupportPatterns.has(record, bit))
        .mapToDouble(record -> counts[setting][record])
        .sum();
  }

  double shots(int setting) {
    double shots = 0;
    for (double count : counts[setting]) {
      shots += count;
    }
    return shots;
  }
}
