package org.midwatch.app.internal.alerts;

import java.io.Writer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.midwatch.app.internal.host.Home;
import org.midwatch.app.internal.host.Host;
import org.midwatch.app.internal.plan.Cost;
import org.midwatch.app.internal.plan.PlanCopy;
import org.midwatch.app.internal.records.ExperimentResult;
import org.midwatch.app.internal.records.Run;
import org.midwatch.app.internal.records.RunOrigin;
import org.midwatch.app.internal.records.SiteGroup;
import org.midwatch.app.internal.store.Store;
import org.midwatch.app.testing.CliHarness;
import org.midwatch.app.testing.NightlyPlan;
import org.midwatch.circuit.provider.DataSource;
import org.midwatch.circuit.provider.Pricing;
import org.midwatch.science.result.Diagnosis;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.Metric;
import org.midwatch.science.result.MetricType;
import org.midwatch.science.result.SiteResult;

/** Stores and reviews runs whose results a test chooses, a day apart. */
final class SyntheticRuns implements AutoCloseable {
  final NightlyPlan nightly;
  final List<String> digests = new ArrayList<>();
  String definition = "sheet";
  String limits = "";
  RunOrigin.Route route = RunOrigin.Route.PROVIDER;
  private final Store store;

  SyntheticRuns(Path folder) {
    nightly = new NightlyPlan(folder);
    store = nightly.store();
  }

  static SiteResult site(int qubit, Metric... metrics) {
    return new SiteResult(
        List.of(qubit),
        "measure",
        "error_rate",
        metrics.length > 0,
        List.of(metrics),
        List.of(),
        List.of());
  }

  static Metric errorRate(double rate) {
    return new Metric(
        "error_rate", "", new Finding.Estimate(rate, 1e-4), MetricType.RATE, "Chance of an error");
  }

  static SiteResult healthy(int qubit) {
    return site(qubit, errorRate(0.01));
  }

  static SiteResult leaking(int qubit) {
    return healthy(qubit).withDiagnoses(List.of(diagnosis(Diagnosis.Kind.LEAKAGE, qubit)));
  }

  static SiteResult stuck(int qubit) {
    return site(qubit).withDiagnoses(List.of(diagnosis(Diagnosis.Kind.STUCK, qubit)));
  }

  /** Returns the name of the last. */
  String add(int count, SiteResult... sites) {
    return add(count, Map.of("check", List.of(sites)));
  }

  /** With the sites of each experiment. */
  String add(int count, Map<String, List<SiteResult>> experiments) {
    return Stream.generate(() -> add(new TreeMap<>(experiments)))
        .limit(count)
        .reduce("", (first, last) -> last);
  }

  @Override
  public void close() {
    store.close();
  }

  private String add(Map<String, List<SiteResult>> experiments) {
    List<SiteResult> sites = experiments.values().stream().flatMap(List::stream).toList();
    CliHarness cli = nightly.cli;
    cli.pass(Duration.ofDays(1));
    String id = store.runs().newId(cli.now());
    Run.Status status =
        sites.stream().allMatch(SiteResult::complete)
            ? Run.Status.COMPLETE
            : sites.stream().anyMatch(SiteResult::complete)
                ? Run.Status.PARTIAL
                : Run.Status.FAILED;
    store
        .runs()
        .add(
            new Run(
                id,
                cli.now(),
                "test",
                1,
                new PlanCopy(
                    "night",
                    "plan.yaml",
                    "name: night\nalerts: {confirm: false"
                        + (limits.isEmpty() ? "" : ", limits: " + limits)
                        + "}\n"),
                new RunOrigin("lab", "chip", DataSource.HARDWARE, route, true, "measure", "", ""),
                new Cost(0, Pricing.Unit.values()[0]),
                Run.Limits.NONE,
                new Run.Outcome(
                    status, 1, OptionalDouble.empty(), List.of(), Optional.of(cli.now()))));
    List<ExperimentResult> results = new ArrayList<>();
    int group = 0;
    for (Map.Entry<String, List<SiteResult>> experiment : experiments.entrySet()) {
      String name = experiment.getKey();
      store
          .circuits(id)
          .add(
              new SiteGroup(
                  group++,
                  name,
                  "instrument",
                  definition + " " + name,
                  experiment.getValue().stream().map(SiteResult::qubits).toList(),
                  List.of(),
                  List.of(),
                  ""));
      experiment
          .getValue()
          .forEach(site -> results.add(new ExperimentResult(name, "instrument", site)));
    }
    store.results(id).replace(results);
    Host host = cli.host(Writer.nullWriter(), Writer.nullWriter());
    new RunReviewer(
            host,
            store,
            new AlertLinks(Home.of(Optional.empty(), host), Optional.empty()),
            digests::add)
        .review("night", Optional.empty());
    return id;
  }

  private static Diagnosis diagnosis(Diagnosis.Kind kind, int qubit) {
    return new Diagnosis(kind, List.of(qubit), "Qubit " + qubit + " shows it.", "Check it.");
  }
}
