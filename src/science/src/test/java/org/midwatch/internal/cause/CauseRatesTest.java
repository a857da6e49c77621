package org.midwatch.internal.cause;

import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.midwatch.internal.cause.MadeUpLattice.Fault;
import org.midwatch.internal.drift.DriftDetector;
import org.midwatch.internal.drift.DriftResult;
import org.midwatch.internal.drift.Observation;

/** The figures of docs/alerts.md on causes. */
class CauseRatesTest {
  private static final int HISTORY = 30;
  private static final int NIGHTS_TO_ALERT = 3;
  private static final int NIGHTS_WATCHED = 5;
  private static final int NIGHTS_OF_WEAK_SHIFT = 10;

  /** How many tries ended in each way. */
  private static final class Tally {
    int early;
    int right;
    int rightAtOnce;
    int undecided;
    int unseen;

    void add(Alerts alerts, Cause truth) {
      early += alerts.firstNight < HISTORY + NIGHTS_TO_ALERT ? 1 : 0;
      unseen += alerts.causes.isEmpty() ? 1 : 0;
      if (alerts.causes.size() == 1) {
        Cause found = alerts.causes.get(0);
        right += found.equals(truth) ? 1 : 0;
        rightAtOnce += found.equals(truth) && alerts.first.equals(Optional.of(truth)) ? 1 : 0;
        undecided +=
            !found.isCertain()
                    && (found.parts().contains(truth)
                        || (found.parts().isEmpty() && found.qubits().containsAll(truth.qubits())))
                ? 1
                : 0;
      }
    }

    @Override
    public String toString() {
      return "%d right (%d from the first word), %d undecided, %d unseen, %d within three nights"
          .formatted(right, rightAtOnce, undecided, unseen, early);
    }
  }

  /** The alerts of the first few histories, as the store would keep them. */
  private static final class Alerts {
    final List<Cause> causes = new ArrayList<>();
    Optional<Cause> first = Optional.empty();
    int firstNight = Integer.MAX_VALUE;
    private final Map<Integer, Set<List<Integer>>> open = new TreeMap<>();

    void update(List<DeviceHistory> histories, int night) {
      List<Incident> lasting = new ArrayList<>();
      open.forEach(
          (id, shifts) -> {
            List<FaultSymptom> symptoms =
                histories.stream()
                    .flatMap(history -> history.symptoms().stream())
                    .filter(symptom -> shifts.contains(key(symptom)))
                    .map(FaultSymptom.class::cast)
                    .toList();
            if (!symptoms.isEmpty()) {
              lasting.add(new Incident(id, symptoms, Optional.of(causes.get(id))));
            }
          });
      open.clear();
      for (Incident incident : new CauseTracer(histories, lasting, List.of()).incidents()) {
        if (incident.alerts().isEmpty()) {
          causes.add(incident.cause());
          first = first.or(() -> Optional.of(incident.cause()));
          firstNight = Math.min(firstNight, night);
        }
        int id = incident.alerts().stream().findFirst().orElse(causes.size() - 1);
        causes.set(id, incident.cause());
        open.put(id, incident.shifts().stream().map(Alerts::key).collect(toSet()));
      }
    }

    private static List<Integer> key(FaultSymptom.OfShift symptom) {
      return List.of(symptom.history().id(), symptom.shift().id());
    }
  }

  private final Map<String, Tally> withSheets = new LinkedHashMap<>();
  private final Map<String, Tally> checksAlone = new LinkedHashMap<>();
  private int noisyNights;

  @Test
  void eachFaultOfASmallDeviceGivesOneAlertThatNamesIt() {
    measure(3, 3, 0);
    assertThat(withSheets)
        .allSatisfy((fault, tally) -> assertThat(tally.right).as(fault).isGreaterThanOrEqualTo(2));
  }

  @Test
  @Tag("slow")
  void theRatesHoldOnAHundredWholeDevices() {
    measure(8, 100, 30);
    assertThat(withSheets)
        .allSatisfy((fault, tally) -> assertThat(tally.right).as(fault).isGreaterThanOrEqualTo(95));
    // Checks alone never measure the first qubit of a row.
    assertThat(checksAlone)
        .allSatisfy(
            (fault, tally) ->
                assertThat(tally.right + tally.undecided + tally.unseen)
                    .as(fault)
                    .isGreaterThanOrEqualTo(95));
    assertThat(noisyNights).isLessThanOrEqualTo(3);
  }

