package org.midwatch.app.internal.run;

import java.util.OptionalInt;
import java.util.function.Supplier;
import org.midwatch.app.internal.host.Host;
import org.midwatch.app.internal.plan.BackendSettings;
import org.midwatch.circuit.provider.Pace;
import org.midwatch.circuit.provider.Provider;
import org.midwatch.circuit.provider.Simulator;
import org.midwatch.circuit.provider.Target;

/**
 * The provider that executes a run's circuits, with its pace and retry policy.
 *
 * @param target asked for only when there is something to send, as it may need the network
 * @param jobCircuits the plan's limit on the circuits of one job
 */
record ProviderConnection(
    Provider provider,
    Supplier<Target> target,
    Pace pace,
    RetryPolicy retryPolicy,
    OptionalInt jobCircuits) {
  /** The twin stands in for the real device, whose limits it keeps. */
  static ProviderConnection toTwin(
      Simulator twin, Target real, BackendSettings backend, Host host) {
    return new ProviderConnection(
        twin,
        () -> new TwinTarget(real),
        twin.pace(),
        new RetryPolicy(twin.pace(), host),
        backend.jobCircuits());
  }
}
