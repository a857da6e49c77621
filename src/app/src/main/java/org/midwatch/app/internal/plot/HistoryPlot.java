package org.midwatch.app.internal.plot;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.midwatch.internal.drift.DriftResult;

/** A metric night by night, over the band in which it was expected and the times of its alerts. */
public final class HistoryPlot {
  private static final int WIDTH = 960;
  private static final int LEFT = 70;
  private static final int RIGHT = 940;
  private static final int TOP = 26;
  private static final int BOTTOM = 300;
  private static final int INSET = 14;
  private static final int MAX_WITH_WHISKERS = 200;
  private static final int LABEL_WIDTH = 44;
  private static final int MAX_DATES = 8;
  private static final double DAY = Duration.ofDays(1).toSeconds();

  /** One night. An error of 0 draws no whisker. */
  public record Point(
      Instant time,
      double value,
      double standardError,
      Optional<DriftResult.Mark> mark,
      String tip,
      String link) {}

  /** The time for which an alert was open; it has no end while it still is. */
  public record Span(
      Instant from, Optional<Instant> to, boolean worse, String label, String tip, String link) {}

  private final List<Point> points;
  private final Axis across;
  private final Axis up;
  private final Canvas canvas = new Canvas();
  private double lastLabel = Double.POSITIVE_INFINITY;

  private HistoryPlot(List<Point> points, boolean fromZero) {
    this.points = points;
    double first = days(points.get(0).time());
    double last = Math.max(first + 1, days(points.get(points.size() - 1).time()));
    double step =
        DoubleStream.of(1, 2, 7, 14, 28, 56, 91, 182)
            .filter(days -> (last - first) / days <= MAX_DATES)
            .findFirst()
            .orElse(365 * Math.ceil((last - first) / 365 / MAX_DATES));
    across = new Axis(first, last, step, LEFT + INSET, RIGHT - INSET);
    DoubleSummaryStatistics values = new DoubleSummaryStatistics();
    for (Point point : points) {
      values.accept(point.value() - point.standardError());
      values.accept(point.value() + point.standardError());
      point.mark().ifPresent(mark -> DoubleStream.of(mark.low(), mark.high()).forEach(values));
    }
    // A rate is drawn from zero, so that mere scatter does not look like a change.
    up =
        Axis.covering(
            fromZero && values.getAverage() < 0.5 ? Math.min(0, values.getMin()) : values.getMin(),
            values.getMax(),
            6,
            BOTTOM,
            TOP);
  }

  /** There must be a point. Points are oldest first, and spans newest first. */
  public static Drawing draw(
      String title, boolean percent, List<Point> points, List<Span> spans, String stamp) {
    HistoryPlot plot = new HistoryPlot(points, percent);
    spans.forEach(plot::addSpan);
    plot.addBand();
    plot.addAxes(percent ? title + " (%)" : title, percent ? 100 : 1);
    plot.addPoints();
    plot.addLegend(!spans.isEmpty());
    return plot.canvas.finish(title, WIDTH, BOTTOM + 54, stamp);
  }

  private void addSpan(Span span) {
    if (span.to().filter(end -> days(end) < across.low()).isEmpty()) {
      double left = x(span.from());
      double right = Math.max(left + 3, span.to().map(this::x).orElse((double) RIGHT));
      canvas.link(
          span.worse() ? "worse" : "better",
          "M"
              + Canvas.point(left, TOP)
              + "H"
              + Canvas.number(right)
              + "V"
              + BOTTOM
              + "H"
              + Canvas.number(left)
              + "z",
          span.tip(),
          span.link());
      if (left > LEFT + LABEL_WIDTH && left < lastLabel - LABEL_WIDTH) {
        canvas.text("tick inert end", left - 4, TOP + 14, span.label());
        lastLabel = left;
      }
    }
  }

  private void addBand() {
    List<Point> marked = points.stream().filter(point -> point.mark().isPresent()).toList();
    if (marked.isEmpty()) {
      return;
    }
    List<String> lower = new ArrayList<>(trace(marked, DriftResult.Mark::low));
    Collections.reverse(lower);
    canvas.path(
        "band inert",
        "M"
            + String.join("L", trace(marked, DriftResult.Mark::high))
            + "L"
            + String.join("L", lower)
            + "z",
        "");
    canvas.path("fit inert", "M" + String.join("L", trace(marked, DriftResult.Mark::centre)), "");
  }

  private List<String> trace(List<Point> marked, ToDoubleFunction<DriftResult.Mark> part) {
    return marked.stream()
        .map(
            point ->
                Canvas.point(
                    x(point.time()), up.pixel(part.applyAsDouble(point.mark().orElseThrow()))))
        .toList();
  }

  private void addAxes(String title, double scale) {
    for (double tick : up.ticks()) {
      canvas.line("grid inert", LEFT, up.pixel(tick), RIGHT, up.pixel(tick));
      canvas.text("tick end", LEFT - 6, up.pixel(tick) + 4, up.label(tick, scale));
    }
    canvas.line("axis", LEFT, BOTTOM, RIGHT, BOTTOM);
    for (long day = (long) Math.ceil(across.low());
        day <= across.high();
        day += (long) across.step()) {
      double x = across.pixel((double) day);
      canvas.line("axis", x, BOTTOM, x, BOTTOM + 5);
      canvas.text("tick middle", x, BOTTOM + 18, LocalDate.ofEpochDay(day).toString());
    }
    canvas.upright("middle", 14, (TOP + BOTTOM) / 2.0, title);
  }

  private void addPoints() {
    boolean few = points.size() <= MAX_WITH_WHISKERS;
    for (Point point : points) {
      double x = x(point.time());
      if (few && point.standardError() > 0) {
        canvas.line(
            "whisker",
            x,
            up.pixel(point.value() - point.standardError()),
            x,
            up.pixel(point.value() + point.standardError()));
      }
      boolean odd = point.mark().filter(DriftResult.Mark::odd).isPresent();
      canvas.link(
          odd ? "odd" : "estimate",
          Canvas.circle(x, up.pixel(point.value()), odd ? 5 : few ? 3.2 : 1.7),
          point.tip(),
          point.link());
    }
  }

  private void addLegend(boolean anyAlert) {
    int top = BOTTOM + 34;
    if (points.stream().anyMatch(point -> point.mark().isPresent())) {
      canvas.box("band", 400, top, 26, 12, "");
      canvas.line("fit", 400, top + 6, 426, top + 6);
      canvas.text("tick", 432, top + 10, "baseline, with 3 sigma of nightly scatter");
      canvas.disc("odd", 290, top + 6, 5, "");
      canvas.text("tick", 301, top + 10, "odd night");
    }
    if (anyAlert) {
      canvas.box("worse", LEFT, top, 26, 12, "");
      canvas.text("tick", LEFT + 32, top + 10, "an alert was open");
    }
  }

  private double x(Instant time) {
    return across.pixel(days(time));
  }

  private static double days(Instant time) {
    return time.getEpochSecond() / DAY;
  }
}
