package org.midwatch.science.internal.protocols.qirb;

import org.midwatch.internal.text.Numbers;

/**
 * How much a core layer holds.
 *
 * @param dense if false, {@code cnot} and {@code mcm} are the chances of one of each in a layer; if
 *     true, they are the mean shares of the qubits that are in a CNOT and that are measured
 */
record LayerDensity(boolean dense, double cnot, double mcm) {
  String label() {
    return (dense ? "cnot_density=" : "p_cnot=")
        + Numbers.plain(cnot)
        + (dense ? " mcm_density=" : " p_mcm=")
        + Numbers.plain(mcm);
  }

  String shortLabel() {
    return Numbers.plain(cnot) + ", " + Numbers.plain(mcm);
  }
}
