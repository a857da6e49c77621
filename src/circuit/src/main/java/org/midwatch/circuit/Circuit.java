package org.midwatch.circuit;

import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/** Layers that act on qubits starting in |0⟩ and write a record of {@code bits} bits per shot. */
public record Circuit(int bits, List<Layer> layers) {
  /** Qubit numbers stay below this. */
  public static final int MAX_QUBITS = 4096;

  public Circuit {
    layers = List.copyOf(layers);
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
