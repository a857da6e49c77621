package org.midwatch.internal.stim;

/**
 * What the circuit says that a file's shots hold.
 *
 * @param noun for the bits, in the plural
 * @param prefix of those bits in the {@code dets} format
 * @param appendable the observables that may follow them
 */
record ShotLayout(String noun, char prefix, int bits, int appendable) {
  static final String CHECK_CIRCUIT = "check that the file and the circuit belong together";

  int widest() {
    return bits + appendable;
  }

  String expectation() {
    return "the circuit's "
        + noun
        + " take "
        + bits
        + (bits == 1 ? " bit" : " bits")
        + (appendable == 0 ? "" : ", or " + widest() + " with the observables");
  }
}
