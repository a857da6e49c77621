package org.midwatch.science.internal.protocols.instrument;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.midwatch.science.internal.engines.diagnosis.RangeCheck;
import org.midwatch.science.internal.engines.fitting.Resampled;
import org.midwatch.science.internal.engines.hiddenstates.ModelFit;
import org.midwatch.science.internal.engines.results.ResultParts;
import org.midwatch.science.result.Diagnosis;
import org.midwatch.science.result.Figure;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.Metric;
import org.midwatch.science.result.MetricType;
import org.midwatch.science.result.SiteResult;

/** Turns one site's counts into its metrics, notes and figures. */
final class InstrumentResultBuilder {
  static final String HEADLINE = "error_rate";
  // With fewer circuits than this, their scatter is not known well enough for an error bar.
  private static final int FEWEST_GROUPS = 4;
  // The error rate up to which the paper proves the decay to be one exponential.
  private static final double ONE_EXPONENTIAL = 1.0 / 3;

  private final MeasurementSequence sequence;
  private final List<Integer> qudits;
  private final List<QubitSheet> sheets;
  private final ResultParts parts = new ResultParts();
  private boolean complete = true;
  private OptionalDouble fitPValue = OptionalDouble.empty();

  /** Twirled qubits have a sheet each, and other qudits none. */
  InstrumentResultBuilder(
      MeasurementSequence sequence, List<Integer> qudits, List<QubitSheet> sheets) {
    this.sheets = sheets;
    this.sequence = sequence;
    this.qudits = qudits;
  }

  static Metric errorRate(String meaning, Finding finding) {
    return new Metric(
        HEADLINE, meaning, finding, MetricType.RATE, "Chance that one measurement goes wrong");
  }

  SiteResult of(Collection<OutcomeCounts> groups, Optional<JointLevels> levels) {
    if (groups.size() < FEWEST_GROUPS) {
      markIncomplete("Too few circuits came back to give an error bar.");
    } else if (isDiagnosed(Diagnosis.Kind.STUCK)) {
      markIncomplete("A stuck qubit has no error rate.");
    } else if (isDiagnosed(Diagnosis.Kind.INVERTED)) {
      addInverted(OutcomeCounts.jackknife(groups), levels);
    } else {
      Resampled<OutcomeCounts> counts = OutcomeCounts.jackknife(groups);
      SurvivalFit survival = new SurvivalFit(counts);
      addErrorRate(survival);
      ownSheet().ifPresent(this::addSheet);
      levels.ifPresentOrElse(
          few -> addFidelities(counts, survival, few), this::explainAbsentFidelities);
    }
    String subject =
        "measure"
            + (sequence.dimension() == 2 ? "" : ", dimension " + sequence.dimension())
            + (sequence.twirled() ? "" : ", not twirled");
    return RangeCheck.screened(
        parts
            .result(qudits, subject, HEADLINE, complete, fitPValue)
            .withDiagnoses(sheets.stream().flatMap(sheet -> sheet.diagnosis().stream()).toList())
            .withHighlights(ownSheet().isPresent() ? QubitSheet.NAMES : List.of()));
  }

  private Optional<QubitSheet> ownSheet() {
    return sheets.size() == 1 ? Optional.of(sheets.get(0)) : Optional.empty();
  }

  private boolean isDiagnosed(Diagnosis.Kind kind) {
    return sheets.stream()
        .flatMap(sheet -> sheet.diagnosis().stream())
        .anyMatch(diagnosis -> diagnosis.kind() == kind);
  }

  private void addInverted(Resampled<OutcomeCounts> counts, Optional<JointLevels> levels) {
    levels
        .filter(two -> ownSheet().isPresent() && FidelityMetrics.haveSignal(counts, two))
        .ifPresent(two -> parts.metrics().addAll(FidelityMetrics.ofInverted(counts, two)));
    if (!parts.metrics().isEmpty()) {
      addRatesFigure();
    }
    markIncomplete(
        "What depends on which outcome is which is left out, until the labels are put right.");
  }

  private void addSheet(QubitSheet sheet) {
    parts.metrics().addAll(sheet.parts().metrics());
    parts.notes().addAll(sheet.parts().notes());
    parts.figures().addAll(sheet.parts().figures());
    complete &= sheet.isComplete();
  }

