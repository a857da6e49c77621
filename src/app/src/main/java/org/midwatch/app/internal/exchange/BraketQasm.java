package org.midwatch.app.internal.exchange;

import java.util.Locale;
import java.util.Map;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.Operation.Conditional;
import org.midwatch.circuit.Operation.Delay;
import org.midwatch.circuit.Operation.Measure;
import org.midwatch.circuit.pauli.OneQubitClifford;
import org.midwatch.circuit.pauli.TwoQubitClifford;
import org.midwatch.internal.text.Numbers;

/** OpenQASM 3 as Braket reads it: its own gate names, no include, and physical qubits. */
final class BraketQasm extends QasmDialect {
  private static final Map<OneQubitClifford, String> CALLS = calls("i x y z h s si v", "U");

  @Override
  String header(Circuit circuit) {
    return "OPENQASM 3.0;\nbit[" + circuit.bits() + "] c;\n";
  }

  @Override
  String qubit(int number) {
    return "$" + number;
  }

  @Override
  String call(OneQubitClifford gate) {
    return CALLS.getOrDefault(gate, "");
  }

  @Override
  String call(TwoQubitClifford gate) {
    return switch (gate) {
      case CX -> "cnot";
      case ZZ -> "zz(pi/2)";
      default -> gate.name().toLowerCase(Locale.ROOT);
    };
  }

  @Override
  String measurement(Measure measure) {
    return "c[" + measure.bit() + "] = measure " + qubit(measure.qubit()) + ";";
  }

  @Override
  String delay(Delay delay) {
    return "delay[" + Numbers.plain(ExportFormat.BRAKET.nanosOf(delay)) + "ns]";
  }

  // Its simulator fails on !c[0].
  @Override
  String guarded(Conditional conditional, String gate) {
    return "if (c[%s] == %s) { %s }"
        .formatted(
            ExportFormat.BRAKET.bitOf(conditional.condition()),
            conditional.condition().ones().size(),
            gate);
  }
}
