package org.midwatch.simulator;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.midwatch.circuit.Condition;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.pauli.Pauli;

/**
 * Runs the circuit once on a tableau, without noise or feed-forward, and then follows the Pauli by
 * which each shot differs from that run (Gidney, Quantum 5, 497).
 */
final class FrameSampler implements Sampler {
  // Long enough for vector instructions to pay, short enough that the qubits' rows stay in cache.
  private static final int MOST_WORDS_IN_ROW = 256;
  private static final int MOST_WORDS_IN_CHUNK = 1 << 20;

  private final int qubits;
  private final int bits;
  private final int allBits;
  private final List<Consumer<Frames>> moves = new ArrayList<>();

  /** Frames cannot follow a gate that only some shots get, unless it is a Pauli. */
  static boolean canSample(NoisyCircuit circuit) {
    for (Step step : circuit.steps()) {
      if (step instanceof Step.Ideal ideal
          && ideal.operation() instanceof Operation.Conditional conditional
          && asPauli(conditional.gate()).isEmpty()) {
        return false;
      }
    }
    return true;
  }

  FrameSampler(NoisyCircuit circuit) {
    qubits = circuit.qubits();
    bits = circuit.bits();
    allBits = bits + circuit.hiddenBits();
    Compiler compiler = new Compiler();
    for (Step step : circuit.steps()) {
      if (step instanceof Step.Ideal ideal) {
        compiler.add(ideal.operation());
      } else {
        compiler.add((Step.Fault) step);
      }
    }
  }

  @Override
  public int chunkShots() {
    int words = MOST_WORDS_IN_CHUNK / (2 * qubits + allBits + 1);
    return Long.SIZE * Math.max(1, Math.min(MOST_WORDS_IN_ROW, words));
  }

  @Override
  public long[][] chunk(int shots, long seed) {
    Frames frames = new Frames(qubits, allBits, shots, seed);
    for (Consumer<Frames> move : moves) {
      move.accept(frames);
    }
    return frames.record(bits);
  }

  private static Optional<Pauli> asPauli(Operation.Unitary gate) {
    if (gate instanceof Operation.Gate single) {
      return single.clifford().asPauli();
    }
    return gate instanceof Operation.VirtualZ turn ? turn.clifford().asPauli() : Optional.empty();
  }

  /** Makes the reference run, and writes down what each step does to the frames. */
  private final class Compiler implements RowRecipe.Rows {
    private final Tableau reference = new Tableau(qubits);
    // Rows are swapped here, by renaming, so that the swaps cost the shots nothing.
    private final int[] rowOf = IntStream.range(0, 2 * qubits).toArray();

    void add(Operation operation) {
      if (operation instanceof Operation.Unitary gate) {
        RowRecipe.apply(gate, this);
        return;
      }
      int qubit = operation.qubits().get(0);
      int xRow = rowOf[Targets.x(qubit)];
      int zRow = rowOf[Targets.z(qubit)];
      if (operation instanceof Operation.Measure measure) {
        boolean outcome = reference.measure(qubit, false);
        moves.add(frames -> frames.measure(xRow, zRow, measure.bit(), outcome));
      } else if (operation instanceof Operation.Reset) {
        reference.reset(qubit, false);
        moves.add(frames -> frames.reset(xRow, zRow));
      } else if (operation instanceof Operation.Conditional conditional) {
        Pauli pauli = asPauli(conditional.gate()).orElseThrow();
        moves.add(frames -> frames.select(conditional.condition()));
        if (pauli.hasX()) {
          moves.add(frames -> frames.flipSelected(xRow));
        }
        if (pauli.hasZ()) {
          moves.add(frames -> frames.flipSelected(zRow));
        }
      }
    }

    void add(Step.Fault fault) {
      int[] targets = fault.targets().clone();
      for (int index = 0; index < targets.length; index++) {
        if (!Targets.isBit(targets[index])) {
          targets[index] = rowOf[targets[index]];
        }
      }
      ErrorTable errors = fault.errors();
      Condition guard = fault.guard();
      if (guard == null) {
        moves.add(frames -> frames.strike(errors, targets));
        return;
      }
      moves.add(frames -> frames.select(guard));
      if (errors == ErrorTable.CERTAIN) {
        for (int target : targets) {
          moves.add(frames -> frames.flipSelected(target));
        }
      } else {
        moves.add(frames -> frames.strikeSelected(errors, targets));
      }
    }

    @Override
    public void swap(int first, int second) {
      reference.swap(first, second);
      int row = rowOf[first];
      rowOf[first] = rowOf[second];
      rowOf[second] = row;
    }

    @Override
    public void multiply(int target, int source) {
      reference.multiply(target, source);
      int targetRow = rowOf[target];
      int sourceRow = rowOf[source];
      moves.add(frames -> frames.multiply(targetRow, sourceRow));
    }

    @Override
    public void timesPowerOfI(int row, int power) {
      reference.timesPowerOfI(row, power);
    }
  }
}
