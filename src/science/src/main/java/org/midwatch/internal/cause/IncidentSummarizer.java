package org.midwatch.internal.cause;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.midwatch.internal.drift.MetricChange;
import org.midwatch.internal.drift.MetricDirection;
import org.midwatch.internal.drift.MetricLevel;
import org.midwatch.internal.drift.Shift;
import org.midwatch.internal.drift.SiteName;
import org.midwatch.internal.statistics.Median;
import org.midwatch.science.result.MetricType;

/** Picks the physics, the figure and the sites that describe an incident. */
final class IncidentSummarizer {
  private static final double QUIET_SIGMAS = 2;

  private final DeviceEvidence evidence;
  private final Incident incident;
  private final FaultSymptom.OfShift lead;

  IncidentSummarizer(DeviceEvidence evidence, Incident incident) {
    this.evidence = evidence;
    this.incident = incident;
    lead = incident.shifts().get(0);
  }

  IncidentSummary summary() {
    return incident.isWidespread() ? widespread() : local();
  }

  private IncidentSummary local() {
    SymptomEvidence own = evidence.on(lead);
    FailureMode mode = own.mode();
    Set<List<Integer>> showing = new LinkedHashSet<>();
    Set<List<Integer>> unharmed = new LinkedHashSet<>();
    Set<List<Integer>> undecided = new LinkedHashSet<>();
    List<FaultSymptom.OfShift> placed =
        incident.shifts().stream().filter(symptom -> !symptom.qubits().isEmpty()).toList();
    placed.forEach(symptom -> showing.add(symptom.qubits()));
    for (FaultSymptom.OfShift symptom : placed) {
      for (Witness witness : evidence.on(symptom).witnesses()) {
        if (witness.moved() && isAtCause(witness)) {
          showing.add(witness.qubits());
        } else if (!witness.moved() && witness.weight() >= Witness.CONVINCING) {
          unharmed.add(witness.qubits());
        } else {
          undecided.add(witness.qubits());
        }
      }
    }
    unharmed.removeAll(showing);
    undecided.removeAll(showing);
    undecided.removeAll(unharmed);
    return new IncidentSummary(
        mode,
        own.againstOwnPast()
            .filter(
                level ->
                    lead.is(Shift.Kind.LIMIT)
                        && level.reference() == MetricLevel.Reference.OWN_PAST)
            .or(own::lead)
            .map(level -> figure(own.site(), level, mode)),
        List.copyOf(showing),
        List.copyOf(unharmed),
        List.copyOf(undecided),
        unharmedSpectators(placed),
        siteCount());
  }

  // A neighbour that misreads has a fault of its own.
  private boolean isAtCause(Witness witness) {
    List<Integer> blamed = incident.cause().qubits();
    return witness.qubits().containsAll(blamed)
        && (!witness.site().shows(FailureMode.MISREPORT)
            || witness.site().measuredQubit().filter(blamed::contains).isPresent());
  }

  private Optional<MetricLevel> unharmedSpectators(List<FaultSymptom.OfShift> placed) {
    List<MetricLevel> levels = new ArrayList<>();
    for (FaultSymptom.OfShift symptom : placed) {
      SymptomEvidence own = evidence.on(symptom);
      Optional<MetricLevel> level = own.site().of(FailureMode.SPECTATOR);
      double growth = own.lead().map(MetricLevel::growth).orElse(0.0);
      if (own.mode() == FailureMode.DEPHASING
          || level
              .filter(one -> one.sigmas() >= QUIET_SIGMAS || QUIET_SIGMAS * one.error() >= growth)
              .isPresent()) {
        return Optional.empty();
      }
      own.site().metric("spectator_error").or(() -> level).ifPresent(levels::add);
    }
    return levels.stream().findFirst();
  }

  private IncidentSummary widespread() {
    List<SiteLevels> sites =
        incident.shifts().stream()
            .filter(symptom -> symptom.history().equals(lead.history()))
            .flatMap(symptom -> symptom.shift().moves().stream())
            .map(MetricChange::site)
            .distinct()
            .map(
                site -> lead.history().levelsOf(site, lead.since(), MetricLevel.Reference.OWN_PAST))
            .filter(site -> !site.qubits().isEmpty())
            .toList();
    List<List<Integer>> showing = sites.stream().map(SiteLevels::qubits).toList();
    Map<FailureMode, Long> modes =
        sites.stream()
            .flatMap(site -> site.metric(lead.metric()).map(site::modeBehind).stream())
            .collect(groupingBy(Function.identity(), counting()));
    FailureMode mode =
        modes.keySet().stream()
            .filter(one -> 2 * modes.getOrDefault(one, 0L) > sites.size())
            .findFirst()
            .orElse(FailureMode.of(lead.metric()));
    List<MetricLevel> levels =
        sites.stream()
            .flatMap(
                site -> site.metric(lead.metric()).map(level -> figure(site, level, mode)).stream())
            .toList();
    return new IncidentSummary(
        mode,
        levels.stream().findFirst().map(first -> median(first, levels)),
        showing,
        List.of(),
        DeviceGrouping.raised(lead).stream()
            .map(level -> SiteName.qubits(level.site()))
            .filter(qubits -> !qubits.isEmpty() && !showing.contains(qubits))
            .toList(),
        Optional.empty(),
        siteCount());
  }

  /** A limit's own metric; otherwise a rate in place of a fidelity, where one has moved. */
  private MetricLevel figure(SiteLevels site, MetricLevel level, FailureMode mode) {
    if (lead.is(Shift.Kind.LIMIT)
        || (mode != FailureMode.UNSPECIFIED
            && mode.describes(level.metric())
            && !isFidelity(level))) {
      return level;
    }
    return site.of(mode)
        .filter(one -> mode != FailureMode.UNSPECIFIED && !isFidelity(one))
        .or(
            () ->
                site.headline()
                    .filter(one -> isFidelity(level) && one.sigmas() >= SiteLevels.CLEAR_SIGMAS))
        .orElse(level);
  }

  private int siteCount() {
    return (int)
        lead.history().sites().stream().filter(site -> !SiteName.qubits(site).isEmpty()).count();
  }

  private static boolean isFidelity(MetricLevel level) {
    return level.type().worse() == MetricType.Worse.LOWER;
  }

  private static MetricLevel median(MetricLevel first, List<MetricLevel> all) {
    List<MetricLevel> alike =
        all.stream().filter(one -> one.metric().equals(first.metric())).toList();
    ToDoubleFunction<ToDoubleFunction<MetricLevel>> median =
        part -> Median.of(alike.stream().mapToDouble(part).toArray());
    MetricType type = first.type();
    return new MetricLevel(
        first.site(),
        first.metric(),
        type,
        first.role(),
        MetricDirection.value(
            type, median.applyAsDouble(one -> MetricDirection.rate(type, one.latest()))),
        median.applyAsDouble(MetricLevel::rate),
        alike.stream().allMatch(one -> one.reference() == first.reference())
            ? first.reference()
            : MetricLevel.Reference.NONE,
        median.applyAsDouble(MetricLevel::usual),
        median.applyAsDouble(MetricLevel::sigmas),
        median.applyAsDouble(MetricLevel::error));
  }
}
