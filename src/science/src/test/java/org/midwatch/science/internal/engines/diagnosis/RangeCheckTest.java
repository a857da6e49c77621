package org.midwatch.science.internal.engines.diagnosis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.midwatch.science.result.Figure;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.Metric;
import org.midwatch.science.result.MetricType;
import org.midwatch.science.result.SiteResult;

class RangeCheckTest {
  @ParameterizedTest
  @CsvSource({
    "RATE, -0.002, 0.001, true",
    "RATE, -0.004, 0.001, false",
    "RATE, 1.1, 0.02, false",
    "RATE, -0.14, 0.28, false",
    "RATE, 0, 0, true",
    "FIDELITY, -0.9, 0.01, true",
    "FIDELITY, 1.05, 0.01, false",
    "SIGNED_DIFFERENCE, 0, 0.5, false",
    "STATISTIC, 40, 9, true"
  })
  void aValueMustBeNearItsRangeAndItsErrorBarNarrowerThanThat(
      MetricType.Kind kind, double value, double error, boolean passes) {
    assertThat(RangeCheck.passes(kind, new Finding.Estimate(value, error))).isEqualTo(passes);
  }

  @Test
  void aSiteThatLosesItsHeadlineIsIncompleteAndSaysWhy() {
    SiteResult screened =
        RangeCheck.screened(
            new SiteResult(
                List.of(0),
                "measure",
                "error_rate",
                true,
                List.of(
                    new Metric(
                        "error_rate",
                        "",
                        new Finding.Estimate(-5.28, 19.36),
                        MetricType.RATE,
                        "Error"),
                    new Metric(
                        "error:11",
                        "",
                        new Finding.Estimate(0.01, 0.001),
                        MetricType.RATE,
                        "Misreport")),
                List.of(),
                List.of(
                    new Figure.Comparison("Rates", "", Figure.Scale.RATE, List.of("error_rate")))));

    assertThat(screened.complete()).isFalse();
    assertThat(screened.metrics()).extracting(Metric::name).containsExactly("error:11");
    assertThat(screened.figures()).isEmpty();
    assertThat(screened.notes()).singleElement().asString().contains("error_rate");
  }
}
