package org.midwatch.app.internal.plot;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.midwatch.app.internal.text.NumberText;
import org.midwatch.science.result.Figure;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.Metric;

/** Metrics side by side: estimates as points with error bars, and intervals as hatched bands. */
final class ComparisonPlot {
  private static final int MAX_ROWS = 24;
  private static final int WIDTH = 960;
  private static final int ROW = 24;
  private static final int TOP = 34;
  private static final int VALUE_COLUMN = 180;
  private static final double CODE_WIDTH = 8;
  private static final double TEXT_WIDTH = 6.2;

  private ComparisonPlot() {}

  static Drawing draw(Figure.Comparison comparison, List<Metric> all, String stamp) {
    boolean rates = comparison.scale() == Figure.Scale.RATE;
    boolean fidelities = comparison.scale() == Figure.Scale.FIDELITY;
    List<Metric> metrics =
        all.size() <= MAX_ROWS
            ? all
            : all.stream()
                .sorted(
                    Comparator.comparingDouble(
                        metric -> fidelities ? end(metric, -1) : -end(metric, 1)))
                .limit(MAX_ROWS)
                .toList();
    // Metrics of different kinds may share a label.
    Function<Metric, String> labelOf =
        metrics.stream().map(Metric::label).distinct().count() < metrics.size()
            ? Metric::name
            : Metric::label;
    double labels = Math.min(380, 20 + CODE_WIDTH * longest(metrics, labelOf));
    double left = labels + Math.min(300, 24 + TEXT_WIDTH * longest(metrics, Metric::meaning));
    double perfect = fidelities ? 1 : 0;
    Axis axis =
        Axis.covering(
            metrics.stream().mapToDouble(metric -> end(metric, -1)).reduce(perfect, Math::min),
            metrics.stream().mapToDouble(metric -> end(metric, 1)).reduce(perfect, Math::max),
            7,
            left,
            WIDTH - VALUE_COLUMN);
    int bottom = TOP + ROW * metrics.size();
    Canvas canvas = new Canvas();
    for (double tick : axis.ticks()) {
      canvas.line(
          Math.abs(tick - perfect) < axis.step() / 2 ? "axis" : "grid",
          axis.pixel(tick),
          TOP,
          axis.pixel(tick),
          bottom);
      canvas.text("tick middle", axis.pixel(tick), bottom + 16, axis.label(tick, rates ? 100 : 1));
    }
    for (int row = 0; row < metrics.size(); row++) {
      Metric metric = metrics.get(row);
      double y = TOP + ROW * (row + 0.5);
      canvas.text("code", 8, y + 4, cut(labelOf.apply(metric), (labels - 12) / CODE_WIDTH));
      canvas.text("tick", labels, y + 4, cut(metric.meaning(), (left - labels - 12) / TEXT_WIDTH));
      canvas.text(
          "end",
          WIDTH - 8,
          y + 4,
          rates ? NumberText.percent(metric.finding()) : NumberText.plain(metric.finding()));
      mark(
          canvas,
          metric.finding() instanceof Finding.Range,
          axis.pixel(end(metric, -1)),
          axis.pixel(end(metric, 1)),
          y,
          metric.name() + " " + metric.meaning());
    }
    mark(canvas, false, 8, 32, 14, "");
    canvas.text("tick", 40, 18, "learned, ± one standard error");
    if (metrics.stream().anyMatch(metric -> metric.finding() instanceof Finding.Range)) {
      mark(canvas, true, 240, 270, 14, "");
      canvas.text(
          "tick", 278, 18, "cannot be learned: anywhere in this range, depending on the gauge");
    }
    canvas.text(
        "middle",
        (axis.fromPixel() + axis.toPixel()) / 2,
        bottom + 36,
        (rates ? "probability, %" : fidelities ? "fidelity" : "value")
            + (metrics.size() < all.size()
                ? " (the worst " + metrics.size() + " of " + NumberText.count(all.size()) + ")"
                : ""));
    return canvas.finish(comparison.title(), WIDTH, bottom + 46, stamp);
  }

  private static void mark(
      Canvas canvas, boolean range, double from, double to, double y, String tip) {
    if (range) {
      canvas.box("range", from, y - 6, Math.max(1, to - from), 12, tip);
    } else {
      canvas.path(
          "whisker",
          "M"
              + Canvas.point(from, y - 4)
              + "v8M"
              + Canvas.point(to, y - 4)
              + "v8M"
              + Canvas.point(from, y)
              + "L"
              + Canvas.point(to, y),
          "");
      canvas.disc("estimate", (from + to) / 2, y, 3.5, tip);
    }
  }

  /** The upper (+1) or lower (-1) end of what is drawn. */
  private static double end(Metric metric, int side) {
    if (metric.finding() instanceof Finding.Estimate estimate) {
      return estimate.value() + side * estimate.standardError();
    }
    Finding.Range range = (Finding.Range) metric.finding();
    return side > 0 ? range.high() : range.low();
  }

  private static int longest(List<Metric> metrics, Function<Metric, String> text) {
    return metrics.stream().map(text).mapToInt(String::length).max().orElse(0);
  }

  private static String cut(String text, double room) {
    return text.length() <= room ? text : text.substring(0, Math.max(0, (int) room - 1)) + "…";
  }
}
