package org.midwatch.science.internal.brightstate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.midwatch.science.internal.fit.Verdict;
import org.midwatch.science.result.Figure;
import org.midwatch.science.result.Metric;
import org.midwatch.science.result.SiteResult;

/** How many bright ions survived so many measurements of others, by qubit. */
public final class BrightStateCounts {
  private static final String HEADLINE = "crosstalk_error";

  private final Map<Integer, Survival> byQubit = new TreeMap<>();
  private final Survival pooled = new Survival();

  /** Adds to any earlier counts of the same qubit and length. */
  public void add(int qubit, int measurements, long shots, long survived) {
    if (measurements < 0 || shots < 1 || survived < 0 || survived > shots) {
      throw new IllegalArgumentException(
          survived + " of " + shots + " shots after " + measurements + " measurements");
    }
    byQubit.computeIfAbsent(qubit, unused -> new Survival()).add(measurements, shots, survived);
    pooled.add(measurements, shots, survived);
  }

  /** A result for all qubits pooled, which lists none, and then one for each. */
  public List<SiteResult> results() {
    List<SiteResult> results = new ArrayList<>(List.of(result(List.of(), pooled)));
    byQubit.forEach((qubit, survival) -> results.add(result(List.of(qubit), survival)));
    return results;
  }

  private SiteResult result(List<Integer> qubits, Survival survival) {
    Optional<Survival.Fit> fit = survival.fit();
    List<String> notes = new ArrayList<>();
    if (fit.isEmpty()) {
      notes.add(
          "No rate can be found: that needs two different numbers of measurements, and ions that"
              + " have not all leaked by the second.");
    } else if (fit.get().pValue().orElse(1) < Verdict.LEVEL) {
      notes.add(
          "The counts stray from the model by more than shot noise, which is all that the error bar"
              + " covers.");
    }
    return new SiteResult(
        qubits,
        "bright state",
        HEADLINE,
        fit.isPresent(),
        fit
            .map(
                found ->
                    new Metric(
                        HEADLINE,
                        qubits.isEmpty()
                            ? "per round of measurements, all ions pooled"
                            : "per round of measurements",
                        found.crosstalkError()))
            .stream()
            .toList(),
        notes,
        List.of(
            new Figure.Decays(
                "Depumping",
                "The bright-state signal, which is 1 if every ion survives and 0 once only a third"
                    + " do.",
                "measurements",
                List.of(
                    survival.curve(qubits.isEmpty() ? "pooled" : "qubit " + qubits.get(0), fit)))),
        fit.map(Survival.Fit::pValue).orElse(OptionalDouble.empty()));
  }
}
