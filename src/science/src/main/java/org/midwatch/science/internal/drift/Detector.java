package org.midwatch.science.internal.drift;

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
public final class Detector {
  private final Ledger ledger;

  public Detector() {
    this(Memory.EMPTY);
  }

  private Detector(Memory memory) {
    ledger = new Ledger(memory);
  }

  /** Goes on from {@link #toBytes}. */
  public static Detector fromBytes(byte[] bytes) {
    return new Detector(Memory.fromBytes(bytes));
  }

  public byte[] toBytes() {
    return ledger.memory().toBytes();
  }

  /**
   * Judges one run.
   *
   * @param night one more than at the last call; or the same, for odd sites that were measured
   *     again
   * @param observations at most one for each metric of each site
   */
  public Verdict observe(int night, List<Observation> observations, List<Bound> bounds) {
    observations.forEach(observation -> ledger.add(observation, night));
    Map<Track.Key, Levels> levels = new HashMap<>();
    ledger.tracks().forEach(track -> levels.put(track.key(), new Levels(track)));
    Peers peers = new Peers(levels.values());
    List<Evidence> evidence =
        observations.stream()
            .map(seen -> new Evidence(requireNonNull(levels.get(seen.key())), peers, seen.leaks()))
            .toList();
    List<SiteWatch> sites =
        evidence.stream()
            .filter(one -> one.track().showsDrift())
            .collect(
                groupingBy(
                    one -> one.track().key().site(), LinkedHashMap::new, Collectors.toList()))
            .values()
            .stream()
            .map(metrics -> new SiteWatch(ledger, metrics))
            .toList();

    LimitWatch.judge(ledger, night, observations, bounds);
    Optional<Shift> earlier = ledger.deviceShift();
    DeviceWatch device = new DeviceWatch(ledger, night, sites);
    device.judge();
    // The evidence still holds the nights of a shift that has just ended.
    boolean stale = earlier.isPresent() && ledger.deviceShift().isEmpty();
    Map<String, Predicate<Window>> mayBeOdd = new HashMap<>();
    for (SiteWatch site : sites) {
      Optional<Shift> own = ledger.shiftOf(site.site());
      if (own.isPresent()) {
        site.follow(own.get());
      } else if (!stale && !device.explains(site)) {
        if (site.signals().isEmpty()) {
          mayBeOdd.put(site.site(), site::mattersTonight);
        } else {
          site.open();
        }
      }
    }
    ledger.change(site -> true, Track::withOneReadingANight);
    return new Verdict(
        ledger.takeChanges(),
        IntStream.range(0, evidence.size())
            .mapToObj(
                index ->
                    evidence
                        .get(index)
                        .mark(
                            observations.get(index).value(),
                            mayBeOdd.getOrDefault(observations.get(index).site(), window -> false)))
            .toList());
  }

  /** Closes a shift, and takes the level that it has reached as the new baseline. */
  public void accept(int shiftId) {
    ledger.shifts().stream().filter(shift -> shift.id() == shiftId).forEach(this::accept);
    ledger.takeChanges();
  }

  /**
   * Corrects these sites' values of a past night, for the baselines to come. What was decided then
   * stands.
   */
  public void revise(int night, Set<String> sites, List<Observation> observations) {
    Map<Track.Key, Observation> corrected = new HashMap<>();
    observations.forEach(seen -> corrected.put(seen.key(), seen));
    ledger.change(
        sites::contains,
        track -> {
          Optional<Observation> seen = Optional.ofNullable(corrected.get(track.key()));
          return seen.map(track::declaredAs)
              .orElse(track)
              .revised(night, seen.map(one -> one.on(night)));
        });
  }

  private void accept(Shift shift) {
    if (shift.kind() == Shift.Kind.DEVICE) {
      DeviceWatch.settle(ledger, shift);
      return;
    }
    ledger.close(Verdict.Event.SETTLED, shift);
    if (shift.kind() != Shift.Kind.LIMIT) {
      // The earlier nights of a rise are not the level that was accepted.
      ledger.change(
          shift.lead().site()::equals, track -> track.rebased(Track.FEWEST_IN_BASELINE + 2));
    }
  }
}
