package org.midwatch.science.result;

import java.util.List;
import java.util.Optional;

/**
 * All that was learned about one site.
 *
 * @param subject what was characterised, such as a gadget's name
 * @param headline the name of the metric to show first, which is absent if it could not be found
 * @param complete false if something that should have been learned was not; the notes say why
 */
public record SiteResult(
    List<Integer> qubits,
    String subject,
    String headline,
    boolean complete,
    List<Metric> metrics,
    List<String> notes,
    List<Figure> figures) {
  public Optional<Metric> metric(String name) {
    return metrics.stream().filter(metric -> metric.name().equals(name)).findFirst();
  }
}
