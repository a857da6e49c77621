package org.midwatch.science.internal.crosstalk;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.special.Erf;
import org.midwatch.circuit.pauli.Pauli;
import org.midwatch.science.result.Finding;

/** What measuring one qubit does to one spectator; its contrasts go by cell. */
record Pair(int measured, int spectator, List<Contrast> contrasts) {
  private static final double CLEAR_SIGNAL = 3;
  private static final double HIGHEST_FIDELITY = 1.5;

  /** The chance of each Pauli error and, under I, of any; empty if some basis has no signal. */
  Optional<Map<Pauli, Finding.Estimate>> errors() {
    List<Finding.Estimate> fidelities =
        Survey.BASES.stream().flatMap(basis -> fidelity(basis).stream()).toList();
    if (fidelities.size() < Survey.BASES.size()) {
      return Optional.empty();
    }
    double error =
        Math.sqrt(
                fidelities.stream().mapToDouble(found -> Math.pow(found.standardError(), 2)).sum())
            / 4;
    Map<Pauli, Finding.Estimate> errors = new EnumMap<>(Pauli.class);
    for (Pauli pauli : Pauli.values()) {
      double sum = 1;
      for (int basis = 0; basis < fidelities.size(); basis++) {
        sum +=
            (pauli.commutesWith(Survey.BASES.get(basis)) ? 1 : -1) * fidelities.get(basis).value();
      }
      errors.put(pauli, new Finding.Estimate(pauli == Pauli.I ? 1 - sum / 4 : sum / 4, error));
    }
    return Optional.of(errors);
  }

  /**
   * The chance of so large a loss if the measurement does no harm: the least over the three Pauli
   * errors, times three. Neither weights nor variances depend on how the coins fell, so this is a
   * randomisation test, whose tail is no heavier than the normal one that is used for it.
   */
  double pValue() {
    double score = Survey.BASES.stream().mapToDouble(this::score).max().orElseThrow();
    return Math.min(1, Survey.BASES.size() * Erf.erfc(score / Math.sqrt(2)) / 2);
  }

  private double score(Pauli error) {
    double sum = 0;
    double variance = 0;
    for (Contrast contrast : contrasts) {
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
    List<Contrast> usable =
        contrasts.stream()
            .filter(
                contrast ->
                    contrast.basis == basis
                        && contrast.isUsable()
                        && contrast.hasSignal(CLEAR_SIGNAL))
            .toList();
    if (usable.isEmpty()) {
      return Optional.empty();
    }
    double best =
        new BrentOptimizer(1e-9, 1e-10)
            .optimize(
                new MaxEval(1000),
                GoalType.MINIMIZE,
                new UnivariateObjectiveFunction(
                    fidelity ->
                        usable.stream().mapToDouble(contrast -> contrast.misfit(fidelity)).sum()),
                new SearchInterval(0, HIGHEST_FIDELITY, 1))
            .getPoint();
    // Where a measurement wipes the signal out, the fidelity is only known to be between 0 and 1.
    return Optional.of(
        new Finding.Estimate(
            best,
            Math.min(
                0.5,
                1
                    / Math.sqrt(
                        usable.stream()
                            .mapToDouble(contrast -> contrast.information(best))
                            .sum()))));
  }
}
