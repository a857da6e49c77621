package org.midwatch.app.internal.plot;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.midwatch.app.internal.records.Chip;
import org.midwatch.internal.device.DeviceGraph;

/** Places for a chip's qubits, in which a coupler is about one unit long. */
record ChipLayout(List<Place> places) {
  record Place(double x, double y) {}

  private static final int MOST_RELAXED = 1200;

  static ChipLayout of(Chip chip) {
    if (!chip.places().isEmpty()) {
      return asGiven(chip).fromOrigin();
    }
    DeviceGraph graph =
        DeviceGraph.ofPairs(
            chip.qubitCount(),
            chip.couplers().stream().map(pair -> new int[] {pair.first(), pair.second()}));
    return inRows(graph)
        .orElseGet(
            () ->
                chip.couplers().isEmpty() || chip.qubitCount() > MOST_RELAXED
                    ? wrapped(chip.qubitCount())
                    : new ChipLayout(StressLayout.of(graph)))
        .fromOrigin();
  }

  double width() {
    return places.stream().mapToDouble(Place::x).max().orElse(0);
  }

  double height() {
    return places.stream().mapToDouble(Place::y).max().orElse(0);
  }

  /**
   * Heavy-hex and square lattices are numbered row by row: a coupler to the next number goes right,
   * and any other goes down. Empty if that rule contradicts itself, or leaves qubits out.
   */
  private static Optional<ChipLayout> inRows(DeviceGraph graph) {
    Map<Integer, Place> placed = new TreeMap<>(Map.of(0, new Place(0, 0)));
    Deque<Integer> queue = new ArrayDeque<>(List.of(0));
    while (!queue.isEmpty()) {
      int qubit = queue.remove();
      Place here = requireNonNull(placed.get(qubit));
      for (int index = 0; index < graph.degree(qubit); index++) {
        int other = graph.neighbour(qubit, index);
        int step = Integer.signum(other - qubit);
        Place there =
            Math.abs(other - qubit) == 1
                ? new Place(here.x + step, here.y)
                : new Place(here.x, here.y + step);
        Place known = placed.putIfAbsent(other, there);
        if (known == null) {
          queue.add(other);
        } else if (!known.equals(there)) {
          return Optional.empty();
        }
      }
    }
    return Set.copyOf(placed.values()).size() == graph.size()
        ? Optional.of(new ChipLayout(List.copyOf(placed.values())))
        : Optional.empty();
  }

  /**
   * Scaled so that the closest two qubits are one unit apart. Those with no place are not drawn.
   */
  private static ChipLayout asGiven(Chip chip) {
    List<Chip.QubitPlace> given = chip.places();
    double unit =
        given.stream()
            .flatMapToDouble(
                one ->
                    given.stream()
                        .mapToDouble(other -> Math.hypot(one.x() - other.x(), one.y() - other.y())))
            .filter(distance -> distance > 0)
            .min()
            .orElse(1);
    Place[] places = new Place[chip.qubitCount()];
    Arrays.fill(places, new Place(given.get(0).x() / unit, given.get(0).y() / unit));
    given.forEach(place -> places[place.qubit()] = new Place(place.x() / unit, place.y() / unit));
    return new ChipLayout(List.of(places));
  }

  // An even width keeps pairs such as 4 and 5 side by side.
  private static ChipLayout wrapped(int qubits) {
    int columns = 2 * (int) Math.ceil(Math.sqrt(qubits / 2.0));
    return new ChipLayout(
        IntStream.range(0, qubits)
            .mapToObj(qubit -> new Place(qubit % columns, Math.floorDiv(qubit, columns)))
            .toList());
  }

  private ChipLayout fromOrigin() {
    double left = places.stream().mapToDouble(Place::x).min().orElse(0);
    double top = places.stream().mapToDouble(Place::y).min().orElse(0);
    return new ChipLayout(
        places.stream().map(place -> new Place(place.x - left, place.y - top)).toList());
  }
}
