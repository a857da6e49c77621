package org.midwatch.app.internal.run;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.midwatch.app.internal.failure.OperationFailedException;
import org.midwatch.app.internal.host.Host;
import org.midwatch.app.internal.records.Run;
import org.midwatch.app.internal.records.StoredBatch;
import org.midwatch.app.internal.store.CircuitTable;
import org.midwatch.app.internal.store.PackedCircuit;
import org.midwatch.app.internal.store.Store;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.provider.Batch;
import org.midwatch.circuit.provider.JobId;
import org.midwatch.circuit.provider.ProviderException;
import org.midwatch.circuit.provider.Target;

/** Turns batches into jobs, at most one for each. */
final class JobSubmitter {
  private static final int MAX_SENDINGS = 6;
  private static final int MIN_LOOKUPS = 3;
  private static final int MAX_LOST_IN_A_ROW = 3;

  private final Run run;
  private final CircuitTable circuits;
  private final BatchTracker batches;
  private final Store store;
  private final BatchSplitter splitter;
  private final TemplateFallback fallback;
  private final AccountCheck account;
  private final ProviderConnection connection;
  private final Host host;
  private final ProgressListener progress;
  // Counted afresh by each process, so that a resumed run may try again.
  private final Map<String, Integer> sendingsByKey = new HashMap<>();
  private int lostInARow;
  private @Nullable Target connected;

  JobSubmitter(
      Run run,
      Store store,
      BatchTracker batches,
      BatchSplitter splitter,
      TemplateFallback fallback,
      AccountCheck account,
      ProviderConnection connection,
      Host host,
      ProgressListener progress) {
    this.run = run;
    circuits = store.circuits(run.id());
    this.store = store;
    this.batches = batches;
    this.splitter = splitter;
    this.fallback = fallback;
    this.account = account;
    this.connection = connection;
    this.host = host;
    this.progress = progress;
  }

  /**
   * Sends a planned batch, or throws if the provider takes no jobs.
   *
   * @param awaitCharges learns what ended jobs really cost, which frees the rest of their caps
   * @return false if it must wait until jobs in flight show what is left of the budget
   */
  boolean send(StoredBatch planned, Runnable awaitCharges) {
    if (adoptLate(planned)) {
      return true;
    }
    if (sendingsByKey.getOrDefault(planned.key(), 0) >= MAX_SENDINGS) {
      throw new ProviderException(
          ProviderException.Kind.PASSING,
          "no job came of " + MAX_SENDINGS + " submissions (" + planned.detail() + ")");
    }
    Target target = Objects.requireNonNullElseGet(connected, connection.target());
    connected = target;
    List<PackedCircuit> packed = circuits.at(planned.positions());
    Map<Integer, String> unfit = new ConcurrentHashMap<>();
    List<Batch.Item> items =
        Parallel.map(packed.size(), index -> item(packed.get(index), target, unfit)).stream()
            .flatMap(Optional::stream)
            .toList();
    if (!unfit.isEmpty()) {
      leaveOut(planned, unfit);
      return true;
    }
    Optional<List<Batch.Item>> fitted = fallback.fit(planned, items, target);
    if (fitted.isEmpty()) {
      return true;
    }
    double estimate =
        target.pricing().ofJob(items.stream().mapToDouble(item -> item.program().cost()).sum());
    OptionalDouble cap = batches.capFor(planned, estimate);
    if (cap.isEmpty() && batches.inFlight().isEmpty()) {
      awaitCharges.run();
      cap = batches.capFor(planned, estimate);
    }
    if (cap.isPresent()) {
      account.recordOnce();
      submit(planned, new Batch(planned.key(), fitted.get(), cap.getAsDouble()));
    } else if (batches.inFlight().isEmpty()) {
      batches.save(
          planned.in(StoredBatch.State.DROPPED, "the budget was spent before they could be sent"));
    } else {
      return false;
    }
    return true;
  }

  /** Adopts the job of an earlier request that seemed to fail, if it is now listed. */
  boolean adoptLate(StoredBatch planned) {
    return planned.sendings() > 0
        && connection.retryPolicy().retrying(() -> adoptIfListed(planned));
  }

