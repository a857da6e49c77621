package org.midwatch.science.internal.instrument;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.midwatch.science.result.Figure;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.Metric;
import org.midwatch.science.result.SiteResult;

/** Turns one site's counts into its metrics, notes and figures. */
final class SiteReport {
  private static final String HEADLINE = "error_rate";
  // With fewer circuits than this, their scatter is not known well enough for an error bar.
  private static final int FEWEST_GROUPS = 4;
  // The error rate up to which the paper proves the decay to be one exponential.
  private static final double ONE_EXPONENTIAL = 1.0 / 3;

  private final Sequence sequence;
  private final List<Integer> qudits;
  private final List<Metric> metrics = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final List<Figure> figures = new ArrayList<>();
  private boolean complete = true;
  private OptionalDouble fitPValue = OptionalDouble.empty();

  SiteReport(Sequence sequence, List<Integer> qudits) {
    this.sequence = sequence;
    this.qudits = qudits;
  }

  SiteResult of(Collection<Counts> groups, Optional<Levels> levels) {
    if (groups.size() < FEWEST_GROUPS) {
      fallShort("Too few circuits came back to give an error bar.");
    } else {
      Jackknife<Counts> counts = Jackknife.of(groups);
      Survival survival = new Survival(counts);
      addErrorRate(survival);
      levels.ifPresentOrElse(
          few -> addFidelities(counts, survival, few), this::explainAbsentFidelities);
    }
    String subject =
        "measure"
            + (sequence.dimension() == 2 ? "" : ", dimension " + sequence.dimension())
            + (sequence.twirled() ? "" : ", not twirled");
    return new SiteResult(qudits, subject, HEADLINE, complete, metrics, notes, figures, fitPValue);
  }

  private void addErrorRate(Survival survival) {
    figures.add(survival.figure());
    Optional<Finding.Estimate> rate = survival.errorRate();
    if (rate.isEmpty()) {
      fallShort(
          "Too few shots begin with a right outcome to fit their decay. Take more shots or smaller"
              + " sites, and check the readout.");
      return;
    }
    metrics.add(
        new Metric(
            HEADLINE, "1 - μ, the chance of a first wrong outcome in each round", rate.get()));
    if (rate.get().value() > ONE_EXPONENTIAL) {
      notes.add(
          "Above 1/3, the decay need not be one exponential, and error_rate may be far from the"
              + " chance of an error.");
    } else if (survival.bends()) {
      notes.add(
          "Late rounds fail at another rate than early ones, so error_rate is an average. Look for"
              + " heating, leakage, or drift during the run.");
    }
  }

  /** Tests the model, if there is a decay to test it on, and says how far off a rate may be. */
  private double testFit(Jackknife<Counts> counts, Survival survival, Levels levels) {
    if (survival.errorRate().filter(rate -> rate.value() <= ONE_EXPONENTIAL).isEmpty()) {
      return 0;
    }
    Consistency consistency = Consistency.of(counts, survival, levels);
    fitPValue = OptionalDouble.of(consistency.verdict().pValue());
    if (consistency.verdict().fails()) {
      notes.add(
          "The data do not fit the model: after its first error, a shot errs at another rate than"
              + " before. error_rate holds for first errors, and the other error bars are widened."
              + " Look for leakage, or drift during the run.");
    }
    return consistency.doubt();
  }

  private void addFidelities(Jackknife<Counts> counts, Survival survival, Levels levels) {
    List<Metric> found =
        FidelityMetrics.haveSignal(counts, levels)
            ? FidelityMetrics.of(
                counts, levels, sequence.dimension(), testFit(counts, survival, levels))
            : List.of();
    if (found.isEmpty()) {
      fallShort(
          "The noise is too strong to separate the errors, so they and the fidelities are left"
              + " out.");
      return;
    }
    metrics.addAll(found);
    figures.add(
        new Figure.Comparison(
            "Error rates",
            "The chance of each error in one measurement.",
            Figure.Scale.RATE,
            names("error:")));
    figures.add(
        new Figure.Comparison(
            "Fidelities",
            "The generalised fidelities, and the geometric means of those that are learned only in"
                + " pairs.",
            Figure.Scale.FIDELITY,
            names("(fidelity|cycle):")));
  }

  private void explainAbsentFidelities() {
    notes.add(
        sequence.twirled()
            ? "A site with more than "
                + Levels.MOST
                + " joint levels gets error_rate alone. List its qubits as sites of their own for"
                + " their fidelities."
            : "Without twirling, error_rate holds for the state 0 alone, and there are no"
                + " fidelities.");
  }

  private List<String> names(String kinds) {
    return metrics.stream().map(Metric::name).filter(name -> name.matches(kinds + ".*")).toList();
  }

  private void fallShort(String note) {
    complete = false;
    notes.add(note);
  }
}
