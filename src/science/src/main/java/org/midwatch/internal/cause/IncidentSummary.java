package org.midwatch.internal.cause;

import java.util.List;
import java.util.Optional;
import org.midwatch.internal.drift.MetricLevel;

/**
 * What there is to tell of an incident's shifts. A site is given by its qubits.
 *
 * @param figure the level that shows it best; of the median site, if it is widespread
 * @param showing the sites that have changed, with those that stayed below their own threshold
 * @param unharmed the sites around them that would have shown such a change, and do not
 * @param undecided the other sites around them; if it is widespread, those that have risen too
 * @param spectators what was measured of the unmeasured qubits, if it has clearly not grown
 * @param sites how many the leading history has
 */
public record IncidentSummary(
    FailureMode mode,
    Optional<MetricLevel> figure,
    List<List<Integer>> showing,
    List<List<Integer>> unharmed,
    List<List<Integer>> undecided,
    Optional<MetricLevel> spectators,
    int sites) {}
