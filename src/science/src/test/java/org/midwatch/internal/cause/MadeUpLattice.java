package org.midwatch.internal.cause;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.midwatch.internal.drift.MetricDirection;
import org.midwatch.internal.drift.Observation;
import org.midwatch.internal.drift.SiteName;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.MetricType;

/**
 * A heavy-hex device whose qubits and couplers each scatter by 15% from night to night. A night
 * gives a parity check on each pair, which measures its higher qubit, and a sheet of each qubit.
 */
final class MadeUpLattice {
  private static final double SCATTER = 0.15;
  private static final double SPREAD_OF_PARTS = 0.4;
  private static final double ROUNDS = 100_000;
  private static final int WIDTH = 16;

  /** What is added to the usual error of each part, and what then multiplies it. */
  record Fault(
      IntToDoubleFunction misreport,
      IntToDoubleFunction relaxation,
      IntToDoubleFunction gate,
      IntToDoubleFunction factorAtQubit) {
    static final Fault NONE = new Fault(qubit -> 0, qubit -> 0, pair -> 0, qubit -> 1);
  }

  final List<List<Integer>> pairs = new ArrayList<>();
  final int qubits;
  private final Random random;
  private final double[] misreports;
  private final double[] relaxations;
  private final double[] gates;

  /** Eight rows give the 156 qubits and 176 couplers of IBM's Heron. */
  MadeUpLattice(int rows, long seed) {
    int stride = WIDTH + WIDTH / 4;
    qubits = rows * stride - WIDTH / 4;
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < WIDTH; column++) {
        int qubit = row * stride + column;
        if (column > 0) {
          pairs.add(List.of(qubit - 1, qubit));
        }
        if (row < rows - 1 && column % 4 == (row % 2 == 0 ? 3 : 1)) {
          int bridge = row * stride + WIDTH + column / 4;
          pairs.add(List.of(qubit, bridge));
          pairs.add(List.of(bridge, qubit + stride));
        }
      }
    }
    random = new Random(seed);
    misreports = parts(qubits, 0.008, SPREAD_OF_PARTS);
    relaxations = parts(qubits, 0.002, SPREAD_OF_PARTS);
    gates = parts(pairs.size(), 0.004, SPREAD_OF_PARTS);
  }

  double usualErrorOf(int pair) {
    int measured = pairs.get(pair).get(1);
    return misreports[measured]
        + relaxations[measured]
        + relaxations[pairs.get(pair).get(0)]
        + gates[pair];
  }

  /** The usual error of the worst pair that has this qubit. */
  double usualErrorAround(int qubit) {
    return IntStream.range(0, pairs.size())
        .filter(pair -> pairs.get(pair).contains(qubit))
        .mapToDouble(this::usualErrorOf)
        .max()
        .orElseThrow();
  }

  /**
   * The checks, and then the sheets.
   *
   * @param common the scatter of a further factor that all parts share
   */
  List<List<Observation>> night(Fault fault, double common) {
    double shared = Math.exp(common * random.nextGaussian());
    double[] ofQubit = parts(qubits, shared, SCATTER);
    double[] ofPair = parts(pairs.size(), shared, SCATTER);
    IntToDoubleFunction factor =
        qubit -> ofQubit[qubit] * fault.factorAtQubit().applyAsDouble(qubit);
    IntToDoubleFunction misreport =
        qubit ->
            (misreports[qubit] + fault.misreport().applyAsDouble(qubit))
                * factor.applyAsDouble(qubit);
    IntToDoubleFunction flip =
        qubit ->
            (relaxations[qubit] + fault.relaxation().applyAsDouble(qubit))
                * factor.applyAsDouble(qubit);

    List<Observation> checks = new ArrayList<>();
    for (int pair = 0; pair < pairs.size(); pair++) {
      String site = SiteName.of(pairs.get(pair));
      int measured = pairs.get(pair).get(1);
      double gate =
          (gates[pair] + fault.gate().applyAsDouble(pair))
              * ofPair[pair]
              * fault.factorAtQubit().applyAsDouble(measured);
      double spectator = flip.applyAsDouble(pairs.get(pair).get(0));
      double wrong = misreport.applyAsDouble(measured);
      checks.add(
          seen(
              site,
              "error_rate",
              MetricType.RATE,
              wrong + flip.applyAsDouble(measured) + spectator + gate));
      checks.add(seen(site, "error:I11", MetricType.RATE, wrong));
      // Of a depolarizing gate's 14 harmful errors, 8 flip the spectator.
      checks.add(seen(site, "fidelity:Z00", MetricType.FIDELITY, 2 * (spectator + gate * 8 / 14)));
    }
    List<Observation> sheets = new ArrayList<>();
    for (int qubit = 0; qubit < qubits; qubit++) {
      double wrong = misreport.applyAsDouble(qubit);
      sheets.add(
          seen("" + qubit, "error_rate", MetricType.RATE, wrong + flip.applyAsDouble(qubit)));
      sheets.add(seen("" + qubit, "error:11", MetricType.RATE, wrong));
    }
    return List.of(checks, sheets);
  }

  private Observation seen(String site, String metric, MetricType type, double rate) {
    double error = Math.sqrt(rate / ROUNDS);
    return new Observation(
        site,
        metric,
        type,
        Observation.Role.of(metric.equals("error_rate"), false),
        new Finding.Estimate(
            MetricDirection.value(type, rate + error * random.nextGaussian()), error));
  }

  private double[] parts(int count, double median, double spread) {
    return DoubleStream.generate(() -> median * Math.exp(spread * random.nextGaussian()))
        .limit(count)
        .toArray();
  }
}
