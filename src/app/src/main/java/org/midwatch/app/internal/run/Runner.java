package org.midwatch.app.internal.run;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.midwatch.app.internal.database.Lock;
import org.midwatch.app.internal.failure.OperationFailedException;
import org.midwatch.app.internal.host.Host;
import org.midwatch.app.internal.host.Version;
import org.midwatch.app.internal.plan.BackendSettings;
import org.midwatch.app.internal.plan.Cost;
import org.midwatch.app.internal.plan.Plan;
import org.midwatch.app.internal.plugins.ProviderRegistry;
import org.midwatch.app.internal.records.Chip;
import org.midwatch.app.internal.records.Run;
import org.midwatch.app.internal.records.RunOrigin;
import org.midwatch.app.internal.records.StoredBatch;
import org.midwatch.app.internal.store.PackedCircuit;
import org.midwatch.app.internal.store.Store;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.provider.DataSource;
import org.midwatch.circuit.provider.JobId;
import org.midwatch.circuit.provider.Pace;
import org.midwatch.circuit.provider.Provider;
import org.midwatch.circuit.provider.ProviderException;
import org.midwatch.circuit.provider.Simulator;
import org.midwatch.circuit.provider.Target;

/** Starts, resumes and cancels runs. One process at a time works on a run. */
public final class Runner {
  private final Host host;
  private final Store store;
  private final ProviderRegistry providers;
  private final ProgressListener progress;

  public Runner(Host host, Store store, ProviderRegistry providers, ProgressListener progress) {
    this.host = host;
    this.store = store;
    this.providers = providers;
    this.progress = progress;
  }

  public Run start(Plan plan, long seed, boolean dryRun) {
    BackendSettings backend = plan.backend();
    try (Provider provider = providers.create(backend.factory(), backend.settings())) {
      if (dryRun && !backend.isSimulator()) {
        return startOnTwin(plan, seed, provider, RunOrigin.Route.DRY_RUN, "");
      }
      Pace pace = backend.paceOf(provider);
      RetryPolicy retryPolicy = new RetryPolicy(pace, host);
      Target target;
      try {
        target = retryPolicy.retrying(provider::connect);
      } catch (ProviderException e) {
        return fallsBack(backend, e)
            ? startOnTwin(plan, seed, provider, RunOrigin.Route.FALLBACK, e.getMessage())
            : recordFailure(plan, seed, provider.offlineTarget(), e);
      }
      Attempt attempt =
          begin(
              plan,
              seed,
              target,
              RunOrigin.of(backend.factory().name(), target, RunOrigin.Route.PROVIDER, ""),
              new ProviderConnection(
                  provider, () -> target, pace, retryPolicy, backend.jobCircuits()));
      return attempt.end() instanceof BatchDispatcher.End.Refused refused
              && fallsBack(backend, refused.cause())
          ? startOnTwin(
              plan, seed, provider, RunOrigin.Route.FALLBACK, refused.cause().getMessage())
          : attempt.run();
    }
  }

  /** Goes on with a run from wherever it stopped; empty if another process is working on it. */
  public Optional<Run> resume(String id) {
    return withLock(
        id,
        run ->
            new StoredRunConnector(host, providers)
                .withConnection(run, connection -> execute(run, connection).run()));
  }

  /** Cancels a run's jobs and keeps what they have yielded; empty if another process will do so. */
  public Optional<Run> cancel(String id) {
    if (!store.runs().get(id).hasEnded()) {
      store.runs().requestCancel(id);
    }
    return resume(id);
  }

  /** Ends a run without its provider, whatever jobs may still be there. */
  public Optional<Run> abandon(String id) {
    return withLock(
        id,
        run -> {
          store.runs().requestCancel(id);
          BatchTracker batches = new BatchTracker(run, store);
          batches.dropPlanned(StopReason.CANCEL.reason());
          for (StoredBatch batch : batches.inFlight()) {
            String job = batch.job().map(JobId::value).orElse(batch.key());
            String detail = "job " + job + " was abandoned, and may still run and be charged";
            batches.save(batch.in(StoredBatch.State.LOST, detail));
          }
          return new RunAnalyser(store, run).conclude(host.now(), progress);
        });
  }

  private record Attempt(Run run, BatchDispatcher.End end) {}

  private Optional<Run> withLock(String id, UnaryOperator<Run> work) {
    return store
        .tryLock(id)
        .map(
            lock -> {
              try (lock) {
                Run run = store.runs().get(id);
                return run.hasEnded() ? run : work.apply(run);
              }
            });
  }

