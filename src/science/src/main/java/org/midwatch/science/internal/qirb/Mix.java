package org.midwatch.science.internal.qirb;

import java.math.BigDecimal;

/**
 * How much a core layer holds.
 *
 * @param dense if false, {@code cnot} and {@code mcm} are the chances of one of each in a layer; if
 *     true, they are the mean shares of the qubits that are in a CNOT and that are measured
 */
record Mix(boolean dense, double cnot, double mcm) {
  String label() {
    return (dense ? "cnot_density=" : "p_cnot=")
        + plain(cnot)
        + (dense ? " mcm_density=" : " p_mcm=")
        + plain(mcm);
  }

  String shortLabel() {
    return plain(cnot) + ", " + plain(mcm);
  }

  private static String plain(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }
}
