package org.midwatch.ibm;

import java.util.HashMap;
import java.util.Map;
import org.midwatch.circuit.Layer;
import org.midwatch.circuit.Operation;

/**
 * The transfers of measured bits to the controllers in one circuit. Bits that are measured together
 * and tested together share a transfer, and testing a bit again is free.
 */
final class Broadcasts {
  // A job has room for 2400 broadcasts of one bit or 300 of 60, and so a wide one weighs 8 narrow.
  private static final int WIDEST = 60;
  private static final double WEIGHT_PER_BIT = (2400.0 / 300 - 1) / (WIDEST - 1);
  private static final double ROUNDING = 1e-9;
  // Schedules of ibm_kingston show 410 ns for one qubit and 820 ns for 20. We continue the line.
  private static final double NANOS_FOR_ONE = 410;
  private static final double NANOS_PER_BIT = (820 - NANOS_FOR_ONE) / 19;

  /** The moment of a measurement: its layer, and how many its qubit has had in that layer. */
  private record Moment(int layer, int turn) {}

  private final Map<Integer, Moment> unsent = new HashMap<>();
  private int layers;
  private double weight;

  /** Takes the next layer, and returns how many nanoseconds its feed-forward adds. */
  double add(Layer layer) {
    Map<Integer, Integer> turns = new HashMap<>();
    Map<Moment, Integer> widths = new HashMap<>();
    boolean branches = false;
    for (Operation operation : layer.operations()) {
      if (operation instanceof Operation.Measure measure) {
        unsent.put(
            measure.bit(), new Moment(layers, turns.merge(measure.qubit(), 1, Integer::sum)));
      } else if (operation instanceof Operation.Conditional conditional) {
        branches = true;
        for (int bit : conditional.condition().bits()) {
          Moment measured = unsent.remove(bit);
          if (measured != null) {
            widths.merge(measured, 1, Integer::sum);
          }
        }
      }
    }
    layers++;
    double nanos = 0;
    for (int bits : widths.values()) {
      int transfers = (bits - 1) / WIDEST + 1;
      weight += transfers + (bits - transfers) * WEIGHT_PER_BIT;
      nanos += NANOS_FOR_ONE + (bits - 1) * NANOS_PER_BIT;
    }
    return branches ? Math.max(nanos, NANOS_FOR_ONE) : 0;
  }

  /** In broadcasts of one bit. */
  int count() {
    return (int) Math.ceil(weight - ROUNDING);
  }
}
