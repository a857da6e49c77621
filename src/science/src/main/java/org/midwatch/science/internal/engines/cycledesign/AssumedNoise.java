package org.midwatch.science.internal.engines.cycledesign;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;
import org.midwatch.circuit.pauli.Pauli;
import org.midwatch.science.gadget.Labels;
import org.midwatch.science.internal.engines.gauge.HeadlineRate;
import org.midwatch.science.internal.engines.twirling.Parity;
import org.midwatch.science.learnability.PatternGraph;
import org.midwatch.science.protocol.RoughNoise;

/** A rough noise level made into a whole model, to choose circuits and predict errors with. */
final class AssumedNoise {
  // Bounds on the total, beyond which an assumption would give a design that is useless if it is
  // wrong.
  private static final double LEAST_ERROR = 1e-4;
  private static final double MOST_ERROR = 0.35;
  private static final double UNIFORM_SHARE = 0.1;

  private final double[] fidelities;
  private final double spamError;
  private final double totalError;

  AssumedNoise(PatternGraph graph, RoughNoise rough) {
    Labels labels = graph.gadgets().get(0).labels();
    double[] rates = new double[labels.count()];
    rough
        .rates()
        .forEach((label, rate) -> labels.parse(label).ifPresent(error -> rates[error] = rate));
    rates[0] = 0;
    Set<Integer> excluded = HeadlineRate.of(graph).excluded();
    double counted =
        IntStream.range(0, rates.length)
            .filter(error -> !excluded.contains(error))
            .mapToDouble(error -> rates[error])
            .sum();
    if (counted > 0 && rough.gadgetError() > 0) {
      // Rates near zero can only be overestimated, so their sum is held to the measured headline.
      Arrays.setAll(rates, error -> rates[error] * rough.gadgetError() / counted);
    } else {
      spreadOut(labels, rough, rates);
    }
    double sum = Arrays.stream(rates).sum();
    totalError = Math.max(LEAST_ERROR, Math.min(MOST_ERROR, sum));
    Arrays.setAll(
        rates,
        error ->
            error == 0
                ? 1 - totalError
                : totalError
                    * (UNIFORM_SHARE / (rates.length - 1)
                        + (1 - UNIFORM_SHARE) * rates[error] / sum));
    fidelities = labels.fidelities(rates);
    spamError = Math.max(LEAST_ERROR, rough.spamError());
  }

  double[] fidelities() {
    return fidelities;
  }

  double totalError() {
    return totalError;
  }

  double meanAtDepthZero(int pattern) {
    return Math.pow(1 - 2 * spamError, Integer.bitCount(pattern));
  }

  double mean(Parity parity) {
    return parity.edges().stream()
        .mapToDouble(edge -> fidelities[edge % fidelities.length])
        .reduce(meanAtDepthZero(parity.startPattern()), (product, fidelity) -> product * fidelity);
  }

  /** Half of the error is taken to be the measurement's own, and half to be anything. */
  private static void spreadOut(Labels labels, RoughNoise rough, double[] rates) {
    double error = Math.max(LEAST_ERROR, rough.gadgetError());
    int flips = (1 << (2 * labels.measured())) - 1;
    double anywhere = flips == 0 ? error : error / 2;
    Arrays.setAll(
        rates,
        label ->
            label == 0
                ? 0
                : anywhere / (rates.length - 1)
                    + (label <= flips ? (error - anywhere) / flips : 0));
    for (int qubit = 0; flips > 0 && qubit < labels.unmeasured(); qubit++) {
      int idle = qubit;
      rates[labels.of(place -> place == idle ? Pauli.Z : Pauli.I, 0, 0)] += rough.dephasing();
    }
  }
}
