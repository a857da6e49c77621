package org.midwatch.app.internal.web;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import org.midwatch.app.internal.alerts.AlertActions;
import org.midwatch.app.internal.host.Home;
import org.midwatch.app.internal.host.Host;
import org.midwatch.app.internal.plan.Plan;
import org.midwatch.app.internal.plot.Drawing;
import org.midwatch.app.internal.records.Alert;
import org.midwatch.app.internal.records.History;
import org.midwatch.app.internal.records.Reading;
import org.midwatch.app.internal.records.Run;
import org.midwatch.app.internal.report.Report;
import org.midwatch.app.internal.report.Templates;
import org.midwatch.app.internal.store.OutboxTable;
import org.midwatch.app.internal.store.Store;
import org.midwatch.app.internal.summary.DataAge;
import org.midwatch.app.internal.summary.DeviceSummary;
import org.midwatch.app.internal.summary.ExperimentSummary;
import org.midwatch.app.internal.summary.HistorySummary;
import org.midwatch.app.internal.summary.MeasuredDevice;
import org.midwatch.internal.drift.MetricChange;

/** The pages that people read. They need no script, and nothing from another server. */
record PageRoutes(Host host, Home home, Store store, List<Plan> plans, String csrfToken) {
  private static final int DEFAULT_DAYS = 90;
  private static final int MAX_MAPPED = 6;
  private static final int REPORT_HEAD_BYTES = 16_384;
  private static final Duration CURRENT = Duration.ofDays(8);

  void addTo(RoutesConfig routes) {
    routes.get("/", request -> show(request, "overview", overview()));
    routes.get("/histories/{history}", request -> show(request, "sites", sites(request)));
    routes.get(
        "/histories/{history}/sites/{site}", request -> show(request, "history", site(request)));
    routes.get("/alerts", request -> show(request, "alerts", alerts(request)));
    routes.get("/alerts/{alert}", request -> show(request, "alert", alert(request)));
    routes.get("/runs", request -> show(request, "runs", runs(request)));
    routes.get("/runs/{run}", this::report);
    routes.post(
        "/alerts/{alert}/acknowledge",
        request -> act(request, new AlertActions(host, store)::acknowledge));
    routes.post(
        "/alerts/{alert}/accept", request -> act(request, new AlertActions(host, store)::accept));
  }

  static void show(Context request, String template, Object view) {
    request.html(Templates.render("dashboard/" + template, view));
  }

  private PathParameters find() {
    return new PathParameters(store);
  }

  private PageModels.Overview overview() {
    List<MeasuredDevice> devices = watchedDevices();
    List<DeviceSummary> summaries =
        devices.stream().map(device -> DeviceSummary.of(store, device)).toList();
    Map<Integer, HistorySummary> known =
        summaries.stream()
            .flatMap(summary -> summary.experiments().stream())
            .collect(Collectors.toMap(ExperimentSummary::id, ExperimentSummary::history));
    List<PageModels.MappedHistory> current = new ArrayList<>();
    List<PageModels.Entry> others = new ArrayList<>();
    for (History history : store.histories().all()) {
      Run run = store.runs().get(history.run());
      if (current.isEmpty()
          || (current.size() < MAX_MAPPED && run.started().plus(CURRENT).isAfter(host.now()))) {
        current.add(
            mapped(known.computeIfAbsent(history.id(), id -> HistorySummary.of(store, history))));
      } else {
        others.add(new PageModels.Entry(history, run.origin()));
      }
    }
    current.sort(Comparator.comparing(mapped -> mapped.summary().run().origin().isSimulated()));
    return new PageModels.Overview(
        ages(devices),
        summaries.stream().map(DeviceRoutes::morning).toList(),
        find().nights(plans, host.now()),
        store.alerts().open(),
        OutboxTable.backlog(store.outbox().all()),
        current,
        others);
  }

  private List<MeasuredDevice> watchedDevices() {
    return MeasuredDevice.watched(MeasuredDevice.all(store, host.now()));
  }

  private static List<DataAge> ages(List<MeasuredDevice> devices) {
    return devices.stream().map(MeasuredDevice::age).toList();
  }

  private PageModels.Whereabouts whereabouts(History history) {
    MeasuredDevice device =
        MeasuredDevice.all(store, host.now()).stream()
            .filter(one -> one.has(history.id()))
            .findFirst()
            .orElseThrow();
    return new PageModels.Whereabouts(device, device.ageOf(history.id()));
  }

  private PageModels.MappedHistory mapped(HistorySummary summary) {
    return new PageModels.MappedHistory(summary, summary.map(store));
  }

