package org.midwatch.simulator.internal.noise;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.midwatch.circuit.Condition;
import org.midwatch.circuit.Operation;
import org.midwatch.simulator.internal.program.Noise;
import org.midwatch.simulator.internal.program.ParsedProgram;
import org.midwatch.simulator.internal.program.Statement;

/**
 * Finds how long each qubit waits. A statement starts as soon as its qubits, its tested bits and
 * the last barrier allow. Its own duration is no wait, because the error of a gate or a readout
 * already includes it.
 */
public final class IdleTimeTracker implements Noise.Injector {
  // Far beyond any coherence time, and it keeps the clocks finite.
  private static final double LONGEST_NANOS = 1e12;

  /** In whole picoseconds, so that equal waits are equal numbers. */
  public record Wait(int qubit, double picos) {
    public double nanos() {
      return picos / 1000;
    }
  }

  private final Timing timing;
  private final Consumer<Wait> waits;
  private final double[] freeAt;
  // NaN until a qubit's first statement: before that it rests in |0⟩, which waiting leaves alone.
  private final double[] idleSince;
  private final double[] bitKnownAt;
  private double barrier;
  private double latest;

  /** Reports each wait just before the statement that ends it. */
  public IdleTimeTracker(ParsedProgram program, Timing timing, Consumer<Wait> waits) {
    this.timing = timing;
    this.waits = waits;
    freeAt = new double[program.deviceQubits()];
    idleSince = new double[freeAt.length];
    Arrays.fill(idleSince, Double.NaN);
    bitKnownAt = new double[program.bits()];
  }

  @Override
  public void startLayer(List<Statement> layer) {
    barrier = latest;
  }

  @Override
  public void before(Statement statement) {
    // Takes no time, and commutes with twirled decay and with detuning.
    if (statement.operation() instanceof Operation.VirtualZ) {
      return;
    }
    Operation action = statement.action();
    List<Integer> qubits = action.qubits();
    double start = earliestStart(qubits, statement.guard());
    double nanos = action instanceof Operation.VirtualZ ? 0 : timing.nanos(statement);
    double end = start + Math.rint(1000 * Math.min(nanos, LONGEST_NANOS));
    for (int qubit : qubits) {
      if (Double.isNaN(idleSince[qubit])) {
        idleSince[qubit] = start;
      }
      // A delay only moves the clock: it is charged once, as part of the wait for the next pulse.
      if (!(action instanceof Operation.Delay)) {
        if (start > idleSince[qubit]) {
          waits.accept(new Wait(qubit, start - idleSince[qubit]));
        }
        idleSince[qubit] = end;
      }
      freeAt[qubit] = end;
    }
    if (action instanceof Operation.Measure measure) {
      bitKnownAt[measure.bit()] = end;
    }
    latest = Math.max(latest, end);
  }

  private double earliestStart(List<Integer> qubits, @Nullable Condition guard) {
    double start = barrier;
    for (int qubit : qubits) {
      start = Math.max(start, freeAt[qubit]);
    }
    if (guard != null) {
      for (int bit : guard.bits()) {
        start = Math.max(start, bitKnownAt[bit]);
      }
    }
    return start;
  }
}
