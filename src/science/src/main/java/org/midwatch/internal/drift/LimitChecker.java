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

  static void update(
      TrackRegistry registry, int night, List<Observation> observations, List<HardLimit> limits) {
    Map<MetricTrack.Key, Shift> open = new HashMap<>();
    registry.shifts().stream()
        .filter(shift -> shift.kind() == Shift.Kind.LIMIT)
        .forEach(shift -> open.put(shift.lead().key(), shift));
    for (Observation observation : observations) {
      List<HardLimit> own =
          limits.stream().filter(limit -> limit.covers(observation.metric())).toList();
      Shift shift = open.get(observation.key());
      if (shift == null) {
        exceeded(own, observation)
            .ifPresent(
                move ->
                    registry.open(
                        Shift.Kind.LIMIT, Shift.Direction.WORSE, night, List.of(move), 0));
        continue;
      }
      // Another plan, without this limit, may measure the same site.
      MetricChange first = shift.lead();
      List<HardLimit> applicable =
          own.isEmpty()
              ? List.of(
                  new HardLimit(first.metric(), first.after() > first.before(), first.before()))
              : own;
      int passes = exceeded(applicable, observation).isPresent() ? 0 : shift.passes() + 1;
      if (passes < READINGS_TO_RECOVER) {
        registry.update(shift.with(shift.moves(), 0, passes));
      } else {
        registry.close(DriftResult.Event.RECOVERED, shift);
      }
    }
  }

  private static Optional<MetricChange> exceeded(List<HardLimit> limits, Observation observation) {
    return limits.stream()
        .filter(limit -> limit.excess(observation.value()) > 0)
        .findFirst()
        .map(
            limit ->
                new MetricChange(
                    observation.site(),
                    observation.metric(),
                    observation.type(),
                    limit.value(),
                    observation.value(),
                    observation.standardError() > 0
                        ? limit.excess(observation.value()) / observation.standardError()
                        : 0));
  }
}
