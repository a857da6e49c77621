package org.midwatch.science.internal.protocols.instrument;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.midwatch.science.internal.engines.fitting.Resampled;
import org.midwatch.science.internal.engines.results.ResultParts;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.Metric;
import org.midwatch.science.result.MetricType;

/** The error rates and generalised fidelities, from the changes of the outcome. */
final class FidelityMetrics {
  private static final double SIGNIFICANT = 5;

  private final JointLevels levels;
  private final int dimension;
  private final PhysicalGauges ofRates;
  private final PhysicalGauges ofFidelities;
  private final ResultParts parts = new ResultParts();

  private FidelityMetrics(
      Resampled<OutcomeCounts> counts, JointLevels levels, int dimension, double systematic) {
    this.levels = levels;
    this.dimension = dimension;
    ofRates = new PhysicalGauges(counts, levels, systematic);
    // An error takes up to twice its rate from a fidelity.
    ofFidelities = new PhysicalGauges(counts, levels, 2 * systematic);
  }

  /** Whether the noise leaves enough signal to take the fidelities' roots. */
  static boolean haveSignal(Resampled<OutcomeCounts> counts, JointLevels levels) {
    return IntStream.range(1, levels.count())
        .mapToObj(
            x -> counts.estimate(part -> GeneralisedFidelities.loop(part, levels, x).getReal(), 0))
        .allMatch(loop -> loop.value() > SIGNIFICANT * loop.standardError());
  }

  /**
   * Empty if the noise is too strong for the physical gauges to be found. The systematic error is
   * how far off a rate may be, whatever the shots.
   */
  static List<Metric> of(
      Resampled<OutcomeCounts> counts, JointLevels levels, int dimension, double systematic) {
    try {
      return new FidelityMetrics(counts, levels, dimension, systematic).all();
    } catch (ArithmeticException tooStrong) {
      return List.of();
    }
  }

  /**
   * For one qubit whose labels are swapped. The changes of its outcome are those of a healthy
   * qubit, so what they show as no error is a misreport, and the reverse.
   */
  static List<Metric> ofInverted(Resampled<OutcomeCounts> counts, JointLevels levels) {
    try {
      PhysicalGauges gauges = new PhysicalGauges(counts, levels, 0);
      return List.of(
          InstrumentResultBuilder.errorRate(
              "1 - rate(00)", gauges.estimate(instrument -> 1 - instrument.rate(1, 1))),
          new Metric(
              "error:11",
              "misreport",
              gauges.estimate(instrument -> instrument.rate(0, 0)),
              MetricType.RATE,
              "Chance of a misreport"));
    } catch (ArithmeticException tooStrong) {
      return List.of();
    }
  }

  private List<Metric> all() {
    forEachLabel(this::addRate);
    forEachLabel(this::addFidelity);
    forEachLabel(this::addCycle);
    return parts.metrics();
  }

  private void forEachLabel(BiConsumer<Integer, Integer> action) {
    for (int label = 1; label < levels.count() * levels.count(); label++) {
      action.accept(label / levels.count(), label % levels.count());
    }
  }

  private void addRate(int a, int b) {
    ToDoubleFunction<GeneralisedFidelities> rate = instrument -> instrument.rate(a, b);
    parts.addMetric(
        "error:" + levels.label(a, b),
        meaning(a, b),
        a == 0 || b == 0 ? ofRates.range(rate, 0) : ofRates.estimate(rate),
        MetricType.RATE,
        meaning(a, b).isEmpty()
            ? "Chance of the error " + levels.label(a, b)
            : "Chance of a "
                + meaning(a, b)
                + (levels.count() > 2 ? " (" + levels.label(a, b) + ")" : ""));
  }

  private String meaning(int a, int b) {
    if (a == 0 || b == 0) {
      return (dimension == 2 ? "flip " : "shift ") + (a == 0 ? "after" : "before");
    }
    return a == b ? "misreport" : "";
  }

  private void addFidelity(int x, int y) {
    addComplex(
        "fidelity",
        "Fidelity",
        levels.label(x, y),
        x,
        y,
        instrument -> instrument.at(x, y),
        part -> x == y ? ofFidelities.estimate(part) : ofFidelities.range(part, -1));
  }

  private void addCycle(int x, int y) {
    if (x < y) {
      addComplex(
          "cycle",
          "Mean fidelity of the cycle",
          levels.label(x, y) + " " + levels.label(y, x),
          x,
          y,
          instrument -> instrument.at(x, y).multiply(instrument.at(y, x)).sqrt(),
          ofFidelities::estimate);
    }
  }

  private void addComplex(
      String kind,
      String title,
      String label,
      int x,
      int y,
      Function<GeneralisedFidelities, Complex> quantity,
      Function<ToDoubleFunction<GeneralisedFidelities>, Finding> finder) {
    boolean real = levels.negated(x) == x && levels.negated(y) == y;
    parts.addMetric(
        kind + ":" + label,
        real ? "" : "real part",
        finder.apply(instrument -> quantity.apply(instrument).getReal()),
        MetricType.FIDELITY,
        title + " " + label + (real ? "" : ", real part"));
    if (!real) {
      parts.addMetric(
          "imaginary:" + label,
          "imaginary part",
          finder.apply(instrument -> quantity.apply(instrument).getImaginary()),
          MetricType.STATISTIC,
          title + " " + label + ", imaginary part");
    }
  }
}
