package org.midwatch.circuit.qasm;

import java.util.ArrayList;
import java.util.List;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.qasm.Lexer.Token;

/** Numbers a program's qubits, and reads those that a statement acts on. */
final class OperandParser {
  // In steps. A list of qubits is quick to go through beside what else a step stands for.
  private static final int QUBITS_IN_A_STEP = 4;

  private final ProgramState program;
  private final Lexer lexer;
  private final IndexParser indices;
  private boolean usesPhysicalQubits;
  private int declared;

  OperandParser(ProgramState program, IndexParser indices) {
    this.program = program;
    this.indices = indices;
    lexer = program.lexer;
  }

  /** Registers are numbered through, in the order of their declaration. */
  void declare(Token keyword, Token name, long size) {
    if (size > Circuit.MAX_QUBITS - declared) {
      throw lexer.problem(
          name,
          "a program may have from 1 to "
              + Circuit.MAX_QUBITS
              + " qubits; change the size of "
              + name.described());
    }
    program.declare(name, new Scope.QubitRegister(new IndexRange(declared, 1, (int) size)));
    declared += (int) size;
    refuseMixedQubits(keyword);
  }

  List<Integer> declared() {
    return new IndexRange(0, 1, declared);
  }

  List<Integer> qubits() {
    return flattened(list(false));
  }

  /** Passes over bits, which pytket lets a barrier name. */
  List<Integer> qubitsAmongBits() {
    return flattened(list(true));
  }

  /** Each operand is one qubit or part of a register. */
  List<List<Integer>> list() {
    return list(false);
  }

  List<Integer> one() {
    Token at = lexer.peek();
    if (!lexer.skip("$")) {
      Token name = lexer.name();
      if (program.scope.find(name.text()) instanceof Scope.QubitRegister register) {
        return indices.select(name, register.members());
      }
      throw undeclared(name, "qubit");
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

  /** Reads what follows the name of a bit register. */
  List<Integer> bits(Token name) {
    if (program.scope.find(name.text()) instanceof Scope.BitRegister register) {
      return indices.select(name, register.members());
    }
    throw undeclared(name, "bit");
  }

  boolean bitsAreNext() {
    return program.scope.find(lexer.peek().text()) instanceof Scope.BitRegister;
  }

  private List<List<Integer>> list(boolean skipBits) {
    List<List<Integer>> operands = new ArrayList<>(2);
    do {
      Token at = lexer.peek();
      if (operands.size() == Circuit.MAX_QUBITS) {
        throw lexer.problem(
            at, "the statement has more than " + Circuit.MAX_QUBITS + " operands; split it");
      }
      if (skipBits && bitsAreNext()) {
        bits(lexer.take());
      } else {
        List<Integer> operand = one();
        program.limits.spend(operand.size() / QUBITS_IN_A_STEP, at);
        operands.add(operand);
      }
    } while (lexer.skip(",") && !lexer.peek().is(";"));
    return operands;
  }

  private List<Integer> flattened(List<List<Integer>> operands) {
    if (operands.size() == 1) {
      return operands.get(0);
    }
    if (operands.stream().mapToLong(List::size).sum() > ReadingLimits.MOST_OPERATIONS) {
      throw lexer.problem(lexer.peek(), "the statement names each qubit many times; name it once");
    }
    program.limits.spend(
        operands.stream().filter(part -> part.size() > 1).mapToLong(List::size).sum(),
        lexer.peek());
    return operands.stream().flatMap(List::stream).toList();
  }

  private InputException undeclared(Token name, String kind) {
    return lexer.problem(
        name,
        "%s is not a %s register; declare it first, as in '%s[2] %s;'"
            .formatted(name.described(), kind, kind, name.text()));
  }

  private void refuseMixedQubits(Token at) {
    if (usesPhysicalQubits && declared > 0) {
      throw lexer.problem(at, "the program mixes $n with declared qubits; use one or the other");
    }
  }
}
