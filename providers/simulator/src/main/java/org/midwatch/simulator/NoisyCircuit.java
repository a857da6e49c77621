package org.midwatch.simulator;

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

/**
 * A program with its noise written out, which is all that a {@link Sampler} needs. Its qubits are
 * numbered from 0 without gaps.
 *
 * @param physicalQubits the device's number for each
 * @param bits how many the program records
 * @param hiddenBits how many more follow them, in which the noise remembers its draws
 * @param suitsFrames whether frames can follow every step
 */
record NoisyCircuit(
    String name,
    List<Integer> physicalQubits,
    int bits,
    int hiddenBits,
    List<Step> steps,
    boolean suitsFrames) {
  static NoisyCircuit of(Script script, List<Noise> noises) {
    Builder circuit = new Builder(script);
    Noise.Injector[] injectors =
        noises.stream().map(noise -> noise.injector(circuit)).toArray(Noise.Injector[]::new);
    for (List<Statement> layer : script.layers()) {
      for (Noise.Injector injector : injectors) {
        injector.startLayer(layer);
      }
      BitSet taken = new BitSet();
      for (int index = 0; index < layer.size(); index = taken.nextClearBit(index + 1)) {
        Statement statement = layer.get(index);
        Optional<Noise.Takeover> takeover =
            statement.midCircuit() ? takeover(injectors, layer, index) : Optional.empty();
        if (takeover.isEmpty()) {
          before(injectors, statement);
          circuit.ideal(statement.operation());
          after(injectors, statement);
        } else {
          List<Integer> positions = takeover.get().positions();
          positions.forEach(position -> before(injectors, layer.get(position)));
          takeover.get().steps().run();
          positions.forEach(position -> after(injectors, layer.get(position)));
          positions.forEach(taken::set);
        }
      }
    }
    return new NoisyCircuit(
        script.name(),
        circuit.physicalQubits,
        script.bits(),
        circuit.hiddenBits,
        circuit.steps,
        circuit.suitsFrames);
  }

  int qubits() {
    return physicalQubits.size();
  }

  int allBits() {
    return bits + hiddenBits;
  }

  private static Optional<Noise.Takeover> takeover(
      Noise.Injector[] injectors, List<Statement> layer, int index) {
    for (Noise.Injector injector : injectors) {
      Optional<Noise.Takeover> offer = injector.takeOver(layer, index);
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
  static final class Builder {
    private final Script script;
    private final List<Step> steps = new ArrayList<>();
    private final int[] compactNumbers;
    private final IntUnaryOperator numbering = this::compact;
    private final List<Integer> physicalQubits = new ArrayList<>();
    private final boolean[] collapsed;
    private IntConsumer beforeJointChannel = qubit -> {};
    private int hiddenBits;
    private boolean suitsFrames = true;

    private Builder(Script script) {
      this.script = script;
      compactNumbers = new int[script.deviceQubits()];
      Arrays.fill(compactNumbers, -1);
      collapsed = new boolean[compactNumbers.length];
    }

    Script script() {
      return script;
    }

    /** The target that is an X error on a physical qubit. */
    int x(int qubit) {
      return Targets.x(compact(qubit));
    }

    int z(int qubit) {
      return Targets.z(compact(qubit));
    }

    /** A new bit, which starts as 0 and is not reported. */
    int hiddenBit() {
      return script.bits() + hiddenBits++;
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
    boolean isCollapsed(int qubit) {
      return collapsed[qubit];
    }

    /** Measures a qubit perfectly, into a hidden bit. */
    void copyLevel(int qubit, int hiddenBit) {
      steps.add(new Step.Ideal(new Operation.Measure(compact(qubit), hiddenBit)));
    }

    /** Has each qubit of a channel on several qubits prepared by this action. */
    void beforeJointChannels(IntConsumer action) {
      beforeJointChannel = beforeJointChannel.andThen(action);
    }

    List<Step> stepsAddedBy(Runnable maker) {
      int start = steps.size();
      maker.run();
      return List.copyOf(steps.subList(start, steps.size()));
    }

    void repeat(List<Step> earlier) {
      for (int index = 0; index < earlier.size(); index++) {
        steps.add(earlier.get(index));
      }
    }

    void fault(ErrorTable errors, int... targets) {
      faultIf(null, errors, targets);
    }

    void faultIf(@Nullable Condition guard, ErrorTable errors, int... targets) {
      if (!errors.isSilent()) {
        steps.add(new Step.Fault(errors, targets, guard));
      }
    }

    void channel(Kraus kraus, List<Integer> qubits, List<Integer> bits, @Nullable Condition guard) {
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
