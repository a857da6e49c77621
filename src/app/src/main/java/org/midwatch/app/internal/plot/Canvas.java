package org.midwatch.app.internal.plot;

import java.util.ArrayList;
import java.util.List;

/** Gathers the shapes of a drawing. */
final class Canvas {
  private final List<Drawing.Shape> shapes = new ArrayList<>();

  void line(String style, double x1, double y1, double x2, double y2) {
    path(style, "M" + point(x1, y1) + "L" + point(x2, y2), "");
  }

  void box(String style, double left, double top, double width, double height, String tip) {
    path(
        style,
        "M"
            + point(left, top)
            + "h"
            + number(width)
            + "v"
            + number(height)
            + "h"
            + number(-width)
            + "z",
        tip);
  }

  void disc(String style, double x, double y, double radius, String tip) {
    path(style, circle(x, y, radius), tip);
  }

  void path(String style, String path, String tip) {
    link(style, path, tip, "");
  }

  void link(String style, String path, String tip, String link) {
    shapes.add(new Drawing.Outline(style, path, tip, link));
  }

  void text(String style, double x, double y, String text) {
    shapes.add(new Drawing.Label(style, number(x), number(y), text, false));
  }

  /** Text that reads upwards. */
  void upright(String style, double x, double y, String text) {
    shapes.add(new Drawing.Label(style, number(x), number(y), text, true));
  }

  /** The stamp is drawn into the picture, so that it stays on it when it is pasted into a slide. */
  Drawing finish(String title, int width, int height, String stamp) {
    if (!stamp.isEmpty()) {
      text("stamp end", width - 6, 14, stamp);
    }
    return new Drawing(title, width, height, List.copyOf(shapes));
  }

  static String circle(double x, double y, double radius) {
    String arc = "a" + point(radius, radius) + " 0 1 0 ";
    return "M"
        + point(x - radius, y)
        + arc
        + point(2 * radius, 0)
        + arc
        + point(-2 * radius, 0)
        + "z";
  }

  static String point(double x, double y) {
    return number(x) + "," + number(y);
  }

  static String number(double value) {
    return Double.toString(Math.round(10 * value) / 10.0).replace(".0", "");
  }
}
