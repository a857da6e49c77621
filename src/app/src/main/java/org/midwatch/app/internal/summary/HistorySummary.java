package org.midwatch.app.internal.summary;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toSet;

import java.net.URLEncoder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import org.midwatch.app.internal.plot.DeviceMap;
import org.midwatch.app.internal.plot.Drawing;
import org.midwatch.app.internal.records.Alert;
import org.midwatch.app.internal.records.DeviceFault;
import org.midwatch.app.internal.records.History;
import org.midwatch.app.internal.records.Reading;
import org.midwatch.app.internal.records.Run;
import org.midwatch.app.internal.store.ReadingTable;
import org.midwatch.app.internal.store.Store;
import org.midwatch.app.internal.text.NumberText;
import org.midwatch.internal.drift.Observation;

/**
 * The current state of one history.
 *
 * @param run its latest
 * @param headlines the latest of each site that has ever given one
 * @param gaps the sites that gave no value when they were last measured, by their names
 * @param alerts the open ones
 * @param faults the device's diagnoses that have not gone
 */
public record HistorySummary(
    History history,
    Run run,
    List<Reading> headlines,
    Map<String, ReadingTable.Gap> gaps,
    List<Alert> alerts,
    List<DeviceFault> faults) {
  // A plan that covers half of the device each night should still fill the map.
  private static final Duration FRESH = Duration.ofHours(36);

  public static HistorySummary of(Store store, History history) {
    Run run = store.runs().get(history.run());
    ReadingTable readings = store.readings(history.id());
    List<Reading> headlines = readings.latestHeadlines();
    return new HistorySummary(
        history,
        run,
        headlines,
        gaps(headlines, readings.gapsSince(run.started().minus(FRESH))),
        store.alerts().openIn(history.id()),
        store.faults(run).all().stream().filter(fault -> !fault.isGone()).toList());
  }

  private static Map<String, ReadingTable.Gap> gaps(
      List<Reading> headlines, List<ReadingTable.Gap> allGaps) {
    Map<String, Reading> latest = new HashMap<>();
    headlines.forEach(reading -> latest.put(reading.site(), reading));
    Map<String, ReadingTable.Gap> gaps =
        new TreeMap<>(
            Comparator.comparing(
                site -> History.qubits(site).stream().mapToInt(Integer::intValue).toArray(),
                Arrays::compare));
    for (ReadingTable.Gap gap : allGaps) {
      Reading last = latest.get(gap.site());
      if ((last == null || last.run().equals(gap.run()))
          ? gap.lost()
          : !last.time().isAfter(gap.time())) {
        gaps.put(gap.site(), gap);
      }
    }
    return gaps;
  }

  /** The latest headline of each site that has a result, worst first. */
  public List<Reading> sites() {
    return headlines.stream()
        .filter(reading -> !gaps.containsKey(reading.site()))
        .sorted(
            Comparator.comparing((Reading reading) -> !isFresh(reading))
                .thenComparingDouble(reading -> -reading.observation().rate()))
        .toList();
  }

  public int siteCount() {
    return sites().size() + gaps.size();
  }

  public static String link(int history, String site, String metric) {
    return "/histories/"
        + history
        + "/sites/"
        + site
        + "?metric="
        + URLEncoder.encode(metric, UTF_8);
  }

  public String link(Reading reading) {
    return link(history.id(), reading.site(), reading.observation().metric());
  }

  /** To the site's history or, if it has never given a value, to the report that says why. */
  public String link(ReadingTable.Gap gap) {
    return headlines.stream()
        .filter(reading -> reading.site().equals(gap.site()))
        .findFirst()
        .map(this::link)
        .orElse("/runs/" + gap.run());
  }

  public String place(Reading reading) {
    return place(reading.site());
  }

  public String place(String site) {
    return run.origin().describe(History.qubits(site));
  }

  /** A reading of the metric that stands for the sites. */
  public Optional<Observation> headline() {
    return headlines.stream()
        .map(Reading::observation)
        .min(Comparator.comparing(observation -> !observation.headline()));
  }

  public String metric() {
    return headline().map(Observation::metric).orElse("");
  }

  public boolean isFresh(Reading reading) {
    return reading.time().plus(FRESH).isAfter(run.started());
  }

  /** Those of any of the site's qubits. */
  public List<DeviceFault> faultsOf(String site) {
    List<Integer> qubits = History.qubits(site);
    return faults.stream()
        .filter(fault -> fault.qubits().stream().limit(1).anyMatch(qubits::contains))
        .toList();
  }

  /** The site's own alert, before any of the whole device. */
  public Optional<Alert> alertOn(Reading reading) {
    return alerts.stream()
        .filter(alert -> alert.concerns(history.id(), reading.site()))
        .min(Comparator.comparing(alert -> alert.kind() == Alert.Kind.DEVICE));
  }

  /** The flagged sites, and then the worst. */
  public List<Reading> notable(int most) {
    List<Reading> sites = sites();
    Set<Reading> marked = sites.stream().filter(this::isFlagged).collect(toSet());
    return sites.stream()
        .sorted(Comparator.comparing(reading -> !marked.contains(reading)))
        .limit(most)
        .toList();
  }

  /** Empty where qubits have no places, or there is nothing to compare. */
  public Optional<Drawing> map(Store store) {
    if (!run.origin().fixedPlaces() || siteCount() < 2) {
      return Optional.empty();
    }
    List<DeviceMap.Site> drawn = new ArrayList<>();
    for (ReadingTable.Gap gap : gaps.values()) {
      drawn.add(
          new DeviceMap.Site(
              History.qubits(gap.site()),
              OptionalDouble.empty(),
              true,
              place(gap.site()) + ": no result",
              link(gap)));
    }
    for (Reading reading : sites()) {
      if (isFresh(reading)) {
        drawn.add(
            new DeviceMap.Site(
                History.qubits(reading.site()),
                OptionalDouble.of(reading.observation().rate()),
                isFlagged(reading),
                place(reading) + ": " + NumberText.of(reading.metric()),
                link(reading)));
      }
    }
    return store
        .runs()
        .chip(run.id())
        .map(chip -> new DeviceMap(chip).draw(metric(), drawn, List.of(), run.origin().stamp()));
  }

  private boolean isFlagged(Reading reading) {
    return (reading.isOdd() && isFresh(reading))
        || !faultsOf(reading.site()).isEmpty()
        || alertOn(reading).filter(alert -> alert.kind() != Alert.Kind.DEVICE).isPresent();
  }
}
