package org.midwatch.app.internal.run;

import java.util.List;
import java.util.Optional;
import org.midwatch.app.internal.records.Run;
import org.midwatch.app.internal.records.StoredBatch;
import org.midwatch.app.internal.store.BatchTable;
import org.midwatch.app.internal.store.Store;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.provider.AccountId;
import org.midwatch.circuit.provider.DataSource;

/**
 * Keeps a run under one account. From another, a job whose reply was lost cannot be found, and
 * would be sent and paid for again.
 */
final class AccountCheck {
  private final Run run;
  private final BatchTable table;
  private final ProviderConnection connection;
  private boolean recorded;

  AccountCheck(Run run, Store store, ProviderConnection connection) {
    this.run = run;
    table = store.batches(run.id());
    this.connection = connection;
  }

  /** Called before a job is sent. */
  void recordOnce() {
    if (!recorded && table.account().isEmpty()) {
      table.setAccount(connection.retryPolicy().retrying(connection.provider()::account));
    }
    recorded = true;
  }

  /** Throws {@link InputException} if the provider is signed in elsewhere than the run's jobs. */
  void requireSame(ProgressListener progress) {
    List<AccountId> account = table.account();
    if (account.isEmpty()) {
      requireKnownJobInSight(progress);
    }
    for (AccountId id : account) {
      if (!connection.retryPolicy().retrying(() -> connection.provider().isSignedInTo(id))) {
        throw refusal("the run began under another " + id.kind() + " than the one now in use");
      }
    }
  }

  /** Release 0.1.0 recorded no account, but a job that it made shows only under the right one. */
  private void requireKnownJobInSight(ProgressListener progress) {
    List<StoredBatch> batches = table.all();
    if (!connection.provider().findsJobs()
        || run.origin().source() == DataSource.SIMULATOR
        || batches.stream().allMatch(batch -> batch.sendings() == 0)) {
      return;
    }
    Optional<String> known =
        batches.stream().filter(batch -> batch.job().isPresent()).map(StoredBatch::key).findFirst();
    if (known.isEmpty()) {
      progress.note(
          "Run "
              + run.id()
              + " has no record of its account, so it is taken to be the one now in use.");
    } else if (batches.stream().anyMatch(AccountCheck::mayBeSent)
        && connection
            .retryPolicy()
            .retrying(() -> connection.provider().find(known.get()))
            .isEmpty()) {
      throw refusal("its job " + known.get() + " is not in the account or project now in use");
    }
  }

  private static boolean mayBeSent(StoredBatch batch) {
    return batch.state() == StoredBatch.State.PLANNED || batch.state() == StoredBatch.State.SENDING;
  }

  private InputException refusal(String cause) {
    return new InputException(
        run.id(),
        cause
            + ", so a job could be paid for twice; set the plan's variables and the saved"
            + " credentials as they were, or give the run up with 'midwatch cancel --abandon "
            + run.id()
            + "'");
  }
}
