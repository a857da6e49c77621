package org.midwatch.app.internal.plot;

import java.util.List;
import org.midwatch.science.result.Figure;

/** A directed graph with its vertices on an ellipse. Only small graphs have room for labels. */
final class GraphPlot {
  private static final int WIDTH = 960;
  private static final int MAX_LABELLED = 4;
  private static final int MAX_LABELS = 4;

  private record Spot(double x, double y) {
    Spot towards(Spot other, double distance) {
      double length = Math.hypot(other.x - x, other.y - y);
      return new Spot(x + (other.x - x) * distance / length, y + (other.y - y) * distance / length);
    }

    /** Moved at a right angle to the line from here to another spot. */
    Spot sideways(Spot other, double distance) {
      Spot ahead = towards(other, distance);
      return new Spot(x + (ahead.y - y), y - (ahead.x - x));
    }

    @Override
    public String toString() {
      return Canvas.point(x, y);
    }
  }

  private final Figure.Graph graph;
  private final Canvas canvas = new Canvas();
  private final boolean labelled;
  private final int height;
  private final double radius;
  private final Spot centre;

  private GraphPlot(Figure.Graph graph) {
    this.graph = graph;
    int count = graph.vertices().size();
    labelled = count <= MAX_LABELLED;
    height = count <= 2 ? 200 : count <= 8 ? 460 : 940;
    radius = count > 32 ? 19 : 23;
    centre = new Spot(WIDTH / 2.0, height / 2.0);
  }

  static Drawing draw(Figure.Graph graph, String stamp) {
    GraphPlot plot = new GraphPlot(graph);
    for (Figure.Arc arc : graph.arcs()) {
      if (arc.from().equals(arc.to())) {
        plot.addLoop(arc);
      } else {
        plot.addArc(arc);
      }
    }
    for (String vertex : graph.vertices()) {
      Spot spot = plot.spot(vertex);
      plot.canvas.disc("vertex", spot.x, spot.y, plot.radius, "");
      plot.canvas.text(
          vertex.length() > 5 ? "code middle small" : "code middle", spot.x, spot.y + 4, vertex);
    }
    return plot.canvas.finish(graph.title(), WIDTH, plot.height, stamp);
  }

  private Spot spot(String vertex) {
    int count = graph.vertices().size();
    double angle =
        2 * Math.PI * graph.vertices().indexOf(vertex) / count + (count == 4 ? Math.PI / 4 : 0);
    double across = count <= 8 ? 290 : 410;
    return new Spot(
        centre.x - across * Math.cos(angle),
        centre.y - (height / 2.0 - (labelled ? 10 : 60)) * Math.sin(angle));
  }

  private void addArc(Figure.Arc arc) {
    Spot from = spot(arc.from());
    Spot to = spot(arc.to());
    Spot control =
        new Spot((from.x + to.x) / 2, (from.y + to.y) / 2).sideways(to, labelled ? 44 : 18);
    Spot start = from.towards(control, radius);
    Spot end = to.towards(control, radius + 1);
    canvas.path("arc", "M" + start + "Q" + control + " " + end, tip(arc));
    addArrowhead(control, end);
    if (labelled) {
      // Short of halfway, because the diagonals cross there.
      double along = 0.35;
      double rest = 1 - along;
      addLabels(
          arc,
          "middle",
          new Spot(
              rest * rest * start.x + 2 * along * rest * control.x + along * along * end.x,
              rest * rest * start.y + 2 * along * rest * control.y + along * along * end.y));
    }
  }

  private void addLoop(Figure.Arc arc) {
    Spot spot = spot(arc.from());
    Spot outward =
        labelled ? new Spot(spot.x < centre.x ? 0 : WIDTH, spot.y) : spot.towards(centre, -100);
    Spot reach = spot.towards(outward, labelled ? 80 : 56);
    Spot first = reach.sideways(spot, labelled ? 44 : 24);
    Spot second = reach.sideways(spot, labelled ? -44 : -24);
    Spot end = spot.towards(second, radius + 1);
    canvas.path(
        "arc",
        "M" + spot.towards(first, radius) + "C" + first + " " + second + " " + end,
        tip(arc));
    addArrowhead(second, end);
    if (labelled) {
      addLabels(arc, spot.x < centre.x ? "end" : "", spot.towards(outward, 74));
    }
  }

  private void addArrowhead(Spot from, Spot tip) {
    Spot base = tip.towards(from, 9);
    canvas.path(
        "arrowhead",
        "M" + tip + "L" + base.sideways(tip, 3.5) + "L" + base.sideways(tip, -3.5) + "z",
        "");
  }

  private void addLabels(Figure.Arc arc, String alignment, Spot at) {
    List<String> labels = arc.labels();
    int perLine =
        labels.stream().mapToInt(String::length).max().orElse(0) > MAX_LABELS ? 2 : MAX_LABELS;
    int lines = (labels.size() + perLine - 1) / perLine;
    for (int line = 0; line < lines; line++) {
      canvas.text(
          "code halo " + alignment,
          at.x,
          at.y + 4 + 15 * (line - (lines - 1) / 2.0),
          String.join(
              " ", labels.subList(line * perLine, Math.min(labels.size(), (line + 1) * perLine))));
    }
  }

  private static String tip(Figure.Arc arc) {
    return arc.from() + " → " + arc.to() + ": " + String.join(" ", arc.labels());
  }
}
