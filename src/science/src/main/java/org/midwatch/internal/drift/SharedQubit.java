package org.midwatch.internal.drift;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import java.util.Collection;
import java.util.Map;
import java.util.function.Function;

/** On a small device, or among the pairs of a crosstalk survey, one qubit is in many sites. */
public final class SharedQubit {
  private static final double MOST = 0.75;

  private SharedQubit() {}

  /** Whether one qubit is in most of the sites that moved, though not in most of all. */
  public static boolean accountsFor(Collection<String> moved, Collection<String> all) {
    Map<Integer, Long> everywhere = sitesByQubit(all);
    return sitesByQubit(moved).entrySet().stream()
        .anyMatch(
            qubit ->
                qubit.getValue() >= MOST * moved.size()
                    && everywhere.getOrDefault(qubit.getKey(), 0L) < MOST * all.size());
  }

  private static Map<Integer, Long> sitesByQubit(Collection<String> sites) {
    return sites.stream()
        .flatMap(site -> SiteName.qubits(site).stream())
        .collect(groupingBy(Function.identity(), counting()));
  }
}
