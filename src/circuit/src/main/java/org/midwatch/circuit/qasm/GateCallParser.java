package org.midwatch.circuit.qasm;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.midwatch.circuit.qasm.Lexer.Token;
import org.midwatch.internal.gates.GateMatrix;

/** Reads the call of a gate: its modifiers, its angles and its qubits. */
final class GateCallParser {
  static final int DEEPEST_NESTING = 50;

  private static final double[] NO_ANGLES = {};

  /** A gate on single qubits. Inside a definition its angles may wait for those of the call. */
  record GateCall(Token name, GateDefinition gate, List<Value> angles, List<Integer> qubits) {}

  /** Receives each call that a statement stands for. */
  @FunctionalInterface
  interface Sink {
    void accept(GateCall call);
  }

  private final ProgramState program;
  private final Lexer lexer;
  private final GateLibrary gates;
  private final ExpressionParser expressions;
  private final OperandParser operands;

  GateCallParser(
      ProgramState program,
      GateLibrary gates,
      ExpressionParser expressions,
      OperandParser operands) {
    this.program = program;
    this.gates = gates;
    this.expressions = expressions;
    this.operands = operands;
    lexer = program.lexer;
  }

  /** A gate with its angles, before the qubits. */
  private record Head(Token name, GateDefinition gate, List<Value> angles) {}

  void read(Token first, Sink sink) {
    Head head = head(first, 0);
    // A global phase may name qubits, and acts on none of them.
    if (head.gate().qubits() == 0) {
      if (!lexer.peek().is(";")) {
        operands.list();
      }
      sink.accept(new GateCall(head.name(), head.gate(), head.angles(), List.of()));
      return;
    }
    place(head.name(), head.gate(), head.angles(), operands.list(), sink);
  }

  /** A whole register stands for each of its qubits in turn. */
  void place(
      Token name, GateDefinition gate, List<Value> angles, List<List<Integer>> named, Sink sink) {
    int repeats = 1;
    for (List<Integer> operand : named) {
      repeats = Math.max(repeats, operand.size());
    }
    for (int index = 0; index < repeats; index++) {
      List<Integer> placed = new ArrayList<>(named.size());
      for (List<Integer> operand : named) {
        if (operand.size() != 1 && operand.size() != repeats) {
          throw lexer.problem(name, "the registers differ in size; name single qubits");
        }
        placed.add(operand.get(index % operand.size()));
      }
      int expected = gate.qubits();
      if (placed.size() != expected || (expected > 1 && Set.copyOf(placed).size() != expected)) {
        throw lexer.problem(
            name,
            name.described()
                + " takes "
                + (expected == 1 ? "one qubit" : expected + " different qubits")
                + " here; correct its operands");
      }
      program.limits.spend(index == 0 ? 0 : named.size() + angles.size(), name);
      sink.accept(new GateCall(name, gate, angles, placed));
    }
  }

  /** Acts on a call that is no part of a definition. */
  void emit(GateCall call) {
    if (!call.qubits().isEmpty()) {
      program.out.gate(call.gate(), angles(call, NO_ANGLES), call.qubits(), call.name());
    }
  }

  double[] angles(GateCall call, double[] outer) {
    if (call.angles().isEmpty()) {
      return NO_ANGLES;
    }
    double[] values = new double[call.angles().size()];
    for (int index = 0; index < values.length; index++) {
      values[index] =
          expressions.arithmetic().real(call.angles().get(index).at(outer), call.name());
    }
    return values;
  }

  private Head head(Token name, int depth) {
    boolean control = name.is("ctrl") || name.is("negctrl");
    if ((!control && !name.is("inv") && !name.is("pow")) || gates.defines(name)) {
      List<Value> angles = expressions.arguments();
      return new Head(name, gates.find(name, angles.size()), angles);
    }
    if (depth == DEEPEST_NESTING) {
      throw lexer.problem(
          name, "a gate may have " + DEEPEST_NESTING + " modifiers; combine some of them");
    }
    List<Value> arguments = expressions.arguments();
    if (arguments.size() > (name.is("inv") ? 0 : 1) || (name.is("pow") && arguments.isEmpty())) {
      throw lexer.problem(
          name, "this is no modifier; write inv @, pow(k) @, ctrl @, ctrl(n) @ or negctrl @");
    }
    lexer.expect("@");
    Head inner = head(lexer.name(), depth + 1);
    GateAlgebra algebra = program.out.algebra();
    GateDefinition gate = inner.gate();
    List<Value> angles = new ArrayList<>(inner.angles());
    if (control) {
      long controls =
          arguments.isEmpty() ? 1 : expressions.arithmetic().whole(arguments.get(0), name);
      if (controls < 1) {
        throw lexer.problem(name, "there must be at least one control; correct the number");
      }
      for (long added = 0; added < Math.min(controls, GateMatrix.MAX_QUBITS + 1); added++) {
        gate = algebra.controlled(gate, name.is("ctrl") ? 1 : 0, name);
      }
    } else if (name.is("inv")) {
      gate = algebra.inverse(gate, name);
    } else {
      gate = algebra.power(gate, name);
      angles.add(arguments.get(0));
    }
    return new Head(inner.name(), gate, angles);
  }
}
