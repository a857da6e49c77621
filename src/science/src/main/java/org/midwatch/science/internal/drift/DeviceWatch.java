package org.midwatch.science.internal.drift;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Many sites that move together, as after a recalibration or a warm fridge. */
final class DeviceWatch {
  private static final int FEWEST_SITES = 4;
  private static final double SHARE_LEANING = 0.2;
  private static final double SHARE_SIGNALLING = 0.1;
  private static final int NIGHTS_ACTIVE = 3;

  private final Ledger ledger;
  private final int night;
  private final Map<String, SiteWatch> sites = new LinkedHashMap<>();

  DeviceWatch(Ledger ledger, int night, List<SiteWatch> tonight) {
    this.ledger = ledger;
    this.night = night;
    tonight.forEach(site -> sites.put(site.site(), site));
  }

  void judge() {
    Optional<Shift> open = ledger.deviceShift();
    if (open.isEmpty()) {
      crowd(Shift.Direction.WORSE)
          .ifPresentOrElse(
              crowd -> open(Shift.Direction.WORSE, crowd),
              () ->
                  crowd(Shift.Direction.BETTER)
                      .ifPresent(crowd -> open(Shift.Direction.BETTER, crowd)));
    } else if (open.get().direction() == Shift.Direction.WORSE) {
      followWorse(open.get());
    } else {
      followBetter(open.get());
    }
  }

  /** Whether the open shift of the device is all that is wrong with this site. */
  boolean explains(SiteWatch site) {
    return ledger.deviceShift().filter(shift -> shift.direction() == Shift.Direction.WORSE).stream()
        .flatMap(shift -> shift.moves().stream())
        .anyMatch(move -> move.site().equals(site.site()) && !hasDoubled(move));
  }

  /** Makes the present level the baseline: of the sites that moved or, if it got better, of all. */
  static void settle(Ledger ledger, Shift shift) {
    Set<String> members = shift.moves().stream().map(Move::site).collect(toSet());
    ledger.close(Verdict.Event.SETTLED, shift);
    ledger.change(
        site -> ledger.shiftOf(site).isEmpty(),
        track ->
            shift.direction() == Shift.Direction.BETTER || members.contains(track.key().site())
                ? track.rebased(Track.LONGEST_WINDOW)
                : track.recovered(Track.LONGEST_WINDOW));
  }

  private void followBetter(Shift shift) {
    Optional<List<Window>> reversal = crowd(Shift.Direction.WORSE);
    if (reversal.isPresent()) {
      ledger.close(Verdict.Event.RECOVERED, shift);
      open(Shift.Direction.WORSE, reversal.get());
    } else if (isUndone(shift)) {
      recover(shift);
    } else if (night - shift.onset() + 1 >= Track.LONGEST_WINDOW) {
      settle(ledger, shift);
    }
  }

  private void followWorse(Shift shift) {
    if (isUndone(shift)) {
      recover(shift);
      return;
    }
    Set<String> members = shift.moves().stream().map(Move::site).collect(toSet());
    List<SiteWatch> others = free().filter(site -> !members.contains(site.site())).toList();
    List<Move> doubled = shift.moves().stream().filter(this::hasDoubled).toList();
    List<Window> second =
        others.stream()
            .flatMap(site -> site.signals().stream().limit(1))
            .map(Evidence.Signal::window)
            .toList();
    if (isMany(doubled.size() + (isYoung(shift) ? 0 : second.size()), SHARE_SIGNALLING)) {
      List<Move> present =
          free()
              .flatMap(site -> site.signals().stream().limit(1))
              .map(signal -> signal.window().move())
              .toList();
      Set<String> renewed = present.stream().map(Move::site).collect(toSet());
      ledger.announce(
          Verdict.Event.WORSENED,
          widened(
              shift,
              shift.moves().stream().filter(move -> !renewed.contains(move.site())).toList(),
              present));
    } else if (isYoung(shift)) {
      widen(shift, others);
    }
  }

  /**
   * A site that moved with the rest may take some nights to show it; one far beyond them did not.
   */
  private void widen(Shift shift, List<SiteWatch> others) {
    double usual = Median.of(shift.moves().stream().mapToDouble(DeviceWatch::factor).toArray());
    Predicate<Window> reachesBack =
        window ->
            window.onset() <= shift.onset() + 1
                || window.length() > 3
                || night - shift.onset() < Track.FEWEST_IN_BASELINE;
    List<Move> late =
        others.stream()
            .flatMap(
                site ->
                    site
                        .metric(shift.lead().metric())
                        .flatMap(metric -> metric.lean(Shift.Direction.WORSE, reachesBack))
                        .or(
                            () ->
                                site.signals().stream()
                                    .map(Evidence.Signal::window)
                                    .filter(reachesBack)
                                    .findFirst())
                        .stream())
            .map(Window::move)
            .filter(move -> factor(move) <= 2 * usual)
            .toList();
    if (!late.isEmpty()) {
      ledger.announce(Verdict.Event.WIDENED, widened(shift, shift.moves(), late));
    }
  }

