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
import org.midwatch.app.internal.plan.Alerting;
import org.midwatch.app.internal.store.Alert;
import org.midwatch.app.internal.store.History;
import org.midwatch.app.internal.store.Origin;
import org.midwatch.app.internal.store.Reading;
import org.midwatch.app.internal.store.Store;
import org.midwatch.science.internal.drift.Bound;
import org.midwatch.science.internal.drift.Detector;
import org.midwatch.science.internal.drift.Shift;
import org.midwatch.science.internal.drift.Verdict;
import org.midwatch.science.result.SiteResult;

/** Puts a look before its history's detector, and turns what has changed into alerts. */
final class Judge {
  private final Store store;
  private final Origin origin;
  private final Bulletin bulletin;

  Judge(Store store, Origin origin, Bulletin bulletin) {
    this.store = store;
    this.origin = origin;
    this.bulletin = bulletin;
  }

  /** Stores the readings with their marks, and returns them so. */
  List<Reading> judge(
      History.Look look,
      List<Reading> readings,
      List<Alerting.Limit> limits,
      List<SiteResult> sites) {
    Detector detector = store.histories().detector(look.history());
    Verdict verdict =
        detector.observe(
            look.night(),
            readings.stream().map(Reading::seen).toList(),
            bounds(limits, look.experiment()));
    store.histories().save(look.history(), detector);
    List<Reading> marked =
        IntStream.range(0, readings.size())
            .mapToObj(index -> readings.get(index).marked(verdict.marks().get(index)))
            .toList();
    store.readings(look.history()).add(look.review(), marked);
    announce(look, verdict, new Narrator(store, origin, look, sites));
    return marked;
  }

  private void announce(History.Look look, Verdict verdict, Narrator narrator) {
    Map<String, Alert> open =
        store.alerts().openIn(look.history()).stream()
            .collect(Collectors.toMap(alert -> alert.subject().topic(), Function.identity()));
    for (Verdict.Change change : verdict.changes()) {
      Shift shift = change.shift();
      String topic = Integer.toString(shift.id());
      Supplier<Alert> alert = () -> requireNonNull(open.get(topic));
      switch (change.event()) {
        case OPENED ->
            bulletin.open(
                Alert.Kind.valueOf(shift.kind().name()),
                shift.direction(),
                OptionalInt.of(look.history()),
                topic,
                narrator.tell(shift));
        case WIDENED -> store.alerts().retell(alert.get().id(), narrator.tell(shift));
        case WORSENED -> bulletin.worsen(alert.get(), narrator.tell(shift));
        case RECOVERED ->
            bulletin.resolve(
                alert.get(),
                shift.kind() == Shift.Kind.LIMIT
                    ? "It is within its limit again."
                    : "It is back at its old level.");
        case SETTLED ->
            bulletin.settle(alert.get(), "The better level has lasted, and is now the baseline.");
      }
    }
  }

  private static List<Bound> bounds(List<Alerting.Limit> limits, String experiment) {
    List<Bound> bounds = new ArrayList<>();
    limits.stream()
        .filter(limit -> limit.covers(experiment))
        .forEach(
            limit -> {
              limit.above().ifPresent(value -> bounds.add(new Bound(limit.metric(), true, value)));
              limit.below().ifPresent(value -> bounds.add(new Bound(limit.metric(), false, value)));
            });
    return bounds;
  }
}
