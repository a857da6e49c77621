package org.midwatch.science.internal.protocols.qirb;

import java.util.Optional;
import java.util.stream.IntStream;

/** The signal of each draw of one variant on one site. A draw that never came has no variance. */
final class CircuitSignals {
  /** The mean signal of a cell's circuits, its variance, and the part of that from shot noise. */
  record Mean(double value, double variance, double shotNoise) {}

  private final int drawsPerCell;
  private final double[] signals;
  private final double[] variances;
  private final double[][] counts;

  CircuitSignals(QirbBlueprint blueprint) {
    drawsPerCell = blueprint.drawsPerCell();
    signals = new double[blueprint.draws()];
    variances = new double[blueprint.draws()];
    counts = new double[blueprint.draws()][4];
  }

  void add(int draw, ExpectedParity target, ExpectedParity.Reading reading) {
    signals[draw] = reading.signal();
    variances[draw] = reading.variance();
    counts[draw] = new double[] {target.oneQubitGates(), target.cnots(), target.measurements(), 1};
  }

  boolean has(int draw) {
    return variances[draw] > 0;
  }

  double signal(int draw) {
    return signals[draw];
  }

  /** How often the circuit meets one part of the error rates model. */
  double count(int draw, ErrorRatesModel.Part part) {
    return counts[draw][part.ordinal()];
  }

  int circuitsIn(int cell) {
    return (int)
        IntStream.range(cell * drawsPerCell, (cell + 1) * drawsPerCell).filter(this::has).count();
  }

  double shotVariance(int draw) {
    return variances[draw];
  }

  /** With so many copies of each draw; empty if fewer than two circuits are left. */
  Optional<Mean> mean(int cell, int[] copies) {
    double circuits = 0;
    double sum = 0;
    double squares = 0;
    double shotNoise = 0;
    for (int draw = cell * drawsPerCell; draw < (cell + 1) * drawsPerCell; draw++) {
      if (has(draw)) {
        circuits += copies[draw];
        sum += copies[draw] * signals[draw];
        squares += copies[draw] * signals[draw] * signals[draw];
        shotNoise += copies[draw] * shotVariance(draw);
      }
    }
    if (circuits < 2) {
      return Optional.empty();
    }
    double scatter = (squares - sum * sum / circuits) / (circuits - 1);
    return Optional.of(
        new Mean(
            sum / circuits,
            Math.max(scatter, shotNoise / circuits) / circuits,
            shotNoise / circuits / circuits));
  }
}
