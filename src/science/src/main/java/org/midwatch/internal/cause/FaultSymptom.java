package org.midwatch.internal.cause;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.midwatch.internal.drift.Shift;
import org.midwatch.internal.drift.SiteName;
import org.midwatch.science.result.Diagnosis;

/** Something wrong that one test has found. An alert holds all the symptoms of one cause. */
public sealed interface FaultSymptom {
  /** None for a pool, or for a shift of the device. */
  List<Integer> qubits();

  /** When it seems to have begun. */
  Instant since();

  /** When it may have begun, since a small change takes some nights to show. */
  Instant earliest();

  /** Whether it may have been there when the other began. */
  default boolean reachesBackTo(FaultSymptom other) {
    return !earliest().isAfter(other.since());
  }

  default boolean beganWith(FaultSymptom other) {
    return reachesBackTo(other) && other.reachesBackTo(this);
  }

  default boolean is(Shift.Kind kind) {
    return this instanceof OfShift own && own.shift().kind() == kind;
  }

  /** A step, a trend, a passed limit or a shift of the device. */
  record OfShift(DeviceHistory history, Shift shift) implements FaultSymptom {
    private static final int NIGHTS_OF_DOUBT = 3;
    private static final int NIGHTS_OF_DOUBT_OF_TREND = 7;

    public String site() {
      return shift.lead().site();
    }

    public String metric() {
      return shift.lead().metric();
    }

    @Override
    public List<Integer> qubits() {
      return is(Shift.Kind.DEVICE) ? List.of() : SiteName.qubits(site());
    }

    @Override
    public Instant since() {
      return history.timeOf(shift.onset());
    }

    @Override
    public Instant earliest() {
      return history.timeOf(
          shift.onset() - (is(Shift.Kind.TREND) ? NIGHTS_OF_DOUBT_OF_TREND : NIGHTS_OF_DOUBT));
    }
  }

  /** One diagnosis, or many of one kind that one run showed. */
  record OfDiagnoses(List<Diagnosis> diagnoses, Instant since) implements FaultSymptom {
    private static final Duration DOUBT = Duration.ofDays(3);

    /** A rotation also lists the qubits that do the turning, which are left out here. */
    @Override
    public List<Integer> qubits() {
      return diagnoses.stream()
          .flatMap(diagnosis -> diagnosis.qubits().stream().limit(1))
          .distinct()
          .sorted()
          .toList();
    }

    @Override
    public Instant earliest() {
      return since.minus(DOUBT);
    }
  }
}
