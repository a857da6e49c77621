package org.midwatch.internal.stim;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.midwatch.internal.detectors.Symptom;

/** Arithmetic on what errors flip. */
final class Symptoms {
  static final Symptom NONE = new Symptom(List.of(), 0);

  private Symptoms() {}

  /** What two errors flip together. */
  static Symptom sum(Symptom one, Symptom other) {
    if (isEmpty(one) || isEmpty(other)) {
      return isEmpty(one) ? other : one;
    }
    List<Integer> left = one.detectors();
    List<Integer> right = other.detectors();
    List<Integer> merged = new ArrayList<>(left.size() + right.size());
    int next = 0;
    for (Integer detector : left) {
      while (next < right.size() && right.get(next) < detector) {
        merged.add(right.get(next++));
      }
      if (next < right.size() && right.get(next).equals(detector)) {
        next++;
      } else {
        merged.add(detector);
      }
    }
    merged.addAll(right.subList(next, right.size()));
    return new Symptom(merged, one.observables() ^ other.observables());
  }

  static boolean isEmpty(Symptom symptom) {
    return symptom.detectors().isEmpty() && symptom.observables() == 0;
  }

  /** Stim's order of errors: target by target, with detectors before observables before ^. */
  static int compare(List<Symptom> one, List<Symptom> other) {
    return Arrays.compare(targets(one), targets(other));
  }

  private static int[] targets(List<Symptom> parts) {
    int length = parts.size() - 1;
    for (Symptom part : parts) {
      length += part.detectors().size() + Long.bitCount(part.observables());
    }
    int[] targets = new int[length];
    int next = 0;
    for (Symptom part : parts) {
      for (int detector : part.detectors()) {
        targets[next++] = detector;
      }
      for (long rest = part.observables(); rest != 0; rest &= rest - 1) {
        targets[next++] = StimLimits.DETECTORS + Long.numberOfTrailingZeros(rest);
      }
      if (next < length) {
        targets[next++] = Integer.MAX_VALUE;
      }
    }
    return targets;
  }
}
