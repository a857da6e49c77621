package org.midwatch.internal.detectors;

import java.util.List;

/**
 * What an error flips.
 *
 * @param detectors in rising order
 * @param observables bit k for observable k
 */
public record Symptom(List<Integer> detectors, long observables) {
  public Symptom {
    detectors = List.copyOf(detectors);
  }
}
