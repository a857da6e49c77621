package org.midwatch.science.internal.protocols.depumping;

import java.util.List;
import java.util.Optional;
import org.midwatch.science.internal.engines.diagnosis.ReadoutTally;
import org.midwatch.science.internal.engines.results.Wording;
import org.midwatch.science.result.Diagnosis;

/** The faults that an ion's counts of survivors show by themselves. */
final class IonDiagnoses {
  private static final double ERROR_BARS = 5;

  // Shares of survivors. The first is below the third that any amount of scattering leaves.
  private static final double DEAD = 0.1;
  private static final double WEAKEST_START = 0.625;
  private static final double USABLE_START = 0.75;
  private static final double SMALLEST_RISE = 0.1;

  private IonDiagnoses() {}

  /** These counts hold no ion that should read 1, so one that always reads 0 passes. */
  static Optional<Diagnosis> inReadout(int qubit, List<SurvivorCount> counts) {
    SurvivorCount first = counts.get(0);
    double reach = ERROR_BARS * Math.sqrt(first.variance(first.share()));
    if (first.share() >= WEAKEST_START || first.share() + reach >= USABLE_START) {
      return Optional.empty();
    }
    if (first.measurements() == 0 && first.share() > 1 - WEAKEST_START) {
      return Optional.of(ReadoutTally.random(qubit, 1 - first.share(), ReadoutTally.FINAL));
    }
    boolean dead = counts.stream().allMatch(count -> count.share() <= DEAD);
    if (!dead && first.measurements() > 0) {
      return Optional.empty();
    }
    String evidence =
        Wording.format(
            "Qubit %d reads 1 in %s of the shots in which it should read 0, even after %d"
                + " measurements.",
            qubit, Wording.percent(1 - first.share()), first.measurements());
    return Optional.of(
        new Diagnosis(
            first.share() <= DEAD ? Diagnosis.Kind.STUCK : Diagnosis.Kind.RANDOM,
            List.of(qubit),
            evidence,
            "Check that the ion is there and that its pulses reach it, and then its readout"
                + " threshold and labels."));
  }

  /** Scattering never brings survivors back, but a steady turn does. */
  static Optional<Diagnosis> rotation(int qubit, List<SurvivorCount> counts) {
    for (SurvivorCount early : counts) {
      for (SurvivorCount late : counts) {
        double rise = late.share() - early.share();
        double noise = Math.sqrt(early.variance(early.share()) + late.variance(late.share()));
        if (early.measurements() > 0
            && late.measurements() > early.measurements()
            && rise > SMALLEST_RISE + ERROR_BARS * noise) {
          String evidence =
              Wording.format(
                  "Qubit %d is turned by the measurement of others: it is bright in %s of shots"
                      + " after round %d, but in %s after round %d.",
                  qubit,
                  Wording.percent(early.share()),
                  early.measurements(),
                  Wording.percent(late.share()),
                  late.measurements());
          String advice =
              "Check whether the readout drives it; 'crosstalk' finds the measurement that does.";
          return Optional.of(
              new Diagnosis(Diagnosis.Kind.ROTATION, List.of(qubit), evidence, advice));
        }
      }
    }
    return Optional.empty();
  }
}
