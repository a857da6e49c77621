package org.midwatch.internal.drift;

import static java.util.stream.Collectors.toSet;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.midwatch.internal.statistics.Median;

/** Many sites that move together, as after a recalibration or a warm fridge. */
final class DeviceShiftDetector {
  private final TrackRegistry registry;
  private final int night;
  private final JointShiftFinder finder;
  private final Map<String, SiteShiftDetector> sites = new LinkedHashMap<>();

  DeviceShiftDetector(TrackRegistry registry, int night, List<SiteShiftDetector> measured) {
    this.registry = registry;
    this.night = night;
    measured.forEach(site -> sites.put(site.site(), site));
    finder = new JointShiftFinder(registry, night, sitesWithoutShift().toList());
  }

  void update() {
    Optional<Shift> open = registry.deviceShift();
    if (open.isEmpty()) {
      finder
          .find(Shift.Direction.WORSE)
          .ifPresentOrElse(
              jointShift -> open(Shift.Direction.WORSE, jointShift),
              () ->
                  finder
                      .find(Shift.Direction.BETTER)
                      .ifPresent(jointShift -> open(Shift.Direction.BETTER, jointShift)));
    } else if (open.get().direction() == Shift.Direction.WORSE) {
      followWorse(open.get());
    } else {
      followBetter(open.get());
    }
  }

  /** Whether the open shift of the device is all that is wrong with this site. */
  boolean explains(SiteShiftDetector site) {
    return registry
        .deviceShift()
        .filter(shift -> shift.direction() == Shift.Direction.WORSE)
        .stream()
        .flatMap(shift -> shift.moves().stream())
        .anyMatch(move -> move.site().equals(site.site()) && !hasDoubled(move));
  }

  /** Makes the present level the baseline: of the sites that moved or, if it got better, of all. */
  static void rebase(TrackRegistry registry, Shift shift) {
    Set<String> members = shift.moves().stream().map(MetricChange::site).collect(toSet());
    registry.close(DriftResult.Event.SETTLED, shift);
    registry.updateTracks(
        site -> registry.shiftOf(site).isEmpty(),
        track ->
            shift.direction() == Shift.Direction.BETTER || members.contains(track.key().site())
                ? track.rebased(MetricTrack.LONGEST_WINDOW)
                : track.recovered(MetricTrack.LONGEST_WINDOW));
  }

  private void followBetter(Shift shift) {
    Optional<List<WindowTest>> reversal = finder.find(Shift.Direction.WORSE);
    if (reversal.isPresent()) {
      registry.close(DriftResult.Event.RECOVERED, shift);
      open(Shift.Direction.WORSE, reversal.get());
    } else if (isReverted(shift)) {
      recover(shift);
    } else if (night - shift.onset() + 1 >= MetricTrack.LONGEST_WINDOW) {
      rebase(registry, shift);
    }
  }

  private void followWorse(Shift shift) {
    if (isReverted(shift)) {
      recover(shift);
      return;
    }
    Set<String> members = shift.moves().stream().map(MetricChange::site).collect(toSet());
    List<SiteShiftDetector> others =
        sitesWithoutShift().filter(site -> !members.contains(site.site())).toList();
    List<MetricChange> doubled = shift.moves().stream().filter(this::hasDoubled).toList();
    List<WindowTest> second =
        others.stream()
            .flatMap(site -> site.signals().stream().limit(1))
            .map(TrackTests.Signal::window)
            .toList();
    if (finder.areMany(doubled.size() + (isRecent(shift) ? 0 : second.size()))) {
      List<MetricChange> present =
          sitesWithoutShift()
              .flatMap(site -> site.signals().stream().limit(1))
              .map(signal -> signal.window().move())
              .toList();
      Set<String> renewed = present.stream().map(MetricChange::site).collect(toSet());
      registry.report(
          DriftResult.Event.WORSENED,
          widened(
              shift,
              shift.moves().stream().filter(move -> !renewed.contains(move.site())).toList(),
              present));
    } else if (isRecent(shift)) {
      widen(shift, others);
    }
  }

