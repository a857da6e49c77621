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
 * @param diagnoses empty for a healthy site
 * @param highlights the names of metrics that are shown beside the headline and mapped like it; a
 *     site ranks by the worst of these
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
    Optional<NoiseModel> noiseModel,
    List<Diagnosis> diagnoses,
    List<String> highlights) {

  /** A result with no diagnosis and no highlight. */
  public SiteResult(
      List<Integer> qubits,
      String subject,
      String headline,
      boolean complete,
      List<Metric> metrics,
      List<String> notes,
      List<Figure> figures,
      OptionalDouble fitPValue,
      Optional<NoiseModel> noiseModel) {
    this(
        qubits,
        subject,
        headline,
        complete,
        metrics,
        notes,
        figures,
        fitPValue,
        noiseModel,
        List.of(),
        List.of());
  }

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

  public SiteResult withDiagnoses(List<Diagnosis> found) {
    return with(noiseModel, List.copyOf(found), highlights);
  }

  public SiteResult withHighlights(List<String> names) {
    return with(noiseModel, diagnoses, List.copyOf(names));
  }

  public SiteResult withNoiseModel(Optional<NoiseModel> model) {
    return with(model, diagnoses, highlights);
  }

  public Optional<Metric> metric(String name) {
    return metrics.stream().filter(metric -> metric.name().equals(name)).findFirst();
  }

  private SiteResult with(Optional<NoiseModel> model, List<Diagnosis> found, List<String> names) {
    return new SiteResult(
        qubits, subject, headline, complete, metrics, notes, figures, fitPValue, model, found,
        names);
  }
}
