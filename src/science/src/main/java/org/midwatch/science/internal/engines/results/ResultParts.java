package org.midwatch.science.internal.engines.results;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.midwatch.science.result.Figure;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.Metric;
import org.midwatch.science.result.MetricType;
import org.midwatch.science.result.SiteResult;

/** The metrics, notes and figures of a site's result, in the order in which they are added. */
public record ResultParts(List<Metric> metrics, List<String> notes, List<Figure> figures) {
  public ResultParts() {
    this(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
  }

  public void addMetric(String name, String meaning, Finding found, MetricType type, String title) {
    metrics.add(new Metric(name, meaning, found, type, title));
  }

  /** Adds nothing if nothing was found. */
  public void addMetric(
      String name,
      String meaning,
      Optional<? extends Finding> found,
      MetricType type,
      String title) {
    found.ifPresent(finding -> addMetric(name, meaning, finding, type, title));
  }

  public void addNote(String note) {
    notes.add(note);
  }

  /** Adds nothing if there is no metric to show. */
  public void addComparison(String title, String caption, Figure.Scale scale, List<String> names) {
    if (!names.isEmpty()) {
      figures.add(new Figure.Comparison(title, caption, scale, names));
    }
  }

  /** Of the metrics so far, those whose names start with a match of this pattern. */
  public List<String> names(String start) {
    Pattern pattern = Pattern.compile(start);
    return metrics.stream()
        .map(Metric::name)
        .filter(name -> pattern.matcher(name).lookingAt())
        .toList();
  }

  public SiteResult result(
      List<Integer> qubits, String subject, String headline, boolean complete, OptionalDouble fit) {
    return new SiteResult(
        qubits,
        subject,
        headline,
        complete,
        List.copyOf(metrics),
        List.copyOf(notes),
        List.copyOf(figures),
        fit);
  }
}