  /**
   * A site that moved with the rest may take some nights to show it; one far beyond them did not.
   */
  private void widen(Shift shift, List<SiteShiftDetector> others) {
    TypicalMove typical = TypicalMove.of(shift.moves());
    Predicate<WindowTest> reachesBack =
        window ->
            window.firstNight() <= shift.onset() + 1
                || window.length() > 3
                || night - shift.onset() < MetricTrack.MIN_IN_BASELINE;
    List<MetricChange> late =
        others.stream()
            .flatMap(
                site ->
                    site
                        .metric(shift.lead().metric())
                        .flatMap(metric -> metric.weakSignal(Shift.Direction.WORSE, reachesBack))
                        .or(
                            () ->
                                site.signals().stream()
                                    .map(TrackTests.Signal::window)
                                    .filter(reachesBack)
                                    .findFirst())
                        .stream())
            .map(WindowTest::move)
            .filter(move -> !typical.isFarExceededBy(move))
            .toList();
    if (!late.isEmpty()) {
      registry.report(DriftResult.Event.WIDENED, widened(shift, shift.moves(), late));
    }
  }

  private boolean isRecent(Shift shift) {
    return night - shift.onset() < 2 * MetricTrack.LONGEST_WINDOW;
  }

  private void recover(Shift shift) {
    registry.close(DriftResult.Event.RECOVERED, shift);
    registry.updateTracks(
        site -> registry.shiftOf(site).isEmpty(),
        track -> track.recovered(TrackTests.READINGS_TO_RECOVER));
  }

  private boolean isReverted(Shift shift) {
    List<Boolean> reverted =
        shift.moves().stream()
            .flatMap(
                move ->
                    testsOf(move)
                        .map(metric -> metric.hasReverted(move, shift.direction()))
                        .stream())
            .toList();
    return 2 * reverted.size() >= shift.moves().size()
        && 2 * Collections.frequency(reverted, true) > reverted.size();
  }

  private boolean hasDoubled(MetricChange move) {
    return testsOf(move).filter(metric -> metric.hasDoubled(move.rateAfter())).isPresent();
  }

  private Optional<TrackTests> testsOf(MetricChange move) {
    return Optional.ofNullable(sites.get(move.site())).flatMap(site -> site.metric(move.metric()));
  }

  private Stream<SiteShiftDetector> sitesWithoutShift() {
    return sites.values().stream().filter(site -> registry.shiftOf(site.site()).isEmpty());
  }

  private void open(Shift.Direction direction, List<WindowTest> jointShift) {
    int onset = (int) Median.of(jointShift.stream().mapToDouble(WindowTest::onset).toArray());
    List<MetricChange> members = ranked(jointShift.stream().map(WindowTest::move)).toList();
    Set<String> names = members.stream().map(MetricChange::site).collect(toSet());
    Stream<MetricChange> others =
        sitesWithoutShift()
            .filter(site -> direction == Shift.Direction.WORSE && !names.contains(site.site()))
            .flatMap(site -> site.signals().stream().limit(1))
            .map(TrackTests.Signal::move);
    TypicalMove typical = TypicalMove.of(members);
    List<MetricChange> moves =
        Stream.concat(members.stream(), others)
            .filter(move -> direction == Shift.Direction.BETTER || !typical.isFarExceededBy(move))
            .toList();
    registry.open(Shift.Kind.DEVICE, direction, onset, moves, 0);
    registry.updateTracks(
        site -> registry.shiftOf(site).isEmpty(), track -> track.heldSince(onset));
  }

  private static Shift widened(Shift shift, List<MetricChange> kept, List<MetricChange> added) {
    return shift.with(
        ranked(Stream.concat(kept.stream(), added.stream()))
            .sorted(Comparator.comparing(move -> !move.metric().equals(shift.lead().metric())))
            .toList(),
        0,
        0);
  }

  private static Stream<MetricChange> ranked(Stream<MetricChange> moves) {
    return moves.sorted(Comparator.comparingDouble(move -> -Math.abs(move.growth())));
  }
}
