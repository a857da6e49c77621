package org.midwatch.circuit.qasm;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.midwatch.circuit.Condition;
import org.midwatch.circuit.Operation;

/**
 * What earlier lines of a program meant. A deep circuit repeats a few lines many times, and looking
 * one up is several times faster than parsing it.
 */
final class ParsedLineCache {

  private static final int MOST_LINES = 50_000;
  private static final int MOST_OPERATIONS_IN_A_LINE = 8;
  private static final int MOST_BARRIER_QUBITS = 1_000_000;

  /** What {@code c[n] = measure q[3];} or {@code if (c[n]) { x q[3]; }} means, for any n. */
  private record NumberedLine(Operation operation, int column, List<Integer> register) {}

  /** A barrier, if it has no operations. */
  record Meaning(List<Operation> operations, List<Integer> barrierQubits, int column) {}

  private Map<String, Meaning> meanings = new HashMap<>();
  private Map<String, NumberedLine> numbered = new HashMap<>();
  private @Nullable Operation only;
  private int onlyColumn;
  private final List<Operation> noted = new ArrayList<>();
  private int notedColumn;
  private boolean barrier;
  private List<Integer> barrierQubits = List.of();
  private int keptBarrierQubits;
  private boolean repeatable;

  @Nullable Meaning find(String line) {
    return meanings.get(line);
  }

  /** The meaning of a line that differs from an earlier one only in the number of its bit. */
  @Nullable Meaning findNumbered(String line) {
    int open = line.indexOf('[');
    int close = line.indexOf(']');
    NumberedLine earlier =
        open < 0 || close < open ? null : numbered.get(withoutIndex(line, open, close));
    if (earlier == null) {
      return null;
    }
    int index = IndexParser.plainIndex(line.substring(open + 1, close));
    if (index < 0 || index >= earlier.register().size()) {
      return null;
    }
    int bit = earlier.register().get(index);
    Operation operation =
        earlier.operation() instanceof Operation.Conditional old
            ? new Operation.Conditional(
                Condition.bitIs(bit, old.condition().zeros().isEmpty()), old.gate())
            : earlier.operation().withBits(old -> bit);
    return new Meaning(List.of(operation), List.of(), earlier.column());
  }

  /**
   * Keeps the one operation that was noted, and says so, if its line has one of the usual forms.
   */
  boolean rememberNumbered(String line, Scope names) {
    int open = line.indexOf('[');
    int close = line.indexOf(']');
    if (only == null || open < 0 || close < open || numbered.size() == MOST_LINES) {
      return false;
    }
    int name = line.startsWith("if (!") ? 5 : line.startsWith("if (") ? 4 : 0;
    boolean usual =
        name == 0
            ? only instanceof Operation.Measure && line.startsWith("] = measure ", close)
            : only instanceof Operation.Conditional
                && line.startsWith("]) { ", close)
                && line.indexOf('(', close) < 0;
    if (usual
        && IndexParser.plainIndex(line.substring(open + 1, close)) >= 0
        && names.find(line.substring(name, open)) instanceof Scope.BitRegister register) {
      numbered.put(
          withoutIndex(line, open, close), new NumberedLine(only, onlyColumn, register.members()));
      return true;
    }
    return false;
  }

  private static String withoutIndex(String line, int open, int close) {
    return line.substring(0, open).concat(line.substring(close));
  }

  /** Starts to note a statement. */
  void begin() {
    only = null;
    noted.clear();
    barrier = false;
    barrierQubits = List.of();
    repeatable = true;
  }

  void note(Operation operation, int column) {
    only = repeatable && !barrier && noted.isEmpty() ? operation : null;
    onlyColumn = column;
    // Each measurement has a bit of its own, so its line will not come again.
    repeatable &=
        !barrier
            && noted.size() < MOST_OPERATIONS_IN_A_LINE
            && (noted.isEmpty() || column == notedColumn)
            && !(operation instanceof Operation.Measure);
    if (repeatable) {
      noted.add(operation);
      notedColumn = column;
    }
  }

  void noteBarrier(List<Integer> qubits, int column) {
    only = null;
    // A barrier on a whole register is short to write and long to keep.
    repeatable &=
        !barrier && noted.isEmpty() && qubits.size() <= MOST_BARRIER_QUBITS - keptBarrierQubits;
    barrier = true;
    barrierQubits = qubits;
    notedColumn = column;
  }

  /** Keeps what was noted, which was all that this line held. */
  void remember(String line) {
    if (repeatable && (barrier || !noted.isEmpty()) && meanings.size() < MOST_LINES) {
      meanings.put(line, new Meaning(List.copyOf(noted), barrierQubits, notedColumn));
      keptBarrierQubits += barrierQubits.size();
    }
  }

  /** The statement does more than its operations show. */
  void skip() {
    only = null;
    repeatable = false;
  }

  /** A declaration or an assignment may change what a line means. */
  void forget() {
    // Clearing would take as long as the table has ever been large.
    if (!meanings.isEmpty()) {
      meanings = new HashMap<>();
      keptBarrierQubits = 0;
    }
    if (!numbered.isEmpty()) {
      numbered = new HashMap<>();
    }
    only = null;
    repeatable = false;
  }
}
