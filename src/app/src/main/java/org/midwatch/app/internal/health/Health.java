package org.midwatch.app.internal.health;

import java.util.Optional;
import org.midwatch.app.internal.alerts.DeliveryAlerter;
import org.midwatch.app.internal.failure.OperationFailedException;
import org.midwatch.app.internal.store.Store;

/**
 * What would lose the next night, or its alerts, as of now.
 *
 * @param store why the store takes no writes
 * @param disk why there is no room for a run like the last
 * @param undelivered whether a recipient is refused, or a channel has long been failing
 */
public record Health(Optional<String> store, Optional<String> disk, boolean undelivered) {
  // Under serve, these span an hour.
  private static final int MOST_ATTEMPTS = 7;

  public static Health of(Store store) {
    try {
      store.requireWritable();
      return new Health(
          Optional.empty(),
          store.room().objectionTo(latestShotBytes(store)),
          !DeliveryAlerter.unseen(store).isEmpty()
              || store.outbox().all().stream()
                  .anyMatch(message -> message.attempts() > MOST_ATTEMPTS));
    } catch (OperationFailedException e) {
      return new Health(
          Optional.of(OperationFailedException.describe(e)), store.room().objectionTo(0), false);
    }
  }

  /** Why no night could be stored; empty if one could. */
  public Optional<String> storageProblem() {
    return store.or(() -> disk);
  }

  private static long latestShotBytes(Store store) {
    return store
        .runs()
        .latestOnDevice()
        .map(run -> store.circuits(run.id()).shotBytes())
        .orElse(0L);
  }
}
