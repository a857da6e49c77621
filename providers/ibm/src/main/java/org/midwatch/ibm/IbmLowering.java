package org.midwatch.ibm;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.function.Consumer;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.Layer;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.Operation.Conditional;
import org.midwatch.circuit.Operation.Delay;
import org.midwatch.circuit.Operation.Gate;
import org.midwatch.circuit.Operation.Measure;
import org.midwatch.circuit.Operation.PairGate;
import org.midwatch.circuit.Operation.Reset;
import org.midwatch.circuit.Operation.Unitary;
import org.midwatch.circuit.device.Calibration;
import org.midwatch.circuit.pauli.TwoQubitClifford;

/**
 * Rewrites the shared circuit of a {@link CircuitForm} in a device's own gates, layer for layer.
 * IBM transpiles nothing.
 */
final class IbmLowering {
  private static final int UNUSED = -1;

  private final InstructionSet instructions;
  private final BitSet midCircuitBits;
  private final int[] lastStage;
  private final boolean[] endsUnread;
  private final Map<Integer, List<Operation>> uniformGates = new HashMap<>();
  // For each qubit, the first column of each of its free gates.
  private final Map<Integer, Queue<Integer>> freeColumns = new HashMap<>();
  private int columns;

  /**
   * A template's circuit.
   *
   * @param firstColumns for each of the form's free gates, where its three angles begin in a row
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Lowered(Circuit circuit, int[] firstColumns) {}

  private IbmLowering(InstructionSet instructions, BitSet midCircuitBits) {
    this.midCircuitBits = midCircuitBits;
    this.instructions = instructions;
    lastStage = new int[instructions.device().qubitCount()];
    endsUnread = new boolean[lastStage.length];
    Arrays.fill(lastStage, UNUSED);
  }

  static Lowered lower(Circuit shared, InstructionSet instructions) {
    IbmLowering lowering = new IbmLowering(instructions, MidCircuitMeasure.bitsIn(shared.layers()));
    Circuit lowered = lowering.lower(shared);
    // Feed-forward may reorder a layer's gates, but never those of one qubit.
    int[] firstColumns =
        shared
            .operations()
            .filter(CircuitForm::isFree)
            .mapToInt(
                gate ->
                    Objects.requireNonNull(lowering.freeColumns.get(gate.qubits().get(0))).remove())
            .toArray();
    return new Lowered(lowered, firstColumns);
  }

  private Circuit lower(Circuit circuit) {
    List<FeedForwardStages.Stage> stages = FeedForwardStages.of(circuit);
    for (int stage = 0; stage < stages.size(); stage++) {
      for (Operation operation : stages.get(stage).operations()) {
        noteUse(operation, stage);
      }
    }
    List<List<Operation>> layers = new ArrayList<>();
    for (int stage = 0; stage < stages.size(); stage++) {
      if (stages.get(stage).afterBarrier()) {
        layers.add(new ArrayList<>());
      }
      List<Operation> out = layers.get(layers.size() - 1);
      List<Operation> source = stages.get(stage).operations();
      source.forEach(operation -> add(operation, out));
      idleSpectators(stage, source, out);
      if (stage == stages.size() - 1 && circuit.bits() > 0) {
        resetUnread(out);
      }
    }
    return new Circuit(circuit.bits(), layers.stream().map(Layer::new).toList());
  }

  private void noteUse(Operation operation, int stage) {
    for (int qubit : operation.qubits()) {
      if (qubit < 0 || qubit >= lastStage.length || !instructions.qubit(qubit).working()) {
        throw instructions.refusal(instructions.device().objectionTo(qubit).orElseThrow());
      }
      lastStage[qubit] = stage;
      if (!(operation instanceof Delay)) {
        endsUnread[qubit] = operation instanceof Unitary || operation instanceof Conditional;
      }
    }
  }

  private void add(Operation operation, List<Operation> out) {
    int start = out.size();
    if (CircuitForm.isFree(operation)) {
      int qubit = operation.qubits().get(0);
      freeColumns.computeIfAbsent(qubit, unused -> new ArrayDeque<>()).add(columns);
      out.addAll(uniformGates.computeIfAbsent(qubit, OneQubitDecompositions::uniform));
    } else if (operation instanceof Unitary unitary) {
      addFewest(unitary, out::add);
    } else if (operation instanceof Conditional conditional) {
      addFewest(
          conditional.gate(), step -> out.add(new Conditional(conditional.condition(), step)));
    } else if (operation instanceof Delay delay) {
      addDelay(delay, out);
    } else {
      out.add(operation);
    }
    for (int index = start; index < out.size(); index++) {
      columns += out.get(index) instanceof Operation.VirtualZ ? 1 : 0;
    }
  }

  private void addDelay(Delay delay, List<Operation> out) {
    TimeGrid grid = instructions.grid();
    double ticks = grid.ticks(delay);
    if (ticks > 0 && ticks + grid.step() / 2.0 < grid.shortest()) {
      throw instructions.refusal(
          ("a delay on qubit %s is shorter than the device can wait, which is %s dt or %s"
                  + " ns; lengthen it, or remove it")
              .formatted(
                  delay.qubit(),
                  grid.shortest(),
                  Math.round(Math.ceil(grid.shortest() * grid.tickNanos()))));
    }
    grid.nearest(ticks, delay.qubit()).ifPresent(out::add);
  }

  private void addFewest(Unitary unitary, Consumer<Unitary> out) {
    if (unitary instanceof Gate gate) {
      OneQubitDecompositions.addFewest(gate.clifford(), gate.qubit(), out);
    } else if (unitary instanceof PairGate gate) {
      if (gate.clifford() == TwoQubitClifford.SWAP) {
        addPair(TwoQubitClifford.CX, gate.first(), gate.second(), out);
        addPair(TwoQubitClifford.CX, gate.second(), gate.first(), out);
        addPair(TwoQubitClifford.CX, gate.first(), gate.second(), out);
      } else {
        addPair(gate.clifford(), gate.first(), gate.second(), out);
      }
    } else {
      out.accept(unitary);
    }
  }

  private void addPair(TwoQubitClifford wanted, int first, int second, Consumer<Unitary> out) {
    Calibration.Coupler coupler = instructions.between(first, second);
    for (Unitary step :
        TwoQubitDecompositions.of(wanted, coupler.gate(), coupler.first() != first)) {
      out.accept(step.on(place -> place == 0 ? first : second));
    }
  }

  /**
   * Writes out the wait, until the stage's last measurement ends, of qubits that are used later.
   */
  private void idleSpectators(int stage, List<Operation> source, List<Operation> out) {
    BitSet measured = new BitSet();
    for (Operation operation : source) {
      if (operation instanceof Measure measure) {
        measured.set(measure.qubit());
      }
    }
    if (measured.isEmpty() || !instructions.offers(NativeInstruction.DELAY)) {
      return;
    }
    LayerSchedule schedule = new LayerSchedule(instructions, out, midCircuitBits);
    TimeGrid grid = instructions.grid();
    for (int qubit = 0; qubit < lastStage.length; qubit++) {
      if (lastStage[qubit] > stage && !measured.get(qubit)) {
        double nanos = schedule.endOfMeasurements() - schedule.endOn(qubit);
        grid.nearest(nanos / grid.tickNanos(), qubit).ifPresent(out::add);
      }
    }
  }

  /** A qubit that is left excited and unread can spoil the job's next circuit. */
  private void resetUnread(List<Operation> out) {
    for (int qubit = 0; qubit < endsUnread.length; qubit++) {
      if (endsUnread[qubit] && instructions.offers(NativeInstruction.RESET)) {
        out.add(new Reset(qubit));
      }
    }
  }
}
