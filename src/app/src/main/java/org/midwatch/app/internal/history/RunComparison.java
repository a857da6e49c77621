package org.midwatch.app.internal.history;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.midwatch.app.internal.records.ExperimentResult;
import org.midwatch.app.internal.records.Run;
import org.midwatch.app.internal.report.RunJson;
import org.midwatch.app.internal.store.Store;
import org.midwatch.circuit.input.InputException;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.Metric;
import org.midwatch.science.result.MetricType;

/**
 * The metrics that two runs share: of the same experiment definition, on the same qubits.
 *
 * @param noResult the sites whose headline only one of the runs found
 */
public record RunComparison(
    RunJson.Summary first,
    RunJson.Summary second,
    List<Pair> metrics,
    int unmatched,
    List<LostSite> noResult) {
  /**
   * One metric in both runs.
   *
   * @param change the second less the first; empty unless both are estimates
   * @param sigmas the change over its shot noise, which leaves out what a poor fit adds to the
   *     errors
   */
  public record Pair(
      String experiment,
      List<Integer> qubits,
      String name,
      @JsonIgnore MetricType type,
      String kind,
      String title,
      boolean headline,
      Finding first,
      Finding second,
      OptionalDouble change,
      OptionalDouble sigmas) {}

  /** A site, and the run in which it gave no result. */
  public record LostSite(String experiment, List<Integer> qubits, String run) {}

  private record Key(String definition, List<Integer> qubits) {}

  public static RunComparison of(Store store, Run first, Run second) {
    Map<Key, List<ExperimentResult>> earlier = byKey(store, first);
    List<Pair> pairs = new ArrayList<>();
    List<LostSite> lost = new ArrayList<>();
    int unmatched = 0;
    for (Map.Entry<Key, List<ExperimentResult>> entry : byKey(store, second).entrySet()) {
      List<ExperimentResult> candidates = earlier.getOrDefault(entry.getKey(), new ArrayList<>());
      for (ExperimentResult result : entry.getValue()) {
        Optional<ExperimentResult> match =
            candidates.stream()
                .filter(other -> other.experiment().equals(result.experiment()))
                .findFirst()
                .or(() -> candidates.stream().findFirst());
        if (match.isEmpty()) {
          unmatched++;
          continue;
        }
        candidates.remove(match.get());
        if (match.get().headline().isPresent() != result.headline().isPresent()) {
          lost.add(
              new LostSite(
                  result.experiment(),
                  result.site().qubits(),
                  (result.headline().isPresent() ? first : second).id()));
        }
        for (Metric metric : result.site().metrics()) {
          match
              .get()
              .site()
              .metric(metric.name())
              .ifPresent(old -> pairs.add(pair(result, old, metric)));
        }
      }
    }
    if (pairs.isEmpty() && lost.isEmpty()) {
      throw new InputException(
          first.id() + " and " + second.id(),
          "these runs have no result of the same experiment on the same qubits; 'midwatch show'"
              + " gives each alone");
    }
    return new RunComparison(
        RunJson.Summary.of(first),
        RunJson.Summary.of(second),
        pairs,
        unmatched + earlier.values().stream().mapToInt(List::size).sum(),
        lost);
  }

  private static Map<Key, List<ExperimentResult>> byKey(Store store, Run run) {
    Map<String, String> definitions = store.circuits(run.id()).definitions();
    return store.results(run.id()).all().stream()
        .collect(
            groupingBy(
                result ->
                    new Key(
                        requireNonNull(definitions.get(result.experiment())),
                        result.site().qubits()),
                LinkedHashMap::new,
                Collectors.toCollection(ArrayList::new)));
  }

  private static Pair pair(ExperimentResult result, Metric first, Metric second) {
    OptionalDouble change = OptionalDouble.empty();
    OptionalDouble sigmas = OptionalDouble.empty();
    if (first.finding() instanceof Finding.Estimate before
        && second.finding() instanceof Finding.Estimate after) {
      change = OptionalDouble.of(after.value() - before.value());
      sigmas =
          DoubleStream.of(
                  change.getAsDouble() / Math.hypot(before.repeatability(), after.repeatability()))
              .filter(Double::isFinite)
              .findFirst();
    }
    return new Pair(
        result.experiment(),
        result.site().qubits(),
        second.name(),
        second.type(),
        second.type().kind().label(),
        second.title(),
        second.name().equals(result.site().headline()),
        first.finding(),
        second.finding(),
        change,
        sigmas);
  }
}
