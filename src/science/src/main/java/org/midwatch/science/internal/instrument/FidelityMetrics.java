package org.midwatch.science.internal.instrument;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.Metric;

/** What the changes of the outcome say about each error and each generalised fidelity. */
final class FidelityMetrics {
  private static final double CLEARLY = 5;

  private final Levels levels;
  private final int dimension;
  private final PhysicalGauges ofRates;
  private final PhysicalGauges ofFidelities;
  private final List<Metric> metrics = new ArrayList<>();

  private FidelityMetrics(Jackknife<Counts> counts, Levels levels, int dimension, double doubt) {
    this.levels = levels;
    this.dimension = dimension;
    ofRates = new PhysicalGauges(counts, levels, doubt);
    // An error takes up to twice its rate from a fidelity.
    ofFidelities = new PhysicalGauges(counts, levels, 2 * doubt);
  }

  /** Whether the noise leaves enough signal to take the fidelities' roots. */
  static boolean haveSignal(Jackknife<Counts> counts, Levels levels) {
    return IntStream.range(1, levels.count())
        .mapToObj(x -> counts.estimate(part -> Fidelities.loop(part, levels, x).getReal(), 0))
        .allMatch(loop -> loop.value() > CLEARLY * loop.standardError());
  }

  /**
   * Empty if the noise is too strong for the physical gauges to be found. The doubt is how far off
   * a rate may be, whatever the shots.
   */
  static List<Metric> of(Jackknife<Counts> counts, Levels levels, int dimension, double doubt) {
    try {
      return new FidelityMetrics(counts, levels, dimension, doubt).all();
    } catch (ArithmeticException tooStrong) {
      return List.of();
    }
  }

  private List<Metric> all() {
    forEachLabel(this::addRate);
    forEachLabel(this::addFidelity);
    forEachLabel(this::addCycle);
    return metrics;
  }

  private void forEachLabel(BiConsumer<Integer, Integer> action) {
    for (int label = 1; label < levels.count() * levels.count(); label++) {
      action.accept(label / levels.count(), label % levels.count());
    }
  }

  private void addRate(int a, int b) {
    ToDoubleFunction<Fidelities> rate = instrument -> instrument.rate(a, b);
    metrics.add(
        new Metric(
            "error:" + levels.label(a, b),
            meaning(a, b),
            a == 0 || b == 0 ? ofRates.range(rate, 0) : ofRates.estimate(rate)));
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
          levels.label(x, y) + " " + levels.label(y, x),
          x,
          y,
          instrument -> instrument.at(x, y).multiply(instrument.at(y, x)).sqrt(),
          ofFidelities::estimate);
    }
  }

  private void addComplex(
      String kind,
      String label,
      int x,
      int y,
      Function<Fidelities, Complex> quantity,
      Function<ToDoubleFunction<Fidelities>, Finding> finder) {
    boolean real = levels.negated(x) == x && levels.negated(y) == y;
    metrics.add(
        new Metric(
            kind + ":" + label,
            real ? "" : "real part",
            finder.apply(instrument -> quantity.apply(instrument).getReal())));
    if (!real) {
      metrics.add(
          new Metric(
              "imaginary:" + label,
              "imaginary part",
              finder.apply(instrument -> quantity.apply(instrument).getImaginary())));
    }
  }
}
