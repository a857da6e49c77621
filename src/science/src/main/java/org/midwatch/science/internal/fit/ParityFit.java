package org.midwatch.science.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.midwatch.science.twirl.Parity;

/**
 * Fits all circuits at once by generalised least squares. The logarithm of each parity's mean is
 * linear in the log fidelities, with SPAM as nuisance parameters, and the weights come from the
 * fitted model.
 */
public final class ParityFit {
  // Nearer to zero than this many standard errors, a logarithm is too skewed to trust.
  private static final double WEAKEST_SIGNAL = 5;
  private static final int MOST_STEPS = 30;
  private static final double CONVERGED = 1e-4;

  private final int edges;
  private final List<ParityTally> tallies;
  private final Parameters parameters;
  private final double[] values;
  private Map<ParityTally, List<Integer>> used;
  private NormalEquations equations;

  public ParityFit(int edges, List<ParityTally> tallies) {
    this.edges = edges;
    this.tallies = List.copyOf(tallies);
    parameters = new Parameters(edges, tallies);
    values = new double[parameters.count()];
    used =
        select(
            (tally, parity) -> tally.mean(parity) > WEAKEST_SIGNAL * tally.standardError(parity));
    equations = linearise(false);
    converge();
    // Choosing by measured size would keep the lucky parities and so bias the fit.
    Map<ParityTally, List<Integer>> predictedStrong = select(this::isPredictedStrong);
    if (!predictedStrong.equals(used)) {
      used = predictedStrong;
      equations = linearise(true);
      converge();
    }
  }

  /**
   * In the gauge of perfect readout as far as the data fix it, and otherwise in no particular one.
   */
  public double[] logFidelities() {
    return Arrays.copyOf(values, edges);
  }

  /** Whether the data fix this linear function of the log fidelities. */
  public boolean determines(double[] gradient) {
    double[] unknown = gradient.clone();
    unknown[0] = 0; // The trivial fidelity is 1 without any data.
    return equations.determines(unknown);
  }

  /** The standard error of a linear function of the log fidelities that the data fix. */
  public double standardError(double[] gradient) {
    return Math.sqrt(equations.variance(gradient));
  }

  public boolean uses(ParityTally tally, int parity) {
    return used.getOrDefault(tally, List.of()).contains(parity);
  }

  /** The fitted product of the preparation and readout fidelities of a pattern. */
  public double spamFactor(int reference, int pattern) {
    return parameters.spam(reference, pattern).map(index -> Math.exp(values[index])).orElse(1.0);
  }

  private boolean isPredictedStrong(ParityTally tally, int index) {
    Parity parity = tally.parities().get(index);
    if (!uses(tally, index)) {
      double[] gradient = new double[values.length];
      Arrays.stream(parameters.terms(tally.reference(), parity)).forEach(term -> gradient[term]++);
      if (!equations.determines(gradient)) {
        return false;
      }
    }
    return parameters.predictedMean(tally.reference(), parity, values)
        > WEAKEST_SIGNAL * tally.standardError(index);
  }

  private Map<ParityTally, List<Integer>> select(BiPredicate<ParityTally, Integer> strong) {
    Map<ParityTally, List<Integer>> selected = new LinkedHashMap<>();
    for (ParityTally tally : tallies) {
      List<Integer> parities =
          IntStream.range(0, tally.parities().size())
              .boxed()
              .filter(parity -> tally.instances() > 0 && strong.test(tally, parity))
              .toList();
      if (!parities.isEmpty()) {
        selected.put(tally, parities);
      }
    }
    return selected;
  }

  private void converge() {
    for (int count = 0; count < MOST_STEPS; count++) {
      double[] step = equations.step();
      Arrays.setAll(values, parameter -> values[parameter] + step[parameter]);
      boolean converged = equations.size(step) < CONVERGED;
      equations = linearise(true);
      if (converged) {
        return;
      }
    }
  }

  private NormalEquations linearise(boolean modelled) {
    List<Block> blocks = new ArrayList<>();
    used.forEach(
        (tally, parities) ->
            blocks.add(
                new Block(
                    tally,
                    parities.stream().mapToInt(Integer::intValue).toArray(),
                    parameters,
                    values,
                    modelled)));
    return new NormalEquations(values.length, blocks);
  }
}
