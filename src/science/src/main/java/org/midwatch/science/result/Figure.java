package org.midwatch.science.result;

import java.util.List;
import java.util.Optional;

/** The data of one plot. A report draws these without knowing any protocol. */
public sealed interface Figure {
  String title();

  /** How to read it, in a sentence or two. */
  String caption();

  /** Signals that fall with depth. */
  record Decays(String title, String caption, String depthAxis, List<Curve> curves)
      implements Figure {}

  /** One signal, with its fit if there was enough to fit. */
  record Curve(String label, List<Point> points, Optional<Exponential> fit) {}

  /** A measured mean; {@code fitted} is false if the fit left it out. */
  record Point(int depth, double mean, double standardError, boolean fitted) {}

  /** amplitude × base^depth. */
  record Exponential(double amplitude, double base) {}

  /**
   * Measured points, with what some models expect of them.
   *
   * @param logarithmic whether the upright axis is
   */
  record Series(
      String title,
      String caption,
      String acrossAxis,
      String upAxis,
      boolean logarithmic,
      List<Point> points,
      List<Line> lines)
      implements Figure {}

  /** What one model expects at each of the depths 1, 2 and so on. */
  record Line(String label, List<Double> values) {}

  /**
   * Some of the site's metrics side by side, on an axis of fidelities (near 1) or of rates (near
   * 0).
   */
  record Comparison(String title, String caption, Scale scale, List<String> metrics)
      implements Figure {}

  /** What the numbers of a comparison are. */
  enum Scale {
    FIDELITY,
    RATE,
    /** Plain numbers of either sign, about 0. */
    SIGNED
  }

  /** Matrices of signed numbers, each coloured on a scale of its own. */
  record HeatMaps(String title, String caption, List<HeatMap> maps) implements Figure {}

  /** One matrix, with a list of entries for each row. */
  record HeatMap(
      String title,
      List<String> rows,
      List<String> columns,
      List<List<Finding.Estimate>> entries) {}

  /**
   * Measured points in a plane, beside a region that cannot be narrowed.
   *
   * @param region its corners in turn; empty if there is none
   */
  record Plane(
      String title,
      String caption,
      String acrossAxis,
      String upAxis,
      List<Corner> region,
      List<Mark> marks)
      implements Figure {}

  /** A corner of a region. */
  record Corner(double across, double up) {}

  /** A point with an error bar each way. */
  record Mark(String label, Finding.Estimate across, Finding.Estimate up) {}

  /** Effects of some qubits on others, to be drawn on the chip. */
  record Influences(String title, String caption, String quantity, List<Influence> influences)
      implements Figure {}

  /** The rate of an error that an operation on one qubit causes on another. */
  record Influence(int from, int to, double rate, String label) {}

  /** A directed graph. */
  record Graph(String title, String caption, List<String> vertices, List<Arc> arcs)
      implements Figure {}

  /** All the edges from one vertex to another, or to itself. */
  record Arc(String from, String to, List<String> labels) {}
}
