package org.midwatch.internal.cause;

import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.midwatch.internal.drift.MetricLevel;
import org.midwatch.internal.drift.Shift;
import org.midwatch.internal.drift.SiteName;

/** What a symptom's own site and the sites around it say of where its fault lies. */
final class SymptomEvidence {
  private static final double MIN_SHARE_TO_HAVE_MOVED = 1.0 / 3;
  private static final int LARGEST_WITNESS = 2;

  private final FaultSymptom.OfShift symptom;
  private final List<DeviceHistory> histories;
  private final List<FaultSymptom> others;
  private final MetricLevel.Reference reference;
  private final SiteLevels site;
  private final Optional<MetricLevel> lead;

  /** The others are all of the device's symptoms. */
  SymptomEvidence(
      FaultSymptom.OfShift symptom, List<DeviceHistory> histories, List<FaultSymptom> others) {
    this.symptom = symptom;
    this.histories = histories;
    this.others = others;
    // A site that has always been past its limit stands out only from other sites.
    reference =
        symptom.is(Shift.Kind.LIMIT)
                && againstOwnPast().filter(own -> own.sigmas() >= SiteLevels.CLEAR_SIGMAS).isEmpty()
            ? MetricLevel.Reference.OTHER_SITES
            : MetricLevel.Reference.OWN_PAST;
    site = symptom.history().levelsOf(symptom.site(), symptom.since(), reference);
    lead =
        site.metric(symptom.metric())
            .map(level -> symptom.is(Shift.Kind.LIMIT) ? level : site.plainest(level));
  }

  SiteLevels site() {
    return site;
  }

  /** Empty if a new analysis has taken its values away. */
  Optional<MetricLevel> lead() {
    return lead;
  }

  FailureMode mode() {
    return lead.filter(level -> level.growth() > 0)
        .map(site::modeBehind)
        .orElseGet(() -> FailureMode.of(symptom.metric()));
  }

  /**
   * The qubits, couplers and crosstalk pairs that the data leave; none for a wide site or a pool.
   */
  Set<Cause> suspects() {
    List<Integer> qubits = symptom.qubits();
    if (qubits.size() != 2) {
      return qubits.size() == 1 ? Set.of(Cause.qubit(qubits.get(0))) : Set.of();
    }
    if (mode() == FailureMode.MISREPORT) {
      return Set.of(Cause.qubit(qubits.get(1)));
    }
    List<Witness> witnesses = witnesses();
    Set<Cause> shared =
        qubits.stream()
            .filter(qubit -> isDiagnosed(qubit) || showsElsewhere(qubit, witnesses))
            .map(Cause::qubit)
            .collect(toSet());
    if (!shared.isEmpty()) {
      return shared;
    }
    if (site.isCrosstalkPair()
        || witnesses.stream()
            .anyMatch(
                one ->
                    one.moved() && one.site().isCrosstalkPair() && one.qubits().equals(qubits))) {
      return Set.of(new Cause(Cause.Kind.CROSSTALK, qubits));
    }
    return Stream.concat(
            Stream.of(Cause.coupler(qubits)),
            qubits.stream().filter(qubit -> !isCleared(qubit, witnesses)).map(Cause::qubit))
        .collect(toSet());
  }

  /** The other qubits and pairs, of every history, that have a qubit of this site. */
  List<Witness> witnesses() {
    List<Witness> witnesses = new ArrayList<>();
    for (DeviceHistory history : histories) {
      for (String other : history.sites()) {
        List<Integer> qubits = SiteName.qubits(other);
        if (qubits.size() <= LARGEST_WITNESS
            && !Collections.disjoint(qubits, symptom.qubits())
            && !(history.equals(symptom.history()) && other.equals(symptom.site()))) {
          witnesses.add(witness(history, other));
        }
      }
    }
    return witnesses;
  }

  Optional<MetricLevel> againstOwnPast() {
    return symptom
        .history()
        .levelsOf(symptom.site(), symptom.since(), MetricLevel.Reference.OWN_PAST)
        .metric(symptom.metric());
  }

  private Witness witness(DeviceHistory history, String name) {
    SiteLevels levels = history.levelsOf(name, symptom.since(), reference);
    List<FaultSymptom.OfShift> own =
        history.symptoms().stream()
            .filter(other -> !other.is(Shift.Kind.DEVICE) && other.site().equals(name))
            .toList();
    if (own.stream().anyMatch(symptom::beganWith)) {
      return new Witness(levels, true, 0);
    }
    double growth = lead.map(MetricLevel::growth).orElse(0.0);
    // A site with an older fault is above its baseline whatever has happened since.
    boolean older =
        reference == MetricLevel.Reference.OWN_PAST
            && own.stream().anyMatch(other -> !other.is(Shift.Kind.LIMIT));
    return lead.flatMap(levels::counterpart)
        .filter(level -> growth > 0 && level.error() > 0 && !older)
        .map(
            level ->
                new Witness(
                    levels,
                    level.sigmas() >= SiteLevels.CLEAR_SIGMAS
                        && level.growth() >= MIN_SHARE_TO_HAVE_MOVED * growth,
                    growth * (growth / 2 - level.growth()) / (level.error() * level.error())))
        .orElse(new Witness(levels, false, 0));
  }

  private boolean isDiagnosed(int qubit) {
    return others.stream()
        .anyMatch(
            other ->
                other instanceof FaultSymptom.OfDiagnoses
                    && other.qubits().contains(qubit)
                    && other.beganWith(symptom));
  }

  private boolean showsElsewhere(int qubit, List<Witness> witnesses) {
    return elsewhere(qubit, witnesses)
        .filter(Witness::moved)
        .anyMatch(
            witness ->
                !witness.site().shows(FailureMode.MISREPORT)
                    || (isMeasured(qubit, witness.site())
                        && (isMeasured(qubit, site) || site.isCrosstalkPair())));
  }

  private boolean isCleared(int qubit, List<Witness> witnesses) {
    return elsewhere(qubit, witnesses)
            .filter(witness -> wouldShow(qubit, witness))
            .mapToDouble(Witness::weight)
            .sum()
        >= Witness.CONVINCING;
  }

  /** Whether the witness uses the qubit in such a way that this fault of it would show there. */
  private boolean wouldShow(int qubit, Witness witness) {
    if (lead.filter(MetricLevel::headline).isEmpty()) {
      // A label means the same only of a qubit in the same place.
      return witness.qubits().indexOf(qubit) == site.qubits().indexOf(qubit);
    }
    if (site.measuredQubit().isEmpty()) {
      return witness.qubits().size() > 1;
    }
    // A measurement may flip its own qubit and no other, which shows only where that is measured.
    return !isMeasured(qubit, site)
        || isMeasured(qubit, witness.site())
        || site.shows(FailureMode.SPECTATOR);
  }

  /** The witnesses that have this qubit without the other of the pair. */
  private Stream<Witness> elsewhere(int qubit, List<Witness> witnesses) {
    return witnesses.stream()
        .filter(one -> one.qubits().contains(qubit) && !one.qubits().containsAll(site.qubits()));
  }

  private static boolean isMeasured(int qubit, SiteLevels site) {
    return site.measuredQubit().equals(Optional.of(qubit));
  }
}
