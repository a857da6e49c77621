package org.midwatch.acceptance.qirb;

/** The layer error under depolarising gates and a flip before each measurement. */
final class LayerErrorFormula {
  static final double ONE_QUBIT = 0.001;
  static final double TWO_QUBIT = 0.005;
  static final double MCM = 0.02;
  static final String NOISE =
      "{one_qubit: 0.001, two_qubit: 0.005, readout: 0.02, mid_circuit: {flip_before: 0.02}}";

  private LayerErrorFormula() {}

  static double layerError(int qubits, double pCnot, double pMcm) {
    double kept = 0;
    for (int mcms = 0; mcms <= 1; mcms++) {
      double cnotChance = qubits - mcms < 2 ? 0 : pCnot;
      for (int cnots = 0; cnots <= 1; cnots++) {
        kept +=
            (mcms == 1 ? pMcm : 1 - pMcm)
                * (cnots == 1 ? cnotChance : 1 - cnotChance)
                * Math.pow(1 - ONE_QUBIT, 3 * qubits - mcms - 2 * cnots)
                * Math.pow(1 - TWO_QUBIT, cnots)
                * Math.pow(1 - 1.5 * MCM, mcms);
      }
    }
    return 1 - kept;
  }
}
