package org.midwatch.acceptance.mcmcb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.Metric;
import org.midwatch.science.result.SiteResult;

/** Counts how often findings hold the truth. */
public final class Coverage {
  private final DoubleSummaryStatistics estimates = new DoubleSummaryStatistics();
  private final DoubleSummaryStatistics headlines = new DoubleSummaryStatistics();
  private final Map<String, DoubleSummaryStatistics> intervals = new TreeMap<>();
  private final Map<String, SummaryStatistics> deviations = new TreeMap<>();
  private final Map<String, DoubleSummaryStatistics> errorBars = new TreeMap<>();
  private final DoubleSummaryStatistics doubted = new DoubleSummaryStatistics();
  private int misfits;

  void add(SiteResult result, CnotMeasureNoise truth) {
    add(result, truth::truth, metric -> !metric.name().startsWith("fidelity:"));
  }

  /** Takes every interval, and the estimates that are {@code counted}. */
  public void add(SiteResult result, ToDoubleFunction<Metric> truth, Predicate<Metric> counted) {
    assertThat(result.complete()).as("%s", result.notes()).isTrue();
    misfits += result.notes().isEmpty() ? 0 : 1;
    result.fitPValue().ifPresent(chance -> doubted.accept(chance < 0.05 ? 1 : 0));
    for (Metric metric : result.metrics()) {
      double value = truth.applyAsDouble(metric);
      if (metric.finding() instanceof Finding.Range range) {
        intervals
            .computeIfAbsent(metric.name(), name -> new DoubleSummaryStatistics())
            .accept(range.low() <= value && value <= range.high() ? 1 : 0);
      } else if (metric.finding() instanceof Finding.Estimate estimate && counted.test(metric)) {
        int held = Math.abs(estimate.value() - value) <= 1.96 * estimate.standardError() ? 1 : 0;
        estimates.accept(held);
        if (metric.name().equals(result.headline())) {
          headlines.accept(held);
        }
        deviations
            .computeIfAbsent(metric.name(), name -> new SummaryStatistics())
            .addValue(estimate.value() - value);
        errorBars
            .computeIfAbsent(metric.name(), name -> new DoubleSummaryStatistics())
            .accept(estimate.standardError());
      }
    }
  }

  public void assertHonest() {
    System.out.println(this);
    assertThat(estimates.getAverage()).isBetween(0.92, 0.98);
    assertThat(worstInterval()).isGreaterThanOrEqualTo(0.95);
    // One metric alone has few trials, so its tolerance is three of the binomial's errors.
    assertThat(headlines.getAverage())
        .isCloseTo(0.95, within(3 * Math.sqrt(0.95 * 0.05 / (double) headlines.getCount())));
    assertThat(doubted.getAverage())
        .as("the share of p-values below 0.05")
        .isLessThan(0.05 + 3 * Math.sqrt(0.05 * 0.95 / (double) doubted.getCount()));
    assertThat(misfits).as("results said not to fit").isLessThanOrEqualTo(1);
  }

  double summedCycleVariance() {
    return deviations.entrySet().stream()
        .filter(entry -> entry.getKey().startsWith("cycle:"))
        .mapToDouble(entry -> entry.getValue().getVariance())
        .sum();
  }

  double scatter(String metric) {
    return deviations.get(metric).getStandardDeviation();
  }

  /** In error bars. */
  double worstBias() {
    return deviations.keySet().stream()
        .mapToDouble(
            name -> Math.abs(deviations.get(name).getMean()) / errorBars.get(name).getAverage())
        .max()
        .orElseThrow();
  }

  private double worstInterval() {
    return intervals.values().stream()
        .mapToDouble(DoubleSummaryStatistics::getAverage)
        .min()
        .orElseThrow();
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "coverage %.3f of %d estimates, headline %.3f, worst interval %.3f, worst bias %.2f,"
            + " misfits %d, p below 0.05 in %.3f",
        estimates.getAverage(),
        estimates.getCount(),
        headlines.getAverage(),
        worstInterval(),
        worstBias(),
        misfits,
        doubted.getAverage());
  }
}
