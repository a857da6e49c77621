package org.midwatch.app.internal.plot;

import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import org.midwatch.app.internal.text.NumberText;
import org.midwatch.science.result.Figure;
import org.midwatch.science.result.Finding;

/** A small panel for each decay, all on one scale. */
final class DecayPlot {
  private static final int MAX_PANELS = 16;
  private static final int WIDTH = 960;
  private static final int LEFT = 62;
  private static final int TOP = 22;
  private static final int FIT_SEGMENTS = 24;

  private DecayPlot() {}

  static Drawing draw(Figure.Decays decays, String stamp) {
    List<Figure.Curve> all =
        decays.curves().stream().filter(curve -> !curve.points().isEmpty()).toList();
    List<Figure.Curve> curves =
        all.size() <= MAX_PANELS
            ? all
            : all.stream()
                .sorted(
                    Comparator.comparingDouble(
                        curve -> curve.fit().map(Figure.Exponential::base).orElse(0.0)))
                .limit(MAX_PANELS)
                .toList();
    int columns = Math.max(1, Math.min(4, curves.size()));
    int rows = (curves.size() + columns - 1) / columns;
    double panelWidth = (double) (WIDTH - LEFT) / columns;
    int panelHeight = rows == 1 ? 280 : 160;
    List<Figure.Point> points = curves.stream().flatMap(curve -> curve.points().stream()).toList();
    double least =
        points.stream().mapToDouble(point -> point.mean() - point.standardError()).min().orElse(0);
    int deepest = points.stream().mapToInt(Figure.Point::depth).max().orElse(1);
    Canvas canvas = new Canvas();
    for (int index = 0; index < curves.size(); index++) {
      double left = LEFT + index % columns * panelWidth;
      int top = TOP + index / columns * panelHeight;
      Axis across = Axis.covering(0, Math.max(deepest, 4), 4, left + 8, left + panelWidth - 26);
      Axis up = Axis.covering(Math.min(least, 0.99), 1, 4, top + panelHeight - 26, top + 24);
      for (double tick : up.ticks()) {
        canvas.line("grid", left, up.pixel(tick), left + panelWidth - 18, up.pixel(tick));
        if (index % columns == 0) {
          canvas.text("tick end", left - 6, up.pixel(tick) + 4, up.label(tick, 1));
        }
      }
      for (double tick : across.ticks()) {
        canvas.text("tick middle", across.pixel(tick), up.fromPixel() + 16, across.label(tick, 1));
      }
      Figure.Curve curve = curves.get(index);
      canvas.text("code", left, top + 15, curve.label());
      canvas.text(
          "tick end",
          left + panelWidth - 18,
          top + 15,
          curve.fit().map(fit -> NumberText.fixed(fit.base(), 4)).orElse("no fit"));
      addCurve(canvas, curve, across, up);
    }
    int bottom = TOP + rows * panelHeight;
    canvas.text(
        "middle",
        (WIDTH + LEFT) / 2.0,
        bottom + 14,
        decays.depthAxis()
            + (curves.size() < all.size()
                ? " (the "
                    + curves.size()
                    + " fastest of "
                    + NumberText.count(all.size())
                    + " decays)"
                : ""));
    canvas.upright("middle", 14, (TOP + bottom) / 2.0, "mean signal");
    return canvas.finish(decays.title(), WIDTH, bottom + 24, stamp);
  }

  private static void addCurve(Canvas canvas, Figure.Curve curve, Axis across, Axis up) {
    int deepest = curve.points().stream().mapToInt(Figure.Point::depth).max().orElseThrow();
    if (curve.fit().isPresent()) {
      Figure.Exponential fit = curve.fit().get();
      StringJoiner path = new StringJoiner("L", "M", "");
      for (int step = 0; step <= FIT_SEGMENTS; step++) {
        double depth = (double) deepest * step / FIT_SEGMENTS;
        double signal = fit.amplitude() * Math.pow(fit.base(), depth);
        path.add(Canvas.point(across.pixel(depth), up.pixel(signal)));
      }
      canvas.path("fit", path.toString(), "");
    }
    for (Figure.Point point : curve.points()) {
      double x = across.pixel(point.depth());
      canvas.line(
          "whisker",
          x,
          up.pixel(point.mean() - point.standardError()),
          x,
          up.pixel(point.mean() + point.standardError()));
      canvas.disc(
          point.fitted() ? "estimate" : "unused",
          x,
          up.pixel(point.mean()),
          3,
          "depth "
              + point.depth()
              + ": "
              + NumberText.plain(new Finding.Estimate(point.mean(), point.standardError()))
              + (point.fitted() ? "" : ", not fitted"));
    }
  }
}
