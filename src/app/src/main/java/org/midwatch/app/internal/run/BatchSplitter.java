package org.midwatch.app.internal.run;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.midwatch.app.internal.records.Run;
import org.midwatch.app.internal.records.SiteGroup;
import org.midwatch.app.internal.records.StoredBatch;
import org.midwatch.app.internal.store.Store;
import org.midwatch.app.internal.text.NumberText;

/**
 * Finds by halving how large a job the device takes. Each refusal may be charged, so a new size is
 * tried on one job before the rest of the run is cut to it.
 */
final class BatchSplitter {
  /**
   * A job lists its circuits by template, so a cut through that list would part the depths, and
   * drift between the jobs would look like decay. The cut follows the shuffled positions instead.
   */
  private record Parts(List<Integer> first, List<Integer> rest) {
    static Parts of(List<Integer> positions, int sizeOfFirst) {
      int last = positions.stream().sorted().toList().get(sizeOfFirst - 1);
      return new Parts(
          positions.stream().filter(position -> position <= last).toList(),
          positions.stream().filter(position -> position > last).toList());
    }
  }

  private final Run run;
  private final Store store;
  private final BatchTracker batches;
  private final JobSizes sizes;
  private final ProgressListener progress;
  private final Map<Integer, String> experimentByPosition = new HashMap<>();
  private final Map<String, Integer> largestCompleted = new HashMap<>();
  // The experiments of which a lone circuit was refused, so that smaller jobs are no cure.
  private final Set<String> unsplittable = new HashSet<>();
  private boolean tryingSize;

  BatchSplitter(
      Run run, Store store, BatchTracker batches, JobSizes sizes, ProgressListener progress) {
    this.run = run;
    this.store = store;
    this.batches = batches;
    this.sizes = sizes;
    this.progress = progress;
    List<SiteGroup> groups = store.circuits(run.id()).groups();
    store
        .circuits(run.id())
        .tallies()
        .forEach(
            tally ->
                experimentByPosition.put(tally.position(), groups.get(tally.group()).experiment()));
  }

  /** Whether no job has completed since the size was lowered. */
  boolean isTryingSize() {
    return tryingSize;
  }

  /** The planned batch to send next. If none is small enough, a piece is cut from the first. */
  StoredBatch next(List<StoredBatch> planned) {
    // A batch that may already have a job must keep its circuits.
    return planned.stream()
        .filter(batch -> batch.sendings() > 0 || batch.positions().size() <= limitFor(batch))
        .findFirst()
        .orElseGet(() -> cutPiece(planned.get(0)));
  }

  void completed(StoredBatch batch) {
    experimentsOf(batch.positions())
        .forEach(name -> largestCompleted.merge(name, batch.positions().size(), Math::max));
    tryingSize = false;
  }

  /**
   * Plans the circuits that a job did not run, because it was too large, as two new jobs.
   *
   * @return false if smaller jobs would not help
   */
  boolean split(StoredBatch refused, List<Integer> missing) {
    int size = refused.positions().size();
    Set<String> experiments = experimentsOf(refused.positions());
    if (size == 1) {
      unsplittable.addAll(experiments);
      experiments.forEach(sizes::forget);
    }
    if (missing.isEmpty() || unsplittable.containsAll(experiments)) {
      return false;
    }
    for (String experiment : experiments) {
      // If as large a job has run, these circuits are to blame, and not their number.
      if (largestCompleted.getOrDefault(experiment, 0) < size) {
        sizes.lower(experiment, (size + 1) / 2, run.id());
        tryingSize = true;
      }
    }
    Parts halves = Parts.of(missing, (missing.size() + 1) / 2);
    batches.planPart(refused, halves.first(), refused.attempt());
    if (!halves.rest().isEmpty()) {
      batches.planPart(refused, halves.rest(), refused.attempt());
    }
    progress.note(
        "A job of "
            + NumberText.count(size, "circuit")
            + " was too large for "
            + run.origin().device()
            + ", so they are sent again in smaller jobs.");
    return true;
  }

  /** The vendor's reason for a refusal, with the cure if splitting is none. */
  String explain(StoredBatch refused, String detail) {
    return refused.positions().size() == 1
            || unsplittable.containsAll(experimentsOf(refused.positions()))
        ? detail
            + "; even one circuit alone is too large, so lower max_depth or run fewer sites"
            + " together"
        : detail;
  }

  private StoredBatch cutPiece(StoredBatch whole) {
    List<Integer> positions = whole.positions();
    int pieces = (positions.size() - 1) / limitFor(whole) + 1;
    Parts parts = Parts.of(positions, (positions.size() - 1) / pieces + 1);
    store.atomically(
        () -> {
          batches.save(whole.narrowedTo(parts.first()));
          batches.planPart(whole, parts.rest(), whole.attempt());
        });
    return batches.current(whole);
  }

  private int limitFor(StoredBatch batch) {
    return experimentsOf(batch.positions()).stream().mapToInt(sizes::limitFor).min().orElseThrow();
  }

  private Set<String> experimentsOf(List<Integer> positions) {
    return positions.stream().map(experimentByPosition::get).collect(Collectors.toSet());
  }
}
