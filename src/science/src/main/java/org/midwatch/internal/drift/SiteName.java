package org.midwatch.internal.drift;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** A site as histories and addresses spell it, such as {@code 4-5}. */
public final class SiteName {
  private static final String POOLED = "all";
  // An exported history has spaces between the qubits.
  private static final Pattern NUMBERS = Pattern.compile("\\d{1,9}+(?:[- ]\\d{1,9}+)*+");

  private SiteName() {}

  public static String of(List<Integer> qubits) {
    return qubits.isEmpty() ? POOLED : qubits.stream().map(String::valueOf).collect(joining("-"));
  }

  /** None for a pool, or for a name from an outside history. */
  public static List<Integer> qubits(String site) {
    return NUMBERS.matcher(site).matches()
        ? Arrays.stream(site.split("[- ]", -1)).map(Integer::valueOf).toList()
        : List.of();
  }
}
