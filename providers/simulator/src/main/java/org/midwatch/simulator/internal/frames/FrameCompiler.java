package org.midwatch.simulator.internal.frames;

import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.midwatch.circuit.Condition;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.pauli.Pauli;
import org.midwatch.simulator.internal.errors.ErrorTable;
import org.midwatch.simulator.internal.errors.FaultTargets;
import org.midwatch.simulator.internal.program.Step;

/** Makes the reference run, and hands on what each step does to the frames. */
public final class FrameCompiler implements RowOperations.Rows {
  private final Consumer<Consumer<Frames>> moves;
  private final Tableau reference;
  // Rows are swapped here, by renaming, so that the swaps cost the shots nothing.
  private final int[] rowOf;

  public FrameCompiler(int qubits, Consumer<Consumer<Frames>> moves) {
    this.moves = moves;
    reference = new Tableau(qubits);
    rowOf = IntStream.range(0, 2 * qubits).toArray();
  }

  public void add(Step step) {
    if (step instanceof Step.Ideal ideal) {
      add(ideal.operation());
      return;
    }
    Step.Fault fault = (Step.Fault) step;
    Condition guard = fault.guard();
    if (guard == null) {
      int[] targets = rows(fault);
      ErrorTable errors = fault.errors();
      moves.accept(frames -> frames.injectUnrecorded(errors, targets));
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
  public void addDrawn(Step.Fault fault) {
    int[] targets = rows(fault);
    ErrorTable errors = fault.errors();
    Condition guard = fault.guard();
    if (guard == null) {
      moves.accept(frames -> frames.inject(errors, targets));
    } else {
      moves.accept(frames -> frames.injectIf(guard, errors, targets));
    }
  }

  private void add(Operation operation) {
    if (operation instanceof Operation.Measure measure) {
      add(measure);
      return;
    }
    if (operation instanceof Operation.Unitary gate) {
      RowOperations.apply(gate, this);
      return;
    }
    int qubit = operation.qubits().get(0);
    int xRow = rowOf[FaultTargets.x(qubit)];
    int zRow = rowOf[FaultTargets.z(qubit)];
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
    int xRow = rowOf[FaultTargets.x(measure.qubit())];
    int zRow = rowOf[FaultTargets.z(measure.qubit())];
    boolean outcome = reference.measure(measure.qubit(), false);
    moves.accept(frames -> frames.measure(xRow, zRow, measure.bit(), outcome));
  }

  private int[] rows(Step.Fault fault) {
    int[] targets = fault.targets();
    if (targets.length == 1 && FaultTargets.isBit(targets[0])) {
      return targets;
    }
    targets = targets.clone();
    for (int index = 0; index < targets.length; index++) {
      if (!FaultTargets.isBit(targets[index])) {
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
