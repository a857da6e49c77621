package org.midwatch.science.internal.mcmcb;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.midwatch.science.internal.fit.ParityFit;
import org.midwatch.science.internal.fit.ParityTally;
import org.midwatch.science.internal.fit.Verdict;
import org.midwatch.science.internal.gauge.LearnedNoise;
import org.midwatch.science.learnability.Chain;
import org.midwatch.science.learnability.PatternGraph;
import org.midwatch.science.result.Figure;
import org.midwatch.science.result.Finding.Estimate;
import org.midwatch.science.result.NoiseModel;

/** One site's tallies, fitted: what they say of any quantity, and what is wrong with them. */
public final class SiteFit {
  private static final int MOST_NAMED = 6;
  // With fewer instances than this, a circuit's scatter is not known well enough for an error bar.
  private static final int FEWEST_INSTANCES = 4;
  // A joint fit pools the scatter of all its circuits.
  private static final int FEWEST_JOINT_INSTANCES = 2;

  /** One parity of one tally. */
  private record Reading(ParityTally tally, int parity) {}

  private final Layout layout;
  private final List<ParityTally> tallies;
  private final ParityFit fit;
  private final LearnedNoise noise;

  SiteFit(Layout layout, List<ParityTally> tallies) {
    this.layout = layout;
    this.tallies = tallies;
    fit =
        new ParityFit(
            layout.graph().edgeCount(),
            layout.graph().perGadget(),
            tallies.stream().filter(this::arrived).toList());
    noise = new LearnedNoise(layout.graph(), layout.basis(), fit, this::spamFactor);
  }

  public Layout layout() {
    return layout;
  }

  public ParityFit fit() {
    return fit;
  }

  /** Empty unless all that is learnable was measured. */
  public Optional<NoiseModel> model() {
    List<Double> spamFlips =
        IntStream.range(0, layout.graph().qubits())
            .mapToObj(
                qubit -> spamFactor(1 << qubit).map(mean -> (1 - mean.value()) / 2).orElse(0.0))
            .toList();
    return noise.model(layout.headline(), spamFlips);
  }

  public LearnedNoise noise() {
    return noise;
  }

  /** The least p-value of the tests of fit, corrected for their number. */
  public OptionalDouble pValue() {
    return fit.verdicts().stream()
        .mapToDouble(verdict -> Math.min(1, verdict.pValue() * fit.verdicts().size()))
        .min();
  }

  /** What is wrong, if these are the paths that should have been measured. */
  public List<String> notes(List<Chain> paths) {
    List<String> notes = new ArrayList<>();
    List<String> unmeasured =
        paths.stream()
            .filter(path -> !noise.isMeasured(path))
            .map(layout.notation()::name)
            .toList();
    if (!unmeasured.isEmpty()) {
      String which =
          unmeasured.size()
              + " of the "
              + paths.size()
              + " paths ("
              + unmeasured.stream().limit(MOST_NAMED).collect(joining(", "))
              + (unmeasured.size() > MOST_NAMED ? ", ...)" : ")");
      notes.add(
          tallies.stream().allMatch(this::arrived)
              ? "The noise is too strong to fit "
                  + which
                  + ": too little signal remains to tell from zero, so what depends on it is left"
                  + " out. Lower max_depth or take more shots, and check the qubits' readout."
              : "Too few circuits came back to fit "
                  + which
                  + ", so what depends on them is left out.");
    }
    fit.verdicts().stream()
        .filter(Verdict::fails)
        .forEach(
            verdict ->
                notes.add(
                    String.format(
                        Locale.ROOT,
                        "The data do not fit the model (p %s): %s. The errors are widened %.1f"
                            + " times.",
                        verdict.pValue() < 1e-15
                            ? "< 1e-15"
                            : String.format(Locale.ROOT, "= %.0e", verdict.pValue()),
                        switch (verdict.kind()) {
                          case TREND ->
                              "the noise drifted during the run, and the values are its average";
                          case AGEING ->
                              "a circuit's late rounds differ from its early ones, so look for"
                                  + " leakage or heating";
                          case RESIDUALS ->
                              "no one set of error rates explains all the circuits, so look for"
                                  + " leakage, heating or drift";
                        },
                        fit.widening())));
    if (noise.isUnphysical()) {
      notes.add(
          "In every gauge some error rate is clearly negative, so the data do not fit the model and"
              + " the intervals are unreliable. Look for leakage, or for drift during the run.");
    }
    return notes;
  }

  public Figure decays() {
    PatternGraph graph = layout.graph();
    double[] fidelities = Arrays.stream(fit.logFidelities()).map(Math::exp).toArray();
    Map<List<Integer>, List<Reading>> byLap = new LinkedHashMap<>();
    for (int index = 0; index < tallies.size(); index++) {
      Route route = layout.routes().get(index);
      ParityTally tally = tallies.get(index);
      if (!route.open() && route.rounds() % route.shortestLap().size() == 0 && arrived(tally)) {
        byLap
            .computeIfAbsent(
                route.shortestLap(),
                lap ->
                    new ArrayList<>(
                        layout.isJoint()
                            ? atDepthZero(graph.from(lap.get(0))).toList()
                            : List.of()))
            .add(new Reading(tally, tally.parities().indexOf(route.ownParity(graph))));
      }
    }
    List<Figure.Curve> curves = new ArrayList<>();
    byLap.forEach(
        (edges, readings) -> {
          Chain lap = Chain.of(edges);
          curves.add(
              new Figure.Curve(
                  layout.notation().name(lap),
                  readings.stream().map(this::point).toList(),
                  noise.isMeasured(lap)
                      ? Optional.of(
                          new Figure.Exponential(
                              fit.spamFactor(
                                  readings.get(0).tally().reference(), graph.from(edges.get(0))),
                              lap.value(fidelities)))
                      : Optional.empty()));
        });
    return new Figure.Decays(
        "Decays",
        "The mean parity of each cycle. Preparation and readout set where a curve starts; the"
            + " gadget alone sets how fast it falls."
            + (layout.isJoint()
                ? " The curves come from one fit to these and all the shorter parities of the same"
                    + " circuits."
                : ""),
        "rounds of the gadget",
        curves);
  }

  private Figure.Point point(Reading reading) {
    ParityTally tally = reading.tally();
    return new Figure.Point(
        tally.parities().get(0).edges().size(),
        tally.mean(reading.parity()),
        tally.standardError(reading.parity()),
        fit.uses(tally, reading.parity()));
  }

  private boolean arrived(ParityTally tally) {
    return tally.instances() >= (layout.isJoint() ? FEWEST_JOINT_INSTANCES : FEWEST_INSTANCES);
  }

  private Stream<Reading> atDepthZero(int pattern) {
    return tallies.stream()
        .filter(tally -> arrived(tally) && tally.parities().get(0).edges().isEmpty())
        .flatMap(
            tally ->
                IntStream.range(0, tally.parities().size())
                    .filter(parity -> tally.parities().get(parity).startPattern() == pattern)
                    .mapToObj(parity -> new Reading(tally, parity)));
  }

  private Optional<Estimate> spamFactor(int pattern) {
    return atDepthZero(pattern)
        .map(this::point)
        .filter(Figure.Point::fitted)
        .findFirst()
        .map(point -> new Estimate(point.mean(), point.standardError()));
  }
}
