package org.midwatch.app.internal.plot;

import java.util.Arrays;

/** A history small enough for a table's cell. */
public final class Sparkline {
  public static final int WIDTH = 52;
  public static final int HEIGHT = 16;

  private Sparkline() {}

  /** An SVG path; nothing for under two values. Its scale starts at 0, so that noise looks flat. */
  public static String path(double[] values) {
    double top = Arrays.stream(values).max().orElse(0);
    if (values.length < 2 || top <= 0) {
      return "";
    }
    StringBuilder path = new StringBuilder();
    for (int point = 0; point < values.length; point++) {
      path.append(point == 0 ? 'M' : 'L')
          .append(point * WIDTH / (values.length - 1))
          .append(' ')
          .append(Math.round(HEIGHT - 1 - (HEIGHT - 2) * Math.max(0, values[point]) / top));
    }
    return path.toString();
  }
}
