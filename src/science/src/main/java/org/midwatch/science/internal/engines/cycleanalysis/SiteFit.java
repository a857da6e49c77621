package org.midwatch.science.internal.engines.cycleanalysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.midwatch.science.internal.engines.cycledesign.CycleLayout;
import org.midwatch.science.internal.engines.cycledesign.WalkCircuit;
import org.midwatch.science.internal.engines.gauge.LearnedNoise;
import org.midwatch.science.internal.engines.parityfit.ParityFit;
import org.midwatch.science.internal.engines.parityfit.ParityTally;
import org.midwatch.science.learnability.Chain;
import org.midwatch.science.learnability.PatternGraph;
import org.midwatch.science.result.Diagnosis;
import org.midwatch.science.result.Figure;
import org.midwatch.science.result.Finding.Estimate;
import org.midwatch.science.result.NoiseModel;

/** One site's tallies, fitted: the finding for any quantity, and the diagnoses. */
public final class SiteFit {

  // With fewer instances than this, a circuit's scatter is not known well enough for an error bar.
  private static final int FEWEST_INSTANCES = 4;
  // A joint fit pools the scatter of all its circuits.
  private static final int FEWEST_JOINT_INSTANCES = 2;

  /** One parity of one tally. */
  private record Reading(ParityTally tally, int parity) {}

  private final CycleLayout layout;
  private final List<ParityTally> tallies;
  private final QubitChecks checks;
  private final SignCheck signs;
  private final ParityFit fit;
  private final LearnedNoise noise;

  SiteFit(CycleLayout layout, List<ParityTally> recorded, QubitChecks checks) {
    this.layout = layout;
    this.checks = checks;
    List<Integer> inverted = checks.invertedPlaces();
    tallies =
        IntStream.range(0, recorded.size())
            .mapToObj(walk -> withFinalsInverted(inverted, recorded.get(walk), walk))
            .toList();
    boolean readable = checks.unreadable().isEmpty();
    signs = new SignCheck(layout.graph(), readable ? tallies : List.of());
    fit =
        new ParityFit(
            layout.graph().edgeCount(),
            layout.graph().perGadget(),
            fittedWalks()
                .mapToObj(tallies::get)
                .filter(tally -> readable && arrived(tally))
                .toList(),
            signs::allows,
            tally -> layout.coherentRuns(tallies.indexOf(tally)));
    noise = new LearnedNoise(layout.graph(), layout.basisPaths(), fit, this::spamFactor);
  }

  public CycleLayout layout() {
    return layout;
  }

  public ParityFit fit() {
    return fit;
  }

  /** Empty unless all that is learnable was measured. */
  public Optional<NoiseModel> model() {
    List<Double> spamFlips = new ArrayList<>();
    for (int qubit = 0; qubit < layout.graph().qubits(); qubit++) {
      int sign = checks.invertedPlaces().contains(qubit) ? -1 : 1;
      spamFlips.add(spamFactor(1 << qubit).map(mean -> (1 - sign * mean.value()) / 2).orElse(0.0));
    }
    return noise.model(layout.headline(), spamFlips);
  }

  public LearnedNoise noise() {
    return noise;
  }

  /** The least p-value of the tests of fit, corrected for their number. */
  public OptionalDouble pValue() {
    return fit.tests().stream()
        .mapToDouble(test -> Math.min(1, test.pValue() * fit.tests().size()))
        .min();
  }

  /** The faults of its qubits, the worst first. */
  public List<Diagnosis> diagnoses() {
    // What looks like an inverted readout may be an inverted preparation, which leaves other signs
    // wrong.
    List<Diagnosis> rotations =
        checks.invertedPlaces().isEmpty() ? signs.diagnoses(checks.qubits()) : List.of();
    return Stream.concat(checks.diagnoses().stream(), rotations.stream())
        .sorted(Comparator.comparing(Diagnosis::kind))
        .toList();
  }

  /** Whether the tests of fit pass and no qubit leaks. */
  public boolean fitsModel() {
    return fit.widening() == 1
        && diagnoses().stream().noneMatch(found -> found.kind() == Diagnosis.Kind.LEAKAGE);
  }

  /** The notes, given the paths that should have been measured. */
  public List<String> notes(List<Chain> paths) {
    return new FitNotes(this, checks, signs).of(paths);
  }

  boolean allArrived() {
    return fittedWalks().allMatch(walk -> arrived(tallies.get(walk)));
  }

  private IntStream fittedWalks() {
    return IntStream.range(0, tallies.size())
        .filter(walk -> !layout.walks().get(walk).showsSignsOnly());
  }

  private ParityTally withFinalsInverted(List<Integer> places, ParityTally tally, int walk) {
    List<Integer> bits =
        places.stream().map(layout.walks().get(walk).sequence()::finalBit).toList();
    return bits.isEmpty()
        ? tally
        : tally.negating(parity -> bits.stream().filter(parity.bits()::contains).count() % 2 == 1);
  }

  public Figure decays() {
    PatternGraph graph = layout.graph();
    double[] fidelities = Arrays.stream(fit.logFidelities()).map(Math::exp).toArray();
    Map<List<Integer>, List<Reading>> byLap = new LinkedHashMap<>();
    for (int index = 0; index < tallies.size(); index++) {
      WalkCircuit walk = layout.walks().get(index);
      ParityTally tally = tallies.get(index);
      if (!walk.open() && walk.rounds() % walk.shortestLap().size() == 0 && arrived(tally)) {
        List<Integer> lap = walk.shortestLap();
        List<Reading> start =
            layout.isJoint() ? atDepthZero(graph.from(lap.get(0))).toList() : List.of();
        byLap
            .computeIfAbsent(lap, unused -> new ArrayList<>(start))
            .add(new Reading(tally, tally.parities().indexOf(walk.ownParity(graph))));
      }
    }
    List<Figure.Curve> curves = new ArrayList<>();
    byLap.forEach(
        (edges, readings) -> {
          Chain lap = Chain.of(edges);
          double spam =
              fit.spamFactor(readings.get(0).tally().reference(), graph.from(edges.get(0)));
          Optional<Figure.Exponential> fitted =
              Optional.of(new Figure.Exponential(spam, lap.value(fidelities)))
                  .filter(unused -> noise.isMeasured(lap));
          List<Figure.Point> points = readings.stream().map(this::point).toList();
          curves.add(new Figure.Curve(layout.notation().name(lap), points, fitted));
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
