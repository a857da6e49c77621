package org.midwatch.science.internal.protocols.instrument;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.midwatch.science.internal.engines.fitting.Resampled;
import org.midwatch.science.internal.engines.hiddenstates.MeasurementModel;

/** All that the analysis needs of some shots of one site. */
final class OutcomeCounts {
  // By the number of zeros with which a shot's outcomes begin.
  private final double[] runs;
  // By two successive changes of the outcome.
  private final double[][] changes;

  OutcomeCounts(int rounds, int levels) {
    runs = new double[rounds + 1];
    changes = new double[levels][levels];
  }

  /** The changes of outcome that a qubit with this model would show in so many triples. */
  static OutcomeCounts expectedChanges(MeasurementModel model, double triples) {
    OutcomeCounts counts = new OutcomeCounts(0, 2);
    // The outcome changes by one round's b and the next one's a.
    for (int errors = 0; errors < 1 << 6; errors++) {
      int[] a = {errors & 1, errors >> 1 & 1, errors >> 2 & 1};
      int[] b = {errors >> 3 & 1, errors >> 4 & 1, errors >> 5};
      counts.addChanges(
          b[0] ^ a[1],
          b[1] ^ a[2],
          triples
              * model.twirledRate(a[0], b[0])
              * model.twirledRate(a[1], b[1])
              * model.twirledRate(a[2], b[2]));
    }
    return counts;
  }

  /**
   * Whole circuits are left out, so the errors hold although points share shots and twirls differ.
   */
  static Resampled<OutcomeCounts> jackknife(Collection<OutcomeCounts> groups) {
    OutcomeCounts all = groups.stream().reduce((sum, group) -> sum.plus(1, group)).orElseThrow();
    List<OutcomeCounts> lessOne = groups.stream().map(group -> all.plus(-1, group)).toList();
    return new Resampled<>(Resampled.Scheme.JACKKNIFE, all, lessOne);
  }

  void addRun(int zeros, double shots) {
    runs[zeros] += shots;
  }

  void addChanges(int earlier, int later, double times) {
    changes[earlier][later] += times;
  }

  /** These counts, plus a multiple of others. */
  OutcomeCounts plus(double factor, OutcomeCounts other) {
    OutcomeCounts sum = new OutcomeCounts(rounds(), changes.length);
    Arrays.setAll(sum.runs, zeros -> runs[zeros] + factor * other.runs[zeros]);
    for (int earlier = 0; earlier < changes.length; earlier++) {
      for (int later = 0; later < changes.length; later++) {
        sum.changes[earlier][later] =
            changes[earlier][later] + factor * other.changes[earlier][later];
      }
    }
    return sum;
  }

  int rounds() {
    return runs.length - 1;
  }

  /** The number of shots whose first outcomes, this many of them, are all zero. */
  double survivors(int length) {
    double survivors = 0;
    for (int zeros = length; zeros < runs.length; zeros++) {
      survivors += runs[zeros];
    }
    return survivors;
  }

  /**
   * The sum of the survivors at each length from {@code from} up to {@code to}: their chances to
   * fail.
   */
  double trials(int from, int to) {
    double trials = 0;
    for (int zeros = from; zeros < runs.length; zeros++) {
      trials += runs[zeros] * (Math.min(zeros + 1, to) - from);
    }
    return trials;
  }

  /**
   * The likeliest 1 - μ, if the survivors fall as μ^j between these lengths; 0 if there are none.
   */
  double failureRate(int from, int to) {
    return (survivors(from) - survivors(to)) / Math.max(1, trials(from, to));
  }

  double changes(int earlier, int later) {
    return changes[earlier][later];
  }

  /** How many times three successive outcomes were seen. */
  double triples() {
    return Arrays.stream(changes).flatMapToDouble(Arrays::stream).sum();
  }
}
