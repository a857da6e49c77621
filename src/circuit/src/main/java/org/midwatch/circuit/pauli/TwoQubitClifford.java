package org.midwatch.circuit.pauli;

import java.util.Arrays;

/**
 * The two-qubit gates, each given by its images of XI, ZI, IX and IZ. A control comes first. Stored
 * circuits hold the ordinals, so new gates go at the end.
 */
@SuppressWarnings("ImmutableEnumChecker") // The images are private and never written.
public enum TwoQubitClifford {
  CX("+XX", "+ZI", "+IX", "+ZZ"),
  CY("+XY", "+ZI", "+ZX", "+ZZ"),
  CZ("+XZ", "+ZI", "+ZX", "+IZ"),
  SWAP("+IX", "+IZ", "+XI", "+ZI"),
  /** The echoed cross-resonance gate of IBM's Eagle processors. */
  ECR("-YX", "-ZI", "+IX", "+ZY"),
  /** exp(-iπ/4 ZZ), Quantinuum's ZZMax. */
  ZZ("+YZ", "+ZI", "+ZY", "+IZ");

  private final PauliString[] images = new PauliString[16];

  TwoQubitClifford(String... generatorImages) {
    Clifford action = Clifford.ofImages(generatorImages);
    Arrays.setAll(
        images,
        pair ->
            action.apply(
                PauliString.of(2, qubit -> Pauli.ofOrdinal(qubit == 0 ? pair / 4 : pair % 4))));
  }

  /** U (first ⊗ second) U†. */
  public PauliString image(Pauli first, Pauli second) {
    return images[4 * first.ordinal() + second.ordinal()];
  }
}
