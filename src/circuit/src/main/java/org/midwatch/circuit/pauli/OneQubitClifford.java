package org.midwatch.circuit.pauli;

import java.util.Arrays;
import java.util.Optional;

/**
 * The 24 one-qubit Cliffords, each given by its images of X and Z. Stored circuits hold the
 * ordinals, so the order is fixed.
 */
@SuppressWarnings("ImmutableEnumChecker") // The images are private and never written.
public enum OneQubitClifford {
  I("+X", "+Z"),
  X("+X", "-Z"),
  Y("-X", "-Z"),
  Z("-X", "+Z"),
  H("+Z", "+X"),
  SQRT_Y("-Z", "+X"),
  SQRT_Y_DAG("+Z", "-X"),
  H_NXZ("-Z", "-X"),
  S("+Y", "+Z"),
  S_DAG("-Y", "+Z"),
  H_XY("+Y", "-Z"),
  H_NXY("-Y", "-Z"),
  SQRT_X("+X", "-Y"),
  SQRT_X_DAG("+X", "+Y"),
  H_YZ("-X", "+Y"),
  H_NYZ("-X", "-Y"),
  C_XYZ("+Y", "+X"),
  C_NXYZ("-Y", "-X"),
  C_XNYZ("-Y", "+X"),
  C_XYNZ("+Y", "-X"),
  C_ZYX("+Z", "+Y"),
  C_ZYNX("-Z", "+Y"),
  C_ZNYX("+Z", "-Y"),
  C_NZYX("-Z", "-Y");

  private static final OneQubitClifford[] ALL = values();
  private static final OneQubitClifford[][] PRODUCTS = products();
  private static final OneQubitClifford[] INVERSES =
      Arrays.stream(PRODUCTS)
          .map(row -> ALL[Arrays.asList(row).indexOf(I)])
          .toArray(OneQubitClifford[]::new);

  private final PauliString[] images = new PauliString[4];

  OneQubitClifford(String imageOfX, String imageOfZ) {
    Clifford action = Clifford.ofImages(imageOfX, imageOfZ);
    Arrays.setAll(
        images, letter -> action.apply(PauliString.single(1, 0, Pauli.ofOrdinal(letter))));
  }

  public static OneQubitClifford ofOrdinal(int ordinal) {
    return ALL[ordinal];
  }

  public static OneQubitClifford of(Pauli pauli) {
    return ALL[pauli.ordinal()];
  }

  /** The first Clifford of the table that takes {@code from} to {@code to} or to its negative. */
  public static OneQubitClifford mapping(Pauli from, Pauli to, boolean negated) {
    for (OneQubitClifford gate : ALL) {
      if (gate.image(from) == to && gate.negates(from) == negated) {
        return gate;
      }
    }
    throw new IllegalArgumentException(
        "no Clifford takes " + from + " to " + (negated ? "-" : "") + to);
  }

  /** Rz(quarterTurns π/2). */
  public static OneQubitClifford aboutZ(int quarterTurns) {
    return switch (quarterTurns & 3) {
      case 0 -> I;
      case 1 -> S;
      case 2 -> Z;
      default -> S_DAG;
    };
  }

  /** The letter of U P U†. */
  public Pauli image(Pauli pauli) {
    return images[pauli.ordinal()].at(0);
  }

  /** Whether U P U† has the sign -1. */
  public boolean negates(Pauli pauli) {
    return images[pauli.ordinal()].isNegative();
  }

  /** This gate, followed in time by {@code next}. */
  public OneQubitClifford then(OneQubitClifford next) {
    return PRODUCTS[ordinal()][next.ordinal()];
  }

  public OneQubitClifford inverse() {
    return INVERSES[ordinal()];
  }

  public Optional<Pauli> asPauli() {
    return ordinal() < 4 ? Optional.of(Pauli.ofOrdinal(ordinal())) : Optional.empty();
  }

  private static OneQubitClifford[][] products() {
    OneQubitClifford[][] products = new OneQubitClifford[ALL.length][ALL.length];
    for (OneQubitClifford first : ALL) {
      for (OneQubitClifford second : ALL) {
        PauliString imageOfX = first.images[Pauli.X.ordinal()].after(second, 0);
        PauliString imageOfZ = first.images[Pauli.Z.ordinal()].after(second, 0);
        for (OneQubitClifford product : ALL) {
          if (imageOfX.equals(product.images[Pauli.X.ordinal()])
              && imageOfZ.equals(product.images[Pauli.Z.ordinal()])) {
            products[first.ordinal()][second.ordinal()] = product;
          }
        }
      }
    }
    return products;
  }
}
