package org.midwatch.science.internal.protocols.syndromes;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.midwatch.science.internal.engines.errormodels.EventEstimates;
import org.midwatch.science.internal.engines.errormodels.EventRate;
import org.midwatch.science.result.Figure;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.Metric;
import org.midwatch.science.result.MetricType;

/**
 * The events whose chance is furthest from the prior's, each pooled with its copies in other
 * rounds.
 */
final class EventDepartures {
  private static final int MAX_SHOWN = 12;
  // An event of one detector takes up every misfit of the larger ones, and would crowd them out.
  private static final int MAX_OF_ONE_DETECTOR = 4;
  // A large code has thousands of kinds of event.
  private static final double CLEAR_ERRORS = 4;
  private static final MetricType TYPE =
      MetricType.SIGNED_DIFFERENCE.with(MetricType.Tracking.NONE);

  private record Place(String check, int round) {}

  private record Departure(String shape, EventRate rate) {
    double excess() {
      return rate.probability() - rate.prior();
    }

    double clearSize() {
      return Math.abs(excess()) - CLEAR_ERRORS * rate.stderr();
    }

    Metric metric() {
      return new Metric(
          "event_excess:" + shape,
          Percent.of(rate.probability()) + ", prior " + Percent.of(rate.prior()),
          new Finding.Estimate(excess(), rate.stderr()),
          TYPE,
          "Chance of an event, less the prior's");
    }
  }

  private EventDepartures() {}

  /** The furthest first. */
  static List<Metric> of(List<Check> checks, EventEstimates estimates, BrokenDetectors broken) {
    Map<Integer, Place> places = new HashMap<>();
    checks.forEach(
        check ->
            check
                .detectors()
                .forEach(
                    detector ->
                        places.putIfAbsent(
                            detector.index(), new Place(check.label(), detector.round()))));
    List<Departure> clear =
        estimates.events().stream()
            .filter(event -> !event.isEmpty() && event.stream().noneMatch(broken::contains))
            .collect(
                Collectors.groupingBy(
                    event -> shape(event, places), TreeMap::new, Collectors.toList()))
            .entrySet()
            .stream()
            .flatMap(
                alike ->
                    estimates
                        .mean(alike.getValue())
                        .map(rate -> new Departure(alike.getKey(), rate))
                        .stream())
            .filter(departure -> departure.clearSize() > 0)
            .sorted(Comparator.comparingDouble(Departure::clearSize).reversed())
            .toList();
    Set<Departure> crowding =
        clear.stream()
            .filter(departure -> !departure.shape().contains(" "))
            .skip(MAX_OF_ONE_DETECTOR)
            .collect(Collectors.toSet());
    return clear.stream()
        .filter(departure -> !crowding.contains(departure))
        .limit(MAX_SHOWN)
        .map(Departure::metric)
        .toList();
  }

  static Figure figure(List<Metric> departures) {
    return new Figure.Comparison(
        "The events furthest from the prior",
        "Each event's chance less the prior's, averaged over rounds. 'q3 q5+1' flips a detector of"
            + " qubit 3, and one of qubit 5 a round later. Errors that outlast the model push those"
            + " of one detector down, even below zero.",
        Figure.Scale.RATE,
        departures.stream().map(Metric::name).toList());
  }

  private static String shape(List<Integer> event, Map<Integer, Place> places) {
    int first =
        event.stream()
            .flatMap(detector -> Stream.ofNullable(places.get(detector)))
            .mapToInt(Place::round)
            .min()
            .orElse(0);
    return event.stream()
        .map(
            detector ->
                Optional.ofNullable(places.get(detector))
                    .map(
                        place ->
                            "q"
                                + place.check()
                                + (place.round() > first ? "+" + (place.round() - first) : ""))
                    .orElse("D" + detector))
        .sorted()
        .collect(Collectors.joining(" "));
  }
}
