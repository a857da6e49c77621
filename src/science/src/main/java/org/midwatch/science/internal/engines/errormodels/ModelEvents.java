package org.midwatch.science.internal.engines.errormodels;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.internal.detectors.DetectorErrorModel;
import org.midwatch.internal.detectors.ErrorEvent;

/**
 * A prior's events as some shots can see them. Errors that flip the same detectors are one event,
 * and so are those that differ only in detectors that are set aside.
 */
final class ModelEvents {
  private final Set<Integer> setAside;
  private final Map<List<Integer>, Double> priors = new LinkedHashMap<>();
  private final Map<List<Integer>, Double> visiblePriors = new LinkedHashMap<>();

  ModelEvents(DetectorErrorModel prior, ShotTable shots) {
    setAside = setAside(prior, shots);
    for (ErrorEvent error : prior.errors()) {
      List<Integer> detectors = error.symptom().detectors();
      if (!detectors.isEmpty() && error.probability() > 0) {
        double attenuation = Attenuation.of(error.probability());
        priors.merge(detectors, attenuation, Double::sum);
        visiblePriors.merge(visible(detectors), attenuation, Double::sum);
      }
    }
    visiblePriors.remove(List.<Integer>of());
  }

  /** The detectors whose parity has no signal left, in rising order. */
  static Set<Integer> setAside(DetectorErrorModel prior, ShotTable shots) {
    if (shots.bits() != prior.detectors()) {
      throw new IllegalArgumentException(
          "The shots have " + shots.bits() + " detectors and the model has " + prior.detectors());
    }
    return IntStream.range(0, shots.bits())
        .filter(detector -> !EventLattice.isClearlyPositive(shots.mean(detector), shots.shots()))
        .boxed()
        .collect(Collectors.toCollection(TreeSet::new));
  }

  List<Integer> setAside() {
    return List.copyOf(setAside);
  }

  List<Integer> visible(List<Integer> detectors) {
    return setAside.isEmpty()
        ? detectors
        : detectors.stream().filter(detector -> !setAside.contains(detector)).toList();
  }

  /** The attenuation of each event, by all of its detectors. */
  Map<List<Integer>, Double> priors() {
    return priors;
  }

  /** The attenuation of each event, by those of its detectors that are not set aside. */
  Map<List<Integer>, Double> visiblePriors() {
    return visiblePriors;
  }
}
