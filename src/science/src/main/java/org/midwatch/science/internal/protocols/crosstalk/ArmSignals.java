package org.midwatch.science.internal.protocols.crosstalk;

/**
 * The signals of the circuits of one setting in which a source is measured, or of those in which it
 * waits.
 */
final class ArmSignals {
  private int circuits;
  private double sum;
  private double squares;
  private double shotNoise;

  void add(double signal, int shots) {
    circuits++;
    sum += signal;
    squares += signal * signal;
    shotNoise += (1 - signal * signal + 1.0 / shots) / shots;
  }

  int circuits() {
    return circuits;
  }

  double mean() {
    return sum / circuits;
  }

  /** The sum of the squared distances from the mean. */
  double scatter() {
    return squares - sum * sum / circuits;
  }

  /** The variance of one circuit's signal. */
  double variance() {
    return scatter() / (circuits - 1);
  }

  /** The part of that which is expected from the finite number of shots. */
  double shotNoise() {
    return shotNoise / circuits;
  }
}
