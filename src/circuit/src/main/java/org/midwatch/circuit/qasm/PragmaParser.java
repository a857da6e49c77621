package org.midwatch.circuit.qasm;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.midwatch.circuit.qasm.Lexer.Kind;
import org.midwatch.circuit.qasm.Lexer.Token;
import org.midwatch.internal.gates.GateMatrix;
import org.midwatch.internal.text.Numbers;

/** Acts on the pragmas that are part of the circuit, and names the others. */
final class PragmaParser {
  private static final int LONGEST_QUOTATION = 40;

  private final ProgramState program;
  private final Lexer lexer;
  private final OperandParser operands;
  private final GateCallParser calls;

  PragmaParser(ProgramState program, OperandParser operands, GateCallParser calls) {
    this.program = program;
    this.operands = operands;
    this.calls = calls;
    lexer = program.lexer;
  }

  void read(Token pragma) {
    program.known.skip();
    String words = pragma.text().replaceAll("\\s+", " ");
    if (pragma.kind() == Kind.ANNOTATION) {
      program.note(pragma, "the annotation '@" + quoted(words) + "' is not used");
    } else if (words.startsWith("braket unitary")) {
      unitary(pragma);
    } else if (words.startsWith("braket noise")) {
      program.note(
          pragma,
          "the noise of 'pragma " + quoted(words) + "' is not applied; noise comes from the plan");
    } else if (words.startsWith("dimension")) {
      throw lexer.problem(
          pragma, "this is a circuit on qudits; give the simulator's backend the same 'dimension'");
    } else if (!words.startsWith("braket verbatim")) {
      // Every circuit is taken verbatim, so that one pragma changes nothing.
      program.note(pragma, "'pragma " + quoted(words) + "' is not used");
    }
  }

  // Up to its arguments, so that its repeats on other qubits make one note.
  private static String quoted(String words) {
    String head = words.replaceFirst("\\(.*", "").replaceAll("\\p{Cntrl}", "?");
    return head.length() > LONGEST_QUOTATION ? head.substring(0, LONGEST_QUOTATION) + "..." : head;
  }

  /** Braket writes a gate that is given by its matrix as a pragma. */
  private void unitary(Token pragma) {
    List<Token> tokens = new ArrayList<>();
    Lexer line = lexer.within(pragma);
    while (line.peek().kind() != Kind.END) {
      Token token = line.take();
      tokens.add(new Token(token.kind(), token.text(), pragma.line(), pragma.column()));
    }
    program.limits.spend(tokens.size(), pragma);
    lexer.play(
        tokens,
        () -> {
          lexer.take();
          Token name = lexer.take();
          GateMatrix matrix = matrix(name);
          GateDefinition gate =
              program.out.algebra().fromMatrix(0, matrix.qubits(), angles -> matrix, name);
          // Braket's first qubit is the highest bit of an index.
          List<List<Integer>> named = operands.list();
          Collections.reverse(named);
          if (lexer.peek().kind() != Kind.END) {
            throw lexer.expected("the end of the line");
          }
          calls.place(name, gate, List.of(), named, calls::emit);
          return Flow.NEXT;
        });
  }

  private GateMatrix matrix(Token name) {
    List<Double> parts = new ArrayList<>();
    int rows = 0;
    int width = 0;
    lexer.expect("(");
    lexer.expect("[");
    do {
      lexer.expect("[");
      do {
        complex(parts);
      } while (lexer.skip(","));
      lexer.expect("]");
      width = rows++ == 0 ? parts.size() / 2 : width;
    } while (parts.size() == 2 * rows * width && lexer.skip(","));
    lexer.expect("]");
    lexer.expect(")");
    if (Integer.bitCount(rows) == 1
        && rows <= 1 << GateMatrix.MAX_QUBITS
        && parts.size() == 2 * rows * rows) {
      GateMatrix matrix = GateMatrix.of(parts.stream().mapToDouble(part -> part).toArray());
      if (matrix.isUnitary()) {
        return matrix;
      }
    }
    throw lexer.problem(
        name,
        "this is no unitary matrix on up to " + GateMatrix.MAX_QUBITS + " qubits; correct it");
  }

  private void complex(List<Double> parts) {
    double[] sum = new double[2];
    do {
      lexer.skip("+");
      double sign = lexer.skip("-") ? -1 : 1;
      double size =
          Numbers.decimal(lexer.peek().text())
              .orElseThrow(() -> lexer.expected("a number"))
              .doubleValue();
      lexer.take();
      sum[lexer.skip("im") ? 1 : 0] += sign * size;
    } while (lexer.peek().is("+") || lexer.peek().is("-"));
    parts.add(sum[0]);
    parts.add(sum[1]);
  }
}
