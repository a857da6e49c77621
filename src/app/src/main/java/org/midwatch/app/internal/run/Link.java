package org.midwatch.app.internal.run;

import java.util.function.Supplier;
import org.midwatch.circuit.provider.Pace;
import org.midwatch.circuit.provider.Provider;
import org.midwatch.circuit.provider.Target;

/**
 * A run's way to whatever executes its circuits.
 *
 * @param target asked for only when there is something to send, as it may need the network
 */
record Link(Provider provider, Supplier<Target> target, Pace pace, Calls calls) {}
