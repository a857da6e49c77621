package org.midwatch.app.internal.run;

import static java.util.stream.Collectors.toSet;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.midwatch.app.internal.plan.PlannedExperiment;
import org.midwatch.app.internal.records.ExperimentResult;
import org.midwatch.app.internal.records.Run;
import org.midwatch.app.internal.records.SiteGroup;
import org.midwatch.app.internal.store.CircuitTable;
import org.midwatch.app.internal.store.Store;
import org.midwatch.circuit.provider.Target;
import org.midwatch.science.result.SiteResult;

/** What an experiment of the same definition found on the same device, in the latest runs. */
record EarlierResults(Store store, PlannedExperiment planned, Target target) {
  private static final int MAX_RUNS_SEARCHED = 50;

  /** Those with a headline, from the last run that has any. */
  List<SiteResult> ofLastRun() {
    for (Run run : runs()) {
      List<SiteResult> results =
          resultsOf(run, groupsOf(run)).stream()
              .filter(result -> result.metric(result.headline()).isPresent())
              .toList();
      if (!results.isEmpty()) {
        return results;
      }
    }
    return List.of();
  }

  /**
   * The last result of each of these sites that has one. A result without a headline counts only if
   * all its run's shots came, so that the lack lies with the site.
   */
  Map<List<Integer>, SiteResult> ofEach(List<List<Integer>> sites) {
    Map<List<Integer>, SiteResult> found = new HashMap<>();
    Set<List<Integer>> missing = new HashSet<>(sites);
    for (Run run : runs()) {
      List<SiteGroup> groups = missing.isEmpty() ? List.of() : groupsOf(run);
      if (groups.stream().flatMap(group -> group.sites().stream()).anyMatch(missing::contains)) {
        boolean allCame =
            run.outcome().shots()
                >= store.circuits(run.id()).tallies().stream()
                    .mapToLong(CircuitTable.Tally::wanted)
                    .sum();
        for (SiteResult result : resultsOf(run, groups)) {
          if ((allCame || result.metric(result.headline()).isPresent())
              && missing.remove(result.qubits())) {
            found.put(result.qubits(), result);
          }
        }
      }
    }
    return found;
  }

  /** Newest first. A remeasurement has only the worst sites, and is left out. */
  private List<Run> runs() {

    return store.runs().newest(MAX_RUNS_SEARCHED).stream()
        .filter(
            run ->
                run.hasEnded()
                    && run.origin().source() == target.source()
                    && run.origin().device().equals(target.device().name())
                    && run.origin().measureInstruction().equals(target.measureInstruction())
                    && store.reviews().originalOf(run).isEmpty())
        .toList();
  }

  private List<SiteGroup> groupsOf(Run run) {
    return store.circuits(run.id()).groups().stream()
        .filter(group -> group.definition().equals(planned.definition()))
        .toList();
  }

  private List<SiteResult> resultsOf(Run run, List<SiteGroup> groups) {
    Set<String> experiments = groups.stream().map(SiteGroup::experiment).collect(toSet());
    return experiments.isEmpty()
        ? List.of()
        : store.results(run.id()).all().stream()
            .filter(result -> experiments.contains(result.experiment()))
            .map(ExperimentResult::site)
            .toList();
  }
}
