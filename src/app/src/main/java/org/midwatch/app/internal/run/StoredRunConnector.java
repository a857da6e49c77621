package org.midwatch.app.internal.run;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.midwatch.app.internal.host.Host;
import org.midwatch.app.internal.plan.BackendSettings;
import org.midwatch.app.internal.plugins.ProviderRegistry;
import org.midwatch.app.internal.records.Run;
import org.midwatch.circuit.input.Document;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.provider.Pace;
import org.midwatch.circuit.provider.Provider;
import org.midwatch.circuit.provider.Simulator;
import org.midwatch.circuit.provider.Target;

/** Reconnects to the provider of a stored run. */
record StoredRunConnector(Host host, ProviderRegistry providers) {
  /** Reads only the stored plan's backend, so that gadget files may since have changed or gone. */
  Run withConnection(Run run, Function<ProviderConnection, Run> work) {
    Path file = Path.of(run.plan().file());
    BackendSettings backend =
        BackendSettings.read(
            new Document(
                    file + " (as stored with " + run.id() + ")",
                    run.plan().text(),
                    requireNonNull(file.getParent()),
                    host.environment())
                .root(),
            providers,
            Optional.of(run.origin().provider()));
    try (Provider provider = providers.create(backend.factory(), backend.settings())) {
      if (run.origin().route().usesTwin()) {
        Target target = provider.offlineTarget();
        try (Simulator twin = providers.twins().of(target.device(), backend.twinNoise())) {
          return work.apply(ProviderConnection.toTwin(twin, target, backend, host));
        }
      }
      Pace pace = backend.paceOf(provider);
      RetryPolicy retryPolicy = new RetryPolicy(pace, host);
      Supplier<Target> target = () -> sameDevice(run, retryPolicy.retrying(provider::connect));
      return work.apply(
          new ProviderConnection(provider, target, pace, retryPolicy, backend.jobCircuits()));
    }
  }

  // A plan may read its device from a variable, which may have changed since.
  private static Target sameDevice(Run run, Target target) {
    if (!target.device().name().equals(run.origin().device())
        || target.source() != run.origin().source()) {
      throw new InputException(
          run.id(),
          "the run began on "
              + run.origin().device()
              + ", but its plan now leads to "
              + target.device().name()
              + "; set the plan's variables as they were");
    }
    if (!target.measureInstruction().equals(run.origin().measureInstruction())) {
      throw new InputException(
          run.id(),
          "the run began with "
              + run.origin().measureInstruction()
              + ", but its plan now leads to "
              + target.measureInstruction()
              + "; set the plan's variables as they were");
    }
    return target;
  }
}
