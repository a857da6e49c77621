package org.midwatch.app.internal.run;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.midwatch.app.internal.host.Host;
import org.midwatch.app.internal.records.Run;
import org.midwatch.app.internal.records.StoredBatch;
import org.midwatch.app.internal.store.Store;
import org.midwatch.circuit.provider.DataSource;
import org.midwatch.circuit.provider.ProviderException;

/** Submits and polls a run's batches until each has ended or none can make progress. */
final class BatchDispatcher {
  // Each round has its own retries, so this outlasts about an hour of a vendor's maintenance.
  private static final int MAX_FAILED_ROUNDS = 12;

  /** How the dispatching ended. */
  sealed interface End {
    /** Every batch has ended. */
    record Finished() implements End {}

    /** The provider took no job at all, so nothing was spent. */
    record Refused(ProviderException cause) implements End {}

    /** Some jobs may exist but cannot be reached now. */
    record Stalled(String reason) implements End {}
  }

  private final Run run;
  private final Store store;
  private final ProviderConnection connection;
  private final Host host;
  private final ProgressListener progress;
  private final BatchTracker batches;
  private final AccountCheck account;
  private final BatchSplitter splitter;
  private final JobSubmitter submitter;
  private final JobCollector collector;
  private final Map<Integer, Integer> failedRounds = new HashMap<>();
  private final Map<Integer, String> stalled = new TreeMap<>();
  private Optional<String> lackOfRoom = Optional.empty();
  private Optional<ProviderException> refusal = Optional.empty();

  BatchDispatcher(
      Run run, Store store, ProviderConnection connection, Host host, ProgressListener progress) {
    this.run = run;
    this.store = store;
    this.connection = connection;
    this.host = host;
    this.progress = progress;
    batches = new BatchTracker(run, store);
    account = new AccountCheck(run, store, connection);
    splitter =
        new BatchSplitter(
            run,
            store,
            batches,
            new JobSizes(store.jobSizes(run), connection.jobCircuits()),
            progress);
    TemplateFallback fallback = new TemplateFallback(run, store, batches, progress);
    collector = new JobCollector(run, store, batches, splitter, fallback, connection, progress);
    submitter =
        new JobSubmitter(
            run, store, batches, splitter, fallback, account, connection, host, progress);
  }

  End dispatch() {
    try {
      if (needsProvider()) {
        account.requireSame(progress);
      }
    } catch (ProviderException e) {
      return new End.Stalled(e.getMessage());
    }
    for (int idleRounds = 0; ; ) {
      Optional<StopReason> stop = stop();
      if (stop.isPresent()) {
        adoptLateJobs();
        batches.dropPlanned(stop.get().reason());
      }
      progress.advance(
          "Running",
          batches.size() - batches.inFlight().size() - batches.in(StoredBatch.State.PLANNED).size(),
          batches.size());
      boolean moved = sendNext();
      // To poll every job after each sending would take requests by the square of their number.
      for (StoredBatch batch : moved ? nextToPoll() : pollable()) {
        moved |= advance(batch, stop);
      }
      if (moved) {
        idleRounds = 0;
      } else if (!pollable().isEmpty()) {
        connection.retryPolicy().pause(++idleRounds);
      } else if (!stalled.isEmpty() || !adoptLateJobs()) {
        return end();
      }
    }
  }

  private boolean needsProvider() {
    return !batches.inFlight().isEmpty()
        || batches.in(StoredBatch.State.PLANNED).stream()
            .anyMatch(batch -> batch.sendings() > 0 || stop().isEmpty());
  }

  /** Before a batch is dropped, checks once more whether an earlier request created a job. */
  private boolean adoptLateJobs() {
    boolean adopted = false;
    for (StoredBatch planned : batches.in(StoredBatch.State.PLANNED)) {
      try {
        adopted |= submitter.adoptLate(planned);
      } catch (ProviderException e) {
        batches.save(planned.in(StoredBatch.State.SENDING, planned.detail()));
        stalled.put(planned.number(), e.getMessage());
      }
    }
    return adopted;
  }

  private Optional<StopReason> stop() {
    if (store.runs().isCancelRequested(run.id())) {
      return Optional.of(StopReason.CANCEL);
    }
    return run.limits()
        .deadline()
        .filter(deadline -> !host.now().isBefore(deadline))
        .map(passed -> StopReason.DEADLINE);
  }

  private List<StoredBatch> pollable() {
    return batches.inFlight().stream()
        .filter(batch -> !stalled.containsKey(batch.number()))
        .toList();
  }

  /** A job that keeps failing would use up its rounds before any other was looked at. */
  private List<StoredBatch> nextToPoll() {
    return pollable().stream()
        .min(Comparator.comparing(batch -> failedRounds.containsKey(batch.number())))
        .stream()
        .toList();
  }

  private boolean sendNext() {
    List<StoredBatch> planned = batches.in(StoredBatch.State.PLANNED);
    // More jobs are no use while the results of others cannot be fetched.
    if (planned.isEmpty()
        || refusal.isPresent()
        || !stalled.isEmpty()
        || !batches.in(StoredBatch.State.SENDING).isEmpty()
        || batches.inFlight().size()
            >= (splitter.isTryingSize() ? 1 : connection.pace().jobsInFlight())) {
      return false;
    }
    if (run.origin().source() != DataSource.SIMULATOR) {
      lackOfRoom = store.room().objectionTo(store.circuits(run.id()).outstandingShotBytes());
      if (lackOfRoom.isPresent()) {
        return false;
      }
    }
    try {
      return submitter.send(splitter.next(planned), collector::awaitCharges);
    } catch (ProviderException e) {
      // A full queue has room again when one of our own jobs ends.
      if (!RetryPolicy.isTransient(e) || batches.inFlight().isEmpty()) {
        refusal = Optional.of(e);
      }
      return false;
    }
  }

  private boolean advance(StoredBatch batch, Optional<StopReason> stop) {
    try {
      boolean moved = true;
      if (batch.state() == StoredBatch.State.SENDING) {
        submitter.resolveLostReply(batch);
      } else {
        moved = collector.advance(batch, stop);
      }
      failedRounds.remove(batch.number());
      return moved;
    } catch (ProviderException e) {
      if (!batches.current(batch).state().isInFlight()) {
        refusal = Optional.of(e);
        return true;
      }
      int rounds = failedRounds.merge(batch.number(), 1, Integer::sum);
      if (e.kind() == ProviderException.Kind.FINAL
          || rounds >= MAX_FAILED_ROUNDS
          || stop.equals(Optional.of(StopReason.CANCEL))) {
        stalled.put(batch.number(), e.getMessage());
      } else if (rounds == 1) {
        progress.note("Still trying: " + e.getMessage());
      }
      return false;
    }
  }

  private End end() {
    if (!stalled.isEmpty()) {
      return new End.Stalled(stalled.values().iterator().next());
    }
    collector.awaitCharges();
    if (lackOfRoom.isPresent()
        && refusal.isEmpty()
        && !batches.in(StoredBatch.State.PLANNED).isEmpty()) {
      return new End.Stalled(lackOfRoom.get());
    }
    if (refusal.isEmpty()) {
      return new End.Finished();
    }
    if (batches.mayHaveJobs() && RetryPolicy.isTransient(refusal.get())) {
      return new End.Stalled(refusal.get().getMessage());
    }
    batches.dropPlanned("they could not be sent: " + refusal.get().getMessage());
    return batches.mayHaveJobs() ? new End.Finished() : new End.Refused(refusal.get());
  }
}
