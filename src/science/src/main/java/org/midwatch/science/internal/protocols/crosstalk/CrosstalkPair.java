package org.midwatch.science.internal.protocols.crosstalk;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.midwatch.circuit.pauli.Pauli;
import org.midwatch.science.internal.engines.fitting.Minimum;
import org.midwatch.science.internal.engines.fitting.Tails;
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
  private static final double TOLERANCE = 1e-10;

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
   * The chance of so large a loss if the measurement has no effect: the least over the three Pauli
   * errors, times three. Neither weights nor variances depend on which circuits measure, so this is
   * a randomisation test, whose tail is no heavier than the normal one that is used for it.
   */
  double pValue() {
    double score = CrosstalkBlueprint.BASES.stream().mapToDouble(this::score).max().orElseThrow();
    return Math.min(1, CrosstalkBlueprint.BASES.size() * Tails.normal(score));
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
    DoubleUnaryOperator misfit =
        fidelity -> usable.stream().mapToDouble(contrast -> contrast.misfit(fidelity, turn)).sum();
    Minimum positive = Minimum.of(misfit, 0, 1, HIGHEST_FIDELITY, TOLERANCE);
    if (usable.stream().allMatch(contrast -> contrast.depth % 2 == 0)) {
      return Optional.of(estimate(usable, turn, positive.point()));
    }
    Minimum negative = Minimum.of(misfit, -HIGHEST_FIDELITY, -1, 0, TOLERANCE);
    if (negative.value() >= positive.value()) {
      return Optional.of(estimate(usable, turn, positive.point()));
    }
    // Near zero the sign is a matter for the error bar. Far from it, it must be beyond doubt.
    Finding.Estimate found = estimate(usable, turn, negative.point());
    return positive.value() - negative.value() >= CLEAR_SIGN
            || positive.point() - found.value() <= Math.sqrt(CLEAR_SIGN) * found.standardError()
        ? Optional.of(found)
        : Optional.empty();
  }

  // Where a measurement wipes the signal out, even depths put no bound on the error.
  private static Finding.Estimate estimate(
      List<SpectatorContrast> usable, RotationScatter turn, double fidelity) {
    double information =
        usable.stream().mapToDouble(contrast -> contrast.information(fidelity, turn)).sum();
    return new Finding.Estimate(fidelity, Math.min(0.5, 1 / Math.sqrt(information)));
  }
}
