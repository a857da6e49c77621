package org.midwatch.internal.cause;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.midwatch.internal.drift.MetricChange;
import org.midwatch.internal.drift.MetricLevel;
import org.midwatch.internal.drift.SharedQubit;
import org.midwatch.internal.drift.Shift;
import org.midwatch.internal.drift.SiteName;
import org.midwatch.internal.drift.TypicalMove;

/** Gathers what a change of much of the device accounts for into one incident. */
final class DeviceGrouping {
  private static final int MIN_SITES = 4;
  private static final double SHARE_PAST_LIMIT = 0.2;
  private static final double SHARE_RAISED = 0.1;

  private final List<Incident> incidents;
  private final Set<Incident> newlyWidespread = new HashSet<>();

  /** It changes this list. */
  DeviceGrouping(List<Incident> incidents) {
    this.incidents = incidents;
  }

  /** Takes the symptoms that show such a change, and returns the rest. */
  List<FaultSymptom> gather(List<FaultSymptom> fresh) {
    List<FaultSymptom> rest = new ArrayList<>(fresh);
    Map<List<Object>, List<FaultSymptom.OfShift>> limits = new LinkedHashMap<>();
    for (FaultSymptom symptom : fresh) {
      if (symptom instanceof FaultSymptom.OfShift own && own.is(Shift.Kind.DEVICE)) {
        rest.remove(own);
        add(own);
      } else if (symptom instanceof FaultSymptom.OfShift own
          && own.is(Shift.Kind.LIMIT)
          && !own.qubits().isEmpty()) {
        limits
            .computeIfAbsent(List.of(own.history(), own.metric()), key -> new ArrayList<>())
            .add(own);
      }
    }
    for (List<FaultSymptom.OfShift> alike : limits.values()) {
      FaultSymptom.OfShift first = alike.get(0);
      List<MetricLevel> raised = raised(first);
      if (areMany(alike.stream().map(FaultSymptom.OfShift::site).toList(), first, SHARE_PAST_LIMIT)
          || (areMany(raised.stream().map(MetricLevel::site).toList(), first, SHARE_RAISED)
              && widespread()
                  .noneMatch(
                      one -> one.direction() == Shift.Direction.WORSE && isIn(one, first)))) {
        for (FaultSymptom.OfShift limit : alike) {
          if (raised.size() < MIN_SITES
              || !isFarBeyond(
                  limit, TypicalMove.of(raised.stream().map(MetricLevel::move).toList()))) {
            rest.remove(limit);
            add(limit);
          }
        }
      }
    }
    return rest;
  }

  /** Folds in the new incidents that it accounts for and, when it first shows, older ones. */
  void absorb() {
    for (Incident wide :
        widespread().filter(one -> one.direction() == Shift.Direction.WORSE).toList()) {
      for (Incident other : List.copyOf(incidents)) {
        boolean isNew = other.alerts().isEmpty();
        if (!other.isWidespread()
            && (isNew || newlyWidespread.contains(wide))
            && other.symptoms().stream().allMatch(symptom -> accountsFor(wide, symptom, isNew))) {
          wide.absorb(
              other,
              isNew && other.symptoms().stream().noneMatch(symptom -> isExpected(wide, symptom)));
          incidents.remove(other);
        }
      }
    }
  }

  private void add(FaultSymptom.OfShift symptom) {
    Optional<Incident> known =
        widespread()
            .filter(one -> one.direction() == symptom.shift().direction())
            .filter(
                one ->
                    one.symptoms().stream().anyMatch(symptom::reachesBackTo)
                        || (symptom.is(Shift.Kind.LIMIT) && isIn(one, symptom)))
            .findFirst();
    known.ifPresentOrElse(
        incident -> incident.add(symptom, !isExpected(incident, symptom)),
        () -> incidents.add(new Incident(symptom, true)));
    newlyWidespread.add(known.orElse(incidents.get(incidents.size() - 1)));
  }

  private Stream<Incident> widespread() {
    return incidents.stream().filter(Incident::isWidespread);
  }

  /** The sites of the symptom's history that have clearly risen in its metric since it began. */
  static List<MetricLevel> raised(FaultSymptom.OfShift symptom) {
    return symptom.history().sites().stream()
        .flatMap(site -> levelOf(symptom, site, symptom.metric()).stream())
        .filter(level -> level.sigmas() >= SiteLevels.CLEAR_SIGMAS)
        .toList();
  }

