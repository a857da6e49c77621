package org.midwatch.app.internal.run;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.midwatch.app.internal.records.Run;
import org.midwatch.app.internal.records.StoredBatch;
import org.midwatch.app.internal.store.CircuitTable;
import org.midwatch.app.internal.store.PackedCircuit;
import org.midwatch.app.internal.store.Store;
import org.midwatch.circuit.provider.Batch;
import org.midwatch.circuit.provider.Delivery;
import org.midwatch.circuit.provider.JobId;
import org.midwatch.circuit.provider.JobStatus;
import org.midwatch.circuit.provider.ProviderException;

/** Polls jobs until they end, and stores their shots and charges. */
final class JobCollector {
  // A vendor's "internal error" can be caused by the circuit, and each attempt may be charged.
  private static final int MAX_ATTEMPTS = 2;
  // Whatever fails so many jobs would fail the rest of the run too.
  private static final int MAX_EMPTY_FAILURES = 3;
  private static final int MAX_CHARGE_POLLS = 4;

  private final Store store;
  private final CircuitTable circuits;
  private final BatchTracker batches;
  private final ProviderConnection connection;
  private final ProgressListener progress;
  private final Set<JobId> cancelled = new HashSet<>();
  private int emptyFailures;

  JobCollector(
      Run run,
      Store store,
      BatchTracker batches,
      ProviderConnection connection,
      ProgressListener progress) {
    this.store = store;
    circuits = store.circuits(run.id());
    this.batches = batches;
    this.connection = connection;
    this.progress = progress;
  }

  /** Polls a submitted batch once, and returns whether its state changed. */
  boolean advance(StoredBatch batch, Optional<StopReason> stop) {
    JobId job = batch.job().orElseThrow();
    List<JobId> sameKey =
        batch.sendings() < 2
            ? List.of()
            : connection.retryPolicy().retrying(() -> connection.provider().find(batch.key()));
    JobStatus status = poll(job);
    if (!sameKey.isEmpty() && !sameKey.get(0).equals(job) && isAhead(sameKey.get(0), status)) {
      batches.save(batch.found(sameKey));
      cancelDuplicate(job, sameKey.get(0));
      return true;
    }
    List<JobId> duplicates = sameKey.stream().filter(other -> !other.equals(job)).toList();
    duplicates.forEach(duplicate -> cancelDuplicate(duplicate, job));
    if (!status.state().hasEnded()) {
      if (stop.filter(reason -> reason.cancels(status.state())).isPresent()) {
        cancel(job);
      }
      return false;
    }
    List<PackedCircuit> sent = circuits.at(batch.positions());
    Batch.Outline outline =
        new Batch.Outline(
            batch.key(),
            sent.stream()
                .map(circuit -> new Batch.Shape(circuit.bits(), circuit.shots()))
                .toList());
    List<Delivery> fetched =
        connection.retryPolicy().retrying(() -> connection.provider().fetch(job, outline));
    String detail =
        status.state() == JobStatus.State.CANCELLED && stop.isPresent()
            ? stop.get().reason()
            : status.detail();
    Map<Integer, Delivery> deliveries = new LinkedHashMap<>();
    for (int index = 0; index < sent.size(); index++) {
      deliveries.put(sent.get(index).position(), checked(fetched, index, outline, detail));
    }
    requireNoneHeld(batch, status, deliveries);
    List<Integer> missing =
        batch.positions().stream()
            .filter(position -> deliveries.get(position) instanceof Delivery.Missing)
            .toList();
    if (status.state() == JobStatus.State.DEPLETED
        && missing.size() == sent.size()
        && status.charged().orElse(0) == 0) {
      // Some vendors accept a job that the account cannot pay for, and turn it away only later.
      batches.save(batch.in(StoredBatch.State.DROPPED, detail));
      throw new ProviderException(
          ProviderException.Kind.UNAVAILABLE, "job " + job + " did not run: " + detail);
    }
    store.atomically(
        () -> {
          circuits.deliver(deliveries);
          batches.save(batch.chargedAt(status.charged()).in(StoredBatch.State.FETCHED, detail));
          if (status.state() == JobStatus.State.INTERRUPTED
              && !missing.isEmpty()
              && batch.attempt() < MAX_ATTEMPTS) {
            batches.planAgain(batch, missing);
          }
        });
    completeCharge(batches.current(batch), job, duplicates);
    emptyFailures =
        status.state() == JobStatus.State.FAILED && missing.size() == sent.size()
            ? emptyFailures + 1
            : 0;
    if (emptyFailures >= MAX_EMPTY_FAILURES) {
      throw new ProviderException(
          ProviderException.Kind.FINAL,
          MAX_EMPTY_FAILURES + " jobs in a row failed without a shot, and each may be charged");
    }
    return true;
  }

