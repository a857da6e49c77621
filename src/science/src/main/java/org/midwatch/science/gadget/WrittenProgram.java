package org.midwatch.science.gadget;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.Operation.Delay;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.qasm.QasmReader;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.internal.languages.CircuitText;
import org.midwatch.internal.text.Spelling;

/** The statements of a gadget's file, without a scheduler's padding of the rest of the device. */
final class WrittenProgram implements QasmReader.Listener {
  private static final int MOST_OPERATIONS = 1000;
  // With the delays of idle qubits, and the barriers.
  private static final int MOST_STATEMENTS = 50_000;
  private static final int MOST_LISTED = 8;

  /** A statement, with the place where it is written. */
  sealed interface Written {}

  record WrittenOperation(Operation operation, String place) implements Written {}

  /** It is on all qubits if it names none. */
  record WrittenBarrier(BitSet named, String place) implements Written {}

  final List<Written> statements = new ArrayList<>();
  final List<String> notes = new ArrayList<>();
  Optional<InputException> unscheduled = Optional.empty();
  int declaredQubits;

  private final String name;
  private final BitSet active = new BitSet();
  private final BitSet delayed = new BitSet();
  private int busyOperations;

  private WrittenProgram(String name) {
    this.name = name;
  }

  static WrittenProgram read(String name, String text) {
    WrittenProgram program = new WrittenProgram(name);
    program.declaredQubits = CircuitText.read(name, text, program).qubits();
    program.leaveOutIdleQubits();
    program
        .operations()
        .skip(MOST_OPERATIONS)
        .findFirst()
        .ifPresent(
            beyond -> {
              throw tooLarge(beyond.place());
            });
    return program;
  }

  @Override
  public void operation(Operation operation, int line, int column) {
    boolean waits = operation instanceof Delay;
    operation.qubits().forEach((waits ? delayed : active)::set);
    busyOperations += waits ? 0 : 1;
    if (active.cardinality() > Gadget.MAX_QUBITS || busyOperations > MOST_OPERATIONS) {
      throw tooLarge(place(line, column));
    }
    add(new WrittenOperation(operation, place(line, column)), line, column);
  }

  @Override
  public void barrier() {
    barrier(List.of(), 0, 0);
  }

  @Override
  public void barrier(List<Integer> qubits, int line, int column) {
    BitSet named = new BitSet();
    qubits.forEach(named::set);
    add(new WrittenBarrier(named, place(line, column)), line, column);
  }

  @Override
  public void note(String message) {
    notes.add(message);
  }

  @Override
  public void unscheduled(String place, String causeAndCure) {
    QasmReader.Listener.super.unscheduled(place, causeAndCure);
    unscheduled = unscheduled.or(() -> Optional.of(new InputException(place, causeAndCure)));
  }

  @Override
  public void computedBits(String place, UnaryOperator<ShotTable> declared) {
    // A gadget's outcomes belong to its measured qubits, whichever bits they end up in.
  }

  private void add(Written statement, int line, int column) {
    if (statements.size() == MOST_STATEMENTS) {
      throw tooLarge(place(line, column));
    }
    statements.add(statement);
  }

  // A few qubits that only wait may be meant as spectators; more than a gadget can hold are not.
  private void leaveOutIdleQubits() {
    BitSet idle = (BitSet) delayed.clone();
    idle.andNot(active);
    List<WrittenOperation> waits =
        operations().filter(one -> idle.get(one.operation().qubits().get(0))).toList();
    if (waits.isEmpty()) {
      return;
    }
    String which =
        waits.get(0).place()
            + ": "
            + (idle.cardinality() > MOST_LISTED
                ? idle.cardinality() + " qubits"
                : "qubits " + Spelling.list(idle.stream().boxed().toList()));
    if (active.cardinality() + idle.cardinality() > Gadget.MAX_QUBITS) {
      if (active.isEmpty()) {
        throw tooLarge(waits.get(0).place());
      }
      statements.removeAll(Set.copyOf(waits));
      notes.add(
          which
              + " only wait, as a scheduler pads a device, and are left out; give a qubit an 'id'"
              + " to keep it as a spectator");
    } else if (idle.cardinality() > 1 && !active.isEmpty()) {
      notes.add(
          which
              + " only wait, and count as spectators; if a scheduler added their delays, remove"
              + " them");
    }
  }

  private Stream<WrittenOperation> operations() {
    return statements.stream()
        .filter(WrittenOperation.class::isInstance)
        .map(WrittenOperation.class::cast);
  }

  private String place(int line, int column) {
    return name + ":" + line + ":" + column;
  }

  private static InputException tooLarge(String place) {
    return new InputException(
        place,
        "a gadget may have at most "
            + Gadget.MAX_QUBITS
            + " qubits and "
            + MOST_OPERATIONS
            + " operations; characterise it in parts");
  }
}
