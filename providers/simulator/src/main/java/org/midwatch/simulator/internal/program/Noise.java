package org.midwatch.simulator.internal.program;

import java.util.List;
import java.util.Optional;

/** One source of errors. Sources are independent of each other, and shared between threads. */
public interface Noise {
  /** Starts on one program, and adds the faults that precede its first statement. */
  Injector injector(NoisyCircuit.Builder circuit);

  /** Follows one program, and adds faults around its statements. */
  interface Injector {
    default void startLayer(List<Statement> layer) {}

    default void before(Statement statement) {}

    default void after(Statement statement) {}

    /** Follows every source's {@link #after} of a mid-circuit measurement. */
    default void endMeasurement(int qubit) {}

    /** Offers to perform the mid-circuit measurement at this place in a layer. */
    default Optional<Replacement> replace(List<Statement> layer, int first) {
      return Optional.empty();
    }
  }

  /** Steps that stand for the ideal measurements at these places in a layer. */
  record Replacement(List<Integer> positions, Runnable steps) {}
}
