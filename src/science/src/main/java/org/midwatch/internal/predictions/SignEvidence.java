package org.midwatch.internal.predictions;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.midwatch.internal.predictions.IdealRecord.Prediction;

/**
 * How far signals follow their predicted signs, as the log of a likelihood ratio against a fair
 * coin. Bits that are read in the wrong places meet unrelated twirls, so their signs are those of a
 * coin whatever the device does, and the ratio then passes R with a chance below 1/R.
 */
final class SignEvidence {
  // How strongly the signs may follow: the first three for a site, and all for one kind.
  private static final double[] STRENGTHS = {0, 0.5, 0.95, -0.5, -0.95};
  private static final int UPRIGHT = 3;

  private final Map<List<Integer>, Map<Long, double[]>> logsBySite = new HashMap<>();
  private double sum;

  /** The signal is the mean of the parity, signed so that it is 1 without noise. */
  void add(Prediction prediction, double signal) {
    double[] logs =
        logsBySite
            .computeIfAbsent(prediction.site(), site -> new HashMap<>())
            .computeIfAbsent(prediction.kind(), kind -> new double[STRENGTHS.length]);
    for (int index = 1; index < logs.length; index++) {
      logs[index] += Math.log1p(STRENGTHS[index] * signal);
    }
    sum += signal;
  }

  double sum() {
    return sum;
  }

  /** For sites that are merely noisy, each in its own degree. */
  double ifUpright() {
    return logsBySite.values().stream().mapToDouble(SignEvidence::upright).sum();
  }

  /** For sites that may also invert or lose any kind of parity. */
  double ifFaulty() {
    return logsBySite.keySet().stream().mapToDouble(this::ifFaulty).sum();
  }

  double ifFaulty(List<Integer> site) {
    Map<Long, double[]> kinds = logsBySite.getOrDefault(site, Map.of());
    return Math.max(
        upright(kinds), kinds.values().stream().mapToDouble(SignEvidence::logOfMean).sum());
  }

  /** That of the one kind of a site's parities which follows its signs best. */
  double ofBestKind(List<Integer> site) {
    return logsBySite.getOrDefault(site, Map.of()).values().stream()
        .mapToDouble(SignEvidence::logOfMean)
        .max()
        .orElse(0);
  }

  private static double upright(Map<Long, double[]> kinds) {
    double[] logs = new double[UPRIGHT];
    kinds.values().forEach(kind -> Arrays.setAll(logs, index -> logs[index] + kind[index]));
    return logOfMean(logs);
  }

  private static double logOfMean(double[] logs) {
    double most = Arrays.stream(logs).max().orElseThrow();
    return most
        + Math.log(Arrays.stream(logs).map(log -> Math.exp(log - most)).average().orElseThrow());
  }
}
