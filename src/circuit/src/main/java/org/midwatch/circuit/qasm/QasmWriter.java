package org.midwatch.circuit.qasm;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.Condition;
import org.midwatch.circuit.Layer;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.Operation.Conditional;
import org.midwatch.circuit.Operation.Delay;
import org.midwatch.circuit.Operation.Gate;
import org.midwatch.circuit.Operation.Measure;
import org.midwatch.circuit.Operation.PairGate;
import org.midwatch.circuit.Operation.Reset;
import org.midwatch.circuit.Operation.VirtualZ;
import org.midwatch.circuit.pauli.TwoQubitClifford;
import org.midwatch.internal.text.Numbers;

/** Writes circuits as OpenQASM 3: one statement per operation, and a barrier between layers. */
public enum QasmWriter {
  /** Qubit n is {@code q[n]} of a declared register, which every OpenQASM 3 tool reads. */
  REGISTER("q[", "]"),
  /** Qubit n is {@code $n}, as IBM's devices expect. */
  PHYSICAL("$", "");

  private final String beforeNumber;
  private final String afterNumber;

  QasmWriter(String beforeNumber, String afterNumber) {
    this.beforeNumber = beforeNumber;
    this.afterNumber = afterNumber;
  }

  public String write(Circuit circuit) {
    StringBuilder text = new StringBuilder();
    try {
      write(circuit, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  public void write(Circuit circuit, Appendable out) throws IOException {
    List<Integer> qubits = circuit.qubits();
    out.append("OPENQASM 3.0;\n");
    out.append(
        circuit.dimension() == 2
            ? "include \"stdgates.inc\";\n"
            : "pragma dimension " + circuit.dimension() + "\n");
    for (TwoQubitClifford gate : pairGates(circuit)) {
      out.append(GateNames.definition(gate));
    }
    if (this == REGISTER && !qubits.isEmpty()) {
      out.append("qubit[" + (qubits.get(qubits.size() - 1) + 1) + "] q;\n");
    }
    if (circuit.bits() > 0) {
      out.append("bit[" + circuit.bits() + "] c;\n");
    }
    String barrier =
        qubits.stream().map(this::qubit).collect(Collectors.joining(", ", "barrier ", ";\n"));
    String separator = "";
    Map<Operation, String> lines = new HashMap<>();
    for (Layer layer : circuit.layers()) {
      if (!layer.operations().isEmpty()) {
        out.append(separator);
        separator = barrier;
      }
      for (Operation operation : layer.operations()) {
        out.append(
            circuit.dimension() == 2
                ? line(operation, lines)
                : quditStatement(operation, circuit.dimension()) + "\n");
      }
    }
  }

  // A long circuit has few distinct operations, apart from its measurements.
  private String line(Operation operation, Map<Operation, String> lines) {
    String line = lines.get(operation);
    if (line == null) {
      line = statement(operation) + "\n";
      if (!(operation instanceof Measure)) {
        lines.put(operation, line);
      }
    }
    return line;
  }

  private static Set<TwoQubitClifford> pairGates(Circuit circuit) {
    Set<TwoQubitClifford> gates = EnumSet.noneOf(TwoQubitClifford.class);
    circuit
        .operations()
        .forEach(
            operation -> {
              if ((operation instanceof Conditional conditional ? conditional.gate() : operation)
                  instanceof PairGate gate) {
                gates.add(gate.clifford());
              }
            });
    return gates;
  }

  private String statement(Operation operation) {
    if (operation instanceof Gate gate) {
      return GateNames.call(gate.clifford()) + " " + qubit(gate.qubit()) + ";";
    } else if (operation instanceof VirtualZ turn) {
      return "rz(" + GateNames.angle(turn.quarterTurns()) + ") " + qubit(turn.qubit()) + ";";
    } else if (operation instanceof PairGate gate) {
      return GateNames.name(gate.clifford())
          + " "
          + qubit(gate.first())
          + ", "
          + qubit(gate.second())
          + ";";
    } else if (operation instanceof Measure measure) {
      return "c[" + measure.bit() + "] = measure " + qubit(measure.qubit()) + ";";
    } else if (operation instanceof Reset reset) {
      return "reset " + qubit(reset.qubit()) + ";";
    } else if (operation instanceof Delay delay) {
      String length = Numbers.plain(delay.length());
      return "delay["
          + length
          + delay.unit().name().toLowerCase(Locale.ROOT)
          + "] "
          + qubit(delay.qubit())
          + ";";
    }
    Conditional conditional = (Conditional) operation;
    return "if (" + test(conditional.condition()) + ") { " + statement(conditional.gate()) + " }";
  }

  // OpenQASM has no qudits, so these two statements are our own.
  private String quditStatement(Operation operation, int dimension) {
    if (operation instanceof Operation.Weyl gate) {
      return "weyl(" + gate.shift() + ", " + gate.phase() + ") " + qubit(gate.qubit()) + ";";
    }
    Measure measure = (Measure) operation;
    int lastBit = measure.bit() + Circuit.bitsPerDigit(dimension) - 1;
    return "c[" + measure.bit() + ":" + lastBit + "] = measure " + qubit(measure.qubit()) + ";";
  }

  // Bit by bit, because IBM refuses c[0] == 1 and some tools misread whole-register tests.
  private static String test(Condition condition) {
    String all =
        Stream.concat(
                condition.ones().stream().map(bit -> "c[" + bit + "]"),
                condition.zeros().stream().map(bit -> "!c[" + bit + "]"))
            .collect(Collectors.joining(" && "));
    return condition.negated() ? "!(" + all + ")" : all;
  }

  private String qubit(int number) {
    return beforeNumber + number + afterNumber;
  }
}
