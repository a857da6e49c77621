package org.midwatch.app.internal.web;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Tags;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.util.List;
import java.util.function.Supplier;
import org.midwatch.app.internal.health.Health;
import org.midwatch.app.internal.records.Alert;
import org.midwatch.app.internal.records.Reading;
import org.midwatch.app.internal.records.Run;
import org.midwatch.app.internal.records.RunOrigin;
import org.midwatch.app.internal.store.Store;
import org.midwatch.app.internal.summary.HistorySummary;
import org.midwatch.internal.drift.DriftResult;

/**
 * The store's present state for Prometheus. It is read afresh, so every machine of a cluster gives
 * the same.
 */
final class PrometheusMetrics {
  private final PrometheusMeterRegistry registry =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);

  private PrometheusMetrics() {}

  /** Answers even if the store does not, as that is when a monitor most needs it. */
  static String scrape(Store store, Supplier<List<PageModels.PlanStatus>> plans) {
    PrometheusMetrics prometheus = new PrometheusMetrics();
    try {
      Health health = Health.of(store);
      prometheus.addFlag("store.up", "1 while the store takes writes.", health.store().isEmpty());
      prometheus.addFlag(
          "disk.full", "1 if the home's disk has no room for a run.", health.disk().isPresent());
      if (health.store().isEmpty()) {
        prometheus.addFlag(
            "delivery.failing", "1 if alerts do not reach everyone.", health.undelivered());
        plans.get().forEach(prometheus::addPlan);
        prometheus.addStored(store);
      }
      return prometheus.registry.scrape();
    } finally {
      prometheus.registry.close();
    }
  }

  private void addStored(Store store) {
    addAlerts(store.alerts().open());
    add(
        "outbox.waiting",
        "Digests that a channel has yet to take.",
        Tags.empty(),
        store.outbox().all().size());
    store.histories().all().forEach(history -> addSites(HistorySummary.of(store, history)));
  }

  private void addFlag(String name, String help, boolean value) {
    add(name, help, Tags.empty(), value ? 1 : 0);
  }

  private void addPlan(PageModels.PlanStatus plan) {
    Tags tags = Tags.of("plan", plan.plan());
    if (plan.next().isPresent()) {
      double next = (double) plan.next().get().getEpochSecond();
      add("next.run.timestamp.seconds", "When the plan is next due.", tags, next);
    }
    if (plan.run().isPresent()) {
      Run run = plan.run().get();
      double started = (double) run.started().getEpochSecond();
      add("last.run.timestamp.seconds", "When the plan's latest run started.", tags, started);
      Tags status = tags.and("status", run.statusOrFallback());
      add("last.run.status", "1, with the status of the plan's latest run.", status, 1);
    }
  }

  private void addAlerts(List<Alert> open) {
    for (Alert.Kind kind : Alert.Kind.values()) {
      for (boolean simulated : List.of(false, true)) {
        add(
            "alerts.open",
            "Alerts that have not resolved.",
            Tags.of("kind", kind.label(), "simulated", Boolean.toString(simulated)),
            (double)
                open.stream()
                    .filter(
                        alert ->
                            alert.kind() == kind && alert.subject().stamp().isEmpty() != simulated)
                    .count());
      }
    }
  }

  private void addSites(HistorySummary summary) {
    RunOrigin origin = summary.run().origin();
    Tags history =
        Tags.of(
            "history",
            Integer.toString(summary.history().id()),
            "device",
            origin.device(),
            "simulated",
            Boolean.toString(origin.isSimulated()),
            "experiment",
            summary.history().experiment());
    for (String site : summary.gaps().keySet()) {
      add(
          "site.no.result",
          "1 for a site that gave no value when it was last measured.",
          history.and("qubits", site),
          1);
    }
    for (Reading reading : summary.sites().stream().filter(summary::isFresh).toList()) {
      Tags tags = history.and("qubits", reading.site(), "metric", reading.observation().metric());
      add(
          "site.value",
          "The latest value of a site's headline metric.",
          tags,
          reading.observation().value());
      add("site.stderr", "Its standard error.", tags, reading.observation().standardError());
      reading
          .expected(DriftResult.Mark::centre)
          .ifPresent(centre -> add("site.baseline", "Its usual value.", tags, centre));
    }
  }

  private void add(String name, String help, Tags tags, double value) {
    Gauge.builder("midwatch." + name, () -> value).description(help).tags(tags).register(registry);
  }
}