  private void measure(int rows, int devices, int quietNights) {
    for (int seed = 0; seed < devices; seed++) {
      MadeUpLattice lattice = new MadeUpLattice(rows, seed);
      List<DriftDetector> aged = List.of(new DriftDetector(), new DriftDetector());
      for (int night = 0; night < HISTORY; night++) {
        observe(aged, night, lattice.night(Fault.NONE, 0));
      }
      aged.forEach(detector -> detector.shifts().forEach(shift -> detector.accept(shift.id())));

      // Each fault of one part doubles the error of the worst pair that has it.
      Random places = new Random(1000 + seed);
      int reader = places.nextInt(lattice.qubits);
      int decayer = places.nextInt(lattice.qubits);
      int coupler = places.nextInt(lattice.pairs.size());
      int fifth = places.nextInt(lattice.qubits - lattice.qubits / 5);
      IntToDoubleFunction none = part -> 0;
      IntToDoubleFunction same = qubit -> 1;
      plant(
          "readout",
          lattice,
          aged,
          Cause.qubit(reader),
          new Fault(only(reader, lattice.usualErrorAround(reader)), none, none, same));
      plant(
          "relaxation",
          lattice,
          aged,
          Cause.qubit(decayer),
          new Fault(none, only(decayer, lattice.usualErrorAround(decayer)), none, same));
      plant(
          "coupler",
          lattice,
          aged,
          Cause.coupler(lattice.pairs.get(coupler)),
          new Fault(none, none, only(coupler, lattice.usualErrorOf(coupler)), same));
      plant("device", lattice, aged, Cause.DEVICE, new Fault(none, none, none, qubit -> 1.5));
      plant(
          "fifth",
          lattice,
          aged,
          Cause.DEVICE,
          new Fault(
              none,
              none,
              none,
              qubit -> qubit >= fifth && qubit < fifth + lattice.qubits / 5 ? 1.4 : 1));

      for (int night = HISTORY; night < HISTORY + quietNights; night++) {
        noisyNights += observe(aged, night, lattice.night(Fault.NONE, 0)) ? 1 : 0;
      }
    }
    withSheets.forEach(
        (fault, tally) ->
            System.out.printf(
                "%s, of %d: %s; with checks alone, %s%n",
                fault, devices, tally, checksAlone.get(fault)));
    System.out.printf("%d of %d quiet nights alert%n", noisyNights, devices * quietNights);
  }

  private void plant(
      String name, MadeUpLattice lattice, List<DriftDetector> aged, Cause truth, Fault fault) {
    List<DriftDetector> detectors =
        aged.stream().map(one -> DriftDetector.fromBytes(one.toBytes())).toList();
    Alerts ofBoth = new Alerts();
    Alerts ofChecks = new Alerts();
    int end = HISTORY + (name.equals("fifth") ? NIGHTS_OF_WEAK_SHIFT : NIGHTS_WATCHED);
    for (int night = HISTORY; night < end; night++) {
      observe(detectors, night, lattice.night(fault, 0));
      Map<Integer, Instant> times =
          IntStream.rangeClosed(0, night)
              .boxed()
              .collect(toMap(day -> day, day -> Instant.EPOCH.plus(Duration.ofDays(day))));
      List<DeviceHistory> histories =
          IntStream.range(0, 2)
              .mapToObj(id -> new DeviceHistory(id, detectors.get(id), times))
              .toList();
      ofBoth.update(histories, night);
      ofChecks.update(histories.subList(0, 1), night);
    }
    withSheets.computeIfAbsent(name, key -> new Tally()).add(ofBoth, truth);
    checksAlone.computeIfAbsent(name, key -> new Tally()).add(ofChecks, truth);
  }

  /** Returns whether any shift opened. */
  private static boolean observe(
      List<DriftDetector> detectors, int night, List<List<Observation>> seen) {
    boolean opened = false;
    for (int id = 0; id < detectors.size(); id++) {
      opened |=
          detectors.get(id).observe(night, seen.get(id), List.of()).changes().stream()
              .anyMatch(change -> change.event() == DriftResult.Event.OPENED);
    }
    return opened;
  }

  private static IntToDoubleFunction only(int faulty, double added) {
    return part -> part == faulty ? added : 0;
  }
}
