package org.midwatch.science.internal.engines.fitting;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.midwatch.science.result.Finding;

/** Something computed from the whole data, and the same from each resample of them. */
public record Resampled<T>(Scheme scheme, T whole, List<T> resamples) {
  /** How the resamples were made. */
  public enum Scheme {
    /** Each leaves out one group of the data. */
    JACKKNIFE,
    /** Each is drawn from the data at random. */
    BOOTSTRAP
  }

  public <R> Resampled<R> map(Function<T, R> step) {
    return new Resampled<>(scheme, step.apply(whole), resamples.stream().map(step).toList());
  }

  /** Joins each resample with the same one of another quantity. */
  public <U, R> Resampled<R> with(Resampled<U> other, BiFunction<T, U, R> step) {
    IntFunction<R> joined = at -> step.apply(resamples.get(at), other.resamples.get(at));
    List<R> all = IntStream.range(0, resamples.size()).mapToObj(joined).toList();
    return new Resampled<>(scheme, step.apply(whole, other.whole), all);
  }

  public Finding.Estimate estimate(ToDoubleFunction<T> quantity) {
    return estimate(quantity, 0);
  }

  /**
   * With an error of at least {@code floor}, since events that were never seen have no scatter. A
   * jackknife's is widened, as the scatter of few groups is itself uncertain.
   */
  public Finding.Estimate estimate(ToDoubleFunction<T> quantity, double floor) {
    double widening =
        scheme == Scheme.JACKKNIFE ? Tails.studentAtThreeErrors(resamples.size() - 1) : 1;
    return new Finding.Estimate(
        quantity.applyAsDouble(whole), Math.max(floor, widening * scatter(quantity)));
  }

  /**
   * For a bootstrapped sum of squares, to which noise adds as much again in each resample as it did
   * in the data. A square that comes out low also scatters less, so its error bar is widened by
   * twice that bias.
   */
  public Finding.Estimate unbiased(ToDoubleFunction<T> quantity) {
    double value = quantity.applyAsDouble(whole);
    double bias = StatUtils.mean(values(quantity)) - value;
    return new Finding.Estimate(value - bias, scatter(quantity) + 2 * Math.abs(bias));
  }

  /** The standard error, with no widening. */
  public double scatter(ToDoubleFunction<T> quantity) {
    return Math.sqrt(
        scheme == Scheme.JACKKNIFE
            ? (resamples.size() - 1) * StatUtils.populationVariance(values(quantity))
            : StatUtils.variance(values(quantity)));
  }

  private double[] values(ToDoubleFunction<T> quantity) {
    return resamples.stream().mapToDouble(quantity).toArray();
  }
}
