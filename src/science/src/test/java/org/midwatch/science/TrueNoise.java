package org.midwatch.science;

import java.util.Arrays;
import java.util.Random;
import org.midwatch.science.gadget.Labels;
import org.midwatch.science.internal.engines.twirling.Parity;
import org.midwatch.science.learnability.PatternGraph;

/** A gadget's noise given outright, with the closed forms that follow from it. */
public final class TrueNoise {
  /** The noise of the paper's example, for which the known values were computed independently. */
  public static final String EXAMPLE =
      "I01 .004 I10 .003 I11 .0015 X00 .0008 X01 .0005 X10 .0002 X11 .0001 Y00 .0006 Y01 .0003 Y10"
          + " .0001 Y11 .0001 Z00 .0025 Z01 .0004 Z10 .0006 Z11 .0003";

  private TrueNoise() {}

  public static double[] rates(Labels labels, String table) {
    double[] rates = new double[labels.count()];
    String[] words = table.split(" ", -1);
    for (int word = 0; word < words.length; word += 2) {
      rates[labels.parse(words[word]).orElseThrow()] = Double.parseDouble(words[word + 1]);
    }
    rates[0] = 1 - Arrays.stream(rates).sum();
    return rates;
  }

  public static double[] randomRates(Labels labels, double total, long seed) {
    double[] rates =
        new Random(seed)
            .doubles(labels.count())
            .map(uniform -> uniform * uniform * uniform)
            .toArray();
    double sum = Arrays.stream(rates).skip(1).sum();
    Arrays.setAll(rates, error -> error == 0 ? 1 - total : rates[error] * total / sum);
    return rates;
  }

  /**
   * The mean of a parity when each qubit flips with chance {@code spam} in preparation and again in
   * readout.
   */
  public static double mean(PatternGraph graph, double[] fidelities, double spam, Parity parity) {
    int end =
        parity.edges().isEmpty()
            ? parity.startPattern()
            : graph.to(parity.edges().get(parity.edges().size() - 1));
    return parity.edges().stream()
        .mapToDouble(edge -> fidelities[edge])
        .reduce(
            Math.pow(1 - 2 * spam, Integer.bitCount(parity.startPattern()) + Integer.bitCount(end)),
            (left, right) -> left * right);
  }
}
