package org.midwatch.app.internal.run;

import java.util.HashMap;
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
  // Damage in transit is gone at the next reading.
  private static final int MAX_DAMAGED_READINGS = 3;
  // More than this looks like a new format, which a later release could read.
  private static final double MAX_DAMAGED_SHARE = 0.05;

  private final Store store;
  private final CircuitTable circuits;
  private final BatchTracker batches;
  private final BatchSplitter splitter;
  private final TemplateFallback fallback;
  private final ProviderConnection connection;
  private final ProgressListener progress;
  private final Set<JobId> cancelled = new HashSet<>();
  private final Map<JobId, Integer> damagedReadings = new HashMap<>();
  private int circuitsGivenUp;
  private int emptyFailures;

  JobCollector(
      Run run,
      Store store,
      BatchTracker batches,
      BatchSplitter splitter,
      TemplateFallback fallback,
      ProviderConnection connection,
      ProgressListener progress) {
    this.store = store;
    circuits = store.circuits(run.id());
    this.batches = batches;
    this.splitter = splitter;
    this.fallback = fallback;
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
    collect(batch, status, detailOf(batch, status, stop), duplicates);
    return true;
  }

  private String detailOf(StoredBatch batch, JobStatus status, Optional<StopReason> stop) {
    if (status.state() == JobStatus.State.TOO_LARGE) {
      return splitter.explain(batch, status.detail());
    }
    if (status.state() == JobStatus.State.TEMPLATES_REFUSED) {
      return TemplateFallback.detail(status.detail());
    }
    return status.state() == JobStatus.State.CANCELLED && stop.isPresent()
        ? stop.get().reason()
        : status.detail();
  }

  private void collect(StoredBatch batch, JobStatus status, String detail, List<JobId> duplicates) {
    JobId job = batch.job().orElseThrow();
    Map<Integer, Delivery> deliveries = fetch(batch, detail);
    // Before damaged circuits are given up: those have run, and must not be paid for again.
    List<Integer> missing =
        batch.positions().stream()
            .filter(position -> deliveries.get(position) instanceof Delivery.Missing)
            .toList();
    settleHeld(batch, status, deliveries);
    boolean empty = missing.size() == deliveries.size();
    if (status.state() == JobStatus.State.DEPLETED && empty && status.charged().orElse(0) == 0) {
      // Some vendors accept a job that the account cannot pay for, and turn it away only later.
      batches.save(batch.in(StoredBatch.State.DROPPED, detail));
      throw new ProviderException(
          ProviderException.Kind.UNAVAILABLE, "job " + job + " did not run: " + detail);
    }
    store.atomically(
        () -> {
          circuits.deliver(deliveries);
          batches.save(batch.chargedAt(status.charged()).in(StoredBatch.State.FETCHED, detail));
          boolean hopeless = planSequel(batch, status, missing);
          emptyFailures = hopeless && empty ? emptyFailures + 1 : 0;
        });
    completeCharge(batches.current(batch), job, duplicates);
    if (emptyFailures >= MAX_EMPTY_FAILURES) {
      throw new ProviderException(
          ProviderException.Kind.FINAL,
          MAX_EMPTY_FAILURES + " jobs in a row failed without a shot, and each may be charged");
    }
  }

  private Map<Integer, Delivery> fetch(StoredBatch batch, String detail) {
    List<PackedCircuit> sent = circuits.at(batch.positions());
    Batch.Outline outline =
        new Batch.Outline(
            batch.key(),
            sent.stream()
                .map(circuit -> new Batch.Shape(circuit.bits(), circuit.shots()))
                .toList());
    List<Delivery> fetched =
        connection
            .retryPolicy()
            .retrying(() -> connection.provider().fetch(batch.job().orElseThrow(), outline));
    Map<Integer, Delivery> deliveries = new LinkedHashMap<>();
    for (int index = 0; index < sent.size(); index++) {
      deliveries.put(sent.get(index).position(), checked(fetched, index, outline, detail));
    }
    return deliveries;
  }

  /**
   * Plans new jobs for an ended job's missing circuits, if they could do better.
   *
   * @return whether it failed in a way that the run's other jobs may share
   */
  private boolean planSequel(StoredBatch batch, JobStatus status, List<Integer> missing) {
    JobStatus.State ending = status.state();
    if (ending == JobStatus.State.COMPLETED) {
      splitter.completed(batch);
    } else if (ending == JobStatus.State.INTERRUPTED
        && !missing.isEmpty()
        && batch.attempt() < MAX_ATTEMPTS) {
      batches.planPart(batch, missing, batch.attempt() + 1);
    } else if (ending == JobStatus.State.TOO_LARGE) {
      return !splitter.split(batch, missing);
    } else if (ending == JobStatus.State.TEMPLATES_REFUSED) {
      return !fallback.planAgain(batch, missing, status.detail());
    }
    return ending == JobStatus.State.FAILED;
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

  /** Keeps what could be read. The rest is given up if it may be, and else the batch stays open. */
  private void settleHeld(StoredBatch batch, JobStatus status, Map<Integer, Delivery> deliveries) {
    JobId job = batch.job().orElseThrow();
    List<Delivery.Held> held =
        deliveries.values().stream()
            .filter(Delivery.Held.class::isInstance)
            .map(Delivery.Held.class::cast)
            .toList();
    if (held.isEmpty()) {
      return;
    }
    store.atomically(
        () -> {
          circuits.deliver(deliveries);
          batches.save(batch.chargedAt(status.charged()));
        });
    if (held.stream().allMatch(Delivery.Held::damaged) && mayGiveUp(job, held.size())) {
      circuitsGivenUp += held.size();
      deliveries.replaceAll(
          (position, delivery) ->
              delivery instanceof Delivery.Held damaged
                  ? new Delivery.Missing(
                      "they came damaged in job " + job + " (" + damaged.reason() + ")")
                  : delivery);
      return;
    }
    throw new ProviderException(
        ProviderException.Kind.PASSING,
        "the shots of "
            + held.size()
            + " of the "
            + deliveries.size()
            + " circuits of job "
            + job
            + " are outstanding ("
            + held.get(0).reason()
            + ")");
  }

  private boolean mayGiveUp(JobId job, int damaged) {
    if (damagedReadings.merge(job, 1, Integer::sum) < MAX_DAMAGED_READINGS) {
      return false;
    }
    List<CircuitTable.Tally> tallies = circuits.tallies();
    return circuitsGivenUp + damaged <= Math.max(1, MAX_DAMAGED_SHARE * tallies.size())
        && tallies.stream().anyMatch(tally -> tally.arrived() > 0);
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
      return new Delivery.Held("the provider gave no records, or records of the wrong width", true);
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
