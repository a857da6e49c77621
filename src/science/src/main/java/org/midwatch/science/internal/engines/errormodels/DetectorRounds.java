package org.midwatch.science.internal.engines.errormodels;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.midwatch.internal.detectors.DetectorErrorModel;
import org.midwatch.internal.detectors.ErrorEvent;

/**
 * The check and the round of each detector. They come from the coordinates if these have an axis of
 * time, and otherwise from the shift of indices that best maps the model onto itself.
 */
final class DetectorRounds {
  private final int[] checks;
  private final int[] rounds;
  private final int lastRound;

  private DetectorRounds(int[] checks, int[] rounds) {
    this.checks = checks;
    this.rounds = rounds;
    lastRound = Arrays.stream(rounds).max().orElse(0);
  }

  static DetectorRounds of(DetectorErrorModel model) {
    int axes = model.coordinates().stream().mapToInt(List::size).min().orElse(0);
    for (int axis = axes - 1; axis >= 0; axis--) {
      Optional<DetectorRounds> rounds = alongAxis(model.coordinates(), axis);
      if (rounds.isPresent()) {
        return rounds.get();
      }
    }
    int period = period(model);
    return new DetectorRounds(
        IntStream.range(0, model.detectors()).map(detector -> detector % period).toArray(),
        IntStream.range(0, model.detectors()).map(detector -> detector / period).toArray());
  }

  /** Time never falls, and the other coordinates recur, at most once at each time. */
  private static Optional<DetectorRounds> alongAxis(List<List<Double>> coordinates, int axis) {
    int[] checks = new int[coordinates.size()];
    int[] rounds = new int[coordinates.size()];
    Map<List<Double>, Integer> places = new HashMap<>();
    for (int detector = 0; detector < checks.length; detector++) {
      List<Double> place = new ArrayList<>(coordinates.get(detector));
      double time = place.remove(axis);
      checks[detector] = places.computeIfAbsent(place, unused -> places.size());
      if (detector > 0) {
        double before = coordinates.get(detector - 1).get(axis);
        if (time < before) {
          return Optional.empty();
        }
        rounds[detector] = rounds[detector - 1] + (time > before ? 1 : 0);
      }
    }

    boolean recurs = 3 * places.size() <= 2 * checks.length;
    return recurs && Set.copyOf(coordinates).size() == checks.length
        ? Optional.of(new DetectorRounds(checks, rounds))
        : Optional.empty();
  }

  /** The shift that takes most detectors to one with the same events around it. */
  private static int period(DetectorErrorModel model) {
    int detectors = model.detectors();
    List<Set<List<Integer>>> shapes =
        Stream.<Set<List<Integer>>>generate(HashSet::new).limit(detectors).toList();
    for (ErrorEvent error : model.errors()) {
      List<Integer> event = error.symptom().detectors();
      for (int detector : event) {
        shapes.get(detector).add(event.stream().map(other -> other - detector).toList());
      }
    }
    Map<Set<List<Integer>>, Integer> kinds = new HashMap<>();
    int[] kind =
        shapes.stream()
            .mapToInt(shape -> kinds.computeIfAbsent(shape, unused -> kinds.size()))
            .toArray();
    int best = Math.max(1, detectors);
    long mostMatches = 0;
    for (int period = 1; period <= detectors / 2; period++) {
      int shift = period;
      long matches =
          IntStream.range(shift, detectors).filter(d -> kind[d] == kind[d - shift]).count();
      if (matches > mostMatches) {
        mostMatches = matches;
        best = period;
      }
    }
    return best;
  }

  int check(int detector) {
    return checks[detector];
  }

  int round(int detector) {
    return rounds[detector];
  }

  /** What an event in the bulk shares with its copies in other rounds, and with no other event. */
  List<List<Integer>> pool(List<Integer> event) {
    int first = rounds[event.get(0)];
    // The first and the last round have circuits of their own.
    boolean inBulk = first > 0 && rounds[event.get(event.size() - 1)] < lastRound;
    return event.stream()
        .map(d -> List.of(checks[d], rounds[d] - first, inBulk ? -1 : first))
        .toList();
  }
}
