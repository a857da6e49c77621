package org.midwatch.ibm;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.Layer;
import org.midwatch.circuit.Operation.VirtualZ;
import org.midwatch.circuit.qasm.QasmWriter;

/** Writes a sweep's program as OpenQASM 3, with an {@code input} for each parameter. */
final class SweepQasm {
  private static final String TURN = "rz(";
  private static final String INPUT = "input float[64] ";
  // Of the line "rz(ANGLE) $QUBIT;", without the qubit's digits.
  private static final int[] TURN_LENGTHS =
      IntStream.range(0, 4).map(SweepQasm::measureTurn).toArray();

  private SweepQasm() {}

  static String write(Sweep sweep) {
    StringBuilder text = new StringBuilder();
    int turn = 0;

    // The writer gives each operation a line, and begins that of a guarded turn with "if".
    for (String line : QasmWriter.PHYSICAL.write(sweep.circuit()).lines().toList()) {
      Optional<String> parameter =
          line.startsWith(TURN) ? sweep.parameterOf(turn++) : Optional.empty();
      if (parameter.isPresent()) {
        text.append(TURN).append(parameter.get()).append(line, line.indexOf(')'), line.length());
      } else {
        text.append(line);
      }
      text.append('\n');
      if (line.startsWith("include")) {
        for (int input = 0; input < sweep.parameters(); input++) {
          text.append(INPUT).append(sweep.name(input)).append(";\n");
        }
      }
    }
    return text.toString();
  }

  /** The characters of a turn by a fixed angle, without its qubit's digits. */
  static int turnLength(int quarterTurns) {
    return TURN_LENGTHS[quarterTurns];
  }

  /** The same for a turn by one of so many parameters, with the parameter's declaration. */
  static int parameterLength(int parameters) {
    int name = "p".length() + Integer.toString(parameters).length();
    return (TURN + ") $;\n" + INPUT + ";\n").length() + 2 * name;
  }

  private static int measureTurn(int quarterTurns) {
    String text =
        QasmWriter.PHYSICAL.write(new Circuit(0, List.of(Layer.of(new VirtualZ(quarterTurns, 0)))));
    return text.length() - text.indexOf(TURN) - "0".length();
  }
}
