package org.midwatch.internal.drift;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Beta;

/** Tests whether so many sites have moved in one metric that they must share a cause. */
final class JointShiftFinder {
  private static final int MIN_SITES = 4;
  private static final double SHARE_WITH_WEAK_SIGNAL = 0.2;
  private static final double SHARE_WITH_SIGNAL = 0.1;
  private static final int NIGHTS_ACTIVE = 3;
  private static final double FAINT_SIGMAS = 2;
  private static final double CHANCE_OF_FAINT = 0.023;
  private static final double FAINT_RISK = 1e-3;
  // On a real device, a tenth of the sites can be so high on a night when nothing lasting happens.
  private static final double SHARE_WITH_FAINT_SIGNAL = 0.125;
  private static final double MOST_BY_LUCK = 1.5;

  private final List<SiteShiftDetector> sites;
  private final List<String> active;

  /** Of these sites, which have no shift of their own. */
  JointShiftFinder(TrackRegistry registry, int night, List<SiteShiftDetector> sites) {
    this.sites = sites;
    // A run that measures a few odd sites again must not make them seem most of the device.
    active =
        registry.tracks().stream()
            .filter(
                track ->
                    track.latest(1).stream()
                        .anyMatch(reading -> night - reading.night() < NIGHTS_ACTIVE))
            .map(track -> track.key().site())
            .distinct()
            .toList();
  }

  /** The sites that moved this way in one metric, if there are many. Prefers the headline. */
  Optional<List<WindowTest>> find(Shift.Direction direction) {
    boolean worse = direction == Shift.Direction.WORSE;
    boolean manySignal =
        worse && areMany(sites.stream().filter(site -> !site.signals().isEmpty()).count() - 1);
    double share = manySignal ? SHARE_WITH_SIGNAL : SHARE_WITH_WEAK_SIGNAL;
    Stream<List<WindowTest>> weak =
        sites.stream()
            .flatMap(
                site ->
                    site.metrics().stream()
                        .flatMap(metric -> metric.weakSignal(direction, window -> true).stream())
                        .filter(site::matters))
            .collect(groupingBy(JointShiftFinder::metric, TreeMap::new, toList()))
            .values()
            .stream()
            .filter(family -> reaches(family.size(), share));
    return best(weak).or(() -> worse ? best(faintFamilies()) : Optional.empty());
  }

  /** Whether so many sites with a signal each are a good part of the device. */
  boolean areMany(long count) {
    return reaches(count, SHARE_WITH_SIGNAL);
  }

  /**
   * The first site of a faint shift passes its threshold by luck, nights before the rest. So before
   * a site alerts, the others are counted over the same nights. That replaces an alert, and so adds
   * no false one.
   */
  private Stream<List<WindowTest>> faintFamilies() {
    Set<List<Object>> tried = new HashSet<>();
    return sites.stream()
        .flatMap(site -> site.signals().stream().limit(1))
        .map(TrackTests.Signal::window)
        .filter(window -> tried.add(List.of(metric(window), window.length())))
        .flatMap(window -> faintFamily(window).stream());
  }

  private Optional<List<WindowTest>> faintFamily(WindowTest first) {
    List<WindowTest> raised =
        sites.stream()
            .flatMap(
                site ->
                    site
                        .metric(metric(first))
                        .flatMap(tests -> tests.faintSignal(first.length(), FAINT_SIGMAS))
                        .filter(site::matters)
                        .stream())
            .toList();
    if (raised.isEmpty()) {
      return Optional.empty();
    }
    // A site that really broke must keep its name, though the others were a little high as well.
    double most = MOST_BY_LUCK * factor(raised);
    List<WindowTest> family =
        raised.stream().filter(window -> factor(List.of(window)) <= most).toList();
    // The site that led to this count, and those that share a qubit with it, are no evidence.
    long others =
        family.stream()
            .map(JointShiftFinder::site)
            .filter(
                site ->
                    !site.equals(site(first))
                        && Collections.disjoint(
                            SiteName.qubits(site), SiteName.qubits(site(first))))
            .count();
    boolean beyondChance =
        others > 0
            && Beta.regularizedBeta(
                    CHANCE_OF_FAINT, (double) others, (double) (sites.size() - others + 1))
                < FAINT_RISK;
    return beyondChance
            && reaches(family.size(), SHARE_WITH_FAINT_SIGNAL)
            && factor(List.of(first)) <= most
        ? Optional.of(family)
        : Optional.empty();
  }

  private static double factor(List<WindowTest> windows) {
    return TypicalMove.of(windows.stream().map(WindowTest::move).toList()).factor();
  }

  private Optional<List<WindowTest>> best(Stream<List<WindowTest>> families) {
    return families
        .filter(family -> !isOfOneQubit(family))
        .max(
            Comparator.comparing(
                    (List<WindowTest> family) -> family.get(0).scaled().track().headline())
                .thenComparingInt(List::size));
  }

  private boolean isOfOneQubit(List<WindowTest> family) {
    return SharedQubit.accountsFor(family.stream().map(JointShiftFinder::site).toList(), active);
  }

  private boolean reaches(long count, double share) {
    return count >= MIN_SITES && count >= share * active.size();
  }

  private static String metric(WindowTest window) {
    return window.scaled().track().key().metric();
  }

  private static String site(WindowTest window) {
    return window.scaled().track().key().site();
  }
}
