package org.midwatch.internal.gates;

import static org.midwatch.circuit.pauli.TwoQubitClifford.CX;
import static org.midwatch.circuit.pauli.TwoQubitClifford.CY;
import static org.midwatch.circuit.pauli.TwoQubitClifford.CZ;
import static org.midwatch.circuit.pauli.TwoQubitClifford.ECR;
import static org.midwatch.circuit.pauli.TwoQubitClifford.SWAP;
import static org.midwatch.circuit.pauli.TwoQubitClifford.ZZ;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.midwatch.circuit.Operation.Gate;
import org.midwatch.circuit.Operation.PairGate;
import org.midwatch.circuit.Operation.Unitary;
import org.midwatch.circuit.Operation.VirtualZ;
import org.midwatch.circuit.pauli.Clifford;
import org.midwatch.circuit.pauli.OneQubitClifford;
import org.midwatch.circuit.pauli.Pauli;
import org.midwatch.circuit.pauli.PauliString;

/** Finds gates for a Clifford. On two qubits they hold as few two-qubit gates as can be. */
public final class CliffordSynthesis {
  /** The last gates of a circuit, and the Clifford that undoes them. */
  private record Ending(List<Unitary> gates, Clifford undoing) {}

  // Every Clifford on two qubits is one-qubit gates and then one of these.
  private static final List<Ending> ENDINGS = endings();

  private CliffordSynthesis() {}

  /** From the images of X0, Z0, X1, Z1 and so on. The identity has no gates. */
  public static List<Unitary> gates(List<PauliString> images) {
    return oneQubitGates(images)
        .orElseGet(() -> images.size() == 4 ? onTwoQubits(images) : byElimination(images));
  }

  public static List<Unitary> inverse(List<Unitary> gates) {
    List<Unitary> inverse = new ArrayList<>();
    for (int index = gates.size() - 1; index >= 0; index--) {
      Unitary gate = gates.get(index);
      if (gate instanceof Gate single) {
        inverse.add(new Gate(single.clifford().inverse(), single.qubit()));
      } else if (gate instanceof VirtualZ turn) {
        inverse.add(new VirtualZ(-turn.quarterTurns(), turn.qubit()));
      } else {
        inverse.add(gate);
        // The other two-qubit gates are their own inverses.
        if (gate instanceof PairGate pair && pair.clifford() == ZZ) {
          pair.qubits().forEach(qubit -> inverse.add(new VirtualZ(2, qubit)));
        }
      }
    }
    return inverse;
  }

  public static Clifford product(List<Unitary> gates, int qubits) {
    Clifford product = Clifford.identity(qubits);
    for (Unitary gate : gates) {
      product = gate.appendTo(product);
    }
    return product;
  }

  private static List<Unitary> onTwoQubits(List<PauliString> images) {
    return ENDINGS.stream()
        .flatMap(
            ending ->
                oneQubitGates(images.stream().map(ending.undoing()::apply).toList())
                    .map(start -> Stream.concat(start.stream(), ending.gates().stream()).toList())
                    .stream())
        .min(
            Comparator.comparingLong(
                    (List<Unitary> gates) -> gates.stream().filter(Gate.class::isInstance).count())
                .thenComparingInt(List::size))
        .orElseThrow();
  }

  private static List<Ending> endings() {
    List<List<Unitary>> cores = new ArrayList<>();
    Stream.of(CZ, CX, ZZ, ECR, CY, SWAP)
        .forEach(gate -> cores.add(List.of(new PairGate(gate, 0, 1))));
    Stream.of(CX, ECR, CY).forEach(gate -> cores.add(List.of(new PairGate(gate, 1, 0))));
    cores.add(List.of(new PairGate(CX, 0, 1), new PairGate(CX, 1, 0)));
    cores.add(List.of(new PairGate(CX, 1, 0), new PairGate(CX, 0, 1)));
    // These three take any axis to each axis.
    List<OneQubitClifford> turns =
        List.of(OneQubitClifford.I, OneQubitClifford.C_XYZ, OneQubitClifford.C_ZYX);
    List<Ending> endings = new ArrayList<>();
    for (int code = 0; code < 9; code++) {
      for (List<Unitary> core : cores) {
        List<Unitary> gates = new ArrayList<>(core);
        add(turns.get(code % 3), 0, gates);
        add(turns.get(code / 3), 1, gates);
        endings.add(new Ending(gates, product(gates, 2).inverse()));
      }
    }
    return endings;
  }

