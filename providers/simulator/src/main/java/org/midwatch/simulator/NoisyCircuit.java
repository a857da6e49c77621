package org.midwatch.simulator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.midwatch.circuit.Condition;
import org.midwatch.circuit.Operation;

/**
 * A program with its noise written out, which is all that a {@link Sampler} needs. Its qubits are
 * numbered from 0 without gaps.
 *
 * @param bits how many the program records
 * @param hiddenBits how many more follow them, in which the noise remembers its draws
 */
record NoisyCircuit(int qubits, int bits, int hiddenBits, List<Step> steps) {
  static NoisyCircuit of(Script script, List<Noise> noises) {
    Builder circuit = new Builder(script);
    Noise.Injector[] injectors =
        noises.stream().map(noise -> noise.injector(circuit)).toArray(Noise.Injector[]::new);
    for (List<Statement> layer : script.layers()) {
      for (Noise.Injector injector : injectors) {
        injector.startLayer(layer);
      }
      for (Statement statement : layer) {
        for (Noise.Injector injector : injectors) {
          injector.before(statement);
        }
        circuit.ideal(statement.operation());
        for (Noise.Injector injector : injectors) {
          injector.after(statement);
        }
      }
    }
    return new NoisyCircuit(circuit.qubits, script.bits(), circuit.hiddenBits, circuit.steps);
  }

  /** Takes steps on physical qubits. */
  static final class Builder {
    private final Script script;
    private final List<Step> steps = new ArrayList<>();
    private final int[] compactNumbers;
    private final IntUnaryOperator numbering = this::compact;
    private int qubits;
    private int hiddenBits;

    private Builder(Script script) {
      this.script = script;
      compactNumbers = new int[script.deviceQubits()];
      Arrays.fill(compactNumbers, -1);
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
        steps.add(new Step.Ideal(operation.on(numbering)));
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

    private int compact(int qubit) {
      if (compactNumbers[qubit] < 0) {
        compactNumbers[qubit] = qubits++;
      }
      return compactNumbers[qubit];
    }
  }
}
