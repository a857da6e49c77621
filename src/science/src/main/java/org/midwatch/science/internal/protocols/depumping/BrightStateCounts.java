package org.midwatch.science.internal.protocols.depumping;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.midwatch.science.internal.engines.diagnosis.RangeCheck;
import org.midwatch.science.internal.engines.diagnosis.ReadoutCircuits;
import org.midwatch.science.internal.engines.diagnosis.ReadoutDiagnoses;
import org.midwatch.science.internal.engines.results.Wording;
import org.midwatch.science.result.Diagnosis;
import org.midwatch.science.result.Figure;
import org.midwatch.science.result.Metric;
import org.midwatch.science.result.MetricType;
import org.midwatch.science.result.SiteResult;

/** How many bright ions survived so many measurements of others, by qubit. */
public final class BrightStateCounts {
  private static final String HEADLINE = "crosstalk_error";
  private static final String NO_RATE =
      "No rate can be found: that needs two different numbers of measurements, and ions that have"
          + " not all leaked by the second.";

  private final Map<Integer, BrightStateSurvival> byQubit = new TreeMap<>();
  private final Map<Integer, SurvivorCount> singleRounds = new TreeMap<>();

  /** Adds to any earlier counts of the same qubit and length. */
  public void add(int qubit, int measurements, long shots, long survived) {
    if (measurements < 0 || shots < 1 || survived < 0 || survived > shots) {
      throw new IllegalArgumentException(
          survived + " of " + shots + " shots after " + measurements + " measurements");
    }
    byQubit
        .computeIfAbsent(qubit, unused -> new BrightStateSurvival())
        .add(new SurvivorCount(measurements, shots, survived));
  }

  /** Counts that are too few to fit, but show a turn that the fitted lengths happen to undo. */
  public void addSingleRound(int qubit, long shots, long survived) {
    singleRounds.merge(qubit, new SurvivorCount(1, shots, survived), SurvivorCount::plus);
  }

  /** A result that pools the qubits which have a rate, and lists none; then one for each qubit. */
  public List<SiteResult> results() {
    return results(
        new ReadoutDiagnoses(new ReadoutCircuits(List.copyOf(byQubit.keySet()), List.of())));
  }

  /**
   * The same, with what other circuits showed of the readout of these ions and the measured ones.
   */
  public List<SiteResult> results(ReadoutDiagnoses readout) {
    List<SiteResult> ions = new ArrayList<>();
    List<Integer> leftOut = new ArrayList<>();
    BrightStateSurvival pooled = new BrightStateSurvival();
    byQubit.forEach(
        (qubit, survival) -> {
          SiteResult ion = ion(qubit, survival, readout);
          ions.add(ion);
          if (ion.complete()) {
            survival.counts().forEach(pooled::add);
          } else {
            leftOut.add(qubit);
          }
        });
    List<Diagnosis> ofMeasuredOnly =
        readout.qubits().stream()
            .filter(qubit -> !byQubit.containsKey(qubit))
            .flatMap(qubit -> readout.all(qubit).stream())
            .toList();
    return Stream.concat(
            Stream.of(pool(pooled, leftOut, ions).withDiagnoses(ofMeasuredOnly)), ions.stream())
        .toList();
  }

  private SiteResult ion(int qubit, BrightStateSurvival survival, ReadoutDiagnoses readout) {
    List<SurvivorCount> counts = new ArrayList<>(survival.counts());
    Optional.ofNullable(singleRounds.get(qubit)).ifPresent(counts::add);
    Optional<Diagnosis> fault =
        readout
            .inFinalReadout(qubit)
            .or(
                () ->
                    readout.isChecked(qubit)
                        ? Optional.empty()
                        : IonDiagnoses.inReadout(qubit, survival.counts()))
            .or(() -> IonDiagnoses.rotation(qubit, counts));
    List<Diagnosis> diagnoses = new ArrayList<>(readout.all(qubit));
    if (fault.isEmpty()) {
      return fitted(List.of(qubit), "per round of measurements", survival, List.of())
          .withDiagnoses(diagnoses);
    }
    Diagnosis.Kind kind = fault.get().kind();
    if (diagnoses.stream().noneMatch(other -> other.kind() == kind)) {
      diagnoses.add(fault.get());
    }
    String why =
        kind == Diagnosis.Kind.ROTATION
            ? "this ion is turned, which hides its scattering"
            : "this ion's readout is " + kind.label();
    return withoutRate(List.of(qubit), survival, List.of("No rate can be found: " + why + "."))
        .withDiagnoses(diagnoses);
  }

  private static SiteResult pool(
      BrightStateSurvival pooled, List<Integer> leftOut, List<SiteResult> ions) {
    if (leftOut.isEmpty()) {
      return fitted(List.of(), "per round of measurements, all ions pooled", pooled, List.of());
    }
    if (leftOut.size() == ions.size()) {
      boolean tooFewCounts = ions.stream().allMatch(ion -> ion.notes().contains(NO_RATE));
      return withoutRate(
          List.of(), pooled, List.of(tooFewCounts ? NO_RATE : "No ion has a rate to pool."));
    }
    return fitted(
        List.of(),
        "per round of measurements, "
            + (ions.size() - leftOut.size())
            + " of "
            + ions.size()
            + " ions pooled",
        pooled,
        List.of(
            "The pool leaves out " + Wording.qubits(leftOut) + ", for which no rate was found."));
  }

  private static SiteResult fitted(
      List<Integer> qubits,
      String meaning,
      BrightStateSurvival survival,
      List<String> earlierNotes) {
    List<String> notes = new ArrayList<>(earlierNotes);
    Optional<BrightStateSurvival.Fit> found = survival.fit();
    if (found.isEmpty() || found.get().missesTheCounts()) {
      notes.add(
          found.isEmpty()
              ? NO_RATE
              : "No rate can be found: the counts are far from any curve of scattering, which"
                  + " leaves a third of the ions bright. Look for decay to 0, or for a slow"
                  + " turn.");
      return withoutRate(qubits, survival, notes);
    }
    BrightStateSurvival.Fit fit = found.get();
    if (fit.isPoor()) {
      notes.add(
          Wording.format(
              "The counts stray from the model by more than shot noise, so the error bar is widened"
                  + " %.1f times.",
              fit.widening()));
    }
    Metric rate =
        new Metric(
            HEADLINE,
            meaning,
            fit.crosstalkError(),
            MetricType.RATE,
            "Error of a bright ion while others are measured");
    return RangeCheck.screened(result(qubits, List.of(rate), notes, survival, found));
  }

  private static SiteResult withoutRate(
      List<Integer> qubits, BrightStateSurvival survival, List<String> notes) {
    return result(qubits, List.of(), notes, survival, Optional.empty());
  }

  private static SiteResult result(
      List<Integer> qubits,
      List<Metric> metrics,
      List<String> notes,
      BrightStateSurvival survival,
      Optional<BrightStateSurvival.Fit> fit) {
    Figure decay =
        new Figure.Decays(
            "Depumping",
            "The bright-state signal, which is 1 if every ion survives and 0 once only a third do.",
            "measurements",
            List.of(survival.curve(qubits.isEmpty() ? "pooled" : "qubit " + qubits.get(0), fit)));
    return new SiteResult(
        qubits,
        "bright state",
        HEADLINE,
        !metrics.isEmpty(),
        metrics,
        notes,
        survival.counts().isEmpty() ? List.of() : List.of(decay),
        fit.map(BrightStateSurvival.Fit::pValue).orElse(OptionalDouble.empty()));
  }
}
