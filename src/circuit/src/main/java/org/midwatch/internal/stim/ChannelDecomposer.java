package org.midwatch.internal.stim;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.midwatch.internal.detectors.Symptom;

/**
 * Splits the cases of one channel into its other cases that flip one or two detectors. So a Y error
 * in a surface code becomes the X and the Z error at the same place.
 */
final class ChannelDecomposer {
  private final List<Symptom> singles = new ArrayList<>();
  private final Set<Integer> flippedAlone = new HashSet<>();

  /** The cases with two detectors that singles cannot make up. */
  private final List<Symptom> pairs = new ArrayList<>();

  ChannelDecomposer(List<Symptom> cases) {
    for (Symptom symptom : cases) {
      if (symptom.detectors().size() == 1 && flippedAlone.add(symptom.detectors().get(0))) {
        singles.add(symptom);
      }
    }
    for (Symptom symptom : cases) {
      if (symptom.detectors().size() == 2 && !flippedAlone.containsAll(symptom.detectors())) {
        pairs.add(symptom);
      }
    }
  }

  /** With as few pairs as will do, at most two; or else the case whole. */
  List<Symptom> split(Symptom whole) {
    if (whole.detectors().size() < 2 || pairs.contains(whole)) {
      return List.of(whole);
    }
    List<Symptom> parts = new ArrayList<>(pairsFor(whole));
    Symptom rest = parts.stream().reduce(whole, Symptoms::sum);
    for (Symptom single : singles) {
      if (rest.detectors().contains(single.detectors().get(0))) {
        parts.add(single);
        rest = Symptoms.sum(rest, single);
      }
    }
    // Also if only an observable is left over: the parts must flip just what the error does.
    return Symptoms.isEmpty(rest) ? List.copyOf(parts) : List.of(whole);
  }

  private List<Symptom> pairsFor(Symptom whole) {
    List<Integer> needed = new ArrayList<>(whole.detectors());
    needed.removeAll(flippedAlone);
    if (needed.isEmpty()) {
      return List.of();
    }
    for (Symptom pair : pairs) {
      if (pair.detectors().containsAll(needed) && whole.detectors().containsAll(pair.detectors())) {
        return List.of(pair);
      }
    }
    for (int index = 0; index < pairs.size(); index++) {
      Symptom one = pairs.get(index);
      for (Symptom other : pairs.subList(index + 1, pairs.size())) {
        List<Integer> both = Symptoms.sum(one, other).detectors();
        if (both.size() == 4 && both.containsAll(needed)) {
          return one.detectors().get(0) < other.detectors().get(0)
              ? List.of(one, other)
              : List.of(other, one);
        }
      }
    }
    return List.of();
  }
}
