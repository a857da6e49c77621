package org.midwatch.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.SiteResult;

/** Comparisons in units of a metric's own error bar. */
public final class EstimateAssertions {
  private EstimateAssertions() {}

  public static List<Integer> firstQubits(int count) {
    return IntStream.range(0, count).boxed().toList();
  }

  public static double pull(SiteResult result, String metric, double truth) {
    Finding.Estimate found = SimulatedExperiment.estimate(result, metric);
    return (found.value() - truth) / found.standardError();
  }

  /** Also requires an error bar small enough for the agreement to mean something. */
  public static void assertFinds(
      SiteResult result, String metric, double truth, double widestError) {
    assertThat(pull(result, metric, truth))
        .as("%s against %s", result.metric(metric), truth)
        .isBetween(-4.0, 4.0);
    assertThat(SimulatedExperiment.estimate(result, metric).standardError())
        .as(metric)
        .isLessThan(widestError);
  }
}