  private static boolean areMany(List<String> sites, FaultSymptom.OfShift among, double share) {
    Set<String> all = among.history().sites();
    return sites.size() >= Math.max(MIN_SITES, share * all.size())
        && !SharedQubit.accountsFor(sites, all);
  }

  private static boolean accountsFor(Incident wide, FaultSymptom symptom, boolean isNew) {
    boolean together = wide.symptoms().stream().anyMatch(symptom::beganWith);
    if (!(symptom instanceof FaultSymptom.OfShift own)) {
      // One broken qubit is a cause of its own, whatever else has happened.
      return together && symptom.qubits().size() != 1;
    }
    boolean touched =
        own.qubits().isEmpty()
            || isIn(wide, own)
            || sitesOf(wide.shifts().stream())
                .anyMatch(site -> !Collections.disjoint(SiteName.qubits(site), own.qubits()));
    boolean laterLimit =
        isNew
            && own.is(Shift.Kind.LIMIT)
            && (isExpected(wide, own)
                || (isIn(wide, own) && (own.qubits().isEmpty() || !wide.has(Shift.Kind.DEVICE))));
    return touched
        && (together || laterLimit || hasMovedWith(wide, own))
        && (own.qubits().isEmpty() || !isFarBeyond(own, typical(wide, own)));
  }

  /** Whether the site has been raised on most nights of the device's shift, unnoticed until now. */
  private static boolean hasMovedWith(Incident wide, FaultSymptom.OfShift symptom) {
    return wide.shifts().stream()
        .filter(one -> one.is(Shift.Kind.DEVICE) && one.history().equals(symptom.history()))
        .filter(one -> one.since().isBefore(symptom.since()))
        .anyMatch(
            one ->
                levelOf(one, symptom.site(), one.metric())
                    .filter(
                        level ->
                            level.sigmas() >= SiteLevels.CLEAR_SIGMAS
                                && level.rate()
                                    >= Math.sqrt(TypicalMove.of(one.shift().moves()).factor())
                                        * level.usual())
                    .isPresent());
  }

  /** Whether it began with the incident, or is on a site that the incident has already. */
  private static boolean isExpected(Incident wide, FaultSymptom symptom) {
    return wide.symptoms().stream().anyMatch(symptom::reachesBackTo)
        || (symptom instanceof FaultSymptom.OfShift own
            && (hasMovedWith(wide, own)
                || sitesOf(
                        wide.shifts().stream().filter(one -> one.history().equals(own.history())))
                    .anyMatch(own.site()::equals)));
  }

  private static boolean isIn(Incident wide, FaultSymptom.OfShift symptom) {
    return wide.shifts().stream().anyMatch(one -> one.history().equals(symptom.history()));
  }

  private static Stream<String> sitesOf(Stream<FaultSymptom.OfShift> symptoms) {
    return symptoms.flatMap(one -> one.shift().moves().stream()).map(MetricChange::site);
  }

  /** In the symptom's own history, if the incident shows there. */
  private static TypicalMove typical(Incident wide, FaultSymptom.OfShift symptom) {
    FaultSymptom.OfShift lead =
        wide.shifts().stream()
            .filter(one -> one.history().equals(symptom.history()))
            .findFirst()
            .orElse(wide.shifts().get(0));
    if (lead.is(Shift.Kind.DEVICE)) {
      return TypicalMove.of(lead.shift().moves());
    }
    List<MetricChange> raised = raised(lead).stream().map(MetricLevel::move).toList();
    return raised.size() < MIN_SITES
        ? new TypicalMove(lead.metric(), 1, 0)
        : TypicalMove.of(raised);
  }

  private static boolean isFarBeyond(FaultSymptom.OfShift symptom, TypicalMove typical) {
    return levelOf(symptom, symptom.site(), typical.metric())
        .filter(
            level ->
                level.sigmas() >= SiteLevels.CLEAR_SIGMAS && typical.isFarExceededBy(level.move()))
        .isPresent();
  }

  private static Optional<MetricLevel> levelOf(
      FaultSymptom.OfShift since, String site, String metric) {
    return since
        .history()
        .levelsOf(site, since.since(), MetricLevel.Reference.OWN_PAST)
        .metric(metric);
  }
}
