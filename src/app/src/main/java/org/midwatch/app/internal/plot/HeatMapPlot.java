package org.midwatch.app.internal.plot;

import java.util.List;
import org.midwatch.app.internal.text.NumberText;
import org.midwatch.science.result.Figure;
import org.midwatch.science.result.Finding;

/** Matrices side by side, red above zero and blue below. */
final class HeatMapPlot {
  private static final int WIDTH = 960;
  private static final int PANEL = WIDTH / 2;
  private static final int LEFT = 44;
  private static final int TOP = 22;
  private static final int HEADING = 42;
  private static final int KEY = 44;
  private static final double GRID = 400;
  private static final double WIDEST_CELL = 76;
  private static final double TALLEST_CELL = 44;
  private static final int STEPS = 4;
  // A matrix that holds only shot noise should look pale.
  private static final double MIN_ERRORS_SPANNED = 8;

  private HeatMapPlot() {}

  static Drawing draw(Figure.HeatMaps figure, String stamp) {
    Canvas canvas = new Canvas();
    double top = TOP;
    double bottom = TOP;
    for (int index = 0; index < figure.maps().size(); index++) {
      top = index % 2 == 0 ? bottom : top;
      bottom =
          Math.max(bottom, addMap(canvas, figure.maps().get(index), LEFT + index % 2 * PANEL, top));
    }
    return canvas.finish(figure.title(), WIDTH, (int) bottom, stamp);
  }

  /** Gives the height at which it ends. */
  private static double addMap(Canvas canvas, Figure.HeatMap map, double left, double top) {
    double width = Math.min(WIDEST_CELL, GRID / map.columns().size());
    double height = Math.min(TALLEST_CELL, width);
    double full =
        map.entries().stream()
            .flatMap(List::stream)
            .mapToDouble(
                entry ->
                    Math.max(Math.abs(entry.value()), MIN_ERRORS_SPANNED * entry.standardError()))
            .reduce(0.001, Math::max);
    canvas.text("start", left, top + 14, map.title());
    for (int column = 0; column < map.columns().size(); column++) {
      canvas.text(
          width < 20 ? "tick middle small" : "tick middle",
          left + (column + 0.5) * width,
          top + HEADING - 6,
          map.columns().get(column));
    }
    for (int row = 0; row < map.rows().size(); row++) {
      double y = top + HEADING + row * height;
      canvas.text("tick end", left - 6, y + height / 2 + 4, map.rows().get(row));
      for (int column = 0; column < map.columns().size(); column++) {
        Finding.Estimate entry = map.entries().get(row).get(column);
        int step = (int) Math.round(STEPS * entry.value() / full);
        double x = left + column * width;
        canvas.box(
            colour(step),
            x,
            y,
            width - 1,
            height - 1,
            "row "
                + map.rows().get(row)
                + ", column "
                + map.columns().get(column)
                + ": "
                + NumberText.plain(entry));
        if (width == WIDEST_CELL) {
          canvas.text(
              "middle inert" + (Math.abs(step) == STEPS ? " pale" : ""),
              x + width / 2,
              y + height / 2 + 4,
              NumberText.fixed(entry.value(), 4));
        }
      }
    }
    double bottom = top + HEADING + map.rows().size() * height;
    addKey(canvas, full, left + 44, bottom + 8);
    return bottom + KEY;
  }

  private static void addKey(Canvas canvas, double full, double left, double top) {
    int swatch = 18;
    canvas.text("tick end", left - 6, top + 10, NumberText.fixed(-full, 3));
    for (int step = -STEPS; step <= STEPS; step++) {
      canvas.box(colour(step), left + (step + STEPS) * swatch, top, swatch, 11, "");
    }
    canvas.text("tick", left + (2 * STEPS + 1) * swatch + 6, top + 10, NumberText.fixed(full, 3));
  }

  private static String colour(int step) {
    return (step < 0 ? "minus" : "plus") + Math.abs(step);
  }
}
