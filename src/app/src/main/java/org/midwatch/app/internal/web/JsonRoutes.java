package org.midwatch.app.internal.web;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.midwatch.app.internal.alerts.AlertJson;
import org.midwatch.app.internal.output.JsonOutput;
import org.midwatch.app.internal.records.Alert;
import org.midwatch.app.internal.records.FindingFields;
import org.midwatch.app.internal.records.History;
import org.midwatch.app.internal.records.Reading;
import org.midwatch.app.internal.records.RunOrigin;
import org.midwatch.app.internal.report.RunJson;
import org.midwatch.app.internal.store.Store;
import org.midwatch.app.internal.summary.HistorySummary;
import org.midwatch.internal.drift.DriftResult;
import org.midwatch.internal.drift.Observation;

/** The dashboard's data as JSON. It changes nothing, and its field names are promised to users. */
record JsonRoutes(Store store) {
  private record HistoryJson(
      int history,
      String device,
      boolean simulated,
      String experiment,
      String subject,
      int nights,
      String run) {
    static HistoryJson of(History history, RunOrigin origin) {
      return new HistoryJson(
          history.id(),
          origin.device(),
          origin.isSimulated(),
          history.experiment(),
          history.subject(),
          history.nights(),
          history.run());
    }
  }

  private record ReadingJson(
      String time,
      String run,
      List<Integer> qubits,
      String metric,
      String kind,
      String title,
      double value,
      double stderr,
      OptionalDouble repeatability,
      OptionalDouble baseline,
      OptionalDouble bandLow,
      OptionalDouble bandHigh,
      boolean odd) {
    static ReadingJson of(Reading reading) {
      Observation observation = reading.observation();
      return new ReadingJson(
          reading.time().toString(),
          reading.run(),
          History.qubits(observation.site()),
          observation.metric(),
          observation.type().kind().label(),
          reading.title(),
          observation.value(),
          observation.standardError(),
          FindingFields.of(observation.estimate()).repeatability(),
          reading.expected(DriftResult.Mark::centre),
          reading.expected(DriftResult.Mark::low),
          reading.expected(DriftResult.Mark::high),
          reading.isOdd());
    }
  }

  private record ReadingsJson(@JsonUnwrapped HistoryJson history, List<ReadingJson> readings) {}

  private record SitesJson(@JsonUnwrapped ReadingsJson latest, List<List<Integer>> noResult) {}

  void addTo(RoutesConfig routes) {
    PathParameters find = new PathParameters(store);
    get(
        routes,
        "/alerts",
        request -> Map.of("alerts", alerts(request).stream().map(AlertJson::of).toList()));
    get(routes, "/alerts/{alert}", request -> AlertJson.of(find.alert(request)));
    get(
        routes,
        "/runs",
        request ->
            Map.of(
                "runs",
                store
                    .runs()
                    .newest(PathParameters.PAGE, PathParameters.count(request, "skip", 0))
                    .stream()
                    .map(RunJson.Summary::of)
                    .toList()));
    get(routes, "/runs/{run}", request -> RunJson.of(store, find.run(request), Optional.empty()));
    get(
        routes,
        "/histories",
        request -> Map.of("histories", store.histories().all().stream().map(this::json).toList()));
    get(
        routes,
        "/histories/{history}",
        request -> {
          History history = find.history(request);
          HistorySummary summary = HistorySummary.of(store, history);
          return new SitesJson(
              json(history, summary.headlines()),
              summary.gaps().keySet().stream().map(History::qubits).toList());
        });
    get(
        routes,
        "/histories/{history}/sites/{site}",
        request -> {
          History history = find.history(request);
          Observation observation =
              PathParameters.metric(find.site(history, request), request).observation();
          return json(
              history, store.readings(history.id()).of(observation.site(), observation.metric()));
        });
  }

  static void answer(Context request, Object value) {
    request.contentType("application/json; charset=utf-8").result(JsonOutput.write(value));
  }

  private static void get(RoutesConfig routes, String path, Function<Context, Object> reader) {
    routes.get("/api" + path, request -> answer(request, reader.apply(request)));
  }

  private List<Alert> alerts(Context request) {
    return request.queryParam("all") == null
        ? store.alerts().open()
        : store
            .alerts()
            .before(
                PathParameters.count(request, "before", Integer.MAX_VALUE), PathParameters.PAGE);
  }

  private HistoryJson json(History history) {
    return HistoryJson.of(history, store.runs().get(history.run()).origin());
  }

  private ReadingsJson json(History history, List<Reading> readings) {
    return new ReadingsJson(json(history), readings.stream().map(ReadingJson::of).toList());
  }
}
