package org.midwatch.science.result;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * All that was learned about one site.
 *
 * @param subject what was characterised, such as a gadget's name
 * @param headline the name of the metric to show first, which is absent if it could not be found
 * @param complete false if something that should have been learned was not; the notes say why
 * @param fitPValue the chance of data that fit the model as badly as these, if it held
 */
public record SiteResult(
    List<Integer> qubits,
    String subject,
    String headline,
    boolean complete,
    List<Metric> metrics,
    List<String> notes,
    List<Figure> figures,
    OptionalDouble fitPValue,
    Optional<NoiseModel> noiseModel) {
  /** A result that gives no whole model of the noise. */
  public SiteResult(
      List<Integer> qubits,
      String subject,
      String headline,
      boolean complete,
      List<Metric> metrics,
      List<String> notes,
      List<Figure> figures,
      OptionalDouble fitPValue) {
    this(qubits, subject, headline, complete, metrics, notes, figures, fitPValue, Optional.empty());
  }

  /** A result whose data allow no test of the model. */
  public SiteResult(
      List<Integer> qubits,
      String subject,
      String headline,
      boolean complete,
      List<Metric> metrics,
      List<String> notes,
      List<Figure> figures) {
    this(qubits, subject, headline, complete, metrics, notes, figures, OptionalDouble.empty());
  }

  public Optional<Metric> metric(String name) {
    return metrics.stream().filter(metric -> metric.name().equals(name)).findFirst();
  }
}
