package org.midwatch.app.internal.plot;

import static java.util.stream.Collectors.joining;

import java.util.DoubleSummaryStatistics;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.midwatch.app.internal.text.NumberText;
import org.midwatch.science.result.Figure;
import org.midwatch.science.result.Finding;

/** Points with error bars each way, over a hatched region. */
final class PlanePlot {
  private static final int WIDTH = 960;
  private static final int HEIGHT = 400;
  private static final int LEFT = 230;
  private static final int RIGHT = 770;
  private static final int TOP = 26;
  private static final int BOTTOM = HEIGHT - 50;
  private static final double MARGIN = 0.08;
  private static final double ROUNDING = 1e-12;
  private static final int MAX_LABELLED = 6;

  private PlanePlot() {}

  static Drawing draw(Figure.Plane plane, String stamp) {
    Axis across = axis(plane, Figure.Corner::across, Figure.Mark::across, LEFT, RIGHT);
    Axis up = axis(plane, Figure.Corner::up, Figure.Mark::up, BOTTOM, TOP);
    Canvas canvas = new Canvas();
    for (double tick : across.ticks()) {
      canvas.line("grid", across.pixel(tick), TOP, across.pixel(tick), BOTTOM);
      canvas.text("tick middle", across.pixel(tick), BOTTOM + 16, across.label(tick, 1));
    }
    for (double tick : up.ticks()) {
      canvas.line("grid", LEFT, up.pixel(tick), RIGHT, up.pixel(tick));
      canvas.text("tick end", LEFT - 6, up.pixel(tick) + 4, up.label(tick, 1));
    }
    if (!plane.region().isEmpty()) {
      canvas.path(
          "range",
          plane.region().stream()
              .map(corner -> Canvas.point(across.pixel(corner.across()), up.pixel(corner.up())))
              .collect(joining("L", "M", "z")),
          "cannot be learned: anywhere in this region, depending on the gauge");
    }
    for (Figure.Mark mark : plane.marks()) {
      double x = across.pixel(mark.across().value());
      double y = up.pixel(mark.up().value());
      canvas.line(
          "whisker",
          across.pixel(end(mark.across(), -1)),
          y,
          across.pixel(end(mark.across(), 1)),
          y);
      canvas.line("whisker", x, up.pixel(end(mark.up(), -1)), x, up.pixel(end(mark.up(), 1)));
      canvas.disc(
          "estimate",
          x,
          y,
          3.5,
          mark.label()
              + ": "
              + NumberText.plain(mark.across())
              + ", "
              + NumberText.plain(mark.up()));
      if (plane.marks().size() <= MAX_LABELLED) {
        canvas.text("halo", x + 9, y - 9, mark.label());
      }
    }
    canvas.text("middle", (LEFT + RIGHT) / 2.0, HEIGHT - 12, plane.acrossAxis());
    canvas.upright("middle", LEFT - 66, (TOP + BOTTOM) / 2.0, plane.upAxis());
    return canvas.finish(plane.title(), WIDTH, HEIGHT, stamp);
  }

  private static Axis axis(
      Figure.Plane plane,
      ToDoubleFunction<Figure.Corner> ofCorner,
      Function<Figure.Mark, Finding.Estimate> ofMark,
      double fromPixel,
      double toPixel) {
    DoubleSummaryStatistics drawn =
        DoubleStream.concat(
                plane.region().stream().mapToDouble(ofCorner),
                plane.marks().stream()
                    .map(ofMark)
                    .flatMapToDouble(
                        estimate -> DoubleStream.of(end(estimate, -1), end(estimate, 1))))
            .summaryStatistics();
    double spread = drawn.getMax() - drawn.getMin();
    double margin = spread > ROUNDING ? MARGIN * spread : 1;
    return Axis.covering(drawn.getMin() - margin, drawn.getMax() + margin, 7, fromPixel, toPixel);
  }

  private static double end(Finding.Estimate estimate, int side) {
    return estimate.value() + side * estimate.standardError();
  }
}
