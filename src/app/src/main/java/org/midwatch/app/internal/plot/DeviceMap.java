package org.midwatch.app.internal.plot;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.midwatch.app.internal.records.Chip;
import org.midwatch.app.internal.text.NumberText;

/**
 * A chip, with sites coloured by a rate and arrows between qubits. What is out of order is grey.
 */
public final class DeviceMap {
  private static final int WIDTH = 620;
  private static final int MARGIN = 34;
  private static final int TALLEST = 640;
  private static final double WIDEST_PITCH = 72;
  private static final double SWATCH = 34;

  /**
   * A site of one qubit colours the qubit, and a larger one its couplers. A pair that is there in
   * both orders has half of its coupler, at the end of its last qubit.
   *
   * @param rate empty if it could not be found
   * @param ringed whether to highlight it
   * @param link where a click leads, or nothing
   */
  public record Site(
      List<Integer> qubits, OptionalDouble rate, boolean ringed, String tip, String link) {}

  /** An effect of one qubit on another, coloured on the same scale as the sites. */
  public record Arrow(int from, int to, double rate, String tip) {}

  private final Chip chip;
  private final List<Integer> ringed;
  private final ChipLayout layout;
  private final double pitch;
  private final double radius;

  public DeviceMap(Chip chip) {
    this(chip, List.of());
  }

  /** With rings around these qubits, besides those of ringed sites. */
  public DeviceMap(Chip chip, List<Integer> ringed) {
    this.ringed = ringed;
    this.chip = chip;
    layout = ChipLayout.of(chip);
    pitch =
        Math.min(
            WIDEST_PITCH,
            Math.min(
                (WIDTH - 2 * MARGIN) / Math.max(1, layout.width()),
                TALLEST / Math.max(1, layout.height())));
    radius = Math.min(17, 0.29 * pitch);
  }

  /** The title names the rate under the colour scale. */
  public Drawing draw(String title, List<Site> sites, List<Arrow> arrows, String stamp) {
    ColourScale colours =
        ColourScale.covering(
            DoubleStream.concat(
                sites.stream().flatMapToDouble(site -> site.rate().stream()),
                arrows.stream().mapToDouble(Arrow::rate)));
    // Where sites overlap, the worst is drawn last.
    List<Site> drawn =
        sites.stream()
            .filter(
                site ->
                    !site.qubits().isEmpty()
                        && site.qubits().stream().allMatch(qubit -> qubit < chip.qubitCount()))
            .sorted(Comparator.comparingDouble(site -> site.rate().orElse(1)))
            .toList();
    Canvas canvas = new Canvas();
    Stream.concat(
            ringed.stream().filter(qubit -> qubit < chip.qubitCount()),
            drawn.stream().filter(Site::ringed).flatMap(site -> site.qubits().stream()))
        .distinct()
        .forEach(qubit -> canvas.disc("ring", x(qubit), y(qubit), radius * 1.45, ""));
    for (Chip.Coupler coupler : chip.couplers()) {
      canvas.path(
          coupler.working() ? "coupler" : "coupler broken",
          "M" + point(coupler.first()) + "L" + point(coupler.second()),
          coupler.working()
              ? ""
              : "coupler " + coupler.first() + "-" + coupler.second() + ": out of order");
    }
    Set<List<Integer>> halved = inBothOrders(drawn);
    drawn.stream()
        .filter(site -> site.qubits().size() > 1)
        .forEach(
            site ->
                canvas.link(
                    style(site, colours),
                    halved.contains(site.qubits()) ? halfBar(site.qubits()) : bars(site.qubits()),
                    site.tip(),
                    site.link()));
    addQubits(canvas, drawn, colours);
    arrows.stream()
        .sorted(Comparator.comparingDouble(Arrow::rate))
        .forEach(
            arrow ->
                canvas.path("arrow shade" + colours.of(arrow.rate()), outline(arrow), arrow.tip()));
    double bottom = 2 * MARGIN + 10 + layout.height() * pitch;
    addLegend(
        canvas, title, colours, bottom, drawn.stream().anyMatch(site -> site.rate().isEmpty()));
    if (!halved.isEmpty()) {
      canvas.text("tick", 374, bottom + 30, "Half a bar is the site whose last,");
      canvas.text("tick", 374, bottom + 44, "or measured, qubit is at that end.");
    }
    return canvas.finish(title, WIDTH, (int) bottom + 54, stamp);
  }

  private void addQubits(Canvas canvas, List<Site> sites, ColourScale colours) {
    Map<Integer, Site> own = new HashMap<>();
    sites.stream()
        .filter(site -> site.qubits().size() == 1)
        .forEach(site -> own.put(site.qubits().get(0), site));
    for (int qubit : chip.drawnQubits().toArray()) {
      Site site = own.get(qubit);
      String disc = Canvas.circle(x(qubit), y(qubit), radius);
      boolean dark = false;
      if (site != null) {
        canvas.link(style(site, colours), disc, site.tip(), site.link());
        dark = colours.of(site.rate().orElse(1)) >= ColourScale.COUNT / 2;
      } else if (chip.deadQubits().contains(qubit)) {
        canvas.path("dead", disc, "qubit " + qubit + ": out of order");
      } else {
        canvas.path("unused", disc, "qubit " + qubit);
      }
      if (radius >= 7) {
        canvas.text(
            "middle inert" + (radius < 14 ? " small" : "") + (dark ? " pale" : ""),
            x(qubit),
            y(qubit) + (radius < 14 ? 3 : 4.5),
            Integer.toString(qubit));
      }
    }
  }

