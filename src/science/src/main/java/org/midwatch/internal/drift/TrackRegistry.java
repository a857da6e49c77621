package org.midwatch.internal.drift;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** A detector's tracks and open shifts, and the changes made to them since they were last taken. */
final class TrackRegistry {
  private final Map<MetricTrack.Key, MetricTrack> tracks = new LinkedHashMap<>();
  private final Map<Integer, Shift> open = new LinkedHashMap<>();
  private final List<DriftResult.Change> changes = new ArrayList<>();
  private int shiftsSoFar;

  TrackRegistry(DetectorState state) {
    shiftsSoFar = state.shiftsSoFar();
    state.tracks().forEach(track -> tracks.put(track.key(), track));
    state.open().forEach(shift -> open.put(shift.id(), shift));
  }

  DetectorState state() {
    return new DetectorState(shiftsSoFar, List.copyOf(tracks.values()), shifts());
  }

  Collection<MetricTrack> tracks() {
    return tracks.values();
  }

  void add(Observation observation, int night) {
    MetricTrack track =
        tracks
            .getOrDefault(observation.key(), MetricTrack.empty(observation))
            .declaredAs(observation);
    tracks.put(
        track.key(),
        track.plus(
            observation.on(night),
            deviceShift().isPresent() || shiftOf(observation.site()).isPresent()));
  }

  void updateTracks(Predicate<String> sites, UnaryOperator<MetricTrack> update) {
    tracks.replaceAll((key, track) -> sites.test(key.site()) ? update.apply(track) : track);
  }

  List<Shift> shifts() {
    return List.copyOf(open.values());
  }

  Optional<Shift> deviceShift() {
    return open.values().stream().filter(shift -> shift.kind() == Shift.Kind.DEVICE).findFirst();
  }

  /** The site's own step or trend. */
  Optional<Shift> shiftOf(String site) {
    return open.values().stream()
        .filter(
            shift ->
                (shift.kind() == Shift.Kind.STEP || shift.kind() == Shift.Kind.TREND)
                    && shift.lead().site().equals(site))
        .findFirst();
  }

  void open(
      Shift.Kind kind,
      Shift.Direction direction,
      int onset,
      List<MetricChange> moves,
      double level) {
    report(
        DriftResult.Event.OPENED,
        new Shift(++shiftsSoFar, kind, direction, onset, moves, level, 0));
  }

  void update(Shift shift) {
    open.put(shift.id(), shift);
  }

  void report(DriftResult.Event event, Shift shift) {
    update(shift);
    changes.add(new DriftResult.Change(event, shift));
  }

  void close(DriftResult.Event event, Shift shift) {
    open.remove(shift.id());
    changes.add(new DriftResult.Change(event, shift));
  }

  List<DriftResult.Change> takeChanges() {
    List<DriftResult.Change> taken = List.copyOf(changes);
    changes.clear();
    return taken;
  }
}
