package org.midwatch.circuit;

import java.util.List;

/** The operations between two barriers, in the order in which each qubit meets them. */
public record Layer(List<Operation> operations) {
  public Layer {
    operations = List.copyOf(operations);
  }

  public static Layer of(Operation... operations) {
    return new Layer(List.of(operations));
  }
}
