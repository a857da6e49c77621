package org.midwatch.app.internal.web;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.midwatch.app.internal.plot.Drawing;
import org.midwatch.app.internal.plot.HistoryPlot;
import org.midwatch.app.internal.store.Alert;
import org.midwatch.app.internal.store.History;
import org.midwatch.app.internal.store.Reading;
import org.midwatch.app.internal.store.Store;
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
        readings.get(0).seen().type(),
        readings.stream()
            .map(
                reading ->
                    new HistoryPlot.Point(
                        reading.time(),
                        reading.seen().value(),
                        reading.seen().standardError(),
                        reading.mark(),
                        NumberText.time(reading.time()) + ": " + NumberText.of(reading.metric()),
                        "/runs/" + reading.run()))
            .toList(),
        alerts);
  }

  Optional<Drawing> ofMedian(HistorySummary panel, List<Alert> alerts) {
    return panel
        .headline()
        .flatMap(headline -> ofMedian(headline.metric(), headline.type(), alerts));
  }

  private Optional<Drawing> ofMedian(String metric, MetricType type, List<Alert> alerts) {
    return draw(
        "median " + metric,
        type,
        store.histories().looks(history.id()).stream()
            .sorted(Comparator.comparing(History.Look::started))
            .flatMap(
                look ->
                    look.median().stream()
                        .mapToObj(
                            median ->
                                new HistoryPlot.Point(
                                    look.started(),
                                    median,
                                    0,
                                    Optional.empty(),
                                    NumberText.time(look.started())
                                        + ": "
                                        + NumberText.of(type, median),
                                    "/runs/" + look.run())))
            .toList(),
        alerts);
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
                            alert.resolved().map(Alert.Remark::time),
                            alert.direction() == Shift.Direction.WORSE,
                            "#" + alert.id(),
                            alert.story().title(),
                            "/alerts/" + alert.id()))
                .toList(),
            stamp));
  }
}
