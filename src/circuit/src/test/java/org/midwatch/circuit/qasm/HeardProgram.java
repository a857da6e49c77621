package org.midwatch.circuit.qasm;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.internal.languages.CircuitText;

/** All that the reader says of a program. */
final class HeardProgram implements QasmReader.Listener {
  final List<Operation> operations = new ArrayList<>();
  final List<String> notes = new ArrayList<>();
  UnaryOperator<ShotTable> declared = UnaryOperator.identity();
  int bits;

  static HeardProgram of(String text) {
    HeardProgram program = new HeardProgram();
    program.bits = CircuitText.read("f", text, program).bits();
    return program;
  }

  @Override
  public void operation(Operation operation, int line, int column) {
    operations.add(operation);
  }

  @Override
  public void barrier() {}

  @Override
  public void note(String message) {
    notes.add(message);
  }

  @Override
  public void computedBits(String place, UnaryOperator<ShotTable> map) {
    declared = map;
  }
}
