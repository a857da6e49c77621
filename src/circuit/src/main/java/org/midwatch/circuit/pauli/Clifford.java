package org.midwatch.circuit.pauli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An immutable Clifford operator up to phase, held as the images of each qubit's X and Z. */
public final class Clifford {
  // X0, Z0, X1, Z1 and so on.
  private final List<PauliString> images;

  private Clifford(List<PauliString> images) {
    this.images = List.copyOf(images);
  }

  public static Clifford identity(int qubits) {
    return new Clifford(
        IntStream.range(0, 2 * qubits).mapToObj(index -> generator(qubits, index)).toList());
  }

  /** From the images of X0, Z0, X1, Z1 and so on. */
  static Clifford ofImages(String... images) {
    return new Clifford(Arrays.stream(images).map(PauliString::parse).toList());
  }

  public int size() {
    return images.size() / 2;
  }

  /** U P U†. */
  public PauliString apply(PauliString pauli) {
    PauliString image = PauliString.identity(size()).timesPowerOfI(pauli.phase());
    for (int qubit = 0; qubit < size(); qubit++) {
      Pauli letter = pauli.at(qubit);
      if (letter.hasX()) {
        image = image.times(images.get(2 * qubit));
      }
      if (letter.hasZ()) {
        image = image.times(images.get(2 * qubit + 1));
      }
      if (letter == Pauli.Y) {
        image = image.timesPowerOfI(1); // Y = iXZ
      }
    }
    return image;
  }

  public Clifford then(OneQubitClifford gate, int qubit) {
    return mapImages(image -> image.after(gate, qubit));
  }

  public Clifford then(TwoQubitClifford gate, int first, int second) {
    return mapImages(image -> image.after(gate, first, second));
  }

  public Clifford then(Clifford next) {
    return mapImages(next::apply);
  }

  public Clifford inverse() {
    List<PauliString> preimages = new ArrayList<>();
    for (int index = 0; index < images.size(); index++) {
      PauliString wanted = generator(size(), index);
      // Conjugation keeps commutation, which fixes every letter of the preimage.
      PauliString preimage =
          PauliString.of(
              size(),
              qubit ->
                  Pauli.of(
                      !wanted.commutesWith(images.get(2 * qubit + 1)),
                      !wanted.commutesWith(images.get(2 * qubit))));
      preimages.add(apply(preimage).isNegative() ? preimage.negated() : preimage);
    }
    return new Clifford(preimages);
  }

  private Clifford mapImages(UnaryOperator<PauliString> conjugation) {
    return new Clifford(images.stream().map(conjugation).toList());
  }

  private static PauliString generator(int qubits, int index) {
    return PauliString.single(qubits, index / 2, index % 2 == 0 ? Pauli.X : Pauli.Z);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Clifford that && images.equals(that.images);
  }

  @Override
  public int hashCode() {
    return images.hashCode();
  }

  @Override
  public String toString() {
    return images.toString();
  }
}
