package org.midwatch.simulator;

import java.util.List;

/** One source of errors. Sources are independent of each other, and shared between threads. */
interface Noise {
  /** Starts on one program, and adds the faults that precede its first statement. */
  Injector injector(NoisyCircuit.Builder circuit);

  /** Follows one program, and adds faults around its statements. */
  interface Injector {
    default void startLayer(List<Statement> layer) {}

    default void before(Statement statement) {}

    default void after(Statement statement) {}
  }
}