  /** Appends gates until each qubit's X and Z stay on that qubit, and then undoes them. */
  private static List<Unitary> byElimination(List<PauliString> start) {
    int qubits = start.size() / 2;
    List<PauliString> images = new ArrayList<>(start);
    List<Unitary> appended = new ArrayList<>();
    for (int qubit = 0; qubit < qubits; qubit++) {
      // The image of Z becomes a Z on this qubit alone. Then that of X is cleared off the others.
      for (int other = qubit; other < qubits; other++) {
        turn(images.get(2 * qubit + 1).at(other), Pauli.Z, other, images, appended);
      }
      for (int other = qubit + 1; other < qubits; other++) {
        if (images.get(2 * qubit + 1).at(other) != Pauli.I) {
          if (images.get(2 * qubit + 1).at(qubit) == Pauli.I) {
            append(new PairGate(CX, qubit, other), images, appended);
          }
          append(new PairGate(CX, other, qubit), images, appended);
        }
      }
      for (int other = qubit + 1; other < qubits; other++) {
        Pauli letter = images.get(2 * qubit).at(other);
        if (letter != Pauli.I) {
          append(
              new PairGate(letter == Pauli.X ? CX : letter == Pauli.Y ? CY : CZ, qubit, other),
              images,
              appended);
        }
      }
    }
    return Stream.concat(oneQubitGates(images).orElseThrow().stream(), inverse(appended).stream())
        .toList();
  }

  private static void turn(
      Pauli from, Pauli to, int qubit, List<PauliString> images, List<Unitary> appended) {
    if (from != Pauli.I && from != to) {
      append(new Gate(OneQubitClifford.mapping(from, to, false), qubit), images, appended);
    }
  }

  private static void append(Unitary gate, List<PauliString> images, List<Unitary> appended) {
    images.replaceAll(product(List.of(gate), images.size() / 2)::apply);
    appended.add(gate);
  }

  private static Optional<List<Unitary>> oneQubitGates(List<PauliString> images) {
    int qubits = images.size() / 2;
    List<Unitary> gates = new ArrayList<>();
    for (int index = 0; index < qubits; index++) {
      int qubit = index;
      PauliString x = images.get(2 * qubit);
      PauliString z = images.get(2 * qubit + 1);
      if (IntStream.range(0, qubits)
          .anyMatch(
              other -> other != qubit && (x.at(other) != Pauli.I || z.at(other) != Pauli.I))) {
        return Optional.empty();
      }
      add(
          Arrays.stream(OneQubitClifford.values())
              .filter(gate -> gate.image(Pauli.X) == x.at(qubit))
              .filter(gate -> gate.image(Pauli.Z) == z.at(qubit))
              .filter(gate -> gate.negates(Pauli.X) == x.isNegative())
              .filter(gate -> gate.negates(Pauli.Z) == z.isNegative())
              .findFirst()
              .orElseThrow(),
          qubit,
          gates);
    }
    return Optional.of(gates);
  }

  // A turn about Z needs no pulse, and so is not given one's noise.
  private static void add(OneQubitClifford gate, int qubit, List<Unitary> gates) {
    for (int turns = 1; turns < 4; turns++) {
      if (OneQubitClifford.aboutZ(turns) == gate) {
        gates.add(new VirtualZ(turns, qubit));
        return;
      }
    }
    if (gate != OneQubitClifford.I) {
      gates.add(new Gate(gate, qubit));
    }
  }
}
