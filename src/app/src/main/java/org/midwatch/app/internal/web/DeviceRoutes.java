package org.midwatch.app.internal.web;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.midwatch.app.internal.host.Host;
import org.midwatch.app.internal.records.Alert;
import org.midwatch.app.internal.records.History;
import org.midwatch.app.internal.store.Store;
import org.midwatch.app.internal.summary.AvoidList;
import org.midwatch.app.internal.summary.DeviceCsv;
import org.midwatch.app.internal.summary.DeviceOverviewMap;
import org.midwatch.app.internal.summary.DeviceSummary;
import org.midwatch.app.internal.summary.DeviceTables;
import org.midwatch.app.internal.summary.ExperimentSummary;
import org.midwatch.app.internal.summary.FixList;
import org.midwatch.app.internal.summary.MeasuredDevice;

/** The pages of a device and of its qubits, and its table as a file. */
record DeviceRoutes(Host host, Store store) {
  private static final int PLOTTED_DAYS = 90;

  void addTo(RoutesConfig routes) {
    routes.get("/devices/{device}", request -> PageRoutes.show(request, "device", device(request)));
    routes.get(
        "/devices/{device}/qubits/{qubit}",
        request -> PageRoutes.show(request, "qubit", qubit(request)));
    routes.get("/devices/{device}/table.csv", this::download);
  }

  static PageModels.Morning morning(DeviceSummary summary) {
    return new PageModels.Morning(summary, FixList.of(summary), new AvoidList(summary));
  }

  private PageModels.DevicePage device(Context request) {
    PageModels.Morning morning = morning(find(request));
    String sort = Objects.requireNonNullElse(request.queryParam("sort"), "");
    return new PageModels.DevicePage(
        morning,
        DeviceOverviewMap.draw(morning.summary(), morning.avoid()),
        DeviceTables.of(store, morning.summary(), morning.avoid()).stream()
            .map(table -> table.sortedBy(sort))
            .toList(),
        sort);
  }

  private PageModels.QubitPage qubit(Context request) {
    DeviceSummary summary = find(request);
    int qubit =
        PathParameters.number(request.pathParam("qubit"))
            .filter(summary.qubits()::contains)
            .orElseThrow(() -> HttpError.noSuch("qubit"));
    PageModels.Morning morning = morning(summary);
    List<PageModels.Sheet> sheets = new ArrayList<>();
    Map<Integer, Alert> alerts = new TreeMap<>(Comparator.reverseOrder());
    for (ExperimentSummary experiment : summary.experiments()) {
      List<Alert> own = store.alerts().ofSite(experiment.id(), History.site(List.of(qubit)));
      own.forEach(alert -> alerts.put(alert.id(), alert));
      HistoryCharts charts =
          new HistoryCharts(
              store,
              experiment.history().history(),
              summary.device().origin().stamp(),
              PLOTTED_DAYS);
      experiment
          .at(List.of(qubit))
          .ifPresent(
              found ->
                  sheets.add(
                      new PageModels.Sheet(
                          experiment,
                          found,
                          found.figures().stream()
                              .limit(2)
                              .flatMap(
                                  reading ->
                                      charts
                                          .ofMetric(
                                              reading.site(), reading.observation().metric(), own)
                                          .stream())
                              .toList())));
    }
    return new PageModels.QubitPage(
        qubit,
        morning,
        sheets,
        DeviceTables.of(store, summary, morning.avoid()).stream()
            .map(table -> table.only(qubit))
            .filter(table -> table.rows().stream().anyMatch(row -> row.qubits().size() > 1))
            .toList(),
        List.copyOf(alerts.values()));
  }

  private void download(Context request) throws IOException {
    DeviceSummary summary = find(request);
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    DeviceCsv.write(file, summary);
    String name =
        summary.device().origin().device().replaceAll("[^\\w.-]", "_")
            + "-"
            + summary.device().latestRun().id();
    request
        .contentType("text/csv; charset=utf-8")
        .header("Content-Disposition", "attachment; filename=\"" + name + ".csv\"")
        .result(file.toByteArray());
  }

  /** By the number of one of its histories, or else by name. */
  private DeviceSummary find(Context request) {
    String name = request.pathParam("device");
    List<MeasuredDevice> devices = MeasuredDevice.all(store, host.now());
    return PathParameters.number(name)
        .flatMap(history -> devices.stream().filter(device -> device.has(history)).findFirst())
        .or(
            () ->
                devices.stream()
                    .filter(device -> device.origin().device().equals(name))
                    .findFirst())
        .map(device -> DeviceSummary.of(store, device))
        .orElseThrow(() -> HttpError.noSuch("device"));
  }
}
