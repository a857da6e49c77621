package org.midwatch.simulator.internal.frames;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.pauli.Clifford;
import org.midwatch.circuit.pauli.OneQubitClifford;
import org.midwatch.circuit.pauli.Pauli;
import org.midwatch.circuit.pauli.PauliString;
import org.midwatch.circuit.pauli.TwoQubitClifford;
import org.midwatch.simulator.internal.errors.FaultTargets;

/**
 * A Clifford gate as swaps and products of rows, two for each qubit. Row {@code FaultTargets.x(q)}
 * of a frame says whether it anticommutes with Z on q, and the same row of a {@link Tableau} is
 * that Z, traced back to the start; likewise {@code FaultTargets.z(q)} and X. So one list of row
 * operations moves both.
 */
final class RowOperations {
  /** What the operations work on. */
  interface Rows {
    void swap(int first, int second);

    /** Multiplies the target, from the right, by the source. */
    void multiply(int target, int source);

    void timesPowerOfI(int row, int power);
  }

  private static final RowOperations[] ONE_QUBIT =
      Arrays.stream(OneQubitClifford.values())
          .map(gate -> new RowOperations(Clifford.identity(1).then(gate, 0)))
          .toArray(RowOperations[]::new);
  private static final RowOperations[] TWO_QUBIT =
      Arrays.stream(TwoQubitClifford.values())
          .map(gate -> new RowOperations(Clifford.identity(2).then(gate, 0, 1)))
          .toArray(RowOperations[]::new);

  private record Move(int target, int source) {}

  private final Move[] swaps;
  private final Move[] products;
  private final int[] powersOfI;

  static void apply(Operation.Unitary gate, Rows rows) {
    if (gate instanceof Operation.Gate single) {
      ONE_QUBIT[single.clifford().ordinal()].apply(rows, single.qubit(), 0);
    } else if (gate instanceof Operation.VirtualZ turn) {
      ONE_QUBIT[turn.clifford().ordinal()].apply(rows, turn.qubit(), 0);
    } else {
      Operation.PairGate pair = (Operation.PairGate) gate;
      TWO_QUBIT[pair.clifford().ordinal()].apply(rows, pair.first(), pair.second());
    }
  }

  private void apply(Rows rows, int first, int second) {
    for (Move move : swaps) {
      rows.swap(placed(move.target(), first, second), placed(move.source(), first, second));
    }
    for (Move move : products) {
      rows.multiply(placed(move.target(), first, second), placed(move.source(), first, second));
    }
    for (int row = 0; row < powersOfI.length; row++) {
      rows.timesPowerOfI(placed(row, first, second), powersOfI[row]);
    }
  }

  private static int placed(int row, int first, int second) {
    return 2 * (row < 2 ? first : second) + (row & 1);
  }

  private RowOperations(Clifford gate) {
    int qubits = gate.size();
    List<PauliString> observables =
        IntStream.range(0, 2 * qubits)
            .mapToObj(row -> PauliString.single(qubits, row / 2, row % 2 == 0 ? Pauli.Z : Pauli.X))
            .toList();
    List<PauliString> wanted = observables.stream().map(gate.inverse()::apply).toList();
    // Reducing the wanted rows to the present ones finds the moves, in reverse.
    int[] factors = wanted.stream().mapToInt(RowOperations::factors).toArray();
    products = reduce(factors);
    swaps = sort(factors);

    List<PauliString> rows = new ArrayList<>(observables);
    for (Move move : swaps) {
      Collections.swap(rows, move.target(), move.source());
    }
    for (Move move : products) {
      rows.set(move.target(), rows.get(move.target()).times(rows.get(move.source())));
    }
    powersOfI =
        IntStream.range(0, rows.size())
            .map(row -> powerOfI(rows.get(row), wanted.get(row)))
            .toArray();
  }

  /** The rows whose product is this operator up to phase, one in each bit. */
  private static int factors(PauliString operator) {
    int factors = 0;
    for (int qubit = 0; qubit < operator.size(); qubit++) {
      factors |= operator.at(qubit).hasZ() ? 1 << FaultTargets.x(qubit) : 0;
      factors |= operator.at(qubit).hasX() ? 1 << FaultTargets.z(qubit) : 0;
    }
    return factors;
  }

  private static Move[] reduce(int[] factors) {
    Deque<Move> moves = new ArrayDeque<>();
    while (Arrays.stream(factors).anyMatch(row -> Integer.bitCount(row) > 1)) {
      Move move = shortening(factors);
      factors[move.target()] ^= factors[move.source()];
      moves.push(move);
    }
    return moves.toArray(Move[]::new);
  }

  private static Move shortening(int[] factors) {
    for (int target = 0; target < factors.length; target++) {
      for (int source = 0; source < factors.length; source++) {
        if (source != target
            && Integer.bitCount(factors[target] ^ factors[source])
                < Integer.bitCount(factors[target])) {
          return new Move(target, source);
        }
      }
    }
    throw new IllegalStateException("no product shortens " + Arrays.toString(factors));
  }

  private static Move[] sort(int[] factors) {
    Deque<Move> moves = new ArrayDeque<>();
    for (int row = 0; row < factors.length; row++) {
      while (factors[row] != 1 << row) {
        int home = Integer.numberOfTrailingZeros(factors[row]);
        factors[row] = factors[home];
        factors[home] = 1 << home;
        moves.push(new Move(row, home));
      }
    }
    return moves.toArray(Move[]::new);
  }

  private static int powerOfI(PauliString from, PauliString to) {
    PauliString turned = from;
    for (int power = 0; power < 4; power++) {
      if (turned.equals(to)) {
        return power;
      }
      // XYZ = i
      for (Pauli letter : List.of(Pauli.X, Pauli.Y, Pauli.Z)) {
        turned = turned.times(PauliString.single(from.size(), 0, letter));
      }
    }
    throw new IllegalStateException(from + " and " + to + " differ by more than a phase");
  }
}
