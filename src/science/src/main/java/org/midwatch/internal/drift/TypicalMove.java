package org.midwatch.internal.drift;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.midwatch.internal.statistics.Median;

/** How far the sites of a device's shift have gone, as a factor and as a difference. */
public record TypicalMove(String metric, double factor, double growth) {
  private static final double FAR = 2;

  /** In the metric of the first. */
  public static TypicalMove of(List<MetricChange> moves) {
    String metric = moves.get(0).metric();
    List<MetricChange> alike = moves.stream().filter(move -> move.metric().equals(metric)).toList();
    return new TypicalMove(
        metric, median(alike, TypicalMove::factor), median(alike, MetricChange::growth));
  }

  /**
   * Whether this site must have a fault of its own. A shared cause may multiply each rate or add to
   * it, so the move must exceed the rest both ways. The growth of another metric cannot be
   * compared.
   */
  public boolean isFarExceededBy(MetricChange move) {
    return factor(move) > FAR * factor
        && (!move.metric().equals(metric) || move.growth() > FAR * growth);
  }

  private static double factor(MetricChange move) {
    return 1 + move.growth() / Math.max(1e-9, move.rateBefore());
  }

  private static double median(List<MetricChange> moves, ToDoubleFunction<MetricChange> part) {
    return Median.of(moves.stream().mapToDouble(part).toArray());
  }
}
