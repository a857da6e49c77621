package org.midwatch.internal.drift;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.midwatch.science.result.MetricType;

/**
 * The stored readings of one metric of one site. Each list is oldest first.
 *
 * @param anchor the first readings to leave {@code quiet}; a slow change that a sliding baseline
 *     would follow shows against these
 * @param quiet the latest readings outside any shift
 * @param held the latest readings of an open shift, which must not become the baseline
 */
record MetricTrack(
    Key key,
    MetricType type,
    Observation.Role role,
    List<TrackPoint> anchor,
    List<TrackPoint> quiet,
    List<TrackPoint> held) {
  static final int MIN_IN_BASELINE = 5;
  static final int MAX_IN_BASELINE = 60;
  static final int LONGEST_WINDOW = 14;
  private static final int MAX_ANCHORED = 30;

  /** Names a track. */
  record Key(String site, String metric) {}

  static MetricTrack empty(Observation first) {
    return new MetricTrack(
        first.key(), first.type(), first.role(), List.of(), List.of(), List.of());
  }

  boolean headline() {
    return role == Observation.Role.HEADLINE;
  }

  boolean showsDrift() {
    return type.tracking() == MetricType.Tracking.DRIFT;
  }

  /**
   * With the type that is now declared, which may differ from what 0.1.0 guessed. Readings that
   * have lost a sign which now counts are forgotten.
   */
  MetricTrack declaredAs(Observation observation) {
    if (observation.type().worse() == type.worse()) {
      return new MetricTrack(key, observation.type(), observation.role(), anchor, quiet, held);
    }
    if (MetricDirection.isSigned(type)) {
      return empty(observation);
    }
    UnaryOperator<List<TrackPoint>> convert =
        readings -> readings.stream().map(old -> converted(old, observation.type())).toList();
    return empty(observation)
        .with(convert.apply(anchor), convert.apply(quiet), convert.apply(held));
  }

  MetricTrack plus(TrackPoint reading, boolean hold) {
    return hold && quiet.size() >= MIN_IN_BASELINE
        ? with(anchor, quiet, last(joined(held, List.of(reading)), LONGEST_WINDOW))
        : released(joined(held, List.of(reading)));
  }

  /** Takes the readings since this night out of the baseline. */
  MetricTrack heldSince(int night) {
    int kept =
        Math.max(
            Math.min(quiet.size(), MIN_IN_BASELINE),
            (int) quiet.stream().filter(reading -> reading.night() < night).count());
    return with(
        anchor,
        quiet.subList(0, kept),
        last(joined(quiet.subList(kept, quiet.size()), held), LONGEST_WINDOW));
  }

  /** Goes back to the old baseline, to which only the latest held readings are added. */
  MetricTrack recovered(int readings) {
    return released(last(held, readings));
  }

  MetricTrack forgotten() {
    return with(List.of(), List.of(), List.of());
  }

  /** Forgets the old baseline in favour of the latest held readings. */
  MetricTrack rebased(int readings) {
    return held.isEmpty() ? this : with(List.of(), last(held, readings), List.of());
  }

  /** With a night's reading corrected or, if there no longer is one, removed. */
  MetricTrack revised(int night, Optional<TrackPoint> reading) {
    UnaryOperator<List<TrackPoint>> revise =
        readings ->
            readings.stream()
                .flatMap(old -> old.night() == night ? reading.stream() : Stream.of(old))
                .toList();
    return with(revise.apply(anchor), revise.apply(quiet), revise.apply(held));
  }

  /** Whether the latest reading is a remeasurement on the night of the one before. */
  boolean isRepeated() {
    List<TrackPoint> two = latest(2);
    return two.size() == 2 && two.get(0).night() == two.get(1).night();
  }

  /** Of a night's two readings the second is kept, since the first was selected for being high. */
  MetricTrack withOneReadingANight() {
    if (!isRepeated()) {
      return this;
    }
    List<TrackPoint> all = joined(quiet, held);
    all.remove(all.size() - 2);
    int end = held.size() >= 2 ? quiet.size() : quiet.size() - 1;
    return with(anchor, all.subList(0, end), all.subList(end, all.size()));
  }

  List<TrackPoint> latest(int most) {
    return last(joined(last(quiet, most), held), most);
  }

  static List<TrackPoint> last(List<TrackPoint> readings, int most) {
    return readings.subList(Math.max(0, readings.size() - most), readings.size());
  }

  static List<TrackPoint> joined(List<TrackPoint> earlier, List<TrackPoint> later) {
    List<TrackPoint> all = new ArrayList<>(earlier);
    all.addAll(later);
    return all;
  }

  private TrackPoint converted(TrackPoint old, MetricType newType) {
    double rate = MetricDirection.rate(newType, MetricDirection.value(type, old.rate()));
    return new TrackPoint(old.night(), (float) rate, old.repeatability(), 0);
  }

  private MetricTrack released(List<TrackPoint> readings) {
    List<TrackPoint> all = joined(quiet, readings);
    int leaving = Math.max(0, all.size() - MAX_IN_BASELINE - LONGEST_WINDOW);
    return with(
        anchor.size() < MAX_ANCHORED ? joined(anchor, all.subList(0, leaving)) : anchor,
        all.subList(leaving, all.size()),
        List.of());
  }

  private MetricTrack with(
      List<TrackPoint> newAnchor, List<TrackPoint> newQuiet, List<TrackPoint> newHeld) {
    return new MetricTrack(
        key, type, role, List.copyOf(newAnchor), List.copyOf(newQuiet), List.copyOf(newHeld));
  }
}
