package org.midwatch.science.internal.gauge;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.midwatch.science.gadget.Gadget;
import org.midwatch.science.learnability.Headline;
import org.midwatch.science.learnability.PatternGraph;
import org.midwatch.science.result.NoiseModel;

/** The noise model at the centre of the physical gauges, made into a true distribution. */
public final class CentralModel {
  private CentralModel() {}

  /**
   * Makes the model.
   *
   * @param rates as they were fitted, in that gauge
   */
  public static NoiseModel of(
      PatternGraph graph, Headline headline, double[] rates, List<Double> spamFlips) {
    return new NoiseModel(
        "central",
        "the middle of the gauges in which no error rate is negative",
        IntStream.range(0, graph.gadgets().size())
            .mapToObj(
                member ->
                    noisy(
                        graph.gadgets().get(member),
                        headline.harmless(),
                        Arrays.copyOfRange(
                            rates, member * graph.perGadget(), (member + 1) * graph.perGadget())))
            .toList(),
        spamFlips);
  }

  private static NoiseModel.NoisyGadget noisy(
      Gadget gadget, Set<Integer> harmless, double[] rates) {
    double[] harmful =
        IntStream.range(0, rates.length)
            .filter(error -> !harmless.contains(error))
            .mapToDouble(error -> rates[error])
            .toArray();
    double cut = cutThatKeepsTheSum(harmful);
    double[] kept = new double[rates.length];
    Arrays.setAll(
        kept, error -> Math.max(0, harmless.contains(error) ? rates[error] : rates[error] - cut));
    double excess = Math.max(1, Arrays.stream(kept).skip(1).sum());
    SortedMap<String, Double> byLabel = new TreeMap<>();
    IntStream.range(1, kept.length)
        .filter(error -> kept[error] > 0)
        .forEach(error -> byLabel.put(gadget.labels().name(error), kept[error] / excess));
    return new NoiseModel.NoisyGadget(
        gadget.name(),
        gadget.source(),
        byLabel,
        Arrays.stream(rates).map(rate -> Math.max(0, -rate)).sum());
  }

  /**
   * Raising the negative rates to zero would inflate the error rate. The nearest distribution with
   * the same total also lowers all the others by this much.
   */
  private static double cutThatKeepsTheSum(double[] rates) {
    double[] rising = Arrays.stream(rates).sorted().toArray();
    double owed = 0;
    for (int index = 0; index < rising.length; index++) {
      double cut = owed / (rising.length - index);
      if (rising[index] >= cut) {
        return cut;
      }
      owed -= rising[index];
    }
    return Double.POSITIVE_INFINITY;
  }
}
