package org.midwatch.app.internal.store;

import java.util.HashMap;
import java.util.Map;
import org.jdbi.v3.core.Handle;
import org.midwatch.app.internal.records.FindingFields;
import org.midwatch.science.result.Metric;
import org.midwatch.science.result.MetricType;

/** Stores what a run's metrics mean, once for all the sites that have them. */
final class MetricDescriptions {
  private record Description(String meaning, MetricType type, String title, String reason) {}

  private final Handle handle;
  private final String run;
  private final Map<Description, Integer> numbers = new HashMap<>();

  /** For a run that has none. */
  MetricDescriptions(Handle handle, String run) {
    this.handle = handle;
    this.run = run;
  }

  /** The number of a metric's description, which is stored if it is new. */
  int numberOf(Metric metric) {
    Description description =
        new Description(
            metric.meaning(),
            metric.type(),
            metric.title(),
            FindingFields.of(metric.finding()).reason().orElse(""));
    return numbers.computeIfAbsent(description, this::store);
  }

  private int store(Description description) {
    handle.execute(
        "INSERT INTO metric_descriptions (run, number, meaning, kind, worse, tracking, title,"
            + " reason) VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
        run,
        numbers.size(),
        description.meaning(),
        description.type().kind().name(),
        description.type().worse().name(),
        description.type().tracking().name(),
        description.title(),
        description.reason());
    return numbers.size();
  }
}
