package org.midwatch.science.internal.protocols.qirb;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.midwatch.science.internal.engines.fitting.ExponentialFit;

/**
 * Explains each circuit's signal by how many operations of each kind it holds: the paper's equation
 * D6.
 */
final class ErrorRatesModel {
  /** A kind of operation; each one multiplies the signal by 1 - lossFactor × its error rate. */
  enum Part {
    ONE_QUBIT("one_qubit_error", "per one-qubit Clifford", "Error of a one-qubit gate", 1),
    TWO_QUBIT("two_qubit_error", "per CNOT", "Error of a CNOT", 1),
    // A flip negates the signal when its bit is in the parity, which is three times in four.
    MCM(
        "mcm_error",
        "per measurement, with its harm to others",
        "Error of a mid-circuit measurement",
        1.5),
    SPAM(
        "spam_error",
        "signal lost to preparation and readout",
        "Error of preparation and final readout",
        1);

    final String metric;
    final String meaning;
    final String title;
    private final double lossFactor;

    Part(String metric, String meaning, String title, double lossFactor) {
      this.title = title;
      this.metric = metric;
      this.meaning = meaning;
      this.lossFactor = lossFactor;
    }
  }

  private final QirbBlueprint blueprint;
  private final CircuitSignals signals;
  private final int[] draws;
  private final List<Part> parts;
  private final List<ExponentialFit.Row> rows;
  private final Optional<double[]> losses;

  /** Of the circuits of some mixes, by their place in the grid. */
  ErrorRatesModel(QirbBlueprint blueprint, CircuitSignals signals, IntPredicate mixes) {
    this.blueprint = blueprint;
    this.signals = signals;
    draws =
        IntStream.range(0, blueprint.draws())
            .filter(draw -> signals.has(draw) && mixes.test(blueprint.mixIndexOf(draw)))
            .toArray();
    parts =
        Arrays.stream(Part.values())
            .filter(part -> Arrays.stream(draws).anyMatch(draw -> signals.count(draw, part) > 0))
            .toList();
    List<ExponentialFit.Row> even = rows(draw -> 1 / signals.shotVariance(draw));
    Optional<double[]> rough =
        draws.length == 0 ? Optional.empty() : new ExponentialFit(even, parts.size()).solve();
    rows = rough.map(found -> weighted(even, found)).orElse(even);
    losses = rough.flatMap(new ExponentialFit(rows, parts.size())::solveFrom);
  }

  /** The kinds that occur in the circuits. */
  List<Part> parts() {
    return parts;
  }

  /** The rate of each of its parts for so many copies of each draw; NaN if they cannot be found. */
  double[] rates(int[] copies) {
    List<ExponentialFit.Row> copied = new ArrayList<>();
    for (int index = 0; index < draws.length; index++) {
      ExponentialFit.Row row = rows.get(index);
      if (copies[draws[index]] > 0) {
        copied.add(
            new ExponentialFit.Row(
                row.counts(), row.signal(), row.weight() * copies[draws[index]]));
      }
    }
    Optional<double[]> found = losses.flatMap(new ExponentialFit(copied, parts.size())::solveFrom);
    return IntStream.range(0, parts.size())
        .mapToDouble(
            index ->
                found
                    .map(loss -> -Math.expm1(-loss[index]) / parts.get(index).lossFactor)
                    .orElse(Double.NaN))
        .toArray();
  }

  /** The error that shot noise would leave in one rate even if the others were known. */
  double leastError(int index) {
    Part part = parts.get(index);
    double information =
        Arrays.stream(draws)
            .mapToDouble(
                draw ->
                    Math.pow(signals.count(draw, part) * signals.signal(draw), 2)
                        / signals.shotVariance(draw))
            .sum();
    return losses.map(loss -> Math.exp(-loss[index])).orElse(1.0)
        / Math.sqrt(information)
        / part.lossFactor;
  }

  // All mixes share the weight of a depth, since one cell has too few circuits to give a steady
  // one.
  private List<ExponentialFit.Row> weighted(List<ExponentialFit.Row> even, double[] rough) {
    double[] squares = new double[blueprint.depths().size()];
    double[] shotNoise = new double[squares.length];
    int[] circuits = new int[squares.length];
    for (int index = 0; index < draws.length; index++) {
      int depth = blueprint.depthIndexOf(draws[index]);
      squares[depth] += Math.pow(even.get(index).signal() - even.get(index).predicted(rough), 2);
      shotNoise[depth] += signals.shotVariance(draws[index]);
      circuits[depth]++;
    }
    return rows(
        draw -> {
          int depth = blueprint.depthIndexOf(draw);
          return circuits[depth] / Math.max(squares[depth], shotNoise[depth]);
        });
  }

  private List<ExponentialFit.Row> rows(IntToDoubleFunction weight) {
    return Arrays.stream(draws)
        .mapToObj(
            draw ->
                new ExponentialFit.Row(
                    parts.stream().mapToDouble(part -> signals.count(draw, part)).toArray(),
                    signals.signal(draw),
                    weight.applyAsDouble(draw)))
        .toList();
  }
}