  /** Finds out whether a batch whose reply never came has a job. */
  void resolveLostReply(StoredBatch uncertain) {
    if (!connection.provider().findsJobs()) {
      String detail =
          "the reply to their job was lost and this route cannot look jobs up, so they were not"
              + " sent again; the job may have run and been charged, under a name that starts with "
              + uncertain.key()
              + (uncertain.detail().isEmpty() ? "" : " (" + uncertain.detail() + ")");
      batches.save(uncertain.in(StoredBatch.State.LOST, detail));
      progress.note(
          "The reply to job "
              + uncertain.key()
              + " was lost. It is not sent again, as it may have been accepted.");
      if (++lostInARow >= MAX_LOST_IN_A_ROW && !batches.in(StoredBatch.State.PLANNED).isEmpty()) {
        throw new ProviderException(
            ProviderException.Kind.PASSING,
            "the replies to "
                + lostInARow
                + " jobs in a row were lost, and each may be charged ("
                + uncertain.detail()
                + ")");
      }
      return;
    }
    Instant listedBy = host.now().plus(connection.pace().listingDelay());
    for (int lookups = 1; ; lookups++) {
      boolean lastLookup = lookups >= MIN_LOOKUPS && !host.now().isBefore(listedBy);
      if (connection.retryPolicy().retrying(() -> adoptIfListed(uncertain))) {
        return;
      }
      if (lastLookup) {
        batches.save(uncertain.in(StoredBatch.State.PLANNED, uncertain.detail()));
        return;
      }
      connection.retryPolicy().pause(lookups);
    }
  }

  private boolean adoptIfListed(StoredBatch batch) {
    List<JobId> jobs = connection.provider().find(batch.key());
    if (!jobs.isEmpty()) {
      batches.save(batch.found(jobs));
    }
    return !jobs.isEmpty();
  }

  /** Empty, with the reason put in {@code unfit}, if the circuit cannot be sent. */
  private Optional<Batch.Item> item(
      PackedCircuit packed, Target target, Map<Integer, String> unfit) {
    String reason;
    try {
      return Optional.of(
          new Batch.Item(
              target.lower(packed.circuit(), packed.shots()),
              SeedUse.SAMPLING.of(run.seed(), packed.position())));
    } catch (InputException e) {
      reason = "the device has changed since the run began: " + e.problems().get(0);
    } catch (OperationFailedException e) {
      reason = OperationFailedException.describe(e);
    }
    unfit.put(packed.position(), reason);
    return Optional.empty();
  }

  /** The other circuits go on under a new key, as a late job of this one would hold them all. */
  private void leaveOut(StoredBatch planned, Map<Integer, String> unfit) {
    List<Integer> rest =
        planned.positions().stream().filter(position -> !unfit.containsKey(position)).toList();
    String reason = new TreeMap<>(unfit).firstEntry().getValue();
    store.atomically(
        () -> {
          batches.save(planned.in(StoredBatch.State.DROPPED, reason));
          if (!rest.isEmpty()) {
            batches.planPart(planned, rest, planned.attempt());
          }
        });
  }

  private StoredBatch splitRefused(StoredBatch planned, String reason) {
    store.atomically(
        () -> {
          batches.save(planned.in(StoredBatch.State.DROPPED, splitter.explain(planned, reason)));
          splitter.split(planned, planned.positions());
        });
    return batches.current(planned);
  }

  private StoredBatch dropTemplates(StoredBatch planned, String reason) {
    store.atomically(
        () -> {
          batches.save(planned.in(StoredBatch.State.DROPPED, TemplateFallback.detail(reason)));
          fallback.planAgain(planned, planned.positions(), reason);
        });
    return batches.current(planned);
  }

  private void submit(StoredBatch planned, Batch batch) {
    connection
        .retryPolicy()
        .retrying(
            () -> {
              connection.retryPolicy().awaitTurnToSubmit();
              // The job of an earlier request may have appeared during the wait.
              if (planned.sendings() > 0 && adoptIfListed(planned)) {
                return batches.current(planned);
              }
              StoredBatch sending = batches.save(planned.sending(batch.costCap()));
              try {
                JobId job = connection.provider().submit(batch);
                lostInARow = 0;
                return batches.save(sending.submitted(job));
              } catch (ProviderException e) {
                if (e.kind() == ProviderException.Kind.AMBIGUOUS) {
                  sendingsByKey.merge(batch.key(), 1, Integer::sum);
                  host.sleep(e.retryAfter());
                  return batches.save(sending.in(StoredBatch.State.SENDING, e.getMessage()));
                }
                if (e.kind() == ProviderException.Kind.TOO_LARGE) {
                  return splitRefused(planned, e.getMessage());
                }
                if (e.kind() == ProviderException.Kind.TEMPLATES_REFUSED) {
                  return dropTemplates(planned, e.getMessage());
                }
                batches.save(planned);
                throw e;
              } catch (InputException e) {
                batches.save(planned);
                throw e;
              }
            });
  }
}
