package org.midwatch.app.internal.web;

import io.javalin.http.Context;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.midwatch.app.internal.plan.Plan;
import org.midwatch.app.internal.records.Alert;
import org.midwatch.app.internal.records.History;
import org.midwatch.app.internal.records.Reading;
import org.midwatch.app.internal.records.Run;
import org.midwatch.app.internal.store.Store;

/** Finds what a request's address names, or refuses it. */
record PathParameters(Store store) {
  static final int PAGE = 50;

  History history(Context request) {
    return number(request.pathParam("history"))
        .flatMap(store.histories()::find)
        .orElseThrow(() -> HttpError.noSuch("history"));
  }

  Alert alert(Context request) {
    return number(request.pathParam("alert"))
        .flatMap(store.alerts()::find)
        .orElseThrow(() -> HttpError.noSuch("alert"));
  }

  Run run(Context request) {
    return Optional.of(request.pathParam("run"))
        .filter(id -> id.matches("[\\w-]+"))
        .flatMap(store.runs()::find)
        .orElseThrow(() -> HttpError.noSuch("run"));
  }

  /** The latest value of each of the site's metrics. */
  List<Reading> site(History history, Context request) {
    return Optional.of(request.pathParam("site"))
        .filter(site -> site.matches("[\\w-]+"))
        .map(store.readings(history.id())::latestOf)
        .filter(readings -> !readings.isEmpty())
        .orElseThrow(() -> HttpError.noSuch("site"));
  }

  /** The one that {@code ?metric=} names, or else the headline. */
  static Reading metric(List<Reading> site, Context request) {
    String name = request.queryParam("metric");
    return site.stream()
        .filter(reading -> name == null || reading.observation().metric().equals(name))
        .findFirst()
        .orElseThrow(() -> HttpError.noSuch("metric"));
  }

  static int count(Context request, String parameter, int usual) {
    String given = request.queryParam(parameter);
    return given == null
        ? usual
        : number(given)
            .orElseThrow(() -> new HttpError(400, "'" + parameter + "' must be a whole number."));
  }

  /** The plans that are served, and any others that have run lately. */
  List<PageModels.PlanStatus> nights(List<Plan> served, Instant now) {
    Map<String, Optional<Instant>> next = new LinkedHashMap<>();
    served.forEach(
        plan -> next.put(plan.name(), plan.schedule().map(schedule -> schedule.after(now))));
    store.runs().newest(PAGE).forEach(run -> next.putIfAbsent(run.plan().name(), Optional.empty()));
    return next.entrySet().stream()
        .map(
            plan ->
                new PageModels.PlanStatus(
                    plan.getKey(), store.runs().latestOf(plan.getKey()), plan.getValue()))
        .filter(night -> night.run().isPresent() || night.next().isPresent())
        .toList();
  }

  static Optional<Integer> number(String text) {
    return Optional.of(text).filter(digits -> digits.matches("\\d{1,9}")).map(Integer::valueOf);
  }
}
