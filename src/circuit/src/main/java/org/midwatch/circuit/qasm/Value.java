package org.midwatch.circuit.qasm;

import java.util.List;
import java.util.function.Function;
import org.midwatch.circuit.Operation.Delay;
import org.midwatch.internal.gates.BitFunction;

/** What an expression stands for. */
sealed interface Value {
  /** An integer, or a truth value as 0 or 1. */
  record Whole(long number) implements Value {}

  record Real(double number) implements Value {}

  record Time(double length, Delay.Unit unit) implements Value {}

  /** A time that only a scheduler can work out. */
  record Stretch() implements Value {}

  /** A number that may depend on outcomes, with its lowest bit first. */
  record Bits(List<BitFunction> bits, boolean signed) implements Value {
    static Bits of(BitFunction bit) {
      return new Bits(List.of(bit), false);
    }
  }

  /** Inside a gate's definition, a value that waits for the angles of a call. */
  record Deferred(Function<double[], Value> at, int terms) implements Value {}

  default Value at(double[] angles) {
    return this instanceof Deferred deferred ? deferred.at().apply(angles) : this;
  }

  default int terms() {
    return 1;
  }
}