  private PageModels.Sites sites(Context request) {
    PageModels.MappedHistory mapped = mapped(HistorySummary.of(store, find().history(request)));
    HistorySummary summary = mapped.summary();
    int days = PathParameters.count(request, "days", DEFAULT_DAYS);
    List<Alert> alerts = store.alerts().ofDevice(summary.history().id());
    return new PageModels.Sites(
        whereabouts(summary.history()),
        mapped,
        new HistoryCharts(store, summary.history(), summary.run().origin().stamp(), days)
            .ofMedian(summary, alerts),
        days,
        alerts);
  }

  private PageModels.Site site(Context request) {
    History history = find().history(request);
    List<Reading> metrics = find().site(history, request);
    HistorySummary summary = HistorySummary.of(store, history);
    Reading shown = PathParameters.metric(metrics, request);
    int days = PathParameters.count(request, "days", DEFAULT_DAYS);
    List<Alert> alerts = store.alerts().ofSite(history.id(), shown.site());
    return new PageModels.Site(
        whereabouts(history),
        summary,
        metrics,
        shown,
        new HistoryCharts(store, history, summary.run().origin().stamp(), days)
            .ofMetric(shown.site(), shown.observation().metric(), alerts)
            .orElseThrow(),
        days,
        alerts);
  }

  private PageModels.AlertList alerts(Context request) {
    List<Alert> page =
        store
            .alerts()
            .before(
                PathParameters.count(request, "before", Integer.MAX_VALUE), PathParameters.PAGE);
    return new PageModels.AlertList(
        ages(watchedDevices()),
        store.alerts().open(),
        page.stream().filter(alert -> !alert.isOpen()).toList(),
        page.size() < PathParameters.PAGE
            ? ""
            : "/alerts?before=" + page.get(page.size() - 1).id());
  }

  private PageModels.AlertPage alert(Context request) {
    Alert alert = find().alert(request);
    Optional<History> history =
        alert.subject().history().stream().boxed().findFirst().flatMap(store.histories()::find);
    Optional<Drawing> plot =
        history.flatMap(
            found -> {
              MetricChange lead = alert.content().moves().get(0);
              int age = (int) Math.max(0, Duration.between(alert.opened(), host.now()).toDays());
              HistoryCharts charts =
                  new HistoryCharts(store, found, alert.subject().stamp(), age + DEFAULT_DAYS);
              return alert.kind() == Alert.Kind.DEVICE
                  ? charts.ofMedian(HistorySummary.of(store, found), List.of(alert))
                  : charts.ofMetric(lead.site(), lead.metric(), List.of(alert));
            });
    return new PageModels.AlertPage(
        history
            .map(found -> List.of(whereabouts(found).age()))
            .orElseGet(() -> ages(watchedDevices())),
        alert,
        plot,
        history.map(found -> store.runs().get(found.run()).origin()),
        csrfToken);
  }

  private PageModels.RunList runs(Context request) {
    int skipped = PathParameters.count(request, "skip", 0);
    List<Run> runs = store.runs().newest(PathParameters.PAGE, skipped);
    return new PageModels.RunList(
        ages(watchedDevices()),
        runs,
        store.reviews().remeasurements(),
        runs.size() < PathParameters.PAGE ? "" : "/runs?skip=" + (skipped + PathParameters.PAGE));
  }

  // A whole device's report takes a second to draw, so the file is used if it is there and up to
  // date.
  private void report(Context request) throws IOException {
    Run run = find().run(request);
    Path file = home.report(run.id());
    if (!Files.exists(file)
        || run.outcome().finished().filter(end -> !modified(file).isBefore(end)).isEmpty()) {
      Report.write(store, run, file);
    }
    String header =
        Templates.render(
            "dashboard/reportHeader", DataAge.of("This run's data", run.started(), host.now()));
    request.contentType("text/html; charset=utf-8").result(withHeader(file, header));
  }

  // A file cannot know its own age, so that is put in as it is served.
  private static InputStream withHeader(Path report, String header) throws IOException {
    InputStream rest = Files.newInputStream(report);
    String start = new String(rest.readNBytes(REPORT_HEAD_BYTES), ISO_8859_1);
    String joined =
        start.replaceFirst(
            "<main>",
            Matcher.quoteReplacement("<main>" + new String(header.getBytes(UTF_8), ISO_8859_1)));
    return new SequenceInputStream(new ByteArrayInputStream(joined.getBytes(ISO_8859_1)), rest);
  }

  private static Instant modified(Path file) {
    return Instant.ofEpochMilli(file.toFile().lastModified());
  }

  private void act(Context request, BiFunction<Long, String, Alert> action) {
    Alert alert =
        action.apply(
            (long) find().alert(request).id(),
            Objects.requireNonNullElse(request.formParam("note"), ""));
    request.redirect("/alerts/" + alert.id(), HttpStatus.SEE_OTHER);
  }
}
