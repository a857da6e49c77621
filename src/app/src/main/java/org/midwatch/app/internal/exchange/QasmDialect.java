package org.midwatch.app.internal.exchange;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.Layer;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.Operation.Conditional;
import org.midwatch.circuit.Operation.Delay;
import org.midwatch.circuit.Operation.Gate;
import org.midwatch.circuit.Operation.Measure;
import org.midwatch.circuit.Operation.PairGate;
import org.midwatch.circuit.Operation.VirtualZ;
import org.midwatch.circuit.pauli.OneQubitClifford;
import org.midwatch.circuit.pauli.TwoQubitClifford;
import org.midwatch.internal.gates.EulerAngles;

/** Writes OpenQASM as one library reads it: a statement for each operation, and barriers. */
abstract sealed class QasmDialect permits PytketQasm, BraketQasm {
  private static final List<String> ANGLES = List.of("0", "pi/2", "pi", "-pi/2");

  abstract String header(Circuit circuit);

  abstract String qubit(int number);

  abstract String call(OneQubitClifford gate);

  abstract String call(TwoQubitClifford gate);

  abstract String measurement(Measure measure);

  abstract String delay(Delay delay);

  abstract String guarded(Conditional conditional, String gate);

  final String write(Circuit circuit) {
    StringBuilder text = new StringBuilder(header(circuit));
    String barrier = "barrier " + operands(circuit.qubits()) + "\n";
    String separator = "";
    for (Layer layer : circuit.layers()) {
      if (!layer.operations().isEmpty()) {
        text.append(separator);
        separator = barrier;
      }
      layer.operations().forEach(operation -> text.append(statement(operation)).append('\n'));
    }
    return text.toString();
  }

  /**
   * From the names of I, X, Y, Z, H, S, its inverse and the root of X, and of the general rotation.
   */
  static Map<OneQubitClifford, String> calls(String names, String general) {
    List<OneQubitClifford> named =
        List.of(
            OneQubitClifford.I,
            OneQubitClifford.X,
            OneQubitClifford.Y,
            OneQubitClifford.Z,
            OneQubitClifford.H,
            OneQubitClifford.S,
            OneQubitClifford.S_DAG,
            OneQubitClifford.SQRT_X);
    Map<OneQubitClifford, String> calls = new EnumMap<>(OneQubitClifford.class);
    for (OneQubitClifford gate : OneQubitClifford.values()) {
      EulerAngles angles = EulerAngles.of(gate);
      calls.put(
          gate,
          named.contains(gate)
              ? names.split(" ", -1)[named.indexOf(gate)]
              : DoubleStream.of(angles.theta(), angles.phi(), angles.lambda())
                  .mapToObj(angle -> ANGLES.get(EulerAngles.quarterTurns(angle).orElseThrow()))
                  .collect(Collectors.joining(", ", general + "(", ")")));
    }
    return calls;
  }

  private String statement(Operation operation) {
    if (operation instanceof Measure measure) {
      return measurement(measure);
    }
    if (operation instanceof Conditional conditional) {
      return guarded(conditional, statement(conditional.gate()));
    }
    String head = "reset";
    if (operation instanceof Gate gate) {
      head = call(gate.clifford());
    } else if (operation instanceof PairGate gate) {
      head = call(gate.clifford());
    } else if (operation instanceof VirtualZ turn) {
      head = "rz(" + ANGLES.get(turn.quarterTurns()) + ")";
    } else if (operation instanceof Delay delay) {
      head = delay(delay);
    }
    return head + " " + operands(operation.qubits());
  }

  private String operands(List<Integer> qubits) {
    return qubits.stream().map(this::qubit).collect(Collectors.joining(", ", "", ";"));
  }
}
