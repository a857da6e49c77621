package org.midwatch.science.internal.protocols.independence;

import java.util.List;
import java.util.Set;
import org.apache.commons.math3.util.MathArrays;
import org.midwatch.science.gadget.Labels;
import org.midwatch.science.internal.engines.cycleanalysis.CycleResultBuilder;
import org.midwatch.science.internal.engines.cycleanalysis.SiteFit;
import org.midwatch.science.internal.engines.cycledesign.CycleLayout;
import org.midwatch.science.internal.engines.results.ResultParts;
import org.midwatch.science.learnability.Chain;
import org.midwatch.science.learnability.PatternGraph;
import org.midwatch.science.result.Figure;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.MetricType;
import org.midwatch.science.result.SiteResult;

/** One site's correlations, their joint test and, if it passes, the two factors. */
final class IndependenceResultBuilder {
  private static final double LEVEL = 0.05;

  private final SiteFit site;
  private final PatternGraph graph;
  private final Labels labels;
  private final ResultParts parts = new ResultParts();

  IndependenceResultBuilder(SiteFit site) {
    this.site = site;
    graph = site.layout().graph();
    labels = graph.gadgets().get(0).labels();
  }

  SiteResult result(List<Integer> qubits) {
    CycleLayout layout = site.layout();
    List<Correlation> all = Correlation.allOf(labels);
    List<Correlation> measured =
        all.stream().filter(correlation -> site.noise().isMeasured(correlation.ratio())).toList();
    measured.forEach(this::addCorrelation);
    if (!measured.isEmpty()) {
      addTest(measured, measured.size() == all.size());
    }
    new CycleResultBuilder(site).errorRate().ifPresent(parts.metrics()::add);
    parts.figures().add(site.decays());
    parts.notes().addAll(site.notes(layout.basisPaths()));
    return parts.result(
        qubits, layout.subject(), all.get(0).name(), site.noise().isWhole(), site.pValue());
  }

  private void addCorrelation(Correlation correlation) {
    double[] gradient = correlation.gradient(graph.edgeCount());
    parts.addMetric(
        correlation.name(),
        "",
        site.fit()
            .estimate(
                MathArrays.linearCombination(gradient, site.fit().logFidelities()),
                site.fit().standardError(gradient),
                0),
        MetricType.STATISTIC,
        "Correlation of errors before and after the measurement (" + correlation.label() + ")");
  }

  private void addTest(List<Correlation> measured, boolean all) {
    double pValue =
        site.fit()
            .pValueOfAllZero(
                measured.stream()
                    .map(correlation -> correlation.gradient(graph.edgeCount()))
                    .toList());
    boolean fits = site.fitsModel();
    String conclusion = conclusion(pValue, all, fits);
    parts.addMetric(
        "p_value",
        conclusion,
        new Finding.PValue(pValue),
        MetricType.P_VALUE,
        "Chance of such correlations if errors before and after were independent");
    parts.addComparison(
        "Correlations",
        "All are zero exactly when the instrument measures and then prepares afresh. The joint"
            + " test at the 5% level: "
            + conclusion
            + ".",
        Figure.Scale.SIGNED,
        measured.stream().map(Correlation::name).toList());
    if (pValue >= LEVEL && fits && site.noise().isWhole()) {
      addFactors();
    }
  }

  private static String conclusion(double pValue, boolean all, boolean fits) {
    if (pValue < LEVEL) {
      return "errors before and after are correlated";
    }
    if (!fits) {
      return "no verdict, because the data do not fit the model";
    }
    return all
        ? "no sign that errors before and after are correlated"
        : "only some of the correlations could be tested";
  }

  /** f(Q,x,y) is the product of f(Q,x,0) and f(Q,0,y)/f(Q,0,0) (Zhang et al., equation 49). */
  private void addFactors() {
    parts.addMetric(
        "measurement_error",
        "a flip in the measuring half",
        site.noise()
            .find(graph.rateSum(Set.copyOf(graph.edges(error -> labels.before(error) != 0)))),
        MetricType.RATE,
        "Chance of a flip in the measuring half");
    parts.addMetric(
        "repreparation_error",
        "a flip in the preparing half",
        site.noise()
            .find(graph.rateSum(Set.copyOf(graph.edges(error -> labels.after(error) != 0)))),
        MetricType.RATE,
        "Chance of a flip in the preparing half");
    parts.addComparison(
        "The two halves",
        "The chance that each half flips a measured qubit. How the flips are shared between"
            + " them depends on the gauge.",
        Figure.Scale.RATE,
        List.of("measurement_error", "repreparation_error"));

    for (int edge : graph.edges(candidate -> candidate != 0 && labels.after(candidate) == 0)) {
      parts.addMetric(
          "measurement_fidelity:" + labels.name(edge),
          "the measuring factor",
          site.noise().find(Chain.of(List.of(edge))),
          MetricType.FIDELITY,
          "Fidelity " + labels.name(edge) + " of the measuring half");
    }
    for (int edge :
        graph.edges(candidate -> labels.before(candidate) == 0 && labels.after(candidate) != 0)) {
      Chain ratio =
          new Chain(List.of(edge), List.of(labels.of(qubit -> labels.letter(edge, qubit), 0, 0)));
      parts.addMetric(
          "repreparation_fidelity:" + labels.name(edge),
          "the preparing factor",
          site.noise().find(ratio).map(IndependenceResultBuilder::squared),
          MetricType.FIDELITY,
          "Fidelity " + labels.name(edge) + " of the preparing half");
    }
    parts.addComparison(
        "The two factors",
        "Each fidelity Qxy is the measuring factor Qx0 times the preparing factor Q0y. Errors"
            + " that flip no measured qubit count as the measuring half's.",
        Figure.Scale.FIDELITY,
        parts.names("(measurement|repreparation)_fidelity:"));
  }

  // A chain of two edges stands for the root of their ratio.
  private static Finding squared(Finding root) {
    if (root instanceof Finding.Range range) {
      return new Finding.Range(Math.pow(range.low(), 2), Math.pow(range.high(), 2), range.reason());
    }
    Finding.Estimate estimate = (Finding.Estimate) root;
    return new Finding.Estimate(
        Math.pow(estimate.value(), 2),
        2 * estimate.value() * estimate.standardError(),
        2 * estimate.value() * estimate.repeatability());
  }
}
