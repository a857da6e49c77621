package org.midwatch.app.internal.plot;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.midwatch.app.internal.text.NumberText;
import org.midwatch.science.result.Figure;

/** Measured points, with a line for each model. */
final class SeriesPlot {
  private static final int WIDTH = 960;
  private static final int LEFT = 76;
  private static final int TOP = 34;
  private static final int BOTTOM = 270;
  private static final List<String> LINE_STYLES = List.of("fit", "fit other");

  private SeriesPlot() {}

  static Drawing draw(Figure.Series series, String stamp) {
    // A count of one has an error bar that reaches zero, which a logarithm cannot show.
    DoubleUnaryOperator scale =
        series.logarithmic() ? value -> Math.log10(Math.max(0.1, value)) : value -> value;
    DoubleStream.Builder drawn = DoubleStream.builder();
    for (Figure.Point point : series.points()) {
      drawn.add(point.mean() - point.standardError()).add(point.mean() + point.standardError());
    }
    series.lines().forEach(line -> line.values().forEach(drawn::add));
    double[] heights = drawn.build().map(scale).sorted().toArray();
    double least = heights.length == 0 ? 0 : heights[0];
    double most = heights.length == 0 ? 1 : heights[heights.length - 1];
    Axis up =
        series.logarithmic()
            ? new Axis(
                Math.floor(least), Math.max(Math.floor(least) + 1, Math.ceil(most)), 1, BOTTOM, TOP)
            : Axis.covering(least, most, 5, BOTTOM, TOP);
    int deepest =
        IntStream.concat(
                series.points().stream().mapToInt(Figure.Point::depth),
                series.lines().stream().mapToInt(line -> line.values().size()))
            .reduce(8, Math::max);
    Axis across = Axis.covering(0, deepest, 8, LEFT + 8, WIDTH - 26);

    Canvas canvas = new Canvas();
    for (double tick : up.ticks()) {
      canvas.line("grid", LEFT, up.pixel(tick), WIDTH - 18, up.pixel(tick));
      canvas.text(
          "tick end",
          LEFT - 6,
          up.pixel(tick) + 4,
          series.logarithmic()
              ? NumberText.fixed(Math.pow(10, tick), (int) Math.max(0, -tick))
              : up.label(tick, 1));
    }
    for (double tick : across.ticks()) {
      canvas.text("tick middle", across.pixel(tick), BOTTOM + 16, across.label(tick, 1));
    }
    for (int index = 0; index < series.lines().size(); index++) {
      Figure.Line line = series.lines().get(index);
      String style = LINE_STYLES.get(index % LINE_STYLES.size());
      if (!line.values().isEmpty()) {
        canvas.path(
            style,
            IntStream.range(0, line.values().size())
                .mapToObj(
                    at ->
                        Canvas.point(
                            across.pixel(at + 1),
                            up.pixel(scale.applyAsDouble(line.values().get(at)))))
                .collect(joining("L", "M", "")),
            "");
      }
      canvas.line(style, LEFT + 170 * index, 14, LEFT + 170 * index + 26, 14);
      canvas.text("tick", LEFT + 170 * index + 32, 18, line.label());
    }
    addPoints(canvas, series.points(), across, value -> up.pixel(scale.applyAsDouble(value)));
    canvas.text("middle", (WIDTH + LEFT) / 2.0, BOTTOM + 36, series.acrossAxis());
    canvas.upright("middle", 14, (TOP + BOTTOM) / 2.0, series.upAxis());
    return canvas.finish(series.title(), WIDTH, BOTTOM + 46, stamp);
  }

  // All the points make two paths, since a whole device has tens of thousands.
  private static void addPoints(
      Canvas canvas, List<Figure.Point> points, Axis across, DoubleUnaryOperator height) {
    StringBuilder whiskers = new StringBuilder();
    StringBuilder discs = new StringBuilder();
    for (Figure.Point point : points) {
      double x = across.pixel(point.depth());
      whiskers
          .append('M')
          .append(Canvas.point(x, height.applyAsDouble(point.mean() - point.standardError())))
          .append('V')
          .append(Canvas.number(height.applyAsDouble(point.mean() + point.standardError())));
      discs.append(Canvas.circle(x, height.applyAsDouble(point.mean()), 3));
    }
    canvas.path("whisker", whiskers.toString(), "");
    canvas.path("estimate", discs.toString(), "");
  }
}
