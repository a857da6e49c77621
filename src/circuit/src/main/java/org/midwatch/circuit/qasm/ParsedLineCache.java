package org.midwatch.circuit.qasm;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.midwatch.circuit.Operation;

/**
 * What earlier lines of a program meant. A deep circuit repeats a few lines many times, and looking
 * one up is several times faster than parsing it.
 */
final class ParsedLineCache {
  private static final String MEASURING = "] = measure ";
  private static final int MOST_LINES = 50_000;
  private static final int MOST_OPERATIONS_IN_A_LINE = 8;
  private static final int MOST_BARRIER_QUBITS = 1_000_000;

  /** What {@code c[n] = measure q[3];} means, for any n. */
  private record Measurement(int qubit, List<Integer> register) {}

  /** A barrier, if it has no operations. */
  record Meaning(List<Operation> operations, List<Integer> barrierQubits, int column) {}

  private Map<String, Meaning> meanings = new HashMap<>();
  private Map<String, Measurement> measurements = new HashMap<>();
  private Operation.@Nullable Measure notedMeasure;
  private final List<Operation> noted = new ArrayList<>();
  private int notedColumn;
  private boolean barrier;
  private List<Integer> barrierQubits = List.of();
  private int keptBarrierQubits;
  private boolean repeatable;

  @Nullable Meaning find(String line) {
    return meanings.get(line);
  }

  /** The measurement of a line that differs from an earlier one only in its bit. */
  Operation.@Nullable Measure findMeasurement(String line) {
    int open = line.indexOf('[');
    int close = line.indexOf(MEASURING);
    if (open < 0 || close <= open) {
      return null;
    }
    Measurement earlier = measurements.get(withoutIndex(line, open, close));
    int index = IndexParser.plainIndex(line.substring(open + 1, close));
    return earlier == null || index < 0 || index >= earlier.register().size()
        ? null
        : new Operation.Measure(earlier.qubit(), earlier.register().get(index));
  }

  /** Keeps the measurement that was noted, if its line has the usual form. */
  void rememberMeasurement(String line, Scope names) {
    int open = line.indexOf('[');
    int close = line.indexOf(MEASURING);
    if (notedMeasure != null
        && open > 0
        && close > open
        && measurements.size() < MOST_LINES
        && IndexParser.plainIndex(line.substring(open + 1, close)) >= 0
        && names.find(line.substring(0, open)) instanceof Scope.BitRegister register) {
      measurements.put(
          withoutIndex(line, open, close),
          new Measurement(notedMeasure.qubit(), register.members()));
    }
  }

  private static String withoutIndex(String line, int open, int close) {
    return line.substring(0, open).concat(line.substring(close));
  }

  /** Starts to note a statement. */
  void begin() {
    notedMeasure = null;
    noted.clear();
    barrier = false;
    barrierQubits = List.of();
    repeatable = true;
  }

  void note(Operation operation, int column) {
    notedMeasure =
        repeatable && noted.isEmpty() && operation instanceof Operation.Measure measure
            ? measure
            : null;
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
    notedMeasure = null;
    repeatable = false;
  }

  /** A declaration or an assignment may change what a line means. */
  void forget() {
    // Clearing would take as long as the table has ever been large.
    if (!meanings.isEmpty()) {
      meanings = new HashMap<>();
      keptBarrierQubits = 0;
    }
    if (!measurements.isEmpty()) {
      measurements = new HashMap<>();
    }
    notedMeasure = null;
    repeatable = false;
  }
}
