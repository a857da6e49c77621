package org.midwatch.internal.cause;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.midwatch.internal.drift.DriftDetector;
import org.midwatch.internal.drift.LevelReader;
import org.midwatch.internal.drift.MetricLevel;
import org.midwatch.internal.drift.SiteName;

/** One of a device's histories as it stands, with the times that relate its nights to others'. */
public final class DeviceHistory {
  private final int id;
  private final DriftDetector detector;
  private final NavigableMap<Integer, Instant> times;
  private @Nullable LevelReader levels;

  /** The times are those of its nights, of which there is at least one. */
  public DeviceHistory(int id, DriftDetector detector, Map<Integer, Instant> times) {
    this.id = id;
    this.detector = detector;
    this.times = new TreeMap<>(times);
  }

  public int id() {
    return id;
  }

  /** One for each open shift. */
  public List<FaultSymptom.OfShift> symptoms() {
    return detector.shifts().stream().map(shift -> new FaultSymptom.OfShift(this, shift)).toList();
  }

  /** Those that have ever had a value. */
  Set<String> sites() {
    return levels().sites();
  }

  /** Empty if the site has not been measured since then. */
  SiteLevels levelsOf(String site, Instant since, MetricLevel.Reference reference) {
    int night = firstNightFrom(since);
    return new SiteLevels(
        SiteName.qubits(site),
        reference == MetricLevel.Reference.OWN_PAST
            ? levels().againstOwnPast(site, night)
            : levels().againstOtherSites(site, night));
  }

  /** Of the first night, for any before it. */
  Instant timeOf(int night) {
    return Objects.requireNonNullElse(times.floorEntry(night), times.firstEntry()).getValue();
  }

  private int firstNightFrom(Instant time) {
    int first = times.lastKey() + 1;
    for (Map.Entry<Integer, Instant> night : times.descendingMap().entrySet()) {
      if (night.getValue().isBefore(time)) {
        break;
      }
      first = night.getKey();
    }
    return first;
  }

  // Most nights have nothing to trace.
  private LevelReader levels() {
    if (levels == null) {
      levels = detector.levels();
    }
    return levels;
  }
}