  private boolean isYoung(Shift shift) {
    return night - shift.onset() < 2 * Track.LONGEST_WINDOW;
  }

  private void recover(Shift shift) {
    ledger.close(Verdict.Event.RECOVERED, shift);
    ledger.change(
        site -> ledger.shiftOf(site).isEmpty(),
        track -> track.recovered(Evidence.READINGS_TO_RECOVER));
  }

  private boolean isUndone(Shift shift) {
    List<Boolean> undone =
        shift.moves().stream()
            .flatMap(
                move ->
                    evidenceOf(move)
                        .map(metric -> metric.hasUndone(move, shift.direction()))
                        .stream())
            .toList();
    return 2 * undone.size() >= shift.moves().size()
        && 2 * Collections.frequency(undone, true) > undone.size();
  }

  private boolean hasDoubled(Move move) {
    return evidenceOf(move).filter(metric -> metric.hasDoubled(move.rateAfter())).isPresent();
  }

  private Optional<Evidence> evidenceOf(Move move) {
    return Optional.ofNullable(sites.get(move.site())).flatMap(site -> site.metric(move.metric()));
  }

  private Stream<SiteWatch> free() {
    return sites.values().stream().filter(site -> ledger.shiftOf(site.site()).isEmpty());
  }

  /**
   * The sites that lean this way in one metric, if they are many: in the headline, if it is one.
   */
  private Optional<List<Window>> crowd(Shift.Direction direction) {
    boolean stampede =
        direction == Shift.Direction.WORSE
            && isMany(
                free().filter(site -> !site.signals().isEmpty()).count() - 1, SHARE_SIGNALLING);
    List<List<Window>> families =
        free()
            .flatMap(
                site ->
                    site.metrics().stream()
                        .flatMap(metric -> metric.lean(direction, window -> true).stream())
                        .filter(site::matters))
            .collect(
                groupingBy(
                    window -> window.levels().track().key().metric(),
                    TreeMap::new,
                    Collectors.toList()))
            .values()
            .stream()
            .filter(family -> isMany(family.size(), stampede ? SHARE_SIGNALLING : SHARE_LEANING))
            .toList();
    return families.stream()
        .max(
            Comparator.comparing((List<Window> family) -> family.get(0).levels().track().headline())
                .thenComparingInt(List::size));
  }

  // A run that measures a few odd sites again must not make them seem most of the device.
  private boolean isMany(long count, double share) {
    return count >= FEWEST_SITES
        && count
            >= share
                * ledger.tracks().stream()
                    .filter(
                        track ->
                            track.latest(1).stream()
                                .anyMatch(reading -> night - reading.night() < NIGHTS_ACTIVE))
                    .map(track -> track.key().site())
                    .distinct()
                    .count();
  }

  private void open(Shift.Direction direction, List<Window> crowd) {
    int onset = (int) Median.of(crowd.stream().mapToDouble(Window::onset).toArray());
    Set<String> members = crowd.stream().map(window -> window.move().site()).collect(toSet());
    Stream<Window> others =
        free()
            .filter(site -> direction == Shift.Direction.WORSE && !members.contains(site.site()))
            .flatMap(site -> site.signals().stream().limit(1))
            .map(Evidence.Signal::window);
    ledger.open(
        Shift.Kind.DEVICE,
        direction,
        onset,
        Stream.concat(ranked(crowd.stream().map(Window::move)), others.map(Window::move)).toList(),
        0);
    ledger.change(site -> ledger.shiftOf(site).isEmpty(), track -> track.heldSince(onset));
  }

  private static Shift widened(Shift shift, List<Move> kept, List<Move> added) {
    return shift.with(
        ranked(Stream.concat(kept.stream(), added.stream()))
            .sorted(Comparator.comparing(move -> !move.metric().equals(shift.lead().metric())))
            .toList(),
        0,
        0);
  }

  private static Stream<Move> ranked(Stream<Move> moves) {
    return moves.sorted(Comparator.comparingDouble(move -> -Math.abs(move.growth())));
  }

  private static double factor(Move move) {
    return 1 + move.growth() / Math.max(1e-9, move.rateBefore());
  }
}
