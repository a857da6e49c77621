package org.midwatch.app.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.midwatch.app.internal.records.Run;
import org.midwatch.app.internal.records.StoredBatch;
import org.midwatch.app.internal.store.BatchTable;
import org.midwatch.app.internal.store.Store;

/** The states of a run's batches. Every change reaches the store before it is acted on. */
final class BatchTracker {
  // Room for an estimate that is too low, since a job that reaches its cap is cut short.
  private static final double HEADROOM = 2;
  private static final double ROUNDING = 1e-9;

  private final Run run;
  private final BatchTable stored;
  private final List<StoredBatch> batches;

  BatchTracker(Run run, Store store) {
    this.run = run;
    stored = store.batches(run.id());
    batches = new ArrayList<>(stored.all());
  }

  List<StoredBatch> in(StoredBatch.State state) {
    return batches.stream().filter(batch -> batch.state() == state).toList();
  }

  List<StoredBatch> inFlight() {
    return batches.stream().filter(batch -> batch.state().isInFlight()).toList();
  }

  boolean mayHaveJobs() {
    return batches.stream().anyMatch(batch -> batch.state().mayHaveJob());
  }

  int size() {
    return batches.size();
  }

  StoredBatch current(StoredBatch batch) {
    return batches.get(batch.number());
  }

  StoredBatch save(StoredBatch batch) {
    stored.save(batch);
    batches.set(batch.number(), batch);
    return batch;
  }

  /** Plans a new job, under a new key, for some of another batch's circuits. */
  void planPart(StoredBatch whole, List<Integer> positions, int attempt) {
    StoredBatch again =
        StoredBatch.planned(
            run.id(),
            batches.size(),
            attempt,
            List.copyOf(positions),
            whole.estimateFor(positions));
    stored.save(again);
    batches.add(again);
  }

  void dropPlanned(String reason) {
    in(StoredBatch.State.PLANNED)
        .forEach(batch -> save(batch.in(StoredBatch.State.DROPPED, reason)));
  }

  /**
   * The most that a batch may be charged: its share of what is left of the budget, so that the caps
   * of all jobs never add up to more. Empty if what is left does not cover its estimate.
   */
  OptionalDouble capFor(StoredBatch batch, double estimate) {
    if (run.limits().budget().isEmpty() || estimate == 0) {
      return OptionalDouble.of(HEADROOM * estimate);
    }
    double left =
        run.limits().budget().getAsDouble()
            - batches.stream().mapToDouble(StoredBatch::committed).sum();
    double planned =
        in(StoredBatch.State.PLANNED).stream().mapToDouble(StoredBatch::estimate).sum()
            - batch.estimate()
            + estimate;
    return estimate > left + ROUNDING
        ? OptionalDouble.empty()
        : OptionalDouble.of(estimate * Math.max(1, Math.min(HEADROOM, left / planned)));
  }
}
