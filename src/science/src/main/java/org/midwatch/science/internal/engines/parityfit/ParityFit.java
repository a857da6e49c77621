package org.midwatch.science.internal.engines.parityfit;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.midwatch.science.internal.engines.twirling.Parity;
import org.midwatch.science.result.Finding;

/**
 * Fits all circuits at once by generalised least squares. The logarithm of each parity's mean is
 * linear in the log fidelities, with SPAM as nuisance parameters, and the weights come from the
 * fitted model.
 */
public final class ParityFit {
  // Nearer to zero than this many standard errors, a logarithm is too skewed to trust.
  private static final double WEAKEST_SIGNAL = 5;
  // Twirls that scatter also raise the error of a low mean, so as strict a limit would favour high
  // ones.
  private static final double WEAKEST_AGAINST_TWIRLS = 2;
  private static final int MOST_STEPS = 30;
  private static final double CONVERGED = 0.05;
  private static final double LONGEST_STEP = 0.5;

  private final int edges;
  private final Map<ParityTally, ParityModel> models = new LinkedHashMap<>();
  private final ParityParameters parameters;
  private final CoherentScatter coherent;
  private final double[] values;
  private final List<GoodnessOfFit> tests;
  private final double widening;
  private Map<ParityTally, List<Integer>> used;
  private NormalEquations equations;

  /** A gate set's edges are numbered gadget after gadget. */
  public ParityFit(int edges, int edgesPerGadget, List<ParityTally> tallies) {
    this(edges, edgesPerGadget, tallies, parity -> true, tally -> List.of());
  }

  /**
   * Fits only some of the parities.
   *
   * @param coherentRuns of each circuit; asked for only if the twirls scatter beyond shot noise
   */
  public ParityFit(
      int edges,
      int edgesPerGadget,
      List<ParityTally> tallies,
      Predicate<Parity> usable,
      Function<ParityTally, List<CoherentRun>> coherentRuns) {
    this.edges = edges;
    coherent = new CoherentScatter(tallies, coherentRuns);
    parameters = new ParityParameters(edges, edgesPerGadget, tallies);
    tallies.forEach(
        tally ->
            models.put(tally, new ParityModel(parameters, tally.reference(), tally.parities())));
    values = new double[parameters.count()];
    used = select(usable, (tally, parity) -> tally.mean(parity) > weakestSignal(tally, parity));
    equations = linearise(false);
    System.arraycopy(equations.step(), 0, values, 0, values.length);
    converge();
    // Choosing by measured size would keep the parities that came out high and so bias the fit.
    Map<ParityTally, List<Integer>> predictedStrong = select(usable, this::isPredictedStrong);
    if (!predictedStrong.equals(used)) {
      used = predictedStrong;
      converge();
    }
    tests =
        Stream.of(equations.testResiduals(), equations.testAgeing(), GoodnessOfFit.ofTrend(tallies))
            .flatMap(Optional::stream)
            .toList();
    widening =
        tests.stream()
            .filter(GoodnessOfFit::fails)
            .mapToDouble(GoodnessOfFit::widening)
            .max()
            .orElse(1);
  }

  /**
   * In the gauge of perfect readout as far as the data fix it, and otherwise in no particular one.
   */
  public double[] logFidelities() {
    return Arrays.copyOf(values, edges);
  }

  /** Whether the data fix this linear function of the log fidelities. */
  public boolean determines(double[] gradient) {
    double[] unknown = new double[gradient.length];
    // A trivial fidelity is 1 without any data.
    Arrays.setAll(unknown, parameter -> parameters.isTrivial(parameter) ? 0 : gradient[parameter]);
    return equations.determines(unknown);
  }

  /** The standard error of a linear function of the log fidelities that the data fix. */
  public double standardError(double[] gradient) {
    return widening * Math.sqrt(equations.variance(gradient));
  }

  /**
   * A value with its errors. Neither the widening nor a systematic error moves it between runs.
   *
   * @param standardError as {@link #standardError} gives it
   */
  public Finding.Estimate estimate(double value, double standardError, double systematic) {
    return new Finding.Estimate(
        value, Math.hypot(standardError, systematic), standardError / widening);
  }

  /**
   * By the fit's weights, the covariance of each log fidelity with a linear function that the data
   * fix.
   */
  public double[] covarianceWith(double[] gradient) {
    return Arrays.copyOf(equations.inverseInformationTimes(gradient), edges);
  }

  /** The p-value of the hypothesis that all these linear functions of the log fidelities are 0. */
  public double pValueOfAllZero(List<double[]> gradients) {
    double[] found =
        gradients.stream()
            .mapToDouble(
                gradient -> MathArrays.linearCombination(gradient, logFidelities()) / widening)
            .toArray();
    return JointTest.pValue(
        found,
        equations.weightCovariance(gradients),
        equations.scatterCovariance(gradients),
        used.keySet().stream().mapToInt(tally -> tally.instances() - 1).sum());
  }