  private void addErrorRate(SurvivalFit survival) {
    parts.figures().add(survival.figure());
    Optional<Finding.Estimate> rate = survival.errorRate();
    if (rate.isEmpty()) {
      markIncomplete(
          "Too few shots begin with a right outcome to fit their decay. Take more shots or smaller"
              + " sites, and check the readout.");
      return;
    }
    parts
        .metrics()
        .add(errorRate("1 - μ, the chance of a first wrong outcome in each round", rate.get()));
    if (rate.get().value() > ONE_EXPONENTIAL) {
      parts.addNote(
          "Above 1/3, the decay need not be one exponential, and error_rate may be far from the"
              + " chance of an error.");
    } else if (survival.isNotExponential()) {
      parts.addNote(
          "Late rounds fail at another rate than early ones, so error_rate is an average. Look for"
              + " heating, leakage, or drift during the run.");
    }
  }

  /** Tests the model, if there is a decay to test it on, and says how far off a rate may be. */
  private double testFit(
      Resampled<OutcomeCounts> counts, SurvivalFit survival, JointLevels levels) {
    if (survival.errorRate().filter(rate -> rate.value() <= ONE_EXPONENTIAL).isEmpty()) {
      return 0;
    }
    DecayConsistency consistency = DecayConsistency.of(counts, survival, levels);
    fitPValue = OptionalDouble.of(consistency.test().pValue());
    if (consistency.test().fails() && leakyModel().isEmpty()) {
      parts.addNote(
          "The data do not fit the model: after its first error, a shot errs at another rate than"
              + " before. error_rate holds for first errors, and the other error bars are widened."
              + (isDiagnosed(Diagnosis.Kind.LEAKAGE)
                  ? ""
                  : " Look for leakage, or drift during the run."));
    }
    return consistency.systematic();
  }

  private void addFidelities(
      Resampled<OutcomeCounts> counts, SurvivalFit survival, JointLevels levels) {
    // Changes of the outcome look the same if every label is shifted, as wrong first outcomes
    // suggest.
    boolean labelsHold = 2 * counts.whole().survivors(1) > counts.whole().survivors(0);
    double systematic = testFit(counts, survival, levels);
    Resampled<OutcomeCounts> changes =
        leakyModel()
            .map(fit -> changesWithoutLeakage(fit, counts.whole().triples()))
            .orElse(counts);
    List<Metric> found =
        labelsHold && FidelityMetrics.haveSignal(changes, levels)
            ? FidelityMetrics.of(
                changes, levels, sequence.dimension(), leakyModel().isPresent() ? 0 : systematic)
            : List.of();
    if (found.isEmpty()) {
      markIncomplete(
          "The noise is too strong to separate the errors, so they and the fidelities are left"
              + " out.");
      return;
    }
    parts.metrics().addAll(found);
    addRatesFigure();
    parts.addComparison(
        "Fidelities",
        "The generalised fidelities, and the geometric means of those that are learned only in"
            + " pairs.",
        Figure.Scale.FIDELITY,
        parts.names("(fidelity|cycle):"));
  }

  private void addRatesFigure() {
    parts.addComparison(
        "Error rates",
        "The chance of each error in one measurement"
            + (leakyModel().isPresent() ? " of a qubit that has not leaked." : "."),
        Figure.Scale.RATE,
        parts.names("error:"));
  }

  private Optional<ModelFit> leakyModel() {
    return ownSheet().flatMap(QubitSheet::leakyModel);
  }

  /** A leaked qubit's outcomes change at random, which would count as errors of the two levels. */
  private static Resampled<OutcomeCounts> changesWithoutLeakage(ModelFit fit, double triples) {
    return new Resampled<>(Resampled.Scheme.JACKKNIFE, fit.model(), fit.lessEachGroup())
        .map(model -> OutcomeCounts.expectedChanges(model.withoutLeakage(), triples));
  }

  private void explainAbsentFidelities() {
    parts.addNote(
        sequence.twirled()
            ? "A site with more than "
                + JointLevels.MOST
                + " joint levels gets error_rate alone. List its qubits as sites of their own for"
                + " their fidelities."
            : "Without twirling, error_rate holds for the state 0 alone, and there are no"
                + " fidelities.");
  }

  private void markIncomplete(String note) {
    complete = false;
    parts.addNote(note);
  }
}
