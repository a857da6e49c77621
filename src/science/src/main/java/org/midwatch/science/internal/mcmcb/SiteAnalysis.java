package org.midwatch.science.internal.mcmcb;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.midwatch.science.gadget.Labels;
import org.midwatch.science.internal.fit.ParityFit;
import org.midwatch.science.internal.fit.ParityTally;
import org.midwatch.science.internal.gauge.LearnedNoise;
import org.midwatch.science.learnability.Chain;
import org.midwatch.science.learnability.GraphFigure;
import org.midwatch.science.learnability.PatternGraph;
import org.midwatch.science.learnability.Quantity;
import org.midwatch.science.result.Figure;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.Finding.Estimate;
import org.midwatch.science.result.Metric;
import org.midwatch.science.result.SiteResult;

/** Turns one site's tallies into its metrics, notes and figures. */
final class SiteAnalysis {
  private static final String HEADLINE = "error_rate";
  private static final int MOST_NAMED = 6;
  // With fewer instances than this, a circuit's scatter is not known well enough for an error bar.
  private static final int FEWEST_INSTANCES = 4;

  private final Layout layout;
  private final PatternGraph graph;
  private final List<ParityTally> tallies;
  private final ParityFit fit;
  private final LearnedNoise noise;
  private final List<Metric> metrics = new ArrayList<>();

  SiteAnalysis(Layout layout, List<ParityTally> tallies) {
    this.layout = layout;
    this.tallies = tallies;
    graph = layout.graph();
    fit = new ParityFit(graph.edgeCount(), tallies.stream().filter(SiteAnalysis::arrived).toList());
    noise = new LearnedNoise(graph, layout.basis(), fit, this::spamFactor);
  }

  SiteResult result(List<Integer> qubits) {
    Labels labels = layout.gadget().labels();
    add(HEADLINE, layout.headline().formula(graph), layout.headline().errorRate());
    List<String> cycles = new ArrayList<>();
    layout
        .cycles()
        .forEach(
            cycle ->
                add("cycle:" + layout.notation().name(cycle), "", cycle).ifPresent(cycles::add));
    List<String> rates = new ArrayList<>();
    for (int error = 0; error < labels.count(); error++) {
      Optional<String> added =
          add("error:" + labels.name(error), labels.describe(error), graph.rateSum(Set.of(error)));
      if (error != 0) {
        added.ifPresent(rates::add);
      }
    }
    layout
        .sums()
        .forEach(
            sum ->
                add("error:" + layout.notation().name(sum), "", graph.rateSum(sum))
                    .ifPresent(rates::add));
    for (int edge = 1; edge < labels.count(); edge++) {
      add("fidelity:" + labels.name(edge), "", Chain.of(List.of(edge)));
    }
    List<Figure> figures = new ArrayList<>(List.of(decays()));
    if (!cycles.isEmpty()) {
      figures.add(
          new Figure.Comparison(
              "Cycle fidelities",
              "The geometric mean of the fidelities around each cycle.",
              Figure.Scale.FIDELITY,
              cycles));
    }
    if (!rates.isEmpty()) {
      figures.add(
          new Figure.Comparison(
              "Error rates",
              "The chance of each error in one round of the gadget.",
              Figure.Scale.RATE,
              rates));
    }
    figures.add(GraphFigure.of(graph));
    return new SiteResult(
        qubits,
        layout.gadget().name(),
        HEADLINE,
        noise.isWhole(),
        List.copyOf(metrics),
        notes(),
        figures);
  }

  private Optional<String> add(String name, String meaning, Quantity quantity) {
    Optional<Finding> finding = noise.find(quantity);
    finding.ifPresent(found -> metrics.add(new Metric(name, meaning, found)));
    return finding.map(found -> name);
  }

  private static boolean arrived(ParityTally tally) {
    return tally.instances() >= FEWEST_INSTANCES;
  }

  private Optional<Estimate> spamFactor(int pattern) {
    return layout.walks().stream()
        .map(walk -> tallies.get(walk.circuits().get(0)))
        .filter(tally -> tally.parities().get(0).startPattern() == pattern && fit.uses(tally, 0))
        .findFirst()
        .map(tally -> new Estimate(tally.mean(0), tally.standardError(0)));
  }

  private List<String> notes() {
    List<String> missing = new ArrayList<>();
    List<String> drowned = new ArrayList<>();
    for (Walk walk : layout.walks()) {
      if (!noise.isMeasured(walk.lap())) {
        (walk.circuits().stream().map(tallies::get).allMatch(SiteAnalysis::arrived)
                ? drowned
                : missing)
            .add(walk.label());
      }
    }
    List<String> notes = new ArrayList<>();
    if (!drowned.isEmpty()) {
      notes.add(
          "The noise is too strong to fit "
              + some(drowned)
              + ": too little signal remains to tell from zero, so what depends on it is left out."
              + " Lower max_depth or take more shots, and check the qubits' readout.");
    }
    if (!missing.isEmpty()) {
      notes.add(
          "Too few circuits came back to fit "
              + some(missing)
              + ", so what depends on them is left out.");
    }
    if (noise.isUnphysical()) {
      notes.add(
          "In every gauge some error rate is clearly negative, so the data do not fit the model and"
              + " the intervals are unreliable. Look for leakage, or for drift during the run.");
    }
    return notes;
  }

  private String some(List<String> walks) {
    String count = walks.size() + " of the " + layout.walks().size() + " paths";
    return count
        + " ("
        + walks.stream().limit(MOST_NAMED).collect(Collectors.joining(", "))
        + (walks.size() > MOST_NAMED ? ", ...)" : ")");
  }

  private Figure decays() {
    double[] fidelities = Arrays.stream(fit.logFidelities()).map(Math::exp).toArray();
    List<Figure.Curve> curves = new ArrayList<>();
    for (Walk walk : layout.walks().stream().filter(candidate -> !candidate.open()).toList()) {
      List<Figure.Point> points =
          walk.circuits().stream()
              .map(tallies::get)
              .filter(SiteAnalysis::arrived)
              .map(
                  tally ->
                      new Figure.Point(
                          tally.parities().get(0).edges().size(),
                          tally.mean(0),
                          tally.standardError(0),
                          fit.uses(tally, 0)))
              .toList();
      ParityTally first = tallies.get(walk.circuits().get(0));
      double amplitude = fit.spamFactor(first.reference(), first.parities().get(0).startPattern());
      curves.add(
          new Figure.Curve(
              walk.label(),
              points,
              noise.isMeasured(walk.lap())
                  ? Optional.of(new Figure.Exponential(amplitude, walk.lap().value(fidelities)))
                  : Optional.empty()));
    }
    return new Figure.Decays(
        "Decays",
        "The mean parity of each cycle. Preparation and readout set where a curve starts; the"
            + " gadget alone sets how fast it falls.",
        "rounds of the gadget",
        curves);
  }
}
