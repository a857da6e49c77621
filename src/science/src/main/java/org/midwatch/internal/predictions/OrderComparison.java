package org.midwatch.internal.predictions;

import org.midwatch.internal.predictions.IdealRecord.Prediction;

/** Whether a rival order of bits explains the shots far better than an assumed one. */
final class OrderComparison {
  private static final double DECISIVE = Math.log(10_000);
  // The share of the rival's signal that the assumed order must lack.
  private static final double LOST_SHARE = 0.2;
  private static final int FEWEST_MOVED = 8;
  private static final int FEWEST_MENDED = 4;

  private final SignEvidence assumed = new SignEvidence();
  private final SignEvidence rival = new SignEvidence();
  private int moved;
  private int mended;
  private boolean rivalFails;

  /** A parity that the two orders read from different places. */
  void addMoved(Prediction prediction, double asAssumed, double asRival, int shots) {
    assumed.add(prediction, asAssumed);
    rival.add(prediction, asRival);
    moved++;
    mended += asRival - asAssumed > Math.max(0.4, 5 / Math.sqrt(shots)) ? 1 : 0;
    addUnmoved(asRival);
  }

  void addUnmoved(double signal) {
    rivalFails |= signal < 0.5;
  }

  /** The log of the odds for the rival, with every fault of the device allowed to the other. */
  double advantage() {
    return rival.ifUpright() - Math.max(0, assumed.ifFaulty());
  }

  boolean rivalWins() {
    // A design with few circuits cannot reach the odds, but a fault would spoil the rival too.
    boolean flawless = !rivalFails && moved >= FEWEST_MOVED && mended >= FEWEST_MENDED;
    return flawless || (advantage() > DECISIVE && assumed.sum() < (1 - LOST_SHARE) * rival.sum());
  }

  /** The share of the moved parities that are as predicted, in the assumed order. */
  double assumedAgreement() {
    return (1 + assumed.sum() / moved) / 2;
  }

  double rivalAgreement() {
    return (1 + rival.sum() / moved) / 2;
  }
}
