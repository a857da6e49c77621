package org.midwatch.app.internal.exchange;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.Operation.Conditional;
import org.midwatch.circuit.Operation.Delay;
import org.midwatch.circuit.Operation.Measure;
import org.midwatch.circuit.Operation.PairGate;
import org.midwatch.circuit.pauli.OneQubitClifford;
import org.midwatch.circuit.pauli.TwoQubitClifford;

/** OpenQASM 2 as pytket reads it. Each bit has a register, since only whole ones can be tested. */
final class PytketQasm extends QasmDialect {
  private static final Map<OneQubitClifford, String> CALLS = calls("id x y z h s sdg sx", "u3");

  @Override
  String header(Circuit circuit) {
    boolean waits = circuit.operations().anyMatch(Delay.class::isInstance);
    StringBuilder text = new StringBuilder("OPENQASM 2.0;\n");
    text.append(waits ? "include \"hqslib1_dev.inc\";\n" : "include \"qelib1.inc\";\n");
    if (circuit
        .operations()
        .anyMatch(one -> one instanceof PairGate gate && gate.clifford() == TwoQubitClifford.ECR)) {
      text.append("gate ecr a, b { s a; sx b; cx a, b; x a; }\n");
    }
    List<Integer> qubits = circuit.qubits();
    text.append("qreg q[").append(qubits.get(qubits.size() - 1) + 1).append("];\n");
    for (int bit = 0; bit < circuit.bits(); bit++) {
      text.append("creg ").append(register(bit)).append("[1];\n");
    }
    return text.toString();
  }

  @Override
  String qubit(int number) {
    return "q[" + number + "]";
  }

  @Override
  String call(OneQubitClifford gate) {
    return CALLS.getOrDefault(gate, "");
  }

  @Override
  String call(TwoQubitClifford gate) {
    return gate == TwoQubitClifford.ZZ ? "rzz(pi/2)" : gate.name().toLowerCase(Locale.ROOT);
  }

  @Override
  String measurement(Measure measure) {
    return "measure " + qubit(measure.qubit()) + " -> " + register(measure.bit()) + "[0];";
  }

  @Override
  String delay(Delay delay) {
    BigDecimal seconds = BigDecimal.valueOf(ExportFormat.PYTKET.nanosOf(delay)).movePointLeft(9);
    return "sleep(" + seconds.stripTrailingZeros().toPlainString() + ")";
  }

  @Override
  String guarded(Conditional conditional, String gate) {
    return "if ("
        + register(ExportFormat.PYTKET.bitOf(conditional.condition()))
        + " == "
        + conditional.condition().ones().size()
        + ") "
        + gate;
  }

  // Padded, because pytket orders bits by name.
  private static String register(int bit) {
    return "c" + Integer.toString(10_000_000 + bit).substring(1);
  }
}
