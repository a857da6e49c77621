package org.midwatch.science.internal.protocols.crosstalk;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.midwatch.circuit.pauli.Pauli;
import org.midwatch.science.internal.engines.diagnosis.RangeCheck;
import org.midwatch.science.internal.engines.results.ResultParts;
import org.midwatch.science.internal.engines.results.Wording;
import org.midwatch.science.result.Figure;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.MetricType;
import org.midwatch.science.result.SiteResult;

/**
 * One pair's errors and significance, and its result.
 *
 * @param pValue allows for the number of pairs
 * @param significant whether it passes the test, or has a rotation
 */
record PairResultBuilder(
    int measured, int spectator, SpectatorErrors effect, double pValue, boolean significant) {
  static final String HEADLINE = "crosstalk_error";
  static final String SUBJECT = "measurement against delay";
  private static final String PHASE = "phase";

  /** Empty also if it is out of range, so that it is neither ranked nor pooled. */
  Optional<Finding.Estimate> total() {
    return effect.total().filter(total -> RangeCheck.passes(MetricType.Kind.RATE, total));
  }

  String name() {
    return measured + " → " + spectator;
  }

  String size() {
    if (total().isEmpty()) {
      return "of a size that could not be found";
    }
    Comparator<Pauli> byRate = Comparator.comparingDouble(pauli -> error(pauli).value());
    Pauli commonest = Collections.max(CrosstalkBlueprint.BASES, byRate);
    return Wording.format(
        "%.2g %% per measurement, most often %s", 100 * total().get().value(), commonest);
  }

  /** Its qubits are the spectator and then the measured one. */
  SiteResult result(int pairs) {
    ResultParts parts = new ResultParts();
    parts.addMetric(
        HEADLINE,
        name() + (significant ? ", significant" : ", not significant"),
        total(),
        MetricType.RATE,
        "Chance that a measurement causes an error on the spectator");
    if (significant) {
      // The test looks for a loss, and a half turn at even depths has none.
      String evidence =
          effect.rotation().isPresent()
              ? ""
              : Wording.format(" (p = %.1g, allowing for %d pairs)", pValue, pairs);
      parts.addNote(
          Wording.format(
              "Measuring qubit %d causes errors on qubit %d, %s%s.",
              measured, spectator, size(), evidence));
    }
    if (significant && total().isPresent()) {
      for (Pauli pauli : CrosstalkBlueprint.BASES) {
        String title = "Chance that a measurement causes " + pauli + " on the spectator";
        parts.addMetric("error:" + pauli, "on the spectator", error(pauli), MetricType.RATE, title);
      }
      parts.addComparison(
          "Errors on the spectator",
          "The chance of each Pauli error in one measurement, beyond that of a delay.",
          Figure.Scale.RATE,
          parts.names("error:"));
    }
    parts.addMetric(
        PHASE,
        "radians about Z on the spectator",
        effect.phase(),
        MetricType.ANGLE,
        "Angle about Z that a measurement gives the spectator");
    if (significant && effect.phase().isPresent()) {
      parts.addComparison(
          "Phase of the spectator",
          "Radians about Z in one measurement, beyond those of a delay. The opposite turn"
              + " cancels it.",
          Figure.Scale.SIGNED,
          List.of(PHASE));
    }
    return RangeCheck.screened(
        parts
            .result(
                List.of(spectator, measured),
                SUBJECT,
                HEADLINE,
                total().isPresent(),
                OptionalDouble.empty())
            .withDiagnoses(effect.rotation().stream().toList())
            .withHighlights(List.of(PHASE)));
  }

  private Finding.Estimate error(Pauli pauli) {
    return requireNonNull(effect.errors().get(pauli));
  }
}
