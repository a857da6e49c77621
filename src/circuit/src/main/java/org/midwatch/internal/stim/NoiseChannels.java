package org.midwatch.internal.stim;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.midwatch.circuit.pauli.Pauli;
import org.midwatch.internal.stim.StimOperation.ErrorChannel;

/**
 * Stim's channels as independent errors, where they can be written so. The order of the generators
 * decides between equally good decompositions, and is the one that gives Stim's.
 */
final class NoiseChannels {
  private static final double ROUNDING = 1e-15;

  private NoiseChannels() {}

  /** The strength at which nothing of the state is left. */
  static double fullDepolarizing(int qubits) {
    return 1 - 1.0 / (1 << (2 * qubits));
  }

  static ErrorChannel depolarizing(List<Integer> qubits, double strength) {
    int cases = 1 << (2 * qubits.size());
    // Half of the cases anticommute with any Pauli, and together give its eigenvalue.
    double each =
        -Math.expm1(Math.log1p(-strength / fullDepolarizing(qubits.size())) * 2 / cases) / 2;
    return new ErrorChannel(
        generators(qubits, Pauli.Z, Pauli.X), Collections.nCopies(cases, each), false);
  }

  /** From the chances of X, Y and Z, or of IX, IY, ..., ZZ, which exclude each other. */
  static ErrorChannel pauli(List<Integer> qubits, List<Double> chances) {
    if (qubits.size() == 1) {
      return oneQubit(qubits, chances.get(0), chances.get(1), chances.get(2));
    }
    List<Double> cases = new ArrayList<>(List.of(0.0));
    for (int index = 1; index < 16; index++) {
      cases.add(chances.get(4 * letter(index >> 2) + letter(index) - 1));
    }
    return new ErrorChannel(
        generators(List.of(qubits.get(1), qubits.get(0)), Pauli.X, Pauli.Z), cases, true);
  }

  private static int letter(int bits) {
    return Pauli.of((bits & 1) != 0, (bits & 2) != 0).ordinal();
  }

  private static ErrorChannel oneQubit(List<Integer> qubit, double x, double y, double z) {
    List<PauliProduct> generators = generators(qubit, Pauli.X, Pauli.Z);
    List<Double> independent =
        List.of(0.0, independent(x, y, z), independent(z, x, y), independent(y, z, x));
    return independent.stream().allMatch(chance -> chance >= 0)
        ? new ErrorChannel(generators, independent, false)
        : new ErrorChannel(generators, List.of(0.0, x, z, y), true);
  }

  /** Solves for the channel's eigenvalues; negative or NaN if no independent errors give them. */
  private static double independent(double own, double second, double third) {
    double squared =
        (1 - 2 * (own + second)) * (1 - 2 * (own + third)) / (1 - 2 * (second + third));
    double chance = (1 - Math.sqrt(squared)) / 2;
    if (own + second > 0.5 && own + third > 0.5) {
      chance = 1 - chance;
    }
    return Math.abs(chance) < ROUNDING ? 0 : chance > 1 ? Double.NaN : chance;
  }

  private static List<PauliProduct> generators(List<Integer> qubits, Pauli first, Pauli second) {
    List<PauliProduct> generators = new ArrayList<>();
    for (int qubit : qubits) {
      generators.add(PauliProduct.of(qubit, first, false));
      generators.add(PauliProduct.of(qubit, second, false));
    }
    return generators;
  }
}
