package org.midwatch.app.internal.schedule;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.midwatch.app.internal.alerts.RunReviewer;
import org.midwatch.app.internal.host.Host;
import org.midwatch.app.internal.plan.Plan;
import org.midwatch.app.internal.records.Run;
import org.midwatch.app.internal.records.RunOrigin;
import org.midwatch.app.internal.records.SiteGroup;
import org.midwatch.app.internal.records.StoredBatch;
import org.midwatch.app.internal.run.ProgressListener;
import org.midwatch.app.internal.run.Runner;
import org.midwatch.app.internal.store.Store;
import org.midwatch.circuit.input.InputException;
import org.midwatch.internal.random.Seeds;

/** Measures a run's odd sites again the same night, with what is left of its budget. */
final class Remeasurement {
  private static final Duration SAME_NIGHT = Duration.ofHours(12);
  private static final long SEED_USE = 0x5ec0dL;

  private final Host host;
  private final Store store;
  private final Runner runner;
  private final ProgressListener progress;

  Remeasurement(Host host, Store store, Runner runner, ProgressListener progress) {
    this.host = host;
    this.store = store;
    this.runner = runner;
    this.progress = progress;
  }

  /** Empty if no run was started. */
  Optional<Run> run(Plan plan, RunReviewer.OddSites oddSites) {
    Run first = oddSites.run();
    if (!plan.alerts().confirm()
        || !first.plan().text().equals(plan.copy().text())
        || first.origin().route() != RunOrigin.Route.PROVIDER
        || first.outcome().status() == Run.Status.CANCELLED
        || host.now().isAfter(first.started().plus(SAME_NIGHT))) {
      return Optional.empty();
    }
    long seed = Seeds.derive(first.seed(), SEED_USE) & Plan.MAX_SEED;
    double spent =
        store.batches(first.id()).all().stream().mapToDouble(StoredBatch::committed).sum();
    Map<String, List<List<Integer>>> sites = placements(first, oddSites.sites());
    int most = sites.values().stream().mapToInt(List::size).max().orElse(0);
    // If the budget does not cover them all, it may cover the worst half.
    for (; most > 0; most /= 2) {
      try {
        store.reviews().expectRemeasurement(first, seed);
        Run second = runner.start(plan.forRemeasurement(worst(sites, most), spent), seed, false);
        progress.note(
            "Run " + second.id() + " measured the odd sites of run " + first.id() + " again.");
        return Optional.of(second);
      } catch (InputException e) {
        if (most == 1) {
          progress.note(
              "The odd sites of run "
                  + first.id()
                  + " were not measured again with what is left: "
                  + e.problems().get(0));
        }
      }
    }
    return Optional.empty();
  }

  /** A result may be about some of the qubits of the site that was run. */
  private Map<String, List<List<Integer>>> placements(
      Run first, Map<String, List<List<Integer>>> odd) {
    List<SiteGroup> groups = store.circuits(first.id()).groups();
    Map<String, List<List<Integer>>> placements = new HashMap<>();
    odd.forEach(
        (experiment, sites) -> {
          List<List<Integer>> ran =
              groups.stream()
                  .filter(group -> group.experiment().equals(experiment))
                  .flatMap(group -> group.sites().stream())
                  .toList();
          placements.put(
              experiment,
              sites.stream()
                  .filter(site -> !site.isEmpty())
                  .flatMap(
                      site ->
                          ran.contains(site)
                              ? Stream.of(site)
                              : ran.stream().filter(whole -> whole.containsAll(site)).limit(1))
                  .distinct()
                  .toList());
        });
    return placements;
  }

  private static Map<String, List<List<Integer>>> worst(
      Map<String, List<List<Integer>>> sites, int most) {
    return sites.entrySet().stream()
        .filter(entry -> !entry.getValue().isEmpty())
        .collect(
            Collectors.toMap(
                Map.Entry::getKey, entry -> entry.getValue().stream().limit(most).toList()));
  }
}