  private void addLegend(
      Canvas canvas, String title, ColourScale colours, double top, boolean anyLost) {
    for (int shade = 0; shade < ColourScale.COUNT; shade++) {
      canvas.box("shade" + shade, MARGIN + shade * SWATCH, top, SWATCH, 12, "");
    }
    for (int shade = 0; shade <= ColourScale.COUNT; shade += ColourScale.COUNT / 2) {
      canvas.text(
          "tick middle",
          MARGIN + shade * SWATCH,
          top + 27,
          NumberText.percent(colours.startOf(shade)));
    }
    canvas.text("middle", MARGIN + ColourScale.COUNT * SWATCH / 2, top + 46, title);
    if (!chip.deadQubits().isEmpty()
        || chip.couplers().stream().anyMatch(coupler -> !coupler.working())) {
      canvas.disc("dead", 380, top + 6, 6, "");
      canvas.text("tick", 392, top + 10, "out of order");
    }
    if (anyLost) {
      canvas.disc("lost", 490, top + 6, 6, "");
      canvas.text("tick", 502, top + 10, "no result");
    }
  }

  private static String style(Site site, ColourScale colours) {
    return site.rate().isPresent() ? "shade" + colours.of(site.rate().getAsDouble()) : "lost";
  }

  /** A bar on each coupler within the site or, if it has none, from each qubit to the last. */
  private String bars(List<Integer> qubits) {
    String coupled =
        chip.couplers().stream()
            .filter(
                coupler -> qubits.contains(coupler.first()) && qubits.contains(coupler.second()))
            .map(coupler -> bar(coupler.first(), coupler.second()))
            .collect(joining());
    int last = qubits.size() - 1;
    return coupled.isEmpty()
        ? qubits.subList(0, last).stream()
            .map(qubit -> bar(qubit, qubits.get(last)))
            .collect(joining())
        : coupled;
  }

  private static Set<List<Integer>> inBothOrders(List<Site> sites) {
    Set<List<Integer>> pairs =
        sites.stream().map(Site::qubits).filter(qubits -> qubits.size() == 2).collect(toSet());
    return pairs.stream()
        .filter(pair -> pairs.contains(List.of(pair.get(1), pair.get(0))))
        .collect(toSet());
  }

  // A gap parts the two halves even where they have the same shade.
  private String halfBar(List<Integer> pair) {
    int from = pair.get(0);
    int to = pair.get(1);
    return bar(from, to, length(from, to) / 2 + 0.5);
  }

  private String bar(int from, int to) {
    return bar(from, to, 0);
  }

  private String bar(int from, int to, double start) {
    double half = 0.72 * radius;
    double length = length(from, to);
    return polygon(from, to, start, half, length, half, length, -half, start, -half);
  }

  // To one side of the coupler, so that an arrow and its reverse can both be seen.
  private String outline(Arrow arrow) {
    double unit = radius / 6;
    // One that passes other qubits keeps clear of them.
    boolean far = length(arrow.from(), arrow.to()) > 1.5 * pitch;
    double middle = (far ? 8 : 3) * unit;
    double start = far ? 0 : 0.9 * radius;
    double end = length(arrow.from(), arrow.to()) - start;
    double neck = end - 4.5 * unit;
    return polygon(
        arrow.from(),
        arrow.to(),
        start,
        middle - unit,
        neck,
        middle - unit,
        neck,
        middle - 2.7 * unit,
        end,
        middle,
        neck,
        middle + 2.7 * unit,
        neck,
        middle + unit,
        start,
        middle + unit);
  }

  /** Corners are given in pairs: along the line from one qubit to the other, and across it. */
  private String polygon(int from, int to, double... corners) {
    double cos = (x(to) - x(from)) / length(from, to);
    double sin = (y(to) - y(from)) / length(from, to);
    return IntStream.range(0, corners.length / 2)
        .mapToObj(
            corner ->
                Canvas.point(
                    x(from) + corners[2 * corner] * cos - corners[2 * corner + 1] * sin,
                    y(from) + corners[2 * corner] * sin + corners[2 * corner + 1] * cos))
        .collect(joining("L", "M", "z"));
  }

  private double length(int from, int to) {
    return Math.max(1e-6, Math.hypot(x(to) - x(from), y(to) - y(from)));
  }

  private String point(int qubit) {
    return Canvas.point(x(qubit), y(qubit));
  }

  private double x(int qubit) {
    return WIDTH / 2.0 + (layout.places().get(qubit).x() - layout.width() / 2) * pitch;
  }

  private double y(int qubit) {
    return MARGIN + 10 + layout.places().get(qubit).y() * pitch;
  }
}
