package org.midwatch.circuit;

import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/**
 * Layers that act on qubits starting in |0⟩ and write a record of {@code bits} bits per shot.
 *
 * @param dimension above 2 the qubits are qudits: they take only {@link Operation.Weyl} gates and
 *     measurements, and each outcome fills {@link #bitsPerDigit} bits, the lowest first
 */
public record Circuit(int bits, List<Layer> layers, int dimension) {
  /** Qubit numbers stay below this. */
  public static final int MAX_QUBITS = 4096;

  /** So that an outcome can be written as one decimal digit. */
  public static final int MAX_DIMENSION = 10;

  public Circuit {
    layers = List.copyOf(layers);
  }

  /** A circuit on qubits. */
  public Circuit(int bits, List<Layer> layers) {
    this(bits, layers, 2);
  }

  public static int bitsPerDigit(int dimension) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(dimension - 1);
  }

  public Stream<Operation> operations() {
    return layers.stream().flatMap(layer -> layer.operations().stream());
  }

  /** The qubits that some operation touches, in rising order. */
  public List<Integer> qubits() {
    BitSet used = new BitSet();
    for (Layer layer : layers) {
      for (Operation operation : layer.operations()) {
        operation.qubits().forEach(used::set);
      }
    }
    return used.stream().boxed().toList();
  }
}
