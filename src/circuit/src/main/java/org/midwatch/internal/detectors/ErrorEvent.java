package org.midwatch.internal.detectors;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * One of a model's independent errors.
 *
 * @param parts how a matching decoder should split it, as Stim writes with {@code ^}
 */
public record ErrorEvent(double probability, List<Symptom> parts) {
  public ErrorEvent {
    parts = List.copyOf(parts);
  }

  /** Whether no part flips more than two detectors, as matching needs. */
  public boolean isGraphlike() {
    return parts.stream().allMatch(part -> part.detectors().size() <= 2);
  }

  /** What the parts flip together. */
  public Symptom symptom() {
    Set<Integer> flipped = new TreeSet<>();
    long observables = 0;
    for (Symptom part : parts) {
      for (Integer detector : part.detectors()) {
        if (!flipped.add(detector)) {
          flipped.remove(detector);
        }
      }
      observables ^= part.observables();
    }
    return new Symptom(List.copyOf(flipped), observables);
  }
}
