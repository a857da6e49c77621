package org.midwatch.app.internal.alerts;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.midwatch.app.internal.plan.AlertSettings;
import org.midwatch.app.internal.records.ExperimentResult;
import org.midwatch.internal.text.Numbers;
import org.midwatch.internal.text.Spelling;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.Metric;
import org.midwatch.science.result.MetricType;

/** Points out limits that cannot do what was meant, which only a run's metrics can show. */
final class LimitWarnings {
  private LimitWarnings() {}

  static List<String> of(List<AlertSettings.Limit> limits, List<ExperimentResult> results) {
    return limits.stream().flatMap(limit -> of(limit, results)).toList();
  }

  private static Stream<String> of(AlertSettings.Limit limit, List<ExperimentResult> results) {
    List<Metric> learnable =
        results.stream()
            .filter(result -> limit.covers(result.experiment()))
            .flatMap(result -> result.site().metrics().stream())
            .filter(metric -> metric.finding() instanceof Finding.Estimate)
            .filter(metric -> metric.type().tracking() != MetricType.Tracking.NONE)
            .toList();
    List<Metric> named =
        learnable.stream().filter(metric -> Spelling.same(metric.name(), limit.metric())).toList();
    if (named.isEmpty() && !learnable.isEmpty()) {
      return Stream.of(
          "The limit on "
              + limit.metric()
              + " can never alert, because no learnable metric has that name; "
              + Spelling.suggest(
                  limit.metric(), learnable.stream().map(Metric::name).distinct().toList()));
    }
    if (named.isEmpty() || named.stream().anyMatch(metric -> !isWithinOne(metric.type()))) {
      return Stream.empty();
    }
    return Stream.of(limit.above(), limit.below())
        .flatMapToDouble(OptionalDouble::stream)
        .filter(value -> Math.abs(value) > 1)
        .mapToObj(
            value ->
                "The limit of %1$s on %2$s is outside what that metric can be, since its size is at most 1; for a percentage, write %1$s%%."
                    .formatted(Numbers.plain(value), limit.metric()));
  }

  private static boolean isWithinOne(MetricType type) {
    return type.kind() != MetricType.Kind.ANGLE && type.kind() != MetricType.Kind.STATISTIC;
  }
}
