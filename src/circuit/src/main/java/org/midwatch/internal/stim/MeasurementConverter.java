package org.midwatch.internal.stim;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import java.util.stream.Stream;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.internal.detectors.DetectionEvents;
import org.midwatch.internal.detectors.Symptom;

/** Turns raw measurements into detection events and observable flips, as {@code stim m2d} does. */
public final class MeasurementConverter {
  private MeasurementConverter() {}

  public static DetectionEvents read(
      StimCircuit circuit, Path measurementFile, Optional<Path> sweepFile) {
    ShotTable measurements =
        ShotReader.measurements(measurementFile, circuit.measurements().size());
    Optional<ShotTable> sweep = sweepFile.map(file -> ShotReader.sweep(file, circuit.sweepBits()));
    if (sweep.isPresent()) {
      ShotReader.requireSameShots(
          measurementFile, measurements, sweepFile.orElseThrow(), sweep.get());
    }
    return convert(circuit, measurements, sweep);
  }

  /** The observables are left out if the circuit has none. */
  public static DetectionEvents convert(
      StimCircuit circuit, ShotTable measurements, Optional<ShotTable> sweep) {
    int shots = measurements.shots();
    if (measurements.bits() != circuit.measurements().size()
        || sweep
            .filter(bits -> bits.shots() != shots || bits.bits() != circuit.sweepBits())
            .isPresent()) {
      throw new IllegalArgumentException(
          measurements + " and " + sweep + " do not fit " + circuit.source());
    }
    requireMeasured(circuit);
    BackwardPropagator propagator =
        BackwardPropagator.run(
            circuit, circuit.instructions(), (generators, chances, exclusive) -> {});
    long[][] detectors =
        parities(measurements, circuit.detectors().stream().map(StimDetector::measurements));
    long[][] observables =
        parities(measurements, circuit.observables().stream().map(StimObservable::measurements));
    flip(propagator.reference(), word -> -1L, detectors, observables);
    propagator
        .sweepFlips()
        .forEach(
            (bit, flipped) -> {
              if (!Symptoms.isEmpty(flipped)) {
                ShotTable bits = sweep.orElseThrow(() -> sweepIsMissing(circuit));
                flip(flipped, word -> bits.word(bit, word), detectors, observables);
              }
            });
    return new DetectionEvents(
        ShotTable.wrap(shots, detectors),
        observables.length == 0
            ? Optional.empty()
            : Optional.of(ShotTable.wrap(shots, observables)));
  }

  private static InputException sweepIsMissing(StimCircuit circuit) {
    return new InputException(
        circuit.source(),
        "its detectors or observables depend on sweep bits, and none were given; give each shot's"
            + " with --sweep, or remove the sweep controls if they were never set");
  }

  private static void requireMeasured(StimCircuit circuit) {
    for (StimObservable observable : circuit.observables()) {
      if (observable.includesPaulis()) {
        throw new InputException(
            StimScanner.place(circuit.source(), observable.line()),
            "this observable includes Pauli targets, whose values no measurement gives; measure"
                + " them, and include those results as rec targets");
      }
    }
  }

  private static long[][] parities(ShotTable measurements, Stream<List<Integer>> sets) {
    return sets.map(
            set -> {
              long[] row = new long[ShotTable.wordsFor(measurements.shots())];
              set.forEach(bit -> flip(row, word -> measurements.word(bit, word)));
              return row;
            })
        .toArray(long[][]::new);
  }

  private static void flip(
      Symptom parities, IntToLongFunction inShots, long[][] detectors, long[][] observables) {
    parities.detectors().forEach(detector -> flip(detectors[detector], inShots));
    for (long rest = parities.observables(); rest != 0; rest &= rest - 1) {
      flip(observables[Long.numberOfTrailingZeros(rest)], inShots);
    }
  }

  private static void flip(long[] row, IntToLongFunction inShots) {
    for (int word = 0; word < row.length; word++) {
      row[word] ^= inShots.applyAsLong(word);
    }
  }
}
