package org.midwatch.simulator;

import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.midwatch.circuit.Condition;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.pauli.Pauli;

/** Makes the reference run, and hands on what each step does to the frames. */
final class FrameCompiler implements RowRecipe.Rows {
  private final Consumer<Consumer<Frames>> moves;
  private final Tableau reference;
  // Rows are swapped here, by renaming, so that the swaps cost the shots nothing.
  private final int[] rowOf;

  FrameCompiler(int qubits, Consumer<Consumer<Frames>> moves) {
    this.moves = moves;
    reference = new Tableau(qubits);
    rowOf = IntStream.range(0, 2 * qubits).toArray();
  }

  void add(Step step) {
    if (step instanceof Step.Ideal ideal) {
      add(ideal.operation());
      return;
    }
    Step.Fault fault = (Step.Fault) step;
    Condition guard = fault.guard();
    if (guard == null) {
      int[] targets = rows(fault);
      ErrorTable errors = fault.errors();
      moves.accept(frames -> frames.strikeUnseen(errors, targets));
      return;
    }
    if (fault.errors() != ErrorTable.CERTAIN) {
      addDrawn(fault);
      return;
    }
    int[] targets = rows(fault);
    moves.accept(frames -> frames.flipIf(guard, targets));
  }

  /** Adds a fault so that it leaves its errors in {@link Frames#drawnErrors}. */
  void addDrawn(Step.Fault fault) {
    int[] targets = rows(fault);
    ErrorTable errors = fault.errors();
    Condition guard = fault.guard();
    if (guard == null) {
      moves.accept(frames -> frames.strike(errors, targets));
    } else {
      moves.accept(frames -> frames.strikeIf(guard, errors, targets));
    }
  }

  private void add(Operation operation) {
    if (operation instanceof Operation.Measure measure) {
      add(measure);
      return;
    }
    if (operation instanceof Operation.Unitary gate) {
      RowRecipe.apply(gate, this);
      return;
    }
    int qubit = operation.qubits().get(0);
    int xRow = rowOf[Targets.x(qubit)];
    int zRow = rowOf[Targets.z(qubit)];
    if (operation instanceof Operation.Reset) {
      reference.reset(qubit, false);
      moves.accept(frames -> frames.reset(xRow, zRow));
    } else if (operation instanceof Operation.Conditional conditional) {
      Pauli pauli = Step.asPauli(conditional.gate()).orElseThrow();
      moves.accept(frames -> frames.select(conditional.condition()));
      if (pauli.hasX()) {
        moves.accept(frames -> frames.flipSelected(xRow));
      }
      if (pauli.hasZ()) {
        moves.accept(frames -> frames.flipSelected(zRow));
      }
    }
  }

  private void add(Operation.Measure measure) {
    int xRow = rowOf[Targets.x(measure.qubit())];
    int zRow = rowOf[Targets.z(measure.qubit())];
    boolean outcome = reference.measure(measure.qubit(), false);
    moves.accept(frames -> frames.measure(xRow, zRow, measure.bit(), outcome));
  }

  private int[] rows(Step.Fault fault) {
    int[] targets = fault.targets();
    if (targets.length == 1 && Targets.isBit(targets[0])) {
      return targets;
    }
    targets = targets.clone();
    for (int index = 0; index < targets.length; index++) {
      if (!Targets.isBit(targets[index])) {
        targets[index] = rowOf[targets[index]];
      }
    }
    return targets;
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
    moves.accept(frames -> frames.multiply(targetRow, sourceRow));
  }

  @Override
  public void timesPowerOfI(int row, int power) {
    reference.timesPowerOfI(row, power);
  }
}
