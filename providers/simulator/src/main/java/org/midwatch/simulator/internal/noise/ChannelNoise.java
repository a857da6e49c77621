package org.midwatch.simulator.internal.noise;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.midwatch.circuit.Operation;
import org.midwatch.simulator.internal.errors.Kraus;
import org.midwatch.simulator.internal.program.Noise;
import org.midwatch.simulator.internal.program.NoisyCircuit;
import org.midwatch.simulator.internal.program.Statement;

/**
 * A channel at each of some moments of a circuit.
 *
 * @param moment which statements it goes with
 * @param actsOn its qubits; if empty, those of the statement
 * @param channel for the statement without its condition; none where it does nothing
 */
record ChannelNoise(
    Moment moment, List<Integer> actsOn, Function<Operation, Optional<Kraus>> channel)
    implements Noise {

  /** A time before or after the statements that match. A reset stands for a qubit's preparation. */
  record Moment(Side side, Predicate<Statement> matches) {}

  enum Side {
    START,
    BEFORE,
    AFTER
  }

  @Override
  public Injector injector(NoisyCircuit.Builder circuit) {
    for (int qubit : circuit.program().usedQubits()) {
      add(Side.START, new Statement(new Operation.Reset(qubit), false), circuit);
    }
    return new Injector() {
      @Override
      public void before(Statement statement) {
        add(Side.BEFORE, statement, circuit);
      }

      @Override
      public void after(Statement statement) {
        add(Side.AFTER, statement, circuit);
      }
    };
  }

  private void add(Side side, Statement statement, NoisyCircuit.Builder circuit) {
    if (side == moment.side() && moment.matches().test(statement)) {
      List<Integer> qubits = actsOn.isEmpty() ? statement.operation().qubits() : actsOn;
      channel
          .apply(statement.action())
          .ifPresent(kraus -> circuit.channel(kraus, qubits, List.of(), statement.guard()));
    }
  }
}
