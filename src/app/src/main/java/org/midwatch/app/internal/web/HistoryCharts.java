package org.midwatch.app.internal.web;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.midwatch.app.internal.plot.Drawing;
import org.midwatch.app.internal.plot.HistoryPlot;
import org.midwatch.app.internal.records.Alert;
import org.midwatch.app.internal.records.History;
import org.midwatch.app.internal.records.Reading;
import org.midwatch.app.internal.store.Store;
import org.midwatch.app.internal.summary.HistorySummary;
import org.midwatch.app.internal.text.NumberText;
import org.midwatch.internal.drift.Shift;
import org.midwatch.science.result.MetricType;

/** Draws stored histories, over some days up to their latest night; 0 days draws all. */
record HistoryCharts(Store store, History history, String stamp, int days) {
  Optional<Drawing> ofMetric(String site, String metric, List<Alert> alerts) {
    List<Reading> readings = store.readings(history.id()).of(site, metric);
    if (readings.isEmpty()) {
      return Optional.empty();
    }
    return draw(
        metric,
        readings.get(0).observation().type(),
        readings.stream()
            .map(
                reading ->
                    new HistoryPlot.Point(
                        reading.time(),
                        reading.observation().value(),
                        reading.observation().standardError(),
                        reading.mark(),
                        NumberText.time(reading.time()) + ": " + NumberText.of(reading.metric()),
                        "/runs/" + reading.run()))
            .toList(),
        alerts);
  }

  Optional<Drawing> ofMedian(HistorySummary summary, List<Alert> alerts) {
    if (summary.headline().isEmpty()) {
      return Optional.empty();
    }
    MetricType type = summary.headline().get().type();
    List<HistoryPlot.Point> points = new ArrayList<>();
    for (History.Entry entry : store.histories().entries(history.id())) {
      if (entry.median().isPresent()) {
        double median = entry.median().getAsDouble();
        String tip = NumberText.time(entry.started()) + ": " + NumberText.of(type, median);
        points.add(
            new HistoryPlot.Point(
                entry.started(), median, 0, Optional.empty(), tip, "/runs/" + entry.run()));
      }
    }
    points.sort(Comparator.comparing(HistoryPlot.Point::time));
    return draw("median " + summary.metric(), type, points, alerts);
  }

  private Optional<Drawing> draw(
      String title, MetricType type, List<HistoryPlot.Point> all, List<Alert> alerts) {
    if (all.isEmpty()) {
      return Optional.empty();
    }
    Instant from =
        days == 0 ? Instant.MIN : all.get(all.size() - 1).time().minus(Duration.ofDays(days));
    return Optional.of(
        HistoryPlot.draw(
            title,
            NumberText.isPercentage(type),
            all.stream().filter(point -> !point.time().isBefore(from)).toList(),
            alerts.stream()
                .map(
                    alert ->
                        new HistoryPlot.Span(
                            alert.opened(),
                            alert.resolved().map(Alert.Note::time),
                            alert.direction() == Shift.Direction.WORSE,
                            "#" + alert.id(),
                            alert.content().title(),
                            "/alerts/" + alert.id()))
                .toList(),
            stamp));
  }
}
