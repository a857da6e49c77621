package org.midwatch.circuit.qasm;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.midwatch.circuit.Operation.Unitary;
import org.midwatch.circuit.qasm.GateLibrary.Call;
import org.midwatch.circuit.qasm.Lexer.Token;

/** Reads the call of a gate, and expands it into Cliffords on single qubits and pairs. */
final class GateCallParser {
  private static final double[] NO_PARAMETERS = {};
  private static final Set<String> UNSUPPORTED =
      Set.of(
          "for",
          "while",
          "switch",
          "def",
          "defcal",
          "defcalgrammar",
          "cal",
          "box",
          "let",
          "const",
          "input",
          "int",
          "uint",
          "float",
          "angle",
          "bool",
          "complex",
          "array",
          "duration",
          "stretch",
          "extern",
          "opaque",
          "pragma",
          "end",
          "return");

  private final Lexer lexer;
  private final GateLibrary gates;
  private final OperandParser reader;

  GateCallParser(Lexer lexer, GateLibrary gates, OperandParser reader) {
    this.lexer = lexer;
    this.gates = gates;
    this.reader = reader;
  }

  void read(Token name, Consumer<Unitary> sink) {
    if (UNSUPPORTED.contains(name.text())) {
      throw lexer.problem(
          name,
          name.described()
              + " is not supported; write the circuit out with Clifford gates, measure, reset,"
              + " delay, barrier and if");
    }
    Call call = gates.call(name, List.of());
    List<Unitary> expansion =
        call.expand(NO_PARAMETERS)
            .orElseThrow(
                () ->
                    lexer.problem(
                        name,
                        name.described()
                            + " is not a Clifford gate here; its angles must be multiples of"
                            + " pi/2"));
    List<List<Integer>> operands = reader.list();
    int repeats = 1;
    for (List<Integer> operand : operands) {
      repeats = Math.max(repeats, operand.size());
    }
    // A whole register stands for each of its qubits in turn.
    for (int index = 0; index < repeats; index++) {
      List<Integer> placed = new ArrayList<>(operands.size());
      for (List<Integer> operand : operands) {
        if (operand.size() != 1 && operand.size() != repeats) {
          throw lexer.problem(name, "the registers differ in size; name single qubits");
        }
        placed.add(operand.get(index % operand.size()));
      }
      gates.checkOperands(call, placed);
      for (Unitary gate : expansion) {
        sink.accept(gate.on(placed::get));
      }
    }
  }
}
