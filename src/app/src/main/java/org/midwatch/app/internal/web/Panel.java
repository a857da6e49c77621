package org.midwatch.app.internal.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toSet;

import java.net.URLEncoder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.midwatch.app.internal.plot.DeviceMap;
import org.midwatch.app.internal.plot.Drawing;
import org.midwatch.app.internal.store.Alert;
import org.midwatch.app.internal.store.History;
import org.midwatch.app.internal.store.Reading;
import org.midwatch.app.internal.store.Run;
import org.midwatch.app.internal.store.Store;
import org.midwatch.app.internal.text.Numerals;
import org.midwatch.science.internal.drift.Move;
import org.midwatch.science.internal.drift.Sense;

/**
 * One history as it stands.
 *
 * @param run its latest
 * @param sites the latest headline of each, worst first
 * @param alerts the open ones
 */
public record Panel(History history, Run run, List<Reading> sites, List<Alert> alerts) {
  // A plan that covers half of the device each night should still fill the map.
  private static final Duration FRESH = Duration.ofHours(36);

  static Panel of(Store store, History history) {
    Run run = store.runs().get(history.run());
    return new Panel(
        history,
        run,
        store.readings(history.id()).latestHeadlines().stream()
            .sorted(
                Comparator.comparing((Reading reading) -> !isFresh(reading, run))
                    .thenComparingDouble(reading -> -rate(reading)))
            .toList(),
        store.alerts().openIn(history.id()));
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
    return link(history.id(), reading.seen().site(), reading.seen().metric());
  }

  public String place(Reading reading) {
    return run.origin().describe(History.qubits(reading.seen().site()));
  }

  public String metric() {
    return sites.stream().findFirst().map(reading -> reading.seen().metric()).orElse("");
  }

  public boolean isFresh(Reading reading) {
    return isFresh(reading, run);
  }

  /** The site's own alert, before any of the whole device. */
  public Optional<Alert> alertOn(Reading reading) {
    return alerts.stream()
        .filter(
            alert ->
                alert.story().moves().stream()
                    .map(Move::site)
                    .anyMatch(reading.seen().site()::equals))
        .min(Comparator.comparing(alert -> alert.kind() == Alert.Kind.DEVICE));
  }

  /** The sites that stand out, and then the worst. */
  public List<Reading> notable(int most) {
    Set<Reading> marked = sites.stream().filter(this::standsOut).collect(toSet());
    return sites.stream()
        .sorted(Comparator.comparing(reading -> !marked.contains(reading)))
        .limit(most)
        .toList();
  }

  /** Empty where qubits have no places, or there is nothing to compare. */
  Optional<Drawing> map(Store store) {
    if (!run.origin().fixedPlaces() || sites.size() < 2) {
      return Optional.empty();
    }
    Set<List<Integer>> tried =
        store.circuits(run.id()).groups().stream()
            .filter(group -> group.experiment().equals(history.experiment()))
            .flatMap(group -> group.sites().stream())
            .collect(toSet());
    List<DeviceMap.Site> drawn = new ArrayList<>();
    for (Reading reading : sites) {
      List<Integer> qubits = History.qubits(reading.seen().site());
      if (tried.contains(qubits) && reading.time().isBefore(run.started())) {
        drawn.add(
            new DeviceMap.Site(
                qubits,
                OptionalDouble.empty(),
                true,
                place(reading) + ": no result",
                link(reading)));
      } else if (isFresh(reading)) {
        drawn.add(
            new DeviceMap.Site(
                qubits,
                OptionalDouble.of(rate(reading)),
                standsOut(reading),
                place(reading) + ": " + Numerals.of(reading.metric()),
                link(reading)));
      }
    }
    return store
        .runs()
        .chip(run.id())
        .map(chip -> new DeviceMap(chip).draw(metric(), drawn, List.of(), run.origin().stamp()));
  }

  private boolean standsOut(Reading reading) {
    return (reading.isOdd() && isFresh(reading))
        || alertOn(reading).filter(alert -> alert.kind() != Alert.Kind.DEVICE).isPresent();
  }

  private static boolean isFresh(Reading reading, Run run) {
    return reading.time().plus(FRESH).isAfter(run.started());
  }

  private static double rate(Reading reading) {
    return Sense.of(reading.seen().metric()).rate(reading.seen().value());
  }
}
