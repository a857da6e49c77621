package org.midwatch.app.internal.fit;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.midwatch.app.internal.database.Lock;
import org.midwatch.app.internal.host.Version;
import org.midwatch.app.internal.plan.Cost;
import org.midwatch.app.internal.plan.PlanCopy;
import org.midwatch.app.internal.records.ExperimentResult;
import org.midwatch.app.internal.records.Run;
import org.midwatch.app.internal.records.RunOrigin;
import org.midwatch.app.internal.records.SiteGroup;
import org.midwatch.app.internal.store.Store;
import org.midwatch.app.internal.text.NumberText;
import org.midwatch.circuit.provider.Pricing;

/**
 * Stores a fit as a run, with its results and without its shots. The digest of the shots stands
 * where a designed run has its blueprint.
 */
public final class FitRecorder {
  /**
   * A fit's run.
   *
   * @param repeated whether the run was there before, and only has new results
   */
  public record Recorded(Run run, boolean repeated) {}

  private final Store store;

  public FitRecorder(Store store) {
    this.store = store;
  }

  /** Held from {@link #record} until the run is reviewed, so that fits enter a history in order. */
  public Lock lock() {
    return store.awaitLock("fits");
  }

  public Recorded record(Fit fit, String device, boolean simulated, Instant taken) {
    RunOrigin origin = RunOrigin.ofFit(device, simulated);
    Fit.Identity identity = fit.identity();
    Optional<Run> same =
        store
            .runs()
            .fits(origin, identity.definition(), Optional.of(identity.shotDigest()))
            .stream()
            .findFirst();
    Run run = same.orElseGet(() -> newRun(fit, origin, taken));
    Optional<Run> later =
        store.runs().fits(origin, identity.definition(), Optional.empty()).stream()
            .filter(other -> other.started().isAfter(run.started()))
            .filter(other -> store.histories().entriesOf(run.id()).isEmpty())
            .findFirst();
    List<String> notes = new ArrayList<>(fit.notes());
    later.ifPresent(newest -> notes.add(outOfOrder(newest)));
    Lock reviews = store.reviews().lock();
    try (reviews) {
      store.atomically(
          () -> {
            if (same.isEmpty()) {
              add(run, fit);
              // A run that is marked as reviewed never reaches the drift detector.
              later.ifPresent(newest -> store.reviews().add(run));
            }
            store
                .results(run.id())
                .replace(
                    fit.results().stream()
                        .map(
                            result ->
                                new ExperimentResult(fit.protocol(), fit.protocol(), result.site()))
                        .toList());
            store
                .runs()
                .setOutcome(
                    run.id(),
                    new Run.Outcome(
                        fit.isComplete() ? Run.Status.COMPLETE : Run.Status.PARTIAL,
                        identity.shots(),
                        OptionalDouble.empty(),
                        notes,
                        Optional.of(run.started())));
          });
    }
    return new Recorded(store.runs().get(run.id()), same.isPresent());
  }

  private Run newRun(Fit fit, RunOrigin origin, Instant taken) {
    String name = "fit " + fit.protocol();
    return new Run(
        store.runs().newId(taken),
        taken,
        Version.CURRENT,
        0,
        new PlanCopy(
            name, fit.source().toAbsolutePath().normalize().toString(), "name: " + name + "\n"),
        origin,
        new Cost(0, Pricing.Unit.NONE),
        Run.Limits.NONE,
        Run.Outcome.JUST_STARTED);
  }

  private void add(Run run, Fit fit) {
    store.runs().add(run);
    fit.chip().ifPresent(chip -> store.runs().setChip(run.id(), chip));
    store
        .circuits(run.id())
        .add(
            new SiteGroup(
                0,
                fit.protocol(),
                fit.protocol(),
                fit.identity().definition(),
                fit.results().stream()
                    .map(result -> result.site().qubits())
                    .filter(qubits -> !qubits.isEmpty())
                    .toList(),
                List.of(),
                List.of(),
                fit.identity().shotDigest()));
  }

  private static String outOfOrder(Run newest) {
    return "This run is in no history and raises no alert, because the history had already reached "
        + NumberText.time(newest.started())
        + " (run "
        + newest.id()
        + "). To judge older data, fit them oldest first under another --device name.";
  }
}
