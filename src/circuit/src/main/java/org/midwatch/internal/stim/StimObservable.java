package org.midwatch.internal.stim;

import java.util.List;

/**
 * A logical observable.
 *
 * @param measurements places in the record, rising; one that was named twice has cancelled
 * @param includesPaulis whether it also has Pauli targets, which no measurement gives
 * @param line of its last OBSERVABLE_INCLUDE, or 0 if the circuit skips its number
 */
public record StimObservable(List<Integer> measurements, boolean includesPaulis, int line) {}
