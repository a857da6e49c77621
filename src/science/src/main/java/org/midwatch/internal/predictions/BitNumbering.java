package org.midwatch.internal.predictions;

import java.util.List;
import java.util.stream.Stream;
import org.midwatch.circuit.Operation.Measure;

/** The orders in which machines and scripts list the outcomes of a shot. */
public enum BitNumbering {
  INDEX("by their index"),
  TIME("in the order of measurement"),
  NAME("sorted by name, c_10 before c_2"),
  /** A closing bracket sorts after the digits. */
  BRACKETS("sorted by name, c[10] before c[1]");

  private final String description;

  BitNumbering(String description) {
    this.description = description;
  }

  public String description() {
    return description;
  }

  /**
   * For each bit of a circuit, where it stands in a record that is listed in this order.
   *
   * @param digitBits how many bits an outcome has; they stay together
   */
  public int[] places(List<Measure> measurements, int digitBits, boolean reversed) {
    Stream<Integer> byTime = measurements.stream().map(measure -> measure.bit() / digitBits);
    List<Integer> listed =
        (switch (this) {
              case INDEX -> byTime.sorted();
              case TIME -> byTime;
              case NAME -> byTime.map(String::valueOf).sorted().map(Integer::valueOf);
              case BRACKETS ->
                  byTime
                      .map(index -> index + "]")
                      .sorted()
                      .map(name -> Integer.valueOf(name.replace("]", "")));
            })
            .toList();
    int[] places = new int[listed.size() * digitBits];
    for (int place = 0; place < listed.size(); place++) {
      for (int bit = 0; bit < digitBits; bit++) {
        places[listed.get(place) * digitBits + bit] =
            (reversed ? listed.size() - 1 - place : place) * digitBits + bit;
      }
    }
    return places;
  }
}
