package org.midwatch.app.internal.alerts;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.midwatch.app.internal.plan.AlertSettings;
import org.midwatch.app.internal.store.Alert;
import org.midwatch.app.internal.store.History;
import org.midwatch.app.internal.store.Reading;
import org.midwatch.app.internal.store.RunOrigin;
import org.midwatch.app.internal.store.Store;
import org.midwatch.internal.drift.DriftDetector;
import org.midwatch.internal.drift.DriftResult;
import org.midwatch.internal.drift.HardLimit;
import org.midwatch.internal.drift.Shift;
import org.midwatch.science.result.SiteResult;

/** Puts a look before its history's detector, and turns what has changed into alerts. */
final class DriftAlerter {
  private final Store store;
  private final RunOrigin origin;
  private final AlertChanges alertChanges;

  DriftAlerter(Store store, RunOrigin origin, AlertChanges alertChanges) {
    this.store = store;
    this.origin = origin;
    this.alertChanges = alertChanges;
  }

  /** Stores the readings with their marks, and returns them so. */
  List<Reading> judge(
      History.Look look,
      List<Reading> readings,
      List<AlertSettings.Limit> limits,
      List<SiteResult> sites) {
    DriftDetector detector = store.histories().detector(look.history());
    DriftResult result =
        detector.observe(
            look.night(),
            readings.stream().map(Reading::seen).toList(),
            bounds(limits, look.experiment()));
    store.histories().save(look.history(), detector);
    List<Reading> marked =
        IntStream.range(0, readings.size())
            .mapToObj(index -> readings.get(index).marked(result.marks().get(index)))
            .toList();
    store.readings(look.history()).add(look.review(), marked);
    announce(look, result, new DriftAlertText(store, origin, look, sites));
    return marked;
  }

  private void announce(History.Look look, DriftResult result, DriftAlertText alertText) {
    Map<String, Alert> open =
        store.alerts().openIn(look.history()).stream()
            .collect(Collectors.toMap(alert -> alert.subject().topic(), Function.identity()));
    for (DriftResult.Change change : result.changes()) {
      Shift shift = change.shift();
      String topic = Integer.toString(shift.id());
      Supplier<Alert> alert = () -> requireNonNull(open.get(topic));
      switch (change.event()) {
        case OPENED ->
            alertChanges.open(
                Alert.Kind.valueOf(shift.kind().name()),
                shift.direction(),
                OptionalInt.of(look.history()),
                topic,
                alertText.tell(shift));
        case WIDENED -> store.alerts().retell(alert.get().id(), alertText.tell(shift));
        case WORSENED -> alertChanges.worsen(alert.get(), alertText.tell(shift));
        case RECOVERED ->
            alertChanges.resolve(
                alert.get(),
                shift.kind() == Shift.Kind.LIMIT
                    ? "It is within its limit again."
                    : "It is back at its old level.");
        case SETTLED ->
            alertChanges.settle(
                alert.get(), "The better level has lasted, and is now the baseline.");
      }
    }
  }

  private static List<HardLimit> bounds(List<AlertSettings.Limit> limits, String experiment) {
    List<HardLimit> bounds = new ArrayList<>();
    limits.stream()
        .filter(limit -> limit.covers(experiment))
        .forEach(
            limit -> {
              limit
                  .above()
                  .ifPresent(value -> bounds.add(new HardLimit(limit.metric(), true, value)));
              limit
                  .below()
                  .ifPresent(value -> bounds.add(new HardLimit(limit.metric(), false, value)));
            });
    return bounds;
  }
}
