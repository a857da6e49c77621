package org.midwatch.acceptance.mcmcb;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.midwatch.science.result.Metric;

/** The noise of cnot-measure, with its closed forms worked from the labels' letters alone. */
record CnotMeasureNoise(Map<String, Double> rates) {
  static final List<String> LABELS =
      Stream.of("I", "X", "Y", "Z")
          .flatMap(letter -> Stream.of("00", "01", "10", "11").map(bits -> letter + bits))
          .toList();

  /** The noise of the example in Zhang et al.'s experiment. */
  static final CnotMeasureNoise EXAMPLE = of(0, 40, 30, 15, 8, 5, 2, 1, 6, 3, 1, 1, 25, 4, 6, 3);

  /** Rates in the order of the labels, in units of 1e-4; the first takes what is left. */
  static CnotMeasureNoise of(double... units) {
    double rest = 1 - Arrays.stream(units).skip(1).sum() * 1e-4;
    return new CnotMeasureNoise(
        LABELS.stream()
            .collect(
                Collectors.toMap(
                    label -> label,
                    label -> label.equals("I00") ? rest : 1e-4 * units[LABELS.indexOf(label)])));
  }

  /** From 0.5 to 5 % in all, very unevenly shared, with a quarter of the rates exactly zero. */
  static CnotMeasureNoise random(Random random) {
    double[] weights =
        random
            .doubles(LABELS.size())
            .map(uniform -> uniform < 0.25 ? 0 : Math.pow(uniform, 5))
            .toArray();
    double scale = 50 * Math.pow(10, random.nextDouble()) / Arrays.stream(weights).skip(1).sum();
    return of(Arrays.stream(weights).map(weight -> weight * scale).toArray());
  }

  double rate(String label) {
    return rates.get(label);
  }

  double fidelity(String label) {
    return LABELS.stream().mapToDouble(error -> sign(error, label) * rate(error)).sum();
  }

  static int sign(String error, String fidelity) {
    boolean odd =
        error.charAt(0) != 'I'
            && fidelity.charAt(0) != 'I'
            && error.charAt(0) != fidelity.charAt(0);
    for (int bit = 1; bit <= 2; bit++) {
      odd ^= error.charAt(bit) == '1' && fidelity.charAt(bit) == '1';
    }
    return odd ? -1 : 1;
  }

  double truth(Metric metric) {
    if (metric.name().equals("error_rate")) {
      return 1 - rate("I00") - rate("Z00");
    }
    if (metric.name().equals("spectator_error")) {
      return LABELS.stream().filter(label -> label.charAt(0) != 'I').mapToDouble(this::rate).sum();
    }
    return metric.name().startsWith("error:")
        ? rate(metric.label())
        : Math.exp(
            Arrays.stream(metric.label().split(" ", -1))
                .mapToDouble(label -> Math.log(fidelity(label)))
                .average()
                .orElseThrow());
  }

  String noise(double preparation, double readout) {
    return "{preparation: "
        + preparation
        + ", readout: "
        + readout
        + ", instruments: [{measured: [1], spectators: [0], errors: {"
        + LABELS.stream().skip(1).map(label -> label + ": " + rate(label)).collect(joining(", "))
        + "}}]}";
  }
}
