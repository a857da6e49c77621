package org.midwatch.science.internal.protocols.crosstalk;

import org.midwatch.circuit.pauli.Pauli;
import org.midwatch.science.internal.engines.fitting.Tails;

/**
 * One spectator's signals in one basis at one depth, with a source measured and with it waiting.
 */
final class SpectatorContrast {
  private static final int FEWEST_PER_ARM = 2;
  final Pauli basis;
  final int depth;
  final ArmSignals measured = new ArmSignals();
  final ArmSignals waiting = new ArmSignals();

  SpectatorContrast(Pauli basis, int depth) {
    this.basis = basis;
    this.depth = depth;
  }

  void add(boolean sourceMeasured, double signal, int shots) {
    (sourceMeasured ? measured : waiting).add(signal, shots);
  }

  boolean isUsable() {
    return Math.min(measured.circuits(), waiting.circuits()) >= FEWEST_PER_ARM;
  }

  double loss() {
    return waiting.mean() - measured.mean();
  }

  /** The variance of the loss if the measurement had no effect, over all assignments of it. */
  double varianceByChance() {
    double scatter =
        measured.scatter()
            + waiting.scatter()
            + loss() * loss() * measured.circuits() * waiting.circuits() / circuits();
    return Math.max(scatter / (circuits() - 1), shotNoise())
        * (1.0 / measured.circuits() + 1.0 / waiting.circuits());
  }

  /** The loss that a small error per round would cause, per unit of it, in any assignment. */
  double sensitivity() {
    return depth
        * Math.max(0, measured.mean() * measured.circuits() + waiting.mean() * waiting.circuits())
        / circuits();
  }

  /** The squared residual, in units of its variance, if each measurement has this fidelity. */
  double misfit(double fidelity, RotationScatter turn) {
    return Math.pow(measured.mean() - Math.pow(fidelity, depth) * waiting.mean(), 2)
        / residualVariance(fidelity, turn);
  }

  /** The inverse of the variance that this contrast alone would give the fidelity. */
  double information(double fidelity, RotationScatter turn) {
    return Math.pow(depth * Math.pow(fidelity, depth - 1) * waiting.mean(), 2)
        / residualVariance(fidelity, turn);
  }

  /** Whether the spectator clearly has a signal to lose. */
  boolean hasSignal(double standardErrors) {
    return waiting.mean() > standardErrors * Math.sqrt(varianceOfMean(waiting));
  }

  /** How much more the circuits scatter, beyond shot noise, with the measurement than without. */
  double addedVariance() {
    return measured.variance()
        - measured.shotNoise()
        - Math.max(0, waiting.variance() - waiting.shotNoise());
  }

  private double residualVariance(double fidelity, RotationScatter turn) {
    double least = (measured.shotNoise() + turn.variance(this)) / measured.circuits();
    return Math.max(least, varianceOfMean(measured))
        + Math.pow(fidelity, 2 * depth) * varianceOfMean(waiting);
  }

  // An arm may have too few circuits to show its scatter, so it gets at least its own shot noise
  // and what both arms show beyond theirs. That excess is estimated, and so is widened by Student's
  // t.
  private double varianceOfMean(ArmSignals arm) {
    int freedom = arm.circuits() - 1;
    double ownNoise = arm.shotNoise();
    double shared = (measured.scatter() + waiting.scatter()) / (circuits() - 2) - shotNoise();
    double excess = Math.max(0, Math.max(shared, arm.variance() - ownNoise));
    return (ownNoise + excess * Math.pow(Tails.studentAtTwoErrors(freedom), 2)) / arm.circuits();
  }

  private double shotNoise() {
    return (measured.shotNoise() * measured.circuits() + waiting.shotNoise() * waiting.circuits())
        / circuits();
  }

  private int circuits() {
    return measured.circuits() + waiting.circuits();
  }
}
