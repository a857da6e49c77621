package org.midwatch.internal.stim;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.midwatch.internal.detectors.ErrorEvent;
import org.midwatch.internal.detectors.Symptom;

/** Splits errors of three or more detectors into the edges that the rest of the model has. */
final class HyperedgeDecomposer {
  // The search is exponential in the worst case; a code's errors need a few dozen tries.
  private static final int MOST_TRIES = 100_000;
  private static final int MOST_DETECTORS = 64;

  private final Map<List<Integer>, Symptom> edges = new HashMap<>();
  private int triesLeft;

  /**
   * @param errors in order: of edges that differ only in their observables, the last is used
   */
  HyperedgeDecomposer(List<ErrorEvent> errors) {
    for (ErrorEvent error : errors) {
      for (Symptom part : error.parts()) {
        if (part.detectors().size() <= 2) {
          edges.put(part.detectors(), part);
        }
      }
    }
  }

  /** Into known edges if it can be; else into those and one new edge; else it stays whole. */
  List<Symptom> split(Symptom whole) {
    if (whole.detectors().size() > MOST_DETECTORS) {
      return List.of(whole);
    }
    List<Symptom> parts = new ArrayList<>();
    triesLeft = MOST_TRIES;
    return cover(whole, parts) ? parts : withRemnant(whole);
  }

  private boolean cover(Symptom rest, List<Symptom> parts) {
    List<Integer> detectors = rest.detectors();
    if (detectors.isEmpty()) {
      return rest.observables() == 0;
    }
    Integer first = detectors.get(0);
    for (int partner = 1; partner <= detectors.size() && triesLeft-- > 0; partner++) {
      Symptom edge =
          edges.get(
              partner < detectors.size() ? List.of(first, detectors.get(partner)) : List.of(first));
      if (edge != null && cover(Symptoms.sum(rest, edge), parts)) {
        parts.add(0, edge);
        return true;
      }
    }
    return false;
  }

  private List<Symptom> withRemnant(Symptom whole) {
    List<Integer> detectors = whole.detectors();
    List<List<Integer>> candidates = new ArrayList<>();
    for (int index = 0; index < detectors.size(); index++) {
      for (Integer partner : detectors.subList(index + 1, detectors.size())) {
        candidates.add(List.of(detectors.get(index), partner));
      }
    }
    detectors.forEach(detector -> candidates.add(List.of(detector)));
    List<Symptom> parts = new ArrayList<>();
    Symptom rest = whole;
    for (List<Integer> candidate : candidates) {
      Symptom edge = edges.get(candidate);
      if (edge != null && rest.detectors().containsAll(candidate)) {
        parts.add(edge);
        rest = Symptoms.sum(rest, edge);
      }
    }
    if (!Symptoms.isEmpty(rest)) {
      parts.add(rest);
    }
    return rest.detectors().size() <= 2 ? parts : List.of(whole);
  }
}
