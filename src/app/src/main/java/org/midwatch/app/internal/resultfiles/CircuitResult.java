package org.midwatch.app.internal.resultfiles;

import java.util.List;
import java.util.function.Function;

/**
 * One circuit's part of a file, which cannot be decoded until the circuit is known.
 *
 * @param name what the file calls the circuit, which need not be our name; may be empty
 * @param registers gives none if the circuit has no shots
 */
record CircuitResult(
    String place,
    String name,
    Function<ExportedCircuit, List<ShotBlock>> registers,
    boolean isAbsent) {
  CircuitResult(String place, String name, Function<ExportedCircuit, List<ShotBlock>> registers) {
    this(place, name, registers, false);
  }

  /** Keeps a missing circuit's place in a list. */
  static CircuitResult absent(String place) {
    return new CircuitResult(place, "", circuit -> List.of(), true);
  }
}
