package org.midwatch.app.internal.alerts;

import java.io.Writer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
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
    return Stream.generate(() -> add(List.of(sites)))
        .limit(count)
        .reduce("", (first, last) -> last);
  }

  @Override
  public void close() {
    store.close();
  }

  private String add(List<SiteResult> sites) {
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
                new PlanCopy("night", "plan.yaml", "name: night\nalerts: {confirm: false}\n"),
                new RunOrigin("lab", "chip", DataSource.HARDWARE, route, true, "measure", "", ""),
                new Cost(0, Pricing.Unit.values()[0]),
                Run.Limits.NONE,
                new Run.Outcome(
                    status, 1, OptionalDouble.empty(), List.of(), Optional.of(cli.now()))));
    store
        .circuits(id)
        .add(
            new SiteGroup(
                0,
                "check",
                "instrument",
                definition,
                sites.stream().map(SiteResult::qubits).toList(),
                List.of(),
                List.of(),
                ""));
    store
        .results(id)
        .replace(
            sites.stream().map(site -> new ExperimentResult("check", "instrument", site)).toList());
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
