package org.midwatch.app.internal.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiPredicate;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.midwatch.app.testing.CliHarness;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.internal.detectors.DetectionEvents;
import org.midwatch.internal.fits.FitProtocols;
import org.midwatch.internal.stim.MeasurementConverter;
import org.midwatch.internal.stim.StimCircuit;
import org.midwatch.science.result.SiteResult;

/**
 * A repetition code simulated bit by bit, in which a qubit may also be leaked. Data qubits are even
 * and measured ones odd. It shares nothing with the code that reads and fits circuits.
 */
final class RepetitionCode {
  static final double ANCILLA_FLIP = 0.004;
  private static final double DATA_FLIP = 0.012;
  private static final double SEEPAGE = 0.12;

  final double[] misreport;
  final double[] leakage;

  /** Scales a shot's errors. */
  IntToDoubleFunction drift = shot -> 1;

  /** What is recorded, from a qubit and its outcome. */
  BiPredicate<Integer, Boolean> readout = (qubit, outcome) -> outcome;

  private final int distance;
  private final int rounds;
  private final boolean resets;

  RepetitionCode(int distance, int rounds, boolean resets) {
    this.distance = distance;
    this.rounds = rounds;
    this.resets = resets;
    misreport = new double[2 * distance - 1];
    Arrays.setAll(misreport, qubit -> 0.01 + 0.002 * (qubit % 5));
    leakage = new double[misreport.length];
  }

  /** With resets, a flip of the measured qubit looks like a misreport. */
  double measurementError(int qubit) {
    return resets
        ? misreport[qubit] * (1 - ANCILLA_FLIP) + ANCILLA_FLIP * (1 - misreport[qubit])
        : misreport[qubit];
  }

  /** The circuit, with no noise. */
  String stim() {
    int checks = distance - 1;
    StringBuilder text = new StringBuilder();
    for (int round = 0; round < rounds; round++) {
      text.append(line("CX", checks, check -> 2 * check + " " + (2 * check + 1)));
      text.append(line("CX", checks, check -> (2 * check + 2) + " " + (2 * check + 1)));
      text.append(line(resets ? "MR" : "M", checks, check -> Integer.toString(2 * check + 1)));
      int lag = resets ? 1 : 2;
      for (int check = 0; check < checks; check++) {
        int back = checks - check;
        text.append(
            "DETECTOR(%d, %d) rec[-%d]%s\n"
                .formatted(
                    2 * check + 1,
                    round,
                    back,
                    round < lag ? "" : " rec[-" + (back + lag * checks) + "]"));
      }
    }
    text.append(line("M", distance, data -> Integer.toString(2 * data)));
    for (int check = 0; check < checks; check++) {
      int back = distance + checks - check;
      text.append(
          "DETECTOR(%d, %d) rec[-%d] rec[-%d] rec[-%d]%s\n"
              .formatted(
                  2 * check + 1,
                  rounds,
                  distance - check,
                  distance - check - 1,
                  back,
                  resets ? "" : " rec[-" + (back + checks) + "]"));
    }
    return text + "OBSERVABLE_INCLUDE(0) rec[-1]\n";
  }

  /** A line of outcomes for each shot. */
  List<String> sample(int shots, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return IntStream.range(0, shots)
        .mapToObj(shot -> shot(random, drift.applyAsDouble(shot)))
        .toList();
  }

  /** The arguments that fit new shots of this code. */
  List<Object> write(CliHarness cli, int shots, long seed) {
    return List.of(
        "fit",
        "syndromes",
        cli.write("code.stim", stim()),
        "--measurements",
        cli.write("shots.01", String.join("\n", sample(shots, seed)) + "\n"));
  }

  CliHarness.Outcome fit(CliHarness cli, int shots, long seed, Object... options) {
    return cli.json(Stream.concat(write(cli, shots, seed).stream(), Stream.of(options)).toArray());
  }

  /** Without the observable, so that no time goes into decoding. */
  List<SiteResult> analyse(int shots, long seed) {
    StimCircuit circuit = StimCircuit.parse("code", stim());
    List<String> lines = sample(shots, seed);
    ShotTable outcomes =
        ShotTable.of(
            shots, lines.get(0).length(), (shot, bit) -> lines.get(shot).charAt(bit) == '1');
    ShotTable detectors =
        MeasurementConverter.convert(circuit, outcomes, Optional.empty()).detectors();
    return FitProtocols.ofCodes("syndromes")
        .orElseThrow()
        .analyse(circuit, new DetectionEvents(detectors, Optional.empty()))
        .sites();
  }

  private String shot(SplittableRandom random, double scale) {
    boolean[] bits = new boolean[misreport.length];
    boolean[] leaked = new boolean[bits.length];
    StringBuilder record = new StringBuilder();
    IntConsumer measure =
        qubit -> {
          boolean outcome =
              leaked[qubit]
                  ? random.nextBoolean()
                  : bits[qubit] ^ (random.nextDouble() < scale * misreport[qubit]);
          record.append(readout.test(qubit, outcome) ? '1' : '0');
        };
    for (int round = 0; round < rounds; round++) {
      for (int qubit = 0; qubit < bits.length; qubit++) {
        if (leakage[qubit] > 0
            && random.nextDouble() < (leaked[qubit] ? SEEPAGE : leakage[qubit])) {
          leaked[qubit] = !leaked[qubit];
          bits[qubit] = random.nextBoolean();
        }
      }
      for (int side = -1; side <= 1; side += 2) {
        for (int data = 0; data < bits.length; data += 2) {
          bits[data] ^= random.nextDouble() < scale * DATA_FLIP;
        }
        for (int qubit = 1; qubit < bits.length; qubit += 2) {
          bits[qubit] ^= leaked[qubit + side] ? random.nextBoolean() : bits[qubit + side];
        }
      }
      for (int qubit = 1; qubit < bits.length; qubit += 2) {
        bits[qubit] ^= random.nextDouble() < scale * ANCILLA_FLIP;
        measure.accept(qubit);
        bits[qubit] &= !resets;
      }
    }
    IntStream.range(0, distance).forEach(data -> measure.accept(2 * data));
    return record.toString();
  }

  private static String line(String gate, int count, IntFunction<String> targets) {
    return IntStream.range(0, count)
        .mapToObj(targets)
        .collect(Collectors.joining(" ", gate + " ", "\n"));
  }
}
