package org.midwatch.circuit.provider;

import java.util.List;

/**
 * Runs batches of programs. Each call makes one attempt and reports failure as a {@link
 * ProviderException}; the runner decides what to try again. Except for {@link #submit}, every call
 * works in a fresh process without {@link #connect}, as a run is resumed that way.
 */
public interface Provider extends AutoCloseable {
  /** The device as last known, without network or credentials. */
  Target offlineTarget();

  /** The device as it is now; fails as {@code UNAVAILABLE} if it is offline or out of quota. */
  Target connect();

  /**
   * Where the next job would go and who would pay. It is stored before a run's first job is sent.
   */
  default List<AccountId> account() {
    return List.of();
  }

  /** Whether jobs that were sent under this name are within reach. If not, no run is resumed. */
  default boolean isSignedInTo(AccountId id) {
    return account().stream().allMatch(own -> !own.kind().equals(id.kind()) || own.equals(id));
  }

  /** Creates one job, marked with the batch's key so that {@link #find} can tell it again. */
  JobId submit(Batch batch);

  /** Whether {@link #find} works. If not, a batch whose reply was lost is never sent again. */
  default boolean findsJobs() {
    return true;
  }

  /** The jobs that carry this key, oldest first. A new job may take a while to show. */
  List<JobId> find(String key);

  JobStatus poll(JobId job);

  /** What an ended job yielded: one entry for each of the batch's programs, in their order. */
  List<Delivery> fetch(JobId job, Batch.Outline outline);

  /** Asks for the job to stop. A job that has already ended is no failure. */
  void cancel(JobId job);

  Pace pace();

  @Override
  default void close() {}
}
