package org.midwatch.circuit.qasm;

import java.util.ArrayList;
import java.util.List;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.qasm.Lexer.Token;

/** Reads the qubits that a statement acts on. An operand is one qubit or part of a register. */
final class OperandParser {
  private final Lexer lexer;
  private final Registers declared;
  private boolean usesPhysicalQubits;

  OperandParser(Lexer lexer, Registers declared) {
    this.lexer = lexer;
    this.declared = declared;
  }

  List<Integer> qubits() {
    return list().stream().flatMap(List::stream).toList();
  }

  List<List<Integer>> list() {
    List<List<Integer>> operands = new ArrayList<>(2);
    do {
      if (operands.size() == Circuit.MAX_QUBITS) {
        throw lexer.problem(
            lexer.peek(),
            "the statement has more than " + Circuit.MAX_QUBITS + " operands; split it");
      }
      operands.add(one());
    } while (lexer.skip(","));
    return operands;
  }

  List<Integer> one() {
    Token at = lexer.peek();
    if (!lexer.skip("$")) {
      return declared.select(lexer.name());
    }
    usesPhysicalQubits = true;
    refuseMixedQubits(at);
    int qubit = lexer.wholeNumber();
    if (qubit >= Circuit.MAX_QUBITS) {
      throw lexer.problem(
          at, "qubit numbers must be below " + Circuit.MAX_QUBITS + "; correct this one");
    }
    return List.of(qubit);
  }

  void refuseMixedQubits(Token at) {
    if (usesPhysicalQubits && declared.count() > 0) {
      throw lexer.problem(at, "the program mixes $n with declared qubits; use one or the other");
    }
  }
}