  /**
   * A fidelity as it would be if preparation were perfect, in a fit whose circuits share their SPAM
   * factors; empty if the data do not fix it.
   */
  public Optional<Finding.Estimate> assumingPerfectPreparation(
      int edge, int fromPattern, int toPattern) {
    double[] gradient = new double[values.length];
    gradient[edge] = 1;
    parameters.spam(0, fromPattern).ifPresent(index -> gradient[index]++);
    parameters.spam(0, toPattern).ifPresent(index -> gradient[index]--);
    if (!determines(gradient)) {
      return Optional.empty();
    }
    double value = Math.exp(MathArrays.linearCombination(gradient, values));
    return Optional.of(estimate(value, value * standardError(gradient), 0));
  }

  /** The tests of fit that the data allowed. */
  public List<GoodnessOfFit> tests() {
    return tests;
  }

  /** What every standard error has been multiplied by, which is 1 unless a test failed. */
  public double widening() {
    return widening;
  }

  public boolean uses(ParityTally tally, int parity) {
    return Collections.binarySearch(used.getOrDefault(tally, List.of()), parity) >= 0;
  }

  /** The fitted product of the preparation and readout fidelities of a pattern. */
  public double spamFactor(int reference, int pattern) {
    return parameters.spam(reference, pattern).map(index -> Math.exp(values[index])).orElse(1.0);
  }

  private boolean isPredictedStrong(ParityTally tally, int parity) {
    ParityModel model = requireNonNull(models.get(tally));
    if (model.mean(parity, values) <= weakestSignal(tally, parity)) {
      return false;
    }
    if (uses(tally, parity)) {
      return true;
    }
    double[] gradient = new double[values.length];
    Arrays.stream(model.terms(parity)).forEach(term -> gradient[term]++);
    return equations.determines(gradient);
  }

  private double weakestSignal(ParityTally tally, int parity) {
    double shotNoise = tally.shotVariance(tally.mean(parity));
    return Math.max(
        WEAKEST_SIGNAL * Math.sqrt(shotNoise),
        WEAKEST_AGAINST_TWIRLS
            * Math.max(
                tally.standardError(parity),
                Math.sqrt(shotNoise + coherent.variance(tally, parity))));
  }

  private Map<ParityTally, List<Integer>> select(
      Predicate<Parity> usable, BiPredicate<ParityTally, Integer> strong) {
    Map<ParityTally, List<Integer>> selected = new LinkedHashMap<>();
    for (ParityTally tally : models.keySet()) {
      List<Integer> parities =
          IntStream.range(0, tally.parities().size())
              .boxed()
              .filter(
                  parity ->
                      tally.instances() > 0
                          && usable.test(tally.parities().get(parity))
                          && !coherent.dominates(tally, parity)
                          && strong.test(tally, parity))
              .toList();
      if (!parities.isEmpty()) {
        selected.put(tally, parities);
      }
    }
    return selected;
  }

  private void converge() {
    for (int count = 0; count < MOST_STEPS; count++) {
      equations = linearise(true);
      double[] step = equations.step();
      double share = Math.min(1, LONGEST_STEP / Arrays.stream(step).map(Math::abs).max().orElse(0));
      Arrays.setAll(values, parameter -> values[parameter] + share * step[parameter]);
      if (equations.size(step) < CONVERGED) {
        return;
      }
    }
  }

  private NormalEquations linearise(boolean modelled) {
    double[] smoothed = smoothed();
    List<WhitenedBlock> blocks = new ArrayList<>();
    used.forEach(
        (tally, parities) ->
            blocks.add(
                new WhitenedBlock(
                    tally,
                    requireNonNull(models.get(tally)),
                    parities.stream().mapToInt(Integer::intValue).toArray(),
                    values,
                    modelled
                        ? Optional.of(parities.size() > 1 ? smoothed : values)
                        : Optional.empty())));
    return new NormalEquations(values.length, blocks, coherent);
  }

  /**
   * The model with a little depolarising noise added, about as much as the rates are uncertain. A
   * rate that fits near zero by chance would otherwise get far too much weight.
   */
  private double[] smoothed() {
    double rounds =
        used.keySet().stream()
            .mapToDouble(tally -> tally.shots() * tally.parities().get(0).edges().size())
            .sum();
    double error = Math.abs(Arrays.stream(values, 1, edges).average().orElse(0));
    double extra = Math.min(0.5 * error, 4 * Math.sqrt(error * edges / Math.max(1, rounds)));
    double[] smoothed = values.clone();
    Arrays.setAll(smoothed, parameter -> parameter == 0 ? 0 : values[parameter] - extra);
    return smoothed;
  }
}
