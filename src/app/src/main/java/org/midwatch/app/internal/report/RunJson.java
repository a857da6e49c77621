package org.midwatch.app.internal.report;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.midwatch.app.internal.records.ExperimentResult;
import org.midwatch.app.internal.records.FindingFields;
import org.midwatch.app.internal.records.Run;
import org.midwatch.app.internal.records.RunDiagnosis;
import org.midwatch.app.internal.records.RunOrigin;
import org.midwatch.app.internal.store.Store;
import org.midwatch.circuit.provider.JobId;
import org.midwatch.science.result.Metric;

/** A run as programs see it. Its field names are promised to users. */
public record RunJson(
    @JsonUnwrapped Summary summary,
    List<DiagnosisJson> diagnoses,
    List<MetricJson> metrics,
    List<SiteJson> sites,
    List<Integer> unmeasuredQubits,
    List<JobJson> jobs,
    Optional<String> report) {
  /** All that a list of runs shows. */
  public record Summary(
      String run,
      String status,
      boolean simulated,
      boolean fallback,
      Optional<String> fallbackReason,
      boolean dryRun,
      long shots,
      String plan,
      String provider,
      String device,
      String source,
      boolean fixedPlaces,
      String measureInstruction,
      long seed,
      String version,
      String started,
      Optional<String> finished,
      CostJson cost,
      List<String> notes) {
    public static Summary of(Run run) {
      RunOrigin origin = run.origin();
      Run.Outcome outcome = run.outcome();
      return new Summary(
          run.id(),
          outcome.status().label(),
          origin.isSimulated(),
          origin.route() == RunOrigin.Route.FALLBACK,
          nonEmpty(origin.fallbackReason()),
          origin.route() == RunOrigin.Route.DRY_RUN,
          outcome.shots(),
          run.plan().name(),
          origin.provider(),
          origin.device(),
          origin.source().name().toLowerCase(Locale.ROOT),
          origin.fixedPlaces(),
          origin.measureInstruction(),
          run.seed(),
          run.version(),
          run.started().toString(),
          outcome.finished().map(Instant::toString),
          new CostJson(
              run.estimate().unitKey(),
              run.estimate().amount(),
              outcome.charged(),
              run.limits().budget()),
          outcome.notes());
    }
  }

  /** Amounts in one unit. */
  public record CostJson(
      String unit, double estimated, OptionalDouble charged, OptionalDouble budget) {}

  /**
   * An estimate has a value and stderr; an interval has low, high and the reason; a p-value has a
   * value alone.
   */
  public record MetricJson(
      String experiment,
      List<Integer> qubits,
      String name,
      String kind,
      String title,
      OptionalDouble value,
      OptionalDouble stderr,
      OptionalDouble repeatability,
      OptionalDouble low,
      OptionalDouble high,
      Optional<String> reason) {
    public static List<MetricJson> of(List<ExperimentResult> results) {
      return results.stream()
          .flatMap(result -> result.site().metrics().stream().map(metric -> of(result, metric)))
          .toList();
    }

    public static MetricJson of(ExperimentResult result, Metric metric) {
      FindingFields fields = FindingFields.of(metric.finding());
      return new MetricJson(
          result.experiment(),
          result.site().qubits(),
          metric.name(),
          metric.type().kind().label(),
          metric.title(),
          fields.value(),
          fields.stderr(),
          fields.repeatability(),
          fields.low(),
          fields.high(),
          fields.reason());
    }
  }

  /** A fault, with the experiments that showed it. */
  public record DiagnosisJson(
      String kind, List<Integer> qubits, String text, List<String> experiments) {
    public static List<DiagnosisJson> of(List<ExperimentResult> results) {
      return RunDiagnosis.of(results).stream()
          .map(
              found ->
                  new DiagnosisJson(
                      found.diagnosis().kind().label(),
                      found.diagnosis().qubits(),
                      found.diagnosis().text(),
                      found.experiments()))
          .toList();
    }
  }

  /** What is known of a site besides its metrics. */
  public record SiteJson(
      String experiment,
      String protocol,
      String subject,
      List<Integer> qubits,
      boolean complete,
      @JsonProperty("fit_p_value") OptionalDouble fitPValue,
      List<String> notes) {}

  /** One batch. */
  public record JobJson(
      String key,
      Optional<String> job,
      String state,
      int circuits,
      OptionalDouble charged,
      Optional<String> detail) {}

  public static RunJson of(Store store, Run run, Optional<Path> report) {
    List<ExperimentResult> results = store.results(run.id()).all();
    return new RunJson(
        Summary.of(run),
        DiagnosisJson.of(results),
        MetricJson.of(results),
        results.stream()
            .map(
                result ->
                    new SiteJson(
                        result.experiment(),
                        result.protocol(),
                        result.site().subject(),
                        result.site().qubits(),
                        result.site().complete(),
                        result.site().fitPValue(),
                        result.site().notes()))
            .toList(),
        store.circuits(run.id()).unmeasuredQubits(),
        store.batches(run.id()).all().stream()
            .map(
                batch ->
                    new JobJson(
                        batch.key(),
                        batch.job().map(JobId::value),
                        batch.state().name().toLowerCase(Locale.ROOT),
                        batch.positions().size(),
                        batch.charged(),
                        nonEmpty(batch.detail())))
            .toList(),
        report.map(Path::toString));
  }

  private static Optional<String> nonEmpty(String text) {
    return Optional.of(text).filter(given -> !given.isEmpty());
  }
}
