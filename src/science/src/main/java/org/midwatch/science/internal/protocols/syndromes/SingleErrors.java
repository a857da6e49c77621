package org.midwatch.science.internal.protocols.syndromes;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.internal.detectors.DetectorErrorModel;
import org.midwatch.internal.detectors.ErrorEvent;
import org.midwatch.internal.detectors.Symptom;
import org.midwatch.science.internal.engines.matching.MatchingDecoder;

/**
 * Whether matching suits a code. A colour code's errors may split into edges, and yet it does not.
 */
final class SingleErrors {
  // So rare that one error always outweighs two.
  private static final double SCALE = 1e-6;
  private static final int MOST_TRIED = 4000;

  private SingleErrors() {}

  /**
   * Whether matching is wrong on a single error whose detectors tell what it did to the
   * observables. Takes a model that matching can decode.
   */
  static boolean defeatMatching(DetectorErrorModel prior) {
    Map<List<Integer>, Set<Symptom>> byDetectors =
        prior.errors().stream()
            .map(ErrorEvent::symptom)
            .collect(Collectors.groupingBy(Symptom::detectors, Collectors.toSet()));
    List<Symptom> plain =
        prior.errors().stream()
            .filter(error -> error.parts().size() > 1)
            .map(ErrorEvent::symptom)
            .filter(symptom -> byDetectors.getOrDefault(symptom.detectors(), Set.of()).size() == 1)
            .distinct()
            .limit(MOST_TRIED)
            .toList();
    if (plain.isEmpty()) {
      return false;
    }
    DetectorErrorModel rare =
        new DetectorErrorModel(
            prior.coordinates(),
            prior.observables(),
            prior.errors().stream()
                .map(error -> new ErrorEvent(SCALE * error.probability(), error.parts()))
                .toList());
    long[] predicted =
        new MatchingDecoder(rare)
            .predict(
                ShotTable.of(
                    plain.size(),
                    prior.detectors(),
                    (shot, detector) -> plain.get(shot).detectors().contains(detector)),
                IntStream.range(0, plain.size()).toArray());
    return IntStream.range(0, plain.size())
        .anyMatch(shot -> predicted[shot] != plain.get(shot).observables());
  }
}
