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
import org.midwatch.app.internal.records.Alert;
import org.midwatch.app.internal.records.History;
import org.midwatch.app.internal.records.Reading;
import org.midwatch.app.internal.records.RunOrigin;
import org.midwatch.app.internal.store.Store;
import org.midwatch.internal.drift.DriftDetector;
import org.midwatch.internal.drift.DriftResult;
import org.midwatch.internal.drift.HardLimit;
import org.midwatch.internal.drift.Shift;
import org.midwatch.science.result.SiteResult;

/** Runs drift detection on one run's readings, and updates the history's alerts. */
final class DriftAlerter {
  private final Store store;
  private final RunOrigin origin;
  private final AlertChanges changes;

  DriftAlerter(Store store, RunOrigin origin, AlertChanges changes) {
    this.store = store;
    this.origin = origin;
    this.changes = changes;
  }

  /** Stores and returns the readings, each marked with its expected band. */
  List<Reading> evaluate(
      History.Entry entry,
      List<Reading> readings,
      List<AlertSettings.Limit> limits,
      List<SiteResult> sites) {
    DriftDetector detector = store.histories().detector(entry.history());
    DriftResult result =
        detector.observe(
            entry.night(),
            readings.stream().map(Reading::observation).toList(),
            hardLimits(limits, entry.experiment()));
    store.histories().save(entry.history(), detector);
    List<Reading> marked =
        IntStream.range(0, readings.size())
            .mapToObj(index -> readings.get(index).marked(result.marks().get(index)))
            .toList();
    store.readings(entry.history()).add(entry.review(), marked);
    updateAlerts(entry, result, new DriftAlertText(store, origin, entry, sites));
    return marked;
  }

  private void updateAlerts(History.Entry entry, DriftResult result, DriftAlertText alertText) {
    Map<String, Alert> open =
        store.alerts().openIn(entry.history()).stream()
            .collect(Collectors.toMap(alert -> alert.subject().topic(), Function.identity()));
    for (DriftResult.Change change : result.changes()) {
      Shift shift = change.shift();
      String topic = Integer.toString(shift.id());
      Supplier<Alert> alert = () -> requireNonNull(open.get(topic));
      switch (change.event()) {
        case OPENED ->
            changes.open(
                Alert.Kind.valueOf(shift.kind().name()),
                shift.direction(),
                OptionalInt.of(entry.history()),
                topic,
                alertText.describe(shift));
        case WIDENED -> store.alerts().updateContent(alert.get().id(), alertText.describe(shift));
        case WORSENED -> changes.worsen(alert.get(), alertText.describe(shift));
        case RECOVERED ->
            changes.resolve(
                alert.get(),
                shift.kind() == Shift.Kind.LIMIT
                    ? "It is within its limit again."
                    : "It is back at its old level.");
        case SETTLED ->
            changes.resolveSilently(
                alert.get(), "The better level has lasted, and is now the baseline.");
      }
    }
  }

  private static List<HardLimit> hardLimits(List<AlertSettings.Limit> limits, String experiment) {
    List<HardLimit> hardLimits = new ArrayList<>();
    for (AlertSettings.Limit limit : limits) {
      if (limit.covers(experiment)) {
        limit
            .above()
            .ifPresent(value -> hardLimits.add(new HardLimit(limit.metric(), true, value)));
        limit
            .below()
            .ifPresent(value -> hardLimits.add(new HardLimit(limit.metric(), false, value)));
      }
    }
    return hardLimits;
  }
}
