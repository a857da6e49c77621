package org.midwatch.science.internal.protocols.crosstalk;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.midwatch.circuit.pauli.Pauli;
import org.midwatch.internal.text.Spelling;
import org.midwatch.science.internal.engines.results.Wording;
import org.midwatch.science.result.Diagnosis;
import org.midwatch.science.result.Finding;

/**
 * The errors, phase and rotation that a measurement gives one spectator.
 *
 * @param errors the chance of each Pauli error and, under I, of any; empty if they were not found
 */
record SpectatorErrors(
    Map<Pauli, Finding.Estimate> errors,
    Optional<Finding.Estimate> phase,
    Optional<Diagnosis> rotation) {
  static final SpectatorErrors UNKNOWN =
      new SpectatorErrors(Map.of(), Optional.empty(), Optional.empty());

  // In standard errors, since a whole device has thousands of fidelities.
  private static final double SIGNIFICANT = 5;

  // Just short of a quarter turn, at which the fidelities of X and Y pass through zero.
  private static final double LARGE_TURN = 1.5;

  static SpectatorErrors of(CrosstalkPair pair) {
    Map<Pauli, Finding.Estimate> fidelities = pair.fidelities();
    Optional<Finding.Estimate> phase = PhaseEstimator.of(pair::probe);
    return new SpectatorErrors(
        errors(fidelities),
        phase,
        phase
            .filter(
                angle ->
                    Math.abs(angle.value())
                        > Math.max(LARGE_TURN, SIGNIFICANT * angle.standardError()))
            .filter(unused -> !isNegative(fidelities.get(Pauli.Z)))
            .map(angle -> turnedAboutZ(pair, angle.value()))
            .or(() -> reversed(pair, fidelities)));
  }

  Optional<Finding.Estimate> total() {
    return Optional.ofNullable(errors.get(Pauli.I));
  }

  private static Map<Pauli, Finding.Estimate> errors(Map<Pauli, Finding.Estimate> fidelities) {
    if (fidelities.size() < CrosstalkBlueprint.BASES.size()) {
      return Map.of();
    }
    double squares =
        fidelities.values().stream().mapToDouble(found -> Math.pow(found.standardError(), 2)).sum();
    double error = Math.sqrt(squares) / 4;
    Map<Pauli, Finding.Estimate> errors = new EnumMap<>(Pauli.class);
    for (Pauli pauli : Pauli.values()) {
      double sum = 1;
      for (Map.Entry<Pauli, Finding.Estimate> basis : fidelities.entrySet()) {
        sum += (pauli.commutesWith(basis.getKey()) ? 1 : -1) * basis.getValue().value();
      }
      errors.put(pauli, new Finding.Estimate(pauli == Pauli.I ? 1 - sum / 4 : sum / 4, error));
    }
    return errors;
  }

  private static Diagnosis turnedAboutZ(CrosstalkPair pair, double angle) {
    return new Diagnosis(
        Diagnosis.Kind.ROTATION,
        List.of(pair.spectator(), pair.measured()),
        Wording.format(
            "Qubit %d turns by %.2f rad about Z in each measurement of qubit %d.",
            pair.spectator(), angle, pair.measured()),
        Wording.format(
            "Check for a Stark shift from the readout pulse; rz(%.2f) after each measurement"
                + " cancels the turn.",
            -angle));
  }

  private static Optional<Diagnosis> reversed(
      CrosstalkPair pair, Map<Pauli, Finding.Estimate> fidelities) {
    List<Pauli> bases =
        CrosstalkBlueprint.BASES.stream()
            .filter(basis -> isNegative(fidelities.get(basis)))
            .toList();
    if (bases.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        new Diagnosis(
            Diagnosis.Kind.ROTATION,
            List.of(pair.spectator(), pair.measured()),
            Wording.format(
                "Qubit %d is turned so far by each measurement of qubit %d that its signal along %s"
                    + " changes sign.",
                pair.spectator(), pair.measured(), Spelling.list(bases)),
            "Check whether the readout pulse drives it or shifts its frequency."));
  }

  private static boolean isNegative(Finding.@Nullable Estimate fidelity) {
    return fidelity != null && fidelity.value() < -SIGNIFICANT * fidelity.standardError();
  }
}
