package org.midwatch.internal.drift;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Hard limits, which need no history. */
final class LimitChecker {
  // A value that hovers at its limit must not open an alert every other night.
  private static final int READINGS_TO_RECOVER = 2;

  private LimitChecker() {}

  static void judge(
      TrackRegistry registry, int night, List<Observation> observations, List<HardLimit> bounds) {
    Map<MetricTrack.Key, Shift> open = new HashMap<>();
    registry.shifts().stream()
        .filter(shift -> shift.kind() == Shift.Kind.LIMIT)
        .forEach(shift -> open.put(shift.lead().key(), shift));
    for (Observation seen : observations) {
      List<HardLimit> own = bounds.stream().filter(bound -> bound.covers(seen.metric())).toList();
      Shift shift = open.get(seen.key());
      if (shift == null) {
        passed(own, seen)
            .ifPresent(
                move ->
                    registry.open(
                        Shift.Kind.LIMIT, Shift.Direction.WORSE, night, List.of(move), 0));
        continue;
      }
      // Another plan, without this limit, may measure the same site.
      MetricChange first = shift.lead();
      List<HardLimit> standing =
          own.isEmpty()
              ? List.of(
                  new HardLimit(first.metric(), first.after() > first.before(), first.before()))
              : own;
      int calm = passed(standing, seen).isPresent() ? 0 : shift.calm() + 1;
      if (calm < READINGS_TO_RECOVER) {
        registry.update(shift.with(shift.moves(), 0, calm));
      } else {
        registry.close(DriftResult.Event.RECOVERED, shift);
      }
    }
  }

  private static Optional<MetricChange> passed(List<HardLimit> bounds, Observation seen) {
    return bounds.stream()
        .filter(bound -> bound.excess(seen.value()) > 0)
        .findFirst()
        .map(
            bound ->
                new MetricChange(
                    seen.site(),
                    seen.metric(),
                    seen.type(),
                    bound.value(),
                    seen.value(),
                    seen.standardError() > 0
                        ? bound.excess(seen.value()) / seen.standardError()
                        : 0));
  }
}