  private static boolean fallsBack(BackendSettings backend, ProviderException failure) {
    return backend.fallsBack() && failure.kind() != ProviderException.Kind.FINAL;
  }

  private Run startOnTwin(
      Plan plan, long seed, Provider real, RunOrigin.Route route, String reason) {
    Target target = real.offlineTarget();
    try (Simulator twin = providers.twins().of(target.device(), plan.backend().twinNoise())) {
      return begin(
              plan,
              seed,
              target,
              RunOrigin.of(plan.backend().factory().name(), target, route, reason),
              ProviderConnection.toTwin(twin, target, plan.backend(), host))
          .run();
    }
  }

  private Attempt begin(
      Plan plan, long seed, Target target, RunOrigin origin, ProviderConnection connection) {
    JobSizes sizes = JobSizes.of(store, plan, target);
    RunDesign design =
        RunDesign.of(
            plan,
            target,
            new NoisePrior(plan, providers, () -> store, false),
            sizes::limitFor,
            seed,
            progress);
    boolean pays = !origin.route().usesTwin() && origin.source() != DataSource.MOCK;
    plan.budget()
        .flatMap(budget -> budget.objectionTo(design.estimate()))
        .ifPresent(
            objection -> {
              if (pays) {
                // Smaller jobs cost more, which may be why a plan that used to fit no longer does.
                throw new InputException(
                    Stream.concat(objection.problems().stream(), sizes.notes(plan).stream())
                        .toList());
              }
              progress.note(String.valueOf(objection.getMessage()));
            });
    sizes.notes(plan).forEach(progress::note);
    if (origin.source() != DataSource.SIMULATOR) {
      requireRoom(design);
    }
    Run.Limits limits =
        pays
            ? new Run.Limits(plan.maxCost(), plan.backend().deadline().map(host.now()::plus))
            : Run.Limits.NONE;
    Run run = newRun(plan, seed, origin, design.estimate(), limits, Run.Outcome.JUST_STARTED);
    Lock lock = store.tryLock(run.id()).orElseThrow();
    try (lock) {
      store.atomically(
          () -> {
            store.runs().add(run);
            store.runs().setChip(run.id(), Chip.of(target.device()));
            target
                .device()
                .calibration()
                .ifPresent(
                    calibration ->
                        store
                            .runs()
                            .setVendorFigures(
                                run.id(), VendorExpectations.of(calibration, design.groups())));
            store.runs().setCautions(run.id(), design.cautions());
            design.groups().forEach(group -> store.circuits(run.id()).add(group.stored()));
            store.circuits(run.id()).add(design.circuits());
            for (int number = 0; number < design.packs().size(); number++) {
              JobPacker.Pack pack = design.packs().get(number);
              store
                  .batches(run.id())
                  .save(
                      StoredBatch.planned(run.id(), number, 1, pack.positions(), pack.estimate()));
            }
          });
      return execute(run, connection);
    }
  }

  private void requireRoom(RunDesign design) {
    Optional<String> objection =
        store
            .room()
            .objectionTo(design.circuits().stream().mapToLong(PackedCircuit::shotBytes).sum());
    if (objection.isPresent()) {
      throw OperationFailedException.ofStorage("Nothing was sent, as " + objection.get(), null);
    }
  }

  private Attempt execute(Run run, ProviderConnection connection) {
    progress.begun(run);
    BatchDispatcher.End end =
        new BatchDispatcher(run, store, connection, host, progress).dispatch();
    RunAnalyser analyser = new RunAnalyser(store, run);
    return new Attempt(
        end instanceof BatchDispatcher.End.Stalled stalled
            ? analyser.pause(stalled.reason(), progress)
            : analyser.conclude(host.now(), progress),
        end);
  }

  private Run recordFailure(Plan plan, long seed, Target target, ProviderException failure) {
    Run run =
        newRun(
            plan,
            seed,
            RunOrigin.of(plan.backend().factory().name(), target, RunOrigin.Route.PROVIDER, ""),
            new Cost(0, target.pricing().unit()),
            Run.Limits.NONE,
            new Run.Outcome(
                Run.Status.FAILED,
                0,
                OptionalDouble.empty(),
                List.of("Nothing was sent: " + failure.getMessage()),
                Optional.of(host.now())));
    store.runs().add(run);
    return run;
  }

  private Run newRun(
      Plan plan,
      long seed,
      RunOrigin origin,
      Cost estimate,
      Run.Limits limits,
      Run.Outcome outcome) {
    return new Run(
        store.runs().newId(host.now()),
        host.now(),
        Version.CURRENT,
        seed,
        plan.copy(),
        origin,
        estimate,
        limits,
        outcome);
  }
}
