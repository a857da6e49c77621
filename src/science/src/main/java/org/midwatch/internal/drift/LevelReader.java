package org.midwatch.internal.drift;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Tells how each site of one history stands, which shows what a fault has left unharmed. */
public final class LevelReader {
  private static final int MIN_OTHER_SITES = 2;
  // Healthy sites differ by at least this share of their rate, however alike a few may look.
  private static final double MIN_SPREAD_OF_SITES = 0.2;

  private final Map<String, List<ScaledTrack>> sites;
  private final Map<String, List<ScaledTrack>> families;
  private final PooledScatter pooledScatter;
  private final Map<String, Optional<RobustSummary>> acrossSites = new HashMap<>();

  LevelReader(Collection<MetricTrack> tracks) {
    List<ScaledTrack> all =
        tracks.stream().filter(track -> !track.latest(1).isEmpty()).map(ScaledTrack::new).toList();
    sites =
        all.stream()
            .collect(groupingBy(one -> one.track().key().site(), LinkedHashMap::new, toList()));
    families = all.stream().collect(groupingBy(one -> one.track().key().metric()));
    pooledScatter = new PooledScatter(all);
  }

  public Set<String> sites() {
    return sites.keySet();
  }

  /** The metrics that were read on this night or later, against the nights before it. */
  public List<MetricLevel> againstOwnPast(String site, int since) {
    return readSince(site, since).stream().map(scaled -> againstOwnPast(scaled, since)).toList();
  }

  /** The latest readings, if they are of this night or later, against those of other sites. */
  public List<MetricLevel> againstOtherSites(String site, int since) {
    return readSince(site, since).stream().map(this::againstOtherSites).toList();
  }

  private List<ScaledTrack> readSince(String site, int night) {
    return sites.getOrDefault(site, List.of()).stream()
        .filter(scaled -> scaled.reading(0).night() >= night)
        .toList();
  }

  private MetricLevel againstOwnPast(ScaledTrack scaled, int since) {
    int count = scaled.countSince(since);
    Optional<RobustSummary> baseline = scaled.before(count);
    if (baseline.isEmpty()) {
      return alone(scaled);
    }
    WindowTest window =
        WindowTest.of(
            scaled, Math.min(count, MetricTrack.LONGEST_WINDOW), baseline.get(), pooledScatter);
    return level(
        scaled,
        window.after(),
        MetricLevel.Reference.OWN_PAST,
        window.before(),
        window.sigmas(Double.MAX_VALUE),
        window.errorOfMean() * window.scatter() * scaled.slope(window.before()));
  }

  private MetricLevel againstOtherSites(ScaledTrack scaled) {
    TrackPoint latest = scaled.reading(0);
    List<ScaledTrack> family = families.getOrDefault(scaled.track().key().metric(), List.of());
    return acrossSites
        .computeIfAbsent(scaled.track().key().metric(), metric -> summary(family))
        .map(
            all -> {
              double error =
                  Math.hypot(
                      Math.max(Math.sqrt(all.variance()), MIN_SPREAD_OF_SITES * all.centre()),
                      latest.repeatability());
              return level(
                  scaled,
                  latest.rate(),
                  MetricLevel.Reference.OTHER_SITES,
                  all.centre(),
                  error > 0 ? (latest.rate() - all.centre()) / error : 0,
                  error);
            })
        .orElseGet(() -> alone(scaled));
  }

  private static Optional<RobustSummary> summary(List<ScaledTrack> family) {
    return family.size() <= MIN_OTHER_SITES
        ? Optional.empty()
        : Optional.of(
            RobustSummary.of(family.stream().mapToDouble(one -> one.reading(0).rate()).toArray()));
  }

  private static MetricLevel alone(ScaledTrack scaled) {
    return level(
        scaled,
        scaled.reading(0).rate(),
        MetricLevel.Reference.NONE,
        0,
        0,
        Double.POSITIVE_INFINITY);
  }

  private static MetricLevel level(
      ScaledTrack scaled,
      double rate,
      MetricLevel.Reference reference,
      double usual,
      double sigmas,
      double error) {
    MetricTrack track = scaled.track();
    TrackPoint latest = scaled.reading(0);
    return new MetricLevel(
        track.key().site(),
        track.key().metric(),
        track.type(),
        track.role(),
        (latest.sign() < 0 ? -1 : 1) * MetricDirection.value(track.type(), latest.rate()),
        rate,
        reference,
        usual,
        sigmas,
        error);
  }
}
