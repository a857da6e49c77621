package org.midwatch.science.internal.protocols.crosstalk;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.midwatch.circuit.pauli.Pauli;
import org.midwatch.science.internal.engines.diagnosis.RangeCheck;
import org.midwatch.science.result.Figure;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.Metric;
import org.midwatch.science.result.MetricType;
import org.midwatch.science.result.SiteResult;

/**
 * A pair's place among all that were compared.
 *
 * @param pValue allows for the number of pairs
 * @param named whether it stands out
 */
record PairResultBuilder(
    int measured, int spectator, SpectatorErrors harm, double pValue, boolean named) {
  static final String HEADLINE = "crosstalk_error";
  static final String SUBJECT = "measurement against delay";
  private static final String PHASE = "phase";

  /** Empty also if it is out of range, so that it is neither ranked nor pooled. */
  Optional<Finding.Estimate> total() {
    return harm.total().filter(total -> RangeCheck.passes(MetricType.Kind.RATE, total));
  }

  String name() {
    return measured + " → " + spectator;
  }

  String size() {
    return total()
        .map(
            total ->
                String.format(
                    Locale.ROOT,
                    "%.2g %% per measurement, most often %s",
                    100 * total.value(),
                    Collections.max(
                        CrosstalkBlueprint.BASES,
                        Comparator.comparingDouble(pauli -> error(pauli).value()))))
        .orElse("of a size that could not be found");
  }

  /** Its qubits are the spectator and then the measured one. */
  SiteResult result(int pairs) {
    List<Metric> metrics = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    List<Figure> figures = new ArrayList<>();
    total()
        .ifPresent(
            total ->
                metrics.add(
                    new Metric(
                        HEADLINE,
                        name() + (named ? ", significant" : ", not significant"),
                        total,
                        MetricType.RATE,
                        "Chance that a measurement causes an error on the spectator")));
    if (named) {
      // The test looks for a loss, and a half turn at even depths has none.
      String evidence =
          harm.rotation().isPresent()
              ? ""
              : String.format(Locale.ROOT, " (p = %.1g, allowing for %d pairs)", pValue, pairs);
      notes.add(
          "Measuring qubit "
              + measured
              + " causes errors on qubit "
              + spectator
              + ", "
              + size()
              + evidence
              + ".");
    }
    if (named && total().isPresent()) {
      CrosstalkBlueprint.BASES.forEach(
          pauli ->
              metrics.add(
                  new Metric(
                      "error:" + pauli,
                      "on the spectator",
                      error(pauli),
                      MetricType.RATE,
                      "Chance that a measurement causes " + pauli + " on the spectator")));
      figures.add(
          new Figure.Comparison(
              "Errors on the spectator",
              "The chance of each Pauli error in one measurement, beyond that of a delay.",
              Figure.Scale.RATE,
              CrosstalkBlueprint.BASES.stream().map(pauli -> "error:" + pauli).toList()));
    }
    harm.phase()
        .ifPresent(
            phase ->
                metrics.add(
                    new Metric(
                        PHASE,
                        "radians about Z on the spectator",
                        phase,
                        MetricType.ANGLE,
                        "Angle about Z that a measurement gives the spectator")));
    if (named && harm.phase().isPresent()) {
      figures.add(
          new Figure.Comparison(
              "Phase of the spectator",
              "Radians about Z in one measurement, beyond those of a delay. The opposite turn"
                  + " cancels it.",
              Figure.Scale.SIGNED,
              List.of(PHASE)));
    }
    return RangeCheck.screened(
        new SiteResult(
                List.of(spectator, measured),
                SUBJECT,
                HEADLINE,
                total().isPresent(),
                metrics,
                notes,
                figures)
            .withDiagnoses(harm.rotation().stream().toList())
            .withHighlights(List.of(PHASE)));
  }

  private Finding.Estimate error(Pauli pauli) {
    return requireNonNull(harm.errors().get(pauli));
  }
}