  /** Asks again, for a short while, for the charges that the vendor had not yet settled. */
  void awaitCharges() {
    for (int round = 1; round <= MAX_CHARGE_POLLS; round++) {
      List<StoredBatch> unsettled =
          batches.in(StoredBatch.State.FETCHED).stream()
              .filter(batch -> batch.cap() > 0 && batch.charged().isEmpty())
              .toList();
      if (unsettled.isEmpty()) {
        return;
      }
      connection.retryPolicy().pause(round);
      for (StoredBatch batch : unsettled) {
        if (!completeCharge(batch, batch.job().orElseThrow(), List.of())) {
          return;
        }
      }
    }
  }

  /** Keeps what could be read, and leaves the batch open for the rest. */
  private void requireNoneHeld(
      StoredBatch batch, JobStatus status, Map<Integer, Delivery> deliveries) {
    List<String> reasons =
        deliveries.values().stream()
            .filter(Delivery.Held.class::isInstance)
            .map(held -> ((Delivery.Held) held).reason())
            .toList();
    if (reasons.isEmpty()) {
      return;
    }
    store.atomically(
        () -> {
          circuits.deliver(deliveries);
          batches.save(batch.chargedAt(status.charged()));
        });
    throw new ProviderException(
        ProviderException.Kind.PASSING,
        "the shots of "
            + reasons.size()
            + " of the "
            + deliveries.size()
            + " circuits of job "
            + batch.job().orElseThrow()
            + " are outstanding ("
            + reasons.get(0)
            + ")");
  }

  private JobStatus poll(JobId job) {
    return connection.retryPolicy().retrying(() -> connection.provider().poll(job));
  }

  private void cancel(JobId job) {
    if (!cancelled.contains(job)) {
      connection
          .retryPolicy()
          .retrying(
              () -> {
                connection.provider().cancel(job);
                return cancelled.add(job);
              });
    }
  }

  /**
   * The job of a request that seemed to fail may appear after the request was repeated. To cancel
   * it once it has run, and let the repeat run too, would pay twice.
   */
  private boolean isAhead(JobId earlier, JobStatus repeat) {
    if (repeat.state() == JobStatus.State.COMPLETED) {
      return false;
    }
    JobStatus.State state = poll(earlier).state();
    return state == JobStatus.State.COMPLETED
        || (!state.hasEnded()
            && repeat.state() == JobStatus.State.QUEUED
            && !cancelled.contains(earlier));
  }

  private void cancelDuplicate(JobId duplicate, JobId kept) {
    if (!cancelled.contains(duplicate)) {
      cancel(duplicate);
      progress.note(
          "Job "
              + duplicate
              + " repeated job "
              + kept
              + ", and was cancelled if it had not ended.");
    }
  }

  /**
   * Vendors may settle a charge only after the job's end. The shots are safe by now.
   *
   * @return false if the vendor did not answer
   */
  private boolean completeCharge(StoredBatch batch, JobId job, List<JobId> duplicates) {
    if (batch.cap() == 0 || (batch.charged().isPresent() && duplicates.isEmpty())) {
      return true;
    }
    try {
      OptionalDouble own = batch.charged().isPresent() ? batch.charged() : poll(job).charged();
      double extra =
          duplicates.stream().mapToDouble(duplicate -> poll(duplicate).charged().orElse(0)).sum();
      own.ifPresent(amount -> batches.save(batch.chargedAt(OptionalDouble.of(amount + extra))));
      return true;
    } catch (ProviderException e) {
      progress.note("The charge for job " + job + " could not be read: " + e.getMessage());
      return false;
    }
  }

  private static Delivery checked(
      List<Delivery> fetched, int index, Batch.Outline outline, String jobDetail) {
    if (fetched.size() != outline.shapes().size()) {
      return new Delivery.Held(
          "the provider gave "
              + fetched.size()
              + " results for "
              + outline.shapes().size()
              + " circuits");
    }
    Delivery delivery = fetched.get(index);
    if (delivery instanceof Delivery.Shots shots
        && (shots.table().bits() != outline.shapes().get(index).bits()
            || shots.table().shots() == 0)) {
      return new Delivery.Held("the provider gave no records, or records of the wrong width");
    }
    if (delivery instanceof Delivery.Missing missing && !missing.reason().contains(jobDetail)) {
      return new Delivery.Missing(
          jobDetail.contains(missing.reason())
              ? jobDetail
              : jobDetail + " (" + missing.reason() + ")");
    }
    return delivery;
  }
}
