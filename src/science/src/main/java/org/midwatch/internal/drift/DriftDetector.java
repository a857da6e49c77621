package org.midwatch.internal.drift;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Follows the sites of one experiment on one device, night by night. docs/alerts.md has the rules.
 */
public final class DriftDetector {
  private final TrackRegistry registry;

  public DriftDetector() {
    this(DetectorState.EMPTY);
  }

  private DriftDetector(DetectorState state) {
    registry = new TrackRegistry(state);
  }

  /** Goes on from {@link #toBytes}. */
  public static DriftDetector fromBytes(byte[] bytes) {
    return new DriftDetector(DetectorState.fromBytes(bytes));
  }

  public byte[] toBytes() {
    return registry.state().toBytes();
  }

  /**
   * Tests one run's observations for drift.
   *
   * @param night one more than at the last call; or the same, for odd sites that were measured
   *     again
   * @param observations at most one for each metric of each site
   */
  public DriftResult observe(int night, List<Observation> observations, List<HardLimit> limits) {
    observations.forEach(observation -> registry.add(observation, night));
    Map<MetricTrack.Key, ScaledTrack> scaled = new HashMap<>();
    registry.tracks().forEach(track -> scaled.put(track.key(), new ScaledTrack(track)));
    PooledScatter pooledScatter = new PooledScatter(scaled.values());
    List<TrackTests> tests =
        observations.stream()
            .map(
                observation ->
                    new TrackTests(
                        requireNonNull(scaled.get(observation.key())),
                        pooledScatter,
                        observation.leaks()))
            .toList();
    List<SiteShiftDetector> sites =
        tests.stream()
            .filter(one -> one.track().showsDrift())
            .collect(
                groupingBy(
                    one -> one.track().key().site(), LinkedHashMap::new, Collectors.toList()))
            .values()
            .stream()
            .map(metrics -> new SiteShiftDetector(registry, metrics))
            .toList();

    LimitChecker.update(registry, night, observations, limits);
    Optional<Shift> earlier = registry.deviceShift();
    DeviceShiftDetector device = new DeviceShiftDetector(registry, night, sites);
    device.update();
    // The tests still include the nights of a shift that has just ended.
    boolean stale = earlier.isPresent() && registry.deviceShift().isEmpty();
    Map<String, Predicate<WindowTest>> mayBeOdd = new HashMap<>();
    for (SiteShiftDetector site : sites) {
      Optional<Shift> own = registry.shiftOf(site.site());
      if (own.isPresent()) {
        site.follow(own.get());
      } else if (!stale && !device.explains(site)) {
        if (site.signals().isEmpty()) {
          mayBeOdd.put(site.site(), site::latestMatters);
        } else {
          site.open();
        }
      }
    }
    registry.updateTracks(site -> true, MetricTrack::withOneReadingANight);
    return new DriftResult(
        registry.takeChanges(),
        IntStream.range(0, tests.size())
            .mapToObj(
                index ->
                    tests
                        .get(index)
                        .mark(
                            observations.get(index).value(),
                            mayBeOdd.getOrDefault(observations.get(index).site(), window -> false)))
            .toList());
  }

  /** The open shifts, oldest first. */
  public List<Shift> shifts() {
    return registry.shifts();
  }

  /** How the sites stand now. */
  public LevelReader levels() {
    return new LevelReader(registry.tracks());
  }

  /**
   * Forgets the baselines of these sites, but for those of figures in their own right. A site keeps
   * them while it, or the device, has an open shift to return from.
   *
   * @return the sites that had baselines to forget
   */
  public List<String> restart(Set<String> sites) {
    List<String> restarted =
        registry.tracks().stream()
            .map(track -> track.key().site())
            .distinct()
            .filter(sites::contains)
            .filter(site -> registry.deviceShift().isEmpty() && registry.shiftOf(site).isEmpty())
            .toList();
    registry.updateTracks(
        Set.copyOf(restarted)::contains,
        track -> track.role() == Observation.Role.HIGHLIGHT ? track : track.forgotten());
    return restarted;
  }

  /** Closes a shift, and takes the level that it has reached as the new baseline. */
  public void accept(int shiftId) {
    registry.shifts().stream().filter(shift -> shift.id() == shiftId).forEach(this::accept);
    registry.takeChanges();
  }

  /**
   * Corrects these sites' values of a past night, for the baselines to come. Past decisions do not
   * change.
   */
  public void revise(int night, Set<String> sites, List<Observation> observations) {
    Map<MetricTrack.Key, Observation> corrected = new HashMap<>();
    observations.forEach(observation -> corrected.put(observation.key(), observation));
    registry.updateTracks(
        sites::contains,
        track -> {
          Optional<Observation> observation = Optional.ofNullable(corrected.get(track.key()));
          return observation
              .map(track::declaredAs)
              .orElse(track)
              .revised(night, observation.map(one -> one.on(night)));
        });
  }

  private void accept(Shift shift) {
    if (shift.kind() == Shift.Kind.DEVICE) {
      DeviceShiftDetector.rebase(registry, shift);
      return;
    }
    registry.close(DriftResult.Event.SETTLED, shift);
    if (shift.kind() != Shift.Kind.LIMIT) {
      // The earlier nights of a rise are not the level that was accepted.
      registry.updateTracks(
          shift.lead().site()::equals, track -> track.rebased(MetricTrack.MIN_IN_BASELINE + 2));
    }
  }
}
