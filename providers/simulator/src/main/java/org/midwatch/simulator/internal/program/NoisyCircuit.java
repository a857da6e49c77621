package org.midwatch.simulator.internal.program;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.midwatch.circuit.Condition;
import org.midwatch.circuit.Operation;
import org.midwatch.simulator.internal.errors.ErrorTable;
import org.midwatch.simulator.internal.errors.FaultTargets;
import org.midwatch.simulator.internal.errors.Kraus;

/**
 * A program with its noise written out, which is all that a {@link Sampler} needs. Its qubits are
 * numbered from 0 without gaps.
 *
 * @param physicalQubits the device's number for each
 * @param bits how many the program records
 * @param hiddenBits how many more follow them, in which the noise remembers its draws
 * @param suitsFrames whether frames can follow every step
 */
public record NoisyCircuit(
    String name,
    List<Integer> physicalQubits,
    int bits,
    int hiddenBits,
    List<Step> steps,
    boolean suitsFrames) {
  public static NoisyCircuit of(ParsedProgram program, List<Noise> noises) {
    Builder circuit = new Builder(program);
    Noise.Injector[] injectors =
        noises.stream().map(noise -> noise.injector(circuit)).toArray(Noise.Injector[]::new);
    for (List<Statement> layer : program.layers()) {
      for (Noise.Injector injector : injectors) {
        injector.startLayer(layer);
      }
      BitSet taken = new BitSet();
      for (int index = 0; index < layer.size(); index = taken.nextClearBit(index + 1)) {
        Statement statement = layer.get(index);
        Optional<Noise.Replacement> replacement =
            statement.midCircuit() ? replacement(injectors, layer, index) : Optional.empty();
        if (replacement.isEmpty()) {
          before(injectors, statement);
          circuit.ideal(statement.operation());
          after(injectors, statement);
        } else {
          List<Integer> positions = replacement.get().positions();
          positions.forEach(position -> before(injectors, layer.get(position)));
          replacement.get().steps().run();
          positions.forEach(position -> after(injectors, layer.get(position)));
          positions.forEach(taken::set);
        }
      }
    }
    return new NoisyCircuit(
        program.name(),
        circuit.physicalQubits,
        program.bits(),
        circuit.hiddenBits,
        circuit.steps,
        circuit.suitsFrames);
  }

  public int qubits() {
    return physicalQubits.size();
  }

  public int allBits() {
    return bits + hiddenBits;
  }

  private static Optional<Noise.Replacement> replacement(
      Noise.Injector[] injectors, List<Statement> layer, int index) {
    for (Noise.Injector injector : injectors) {
      Optional<Noise.Replacement> offer = injector.replace(layer, index);
      if (offer.isPresent()) {
        return offer;
      }
    }
    return Optional.empty();
  }

  private static void before(Noise.Injector[] injectors, Statement statement) {
    for (Noise.Injector injector : injectors) {
      injector.before(statement);
    }
  }

  private static void after(Noise.Injector[] injectors, Statement statement) {
    for (Noise.Injector injector : injectors) {
      injector.after(statement);
    }
    if (statement.midCircuit()) {
      int qubit = statement.measuredQubit();
      for (Noise.Injector injector : injectors) {
        injector.endMeasurement(qubit);
      }
    }
  }

  /** Takes steps on physical qubits. */
  public static final class Builder {
    private final ParsedProgram program;
    private final List<Step> steps = new ArrayList<>();
    private final int[] compactNumbers;
    private final IntUnaryOperator numbering = this::compact;
    private final List<Integer> physicalQubits = new ArrayList<>();
    private final boolean[] collapsed;
    private IntConsumer beforeJointChannel = qubit -> {};
    private int hiddenBits;
    private boolean suitsFrames = true;

    private Builder(ParsedProgram program) {
      this.program = program;
      compactNumbers = new int[program.deviceQubits()];
      Arrays.fill(compactNumbers, -1);
      collapsed = new boolean[compactNumbers.length];
    }

    public ParsedProgram program() {
      return program;
    }

    /** The target that is an X error on a physical qubit. */
    public int x(int qubit) {
      return FaultTargets.x(compact(qubit));
    }

    public int z(int qubit) {
      return FaultTargets.z(compact(qubit));
    }

    /** A new bit, which starts as 0 and is not reported. */
    public int hiddenBit() {
      return program.bits() + hiddenBits++;
    }

    void ideal(Operation operation) {
      if (!(operation instanceof Operation.Delay)) {
        add(new Step.Ideal(operation.on(numbering)));
      }
      if (operation instanceof Operation.Measure measure) {
        collapsed[measure.qubit()] = true;
      }
    }

    /** For a qubit that was just measured: whether every shot has it in |0⟩ or in |1⟩. */
    public boolean isCollapsed(int qubit) {
      return collapsed[qubit];
    }

    /** Measures a qubit perfectly, into a hidden bit. */
    public void copyLevel(int qubit, int hiddenBit) {
      steps.add(new Step.Ideal(new Operation.Measure(compact(qubit), hiddenBit)));
    }

    /** Has each qubit of a channel on several qubits prepared by this action. */
    public void beforeJointChannels(IntConsumer action) {
      beforeJointChannel = beforeJointChannel.andThen(action);
    }

    public List<Step> stepsAddedBy(Runnable maker) {
      int start = steps.size();
      maker.run();
      return List.copyOf(steps.subList(start, steps.size()));
    }

    public void repeat(List<Step> earlier) {
      for (int index = 0; index < earlier.size(); index++) {
        steps.add(earlier.get(index));
      }
    }

    public void fault(ErrorTable errors, int... targets) {
      faultIf(null, errors, targets);
    }

    public void faultIf(@Nullable Condition guard, ErrorTable errors, int... targets) {
      if (!errors.isZero()) {
        steps.add(new Step.Fault(errors, targets, guard));
      }
    }

    public void channel(
        Kraus kraus, List<Integer> qubits, List<Integer> bits, @Nullable Condition guard) {
      for (int qubit : qubits) {
        collapsed[qubit] = false;
        if (qubits.size() > 1) {
          beforeJointChannel.accept(qubit);
        }
      }
      add(new Step.Channel(kraus, qubits.stream().map(this::compact).toList(), bits, guard));
    }

    private void add(Step step) {
      suitsFrames &= step.suitsFrames();
      steps.add(step);
    }

    private int compact(int qubit) {
      if (compactNumbers[qubit] < 0) {
        compactNumbers[qubit] = physicalQubits.size();
        physicalQubits.add(qubit);
      }
      return compactNumbers[qubit];
    }
  }
}
