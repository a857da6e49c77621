package org.midwatch.science.protocol;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.midwatch.circuit.device.Calibration;
import org.midwatch.circuit.device.Device;
import org.midwatch.science.result.Figure;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.Metric;
import org.midwatch.science.result.SiteResult;

/**
 * A rough estimate of the noise, good enough to plan with.
 *
 * @param gadgetError the chance of any error in one round, apart from {@code dephasing}
 * @param spamError the chance of a flip of each qubit, in preparation and final readout together
 * @param dephasing the chance of Z on each qubit that idles through a measurement
 * @param rates by label, if an earlier result gave them; they then give the shape of the noise, and
 *     {@code gadgetError} is its headline
 */
public record RoughNoise(
    double gadgetError, double spamError, double dephasing, Map<String, Double> rates) {
  public static final RoughNoise TYPICAL = new RoughNoise(0.015, 0.01);

  private static final String TOTAL = "error_rate";
  private static final String RATE = "error:";

  public RoughNoise(double gadgetError, double spamError) {
    this(gadgetError, spamError, 0, Map.of());
  }

  /**
   * The median over sites of what the calibration says, taking each one's last qubit as measured.
   */
  public static RoughNoise calibrated(
      Device device, List<List<Integer>> sites, List<List<Integer>> coupledPairs) {
    return device
        .calibration()
        .map(
            calibration ->
                median(sites.stream().map(site -> at(calibration, site, coupledPairs)).toList()))
        .orElse(TYPICAL);
  }

  /**
   * The median over sites of earlier results of the same experiment; empty if none has a headline.
   */
  public static Optional<RoughNoise> measured(List<SiteResult> results) {
    List<RoughNoise> sites =
        results.stream()
            .flatMap(
                result ->
                    result
                        .metric(TOTAL)
                        .or(() -> result.metric(result.headline()))
                        .filter(headline -> headline.name().contains("error"))
                        .map(headline -> measured(result, headline))
                        .stream())
            .toList();
    return sites.isEmpty() ? Optional.empty() : Optional.of(median(sites));
  }

  private static RoughNoise measured(SiteResult result, Metric headline) {
    double weakestStart =
        result.figures().stream()
            .flatMap(
                figure ->
                    figure instanceof Figure.Decays decays
                        ? decays.curves().stream()
                        : Stream.empty())
            .flatMap(curve -> curve.fit().stream())
            .mapToDouble(Figure.Exponential::amplitude)
            .min()
            .orElse(1 - 2 * TYPICAL.spamError);
    return new RoughNoise(
        middle(headline.finding()),
        (1
                - Math.pow(
                    Math.max(0.05, Math.min(1, weakestStart)),
                    1.0 / Math.max(1, result.qubits().size())))
            / 2,
        0,
        result.metrics().stream()
            .filter(metric -> metric.name().startsWith(RATE))
            .collect(Collectors.toMap(Metric::label, metric -> middle(metric.finding()))));
  }

  private static double middle(Finding finding) {
    if (finding instanceof Finding.Range range) {
      return (range.low() + range.high()) / 2;
    }
    return finding instanceof Finding.Estimate estimate ? Math.max(0, estimate.value()) : 0;
  }

  private static RoughNoise at(
      Calibration calibration, List<Integer> site, List<List<Integer>> coupledPairs) {
    List<Calibration.Qubit> qubits = site.stream().map(calibration.qubits()::get).toList();
    Calibration.Qubit measured = qubits.get(qubits.size() - 1);
    double gates =
        coupledPairs.stream()
            .map(pair -> calibration.coupler(site.get(pair.get(0)), site.get(pair.get(1))))
            .flatMap(Optional::stream)
            .mapToDouble(Calibration.Coupler::error)
            .sum();
    Calibration.Qubit idle = qubits.get(0);
    double relaxation =
        qubits.size() > 1 ? -Math.expm1(-measured.midCircuitNanos() / idle.t1Nanos()) / 2 : 0;
    return new RoughNoise(
        Math.min(0.5, measured.midCircuitError() + gates + relaxation),
        Math.min(
            0.4,
            qubits.stream().mapToDouble(Calibration.Qubit::readoutError).average().orElseThrow()),
        Math.max(0, -Math.expm1(-measured.midCircuitNanos() / idle.t2Nanos()) / 2 - relaxation),
        Map.of());
  }

  private static RoughNoise median(List<RoughNoise> sites) {
    Map<String, Double> rates = new TreeMap<>();
    sites
        .get(0)
        .rates
        .keySet()
        .forEach(
            label -> rates.put(label, median(sites, site -> site.rates.getOrDefault(label, 0.0))));
    return new RoughNoise(
        median(sites, RoughNoise::gadgetError),
        median(sites, RoughNoise::spamError),
        median(sites, RoughNoise::dephasing),
        rates);
  }

  private static double median(List<RoughNoise> sites, ToDoubleFunction<RoughNoise> part) {
    return sites.stream().mapToDouble(part).sorted().toArray()[sites.size() / 2];
  }
}
