package org.midwatch.app.internal.run;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.midwatch.app.internal.records.Run;
import org.midwatch.app.internal.records.StoredBatch;
import org.midwatch.app.internal.store.Store;
import org.midwatch.circuit.provider.Batch;
import org.midwatch.circuit.provider.Target;

/** Once a provider has refused a job for its templates, sends the rest of the run without any. */
final class TemplateFallback {
  // How the detail of a refused batch begins, by which a resumed run knows of the refusal.
  private static final String REFUSED = "their templates were refused: ";

  private final Store store;
  private final BatchTracker batches;
  private final ProgressListener progress;
  private final Set<String> sentPlain = new HashSet<>();
  private boolean active;

  TemplateFallback(Run run, Store store, BatchTracker batches, ProgressListener progress) {
    this.store = store;
    this.batches = batches;
    this.progress = progress;
    active = note(store.batches(run.id()).all()).isPresent();
  }

  /** What a run's result says, if any of these batches was refused so. */
  static Optional<String> note(List<StoredBatch> batches) {
    return batches.stream()
        .map(StoredBatch::detail)
        .filter(detail -> detail.startsWith(REFUSED))
        .findFirst()
        .map(detail -> noteFor(detail.substring(REFUSED.length())));
  }

  /** The detail to store with a refused batch. */
  static String detail(String reason) {
    return REFUSED + reason;
  }

  /**
   * Plans a refused batch's circuits again, back in their shuffled order.
   *
   * @return false if they had been sent without templates already
   */
  boolean planAgain(StoredBatch refused, List<Integer> missing, String reason) {
    if (missing.isEmpty() || sentPlain.contains(refused.key())) {
      return false;
    }
    batches.planPart(refused, missing.stream().sorted().toList(), refused.attempt());
    if (!active) {
      progress.note(noteFor(reason));
    }
    active = true;
    return true;
  }

  /**
   * The items as they are to be sent; empty if they no longer fit, and other batches now hold them.
   */
  Optional<List<Batch.Item>> fit(StoredBatch planned, List<Batch.Item> items, Target target) {
    if (!active) {
      return Optional.of(items);
    }
    List<JobPacker.Footprint> alone =
        IntStream.range(0, items.size())
            .mapToObj(
                index ->
                    JobPacker.Footprint.of(
                            planned.positions().get(index), items.get(index).program())
                        .alone())
            .sorted(Comparator.comparingInt(JobPacker.Footprint::position))
            .toList();
    List<JobPacker.Pack> packs = JobPacker.pack(alone, target, position -> Integer.MAX_VALUE);
    if (packs.size() == 1 && packs.get(0).positions().equals(planned.positions())) {
      sentPlain.add(planned.key());
      return Optional.of(
          Parallel.map(
              items.size(),
              index ->
                  new Batch.Item(
                      items.get(index).program().withoutTemplate(), items.get(index).seed())));
    }
    // Under new keys, as a late job of this one would hold its circuits in the old order.
    store.atomically(
        () -> {
          batches.save(
              planned.in(StoredBatch.State.DROPPED, "they were packed again without templates"));
          packs.forEach(pack -> batches.planPart(planned, pack.positions(), planned.attempt()));
        });
    return Optional.empty();
  }

  private static String noteFor(String reason) {
    return "The service refused a job that held templates ("
        + reason
        + "), so plain circuits were sent instead. If they ran, 'templates: false' saves that"
        + " attempt.";
  }
}
