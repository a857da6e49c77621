package org.midwatch.internal.stim;

import java.util.List;
import java.util.Optional;
import org.midwatch.circuit.pauli.Pauli;

/** Stim's one- and two-qubit Cliffords, each by its images of X and Z on each qubit in turn. */
enum StimGate {
  I("X Z"),
  X("X -Z"),
  Y("-X -Z"),
  Z("-X Z"),
  H("Z X", "H_XZ"),
  H_XY("Y -Z"),
  H_YZ("-X Y"),
  H_NXY("-Y -Z"),
  H_NXZ("-Z -X"),
  H_NYZ("-X -Y"),
  S("Y Z", "SQRT_Z"),
  S_DAG("-Y Z", "SQRT_Z_DAG"),
  SQRT_X("X -Y"),
  SQRT_X_DAG("X Y"),
  SQRT_Y("-Z X"),
  SQRT_Y_DAG("Z -X"),
  C_XYZ("Y X"),
  C_NXYZ("-Y -X"),
  C_XNYZ("-Y X"),
  C_XYNZ("Y -X"),
  C_ZYX("Z Y"),
  C_NZYX("-Z -Y"),
  C_ZNYX("Z -Y"),
  C_ZYNX("-Z Y"),
  II("XI ZI IX IZ"),
  CX("XX ZI IX ZZ", "CNOT", "ZCX"),
  CY("XY ZI ZX ZZ", "ZCY"),
  CZ("XZ ZI ZX IZ", "ZCZ"),
  XCX("XI ZX IX XZ"),
  XCY("XI ZY XX XZ"),
  XCZ("XI ZZ XX IZ"),
  YCX("XX ZX IX YZ"),
  YCY("XY ZY YX YZ"),
  YCZ("XZ ZZ YX IZ"),
  SWAP("IX IZ XI ZI"),
  ISWAP("ZY IZ YZ ZI"),
  ISWAP_DAG("-ZY IZ -YZ ZI"),
  CXSWAP("XX IZ XI ZZ"),
  SWAPCX("IX ZZ XX ZI"),
  CZSWAP("ZX IZ XZ ZI", "SWAPCZ"),
  SQRT_XX("XI -YX IX -XY"),
  SQRT_XX_DAG("XI YX IX XY"),
  SQRT_YY("-ZY XY -YZ YX"),
  SQRT_YY_DAG("ZY -XY YZ -YX"),
  SQRT_ZZ("YZ ZI ZY IZ"),
  SQRT_ZZ_DAG("-YZ ZI -ZY IZ");

  private final int qubits;
  private final String aliases;

  // Four bits for each Pauli after the gate, and one for its sign.
  private final long preimages;
  private final int negations;

  StimGate(String images, String... aliases) {
    List<String> generators = List.of(images.split(" "));
    this.qubits = generators.size() / 2;
    this.aliases = String.join(" ", aliases);
    long sources = 0;
    int signs = 0;
    for (int before = 0; before < 1 << (2 * qubits); before++) {
      int after = 0;
      int phase = 0;
      for (int generator = 0; generator < generators.size(); generator++) {
        Pauli letter = Pauli.ofOrdinal(before >> (2 * (generator / 2)) & 3);
        boolean isX = generator % 2 == 0;
        if (isX ? letter.hasX() : letter.hasZ()) {
          String image = generators.get(generator);
          // Y is iXZ.
          phase += (image.startsWith("-") ? 2 : 0) + (isX && letter.hasZ() ? 1 : 0);
          for (int qubit = 0; qubit < qubits; qubit++) {
            int factor = Pauli.of(image.charAt(image.length() - qubits + qubit)).ordinal();
            phase += PauliProduct.phase(after >> (2 * qubit) & 3, factor);
            after ^= factor << (2 * qubit);
          }
        }
      }
      sources |= (long) before << (4 * after);
      signs |= (phase >> 1 & 1) << after;
    }
    this.preimages = sources;
    this.negations = signs;
  }

  int qubits() {
    return qubits;
  }

  List<String> names() {
    return List.of((name() + " " + aliases).split(" "));
  }

  /** The Pauli that the gate turns into this one. Each qubit has two bits, the first lowest. */
  int preimage(int after) {
    return (int) (preimages >>> (4 * after) & 15);
  }

  boolean negates(int after) {
    return (negations >> after & 1) != 0;
  }

  /** The Pauli that a classical bit switches on, if one may stand as this target (0 or 1). */
  Optional<Pauli> controlledFrom(int target) {
    return Optional.ofNullable(
        switch (this) {
          case CZ -> Pauli.Z;
          case CX -> target == 0 ? Pauli.X : null;
          case CY -> target == 0 ? Pauli.Y : null;
          case XCZ -> target == 1 ? Pauli.X : null;
          case YCZ -> target == 1 ? Pauli.Y : null;
          default -> null;
        });
  }
}
