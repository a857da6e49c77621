package org.midwatch.science.internal.engines.errormodels;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.midwatch.internal.detectors.ErrorEvent;
import org.midwatch.internal.detectors.Symptom;

/**
 * Edges that join a check to itself at longer lags than its circuit does. Leakage makes them, and
 * no Pauli noise does, so a prior has none.
 */
final class LastingErrors {
  /** How many lags each detector gains. */
  private static final int LAGS = 2;

  /** Where the fit starts: an edge's share of all the attenuation at its first detector. */
  private static final double FIRST_SHARE = 0.01;

  private LastingErrors() {}

  /** Each flips the observables that the prior's edges from round to round flip on its way. */
  static List<ErrorEvent> missingFrom(ModelEdges edges, DetectorRounds rounds) {
    double[] prior = edges.priorAttenuations();
    List<ErrorEvent> errors = new ArrayList<>();
    for (List<Integer> check : detectorsOfChecks(edges.detectorCount(), rounds)) {
      for (int start = 0; start < check.size(); start++) {
        int first = check.get(start);
        double chance = Attenuation.toProbability(FIRST_SHARE * edges.totalAt(first, prior));
        long observables = 0;
        int added = 0;
        for (int end = start + 1; end < check.size() && added < LAGS; end++) {
          OptionalInt step = edges.find(List.of(check.get(end - 1), check.get(end)));
          if (step.isEmpty()) {
            break;
          }
          observables ^= edges.symptom(step.getAsInt()).observables();
          List<Integer> ends = List.of(first, check.get(end));
          if (edges.find(ends).isEmpty()) {
            errors.add(new ErrorEvent(chance, List.of(new Symptom(ends, observables))));
            added++;
          }
        }
      }
    }
    return errors;
  }

  private static List<List<Integer>> detectorsOfChecks(int detectors, DetectorRounds rounds) {
    Map<Integer, List<Integer>> checks = new LinkedHashMap<>();
    for (int detector = 0; detector < detectors; detector++) {
      checks.computeIfAbsent(rounds.check(detector), unused -> new ArrayList<>()).add(detector);
    }
    return List.copyOf(checks.values());
  }
}
