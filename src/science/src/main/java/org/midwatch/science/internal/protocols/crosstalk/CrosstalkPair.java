package org.midwatch.science.internal.protocols.crosstalk;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.optim.univariate.UnivariatePointValuePair;
import org.apache.commons.math3.special.Erf;
import org.midwatch.circuit.pauli.Pauli;
import org.midwatch.science.result.Finding;

/**
 * What measuring one qubit does to one spectator.
 *
 * @param cells the contrasts of the twirled circuits
 * @param probes those of each {@link ProbeSetting} in turn
 */
record CrosstalkPair(
    int measured, int spectator, List<SpectatorContrast> cells, List<SpectatorContrast> probes) {
  private static final double CLEAR_SIGNAL = 3;
  private static final double HIGHEST_FIDELITY = 1.5;
  private static final int REWEIGHTINGS = 3;

  // How much better a negative fidelity must fit than a positive one: five standard errors.
  private static final double CLEAR_SIGN = 25;

  /** With no circuits yet. */
  static CrosstalkPair of(int measured, int spectator, CrosstalkBlueprint blueprint) {
    return new CrosstalkPair(
        measured,
        spectator,
        IntStream.range(0, blueprint.cellsPerGroup())
            .mapToObj(
                cell -> new SpectatorContrast(blueprint.basisOf(cell), blueprint.depthOf(cell)))
            .toList(),
        ProbeSetting.ALL.stream()
            .map(probe -> new SpectatorContrast(probe.basis, probe.depth))
            .toList());
  }

  SpectatorContrast probe(ProbeSetting probe) {
    return probes.get(probe.ordinal());
  }

  /** Of each basis that has a signal. */
  Map<Pauli, Finding.Estimate> fidelities() {
    Map<Pauli, Finding.Estimate> fidelities = new EnumMap<>(Pauli.class);
    CrosstalkBlueprint.BASES.forEach(
        basis -> fidelity(basis).ifPresent(found -> fidelities.put(basis, found)));
    return fidelities;
  }

  /**
   * The chance of so large a loss if the measurement does no harm: the least over the three Pauli
   * errors, times three. Neither weights nor variances depend on how the coins fell, so this is a
   * randomisation test, whose tail is no heavier than the normal one that is used for it.
   */
  double pValue() {
    double score = CrosstalkBlueprint.BASES.stream().mapToDouble(this::score).max().orElseThrow();
    return Math.min(1, CrosstalkBlueprint.BASES.size() * Erf.erfc(score / Math.sqrt(2)) / 2);
  }

  private double score(Pauli error) {
    double sum = 0;
    double variance = 0;
    for (SpectatorContrast contrast : cells) {
      if (contrast.isUsable() && !error.commutesWith(contrast.basis)) {
        double weight = contrast.sensitivity() / contrast.varianceByChance();
        sum += weight * contrast.loss();
        variance += weight * contrast.sensitivity();
      }
    }
    return variance > 0 ? sum / Math.sqrt(variance) : 0;
  }

  /** The factor by which each measurement shrinks this Pauli, beyond what a delay does. */
  private Optional<Finding.Estimate> fidelity(Pauli basis) {
    List<SpectatorContrast> usable =
        Stream.concat(
                cells.stream(),
                ProbeSetting.ALL.stream().filter(probe -> !probe.ramsey).map(this::probe))
            .filter(
                contrast ->
                    contrast.basis == basis
                        && contrast.isUsable()
                        && contrast.hasSignal(CLEAR_SIGNAL))
            .toList();
    if (usable.isEmpty()) {
      return Optional.empty();
    }
    Optional<Finding.Estimate> found = fit(usable, RotationScatter.NONE);
    for (int round = 0; round < REWEIGHTINGS; round++) {
      found = found.flatMap(earlier -> fit(usable, RotationScatter.of(usable, earlier)));
    }
    return found;
  }

  private static Optional<Finding.Estimate> fit(
      List<SpectatorContrast> usable, RotationScatter turn) {
    UnivariatePointValuePair positive =
        bestFit(usable, turn, new SearchInterval(0, HIGHEST_FIDELITY, 1));
    if (usable.stream().allMatch(contrast -> contrast.depth % 2 == 0)) {
      return Optional.of(estimate(usable, turn, positive.getPoint()));
    }
    UnivariatePointValuePair negative =
        bestFit(usable, turn, new SearchInterval(-HIGHEST_FIDELITY, 0, -1));
    if (negative.getValue() >= positive.getValue()) {
      return Optional.of(estimate(usable, turn, positive.getPoint()));
    }
    // Near zero the sign is a matter for the error bar. Far from it, it must be beyond doubt.
    Finding.Estimate found = estimate(usable, turn, negative.getPoint());
    return positive.getValue() - negative.getValue() >= CLEAR_SIGN
            || positive.getPoint() - found.value() <= Math.sqrt(CLEAR_SIGN) * found.standardError()
        ? Optional.of(found)
        : Optional.empty();
  }

  private static UnivariatePointValuePair bestFit(
      List<SpectatorContrast> usable, RotationScatter turn, SearchInterval interval) {
    return new BrentOptimizer(1e-9, 1e-10)
        .optimize(
            new MaxEval(1000),
            GoalType.MINIMIZE,
            new UnivariateObjectiveFunction(
                fidelity ->
                    usable.stream().mapToDouble(contrast -> contrast.misfit(fidelity, turn)).sum()),
            interval);
  }

  // Where a measurement wipes the signal out, even depths put no bound on the error.
  private static Finding.Estimate estimate(
      List<SpectatorContrast> usable, RotationScatter turn, double fidelity) {
    double information =
        usable.stream().mapToDouble(contrast -> contrast.information(fidelity, turn)).sum();
    return new Finding.Estimate(fidelity, Math.min(0.5, 1 / Math.sqrt(information)));
  }
}
