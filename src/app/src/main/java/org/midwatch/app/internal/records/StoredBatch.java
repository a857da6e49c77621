package org.midwatch.app.internal.records;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.UUID;
import org.midwatch.circuit.provider.JobId;

/**
 * The circuits of one job, and what has become of them.
 *
 * @param attempt 1, and one more each time that its circuits were lost by the vendor and sent anew
 * @param sendings how often a request to create its job may have left this machine
 * @param cap the most that its job may be charged; 0 until it is sent
 * @param detail why it ended short, or nothing
 */
public record StoredBatch(
    String key,
    int number,
    int attempt,
    List<Integer> positions,
    double estimate,
    State state,
    int sendings,
    double cap,
    Optional<JobId> job,
    OptionalDouble charged,
    String detail) {
  /** A batch only moves down this list, except from {@code SENDING} back to {@code PLANNED}. */
  public enum State {
    PLANNED,
    /** Its job may or may not exist. */
    SENDING,
    SUBMITTED,
    /** Its job has ended, and all that it yielded is stored. */
    FETCHED,
    /** Its job may exist, but cannot be followed. */
    LOST,
    /** It never became a job, or its job was turned away free of charge. */
    DROPPED;

    public boolean isInFlight() {
      return this == SENDING || this == SUBMITTED;
    }

    public boolean mayHaveJob() {
      return this != PLANNED && this != DROPPED;
    }
  }

  public static StoredBatch planned(
      String run, int number, int attempt, List<Integer> positions, double estimate) {
    // Run names are unique only within a store, and two stores may share an account.
    String key = "mw-" + run + "-" + number + "-" + UUID.randomUUID().toString().substring(0, 8);
    return new StoredBatch(
        key,
        number,
        attempt,
        positions,
        estimate,
        State.PLANNED,
        0,
        0,
        Optional.empty(),
        OptionalDouble.empty(),
        "");
  }

  public StoredBatch sending(double newCap) {
    return new StoredBatch(
        key,
        number,
        attempt,
        positions,
        estimate,
        State.SENDING,
        sendings + 1,
        newCap,
        job,
        charged,
        detail);
  }

  /** Adopts the oldest of the jobs that carry the key. A proxy may have repeated the request. */
  public StoredBatch found(List<JobId> jobs) {
    return new StoredBatch(
        key,
        number,
        attempt,
        positions,
        estimate,
        State.SUBMITTED,
        Math.max(sendings, jobs.size()),
        cap,
        Optional.of(jobs.get(0)),
        charged,
        "");
  }

  public StoredBatch submitted(JobId newJob) {
    return new StoredBatch(
        key,
        number,
        attempt,
        positions,
        estimate,
        State.SUBMITTED,
        sendings,
        cap,
        Optional.of(newJob),
        charged,
        detail);
  }

  public StoredBatch in(State newState, String newDetail) {
    return new StoredBatch(
        key, number, attempt, positions, estimate, newState, sendings, cap, job, charged,
        newDetail);
  }

  /** Keeps some of the circuits of a batch that has never been sent. */
  public StoredBatch narrowedTo(List<Integer> some) {
    return new StoredBatch(
        key,
        number,
        attempt,
        List.copyOf(some),
        estimateFor(some),
        state,
        sendings,
        cap,
        job,
        charged,
        detail);
  }

  /** These circuits' share of the estimate. */
  public double estimateFor(List<Integer> some) {
    return estimate * some.size() / positions.size();
  }

  public StoredBatch chargedAt(OptionalDouble amount) {
    return new StoredBatch(
        key, number, attempt, positions, estimate, state, sendings, cap, job, amount, detail);
  }

  /** What it takes of a budget: the charge if that is known, and else the most that it could be. */
  public double committed() {
    return state.mayHaveJob() ? charged.orElse(cap) : 0;
  }
}
