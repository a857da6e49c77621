package org.midwatch.app.internal.resultfiles;

import java.util.Set;
import org.midwatch.circuit.Circuit;

/**
 * What a reader must know of the circuit that a result belongs to.
 *
 * @param dimension how many values an outcome can take
 * @param qubits those that it may measure; empty where their numbers are only names
 */
public record ExportedCircuit(String name, int bits, int dimension, Set<Integer> qubits) {
  public int digitBits() {
    return Circuit.bitsPerDigit(dimension);
  }

  int outcomes() {
    return bits / digitBits();
  }
}
