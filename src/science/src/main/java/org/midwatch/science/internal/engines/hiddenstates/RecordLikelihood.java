package org.midwatch.science.internal.engines.hiddenstates;

import static org.midwatch.science.internal.engines.hiddenstates.MeasurementModel.ENTRIES;
import static org.midwatch.science.internal.engines.hiddenstates.MeasurementModel.START;
import static org.midwatch.science.internal.engines.hiddenstates.MeasurementModel.STATES;

import java.util.Arrays;
import java.util.List;
import org.midwatch.science.internal.engines.fitting.LinearFit;

/** The log likelihood of some records and its slopes, by the forward-backward algorithm. */
final class RecordLikelihood {
  private static final int MATRIX = STATES * STATES;
  // A forward vector is scaled up by a power of two, which is exact, before it can underflow.
  private static final double SMALL = 0x1p-300;

  /**
   * The likelihood about one model, with slopes by free parameter.
   *
   * @param information the sum over shots of the outer products of their slopes
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and read in inner loops.
  record Evaluation(
      MeasurementModel model,
      double logLikelihood,
      double[] slope,
      double[][] information,
      double[][] slopeByGroup) {}

  private final List<List<MeasurementRecords.Entry>> groups;
  private final long measurements;
  private final double[] forward;
  private final boolean[] scaled;
  // By a round's byte: its outcome's matrix, with the columns swapped if a flip comes before.
  private final double[] matrices = new double[4 * MATRIX];
  private final double[] byRoundEntry = new double[4 * MATRIX];
  private final double[] byEntry = new double[ENTRIES];

  RecordLikelihood(MeasurementRecords records) {
    groups = records.groups();
    measurements = records.measurements();
    forward = new double[STATES * (records.longest() + 1)];
    scaled = new boolean[records.longest()];
  }

  long measurements() {
    return measurements;
  }

  Evaluation at(MeasurementModel model, List<ModelParameter> free) {
    double[] entries = model.entries();
    Arrays.setAll(matrices, index -> entries[entryOf(index)]);
    System.arraycopy(entries, START, forward, 0, STATES);
    double[][] jacobian =
        free.stream().map(parameter -> slopes(model, parameter)).toArray(double[][]::new);
    int size = free.size();
    double logLikelihood = 0;
    double[] own = new double[size];
    double[] slope = new double[size];
    double[][] information = new double[size][size];
    double[][] slopeByGroup = new double[groups.size()][size];
    for (int group = 0; group < groups.size(); group++) {
      for (MeasurementRecords.Entry entry : groups.get(group)) {
        logLikelihood += entry.shots() * runForward(entry.rounds());
        runBackward(entry.rounds());
        for (int row = 0; row < size; row++) {
          own[row] = LinearFit.dot(jacobian[row], byEntry);
          double weighted = entry.shots() * own[row];
          slope[row] += weighted;
          slopeByGroup[group][row] += weighted;
          for (int column = 0; column <= row; column++) {
            information[row][column] += weighted * own[column];
          }
        }
      }
    }
    for (int row = 0; row < size; row++) {
      for (int column = 0; column < row; column++) {
        information[column][row] = information[row][column];
      }
    }
    return new Evaluation(model, logLikelihood, slope, information, slopeByGroup);
  }

  /** Returns the record's log likelihood. Written out for three states, as this is all the work. */
  private double runForward(byte[] rounds) {
    double[] m = matrices;
    double zero = forward[0];
    double one = forward[1];
    double leaked = forward[2];
    int scalings = 0;
    for (int round = 0; round < rounds.length; round++) {
      int at = MATRIX * rounds[round];
      double nextZero = m[at] * zero + m[at + 1] * one + m[at + 2] * leaked;
      double nextOne = m[at + 3] * zero + m[at + 4] * one + m[at + 5] * leaked;
      leaked = m[at + 6] * zero + m[at + 7] * one + m[at + 8] * leaked;
      zero = nextZero;
      one = nextOne;
      scaled[round] = zero + one + leaked < SMALL;
      if (scaled[round]) {
        zero /= SMALL;
        one /= SMALL;
        leaked /= SMALL;
        scalings++;
      }
      forward[STATES * round + 3] = zero;
      forward[STATES * round + 4] = one;
      forward[STATES * round + 5] = leaked;
    }
    return Math.log(zero + one + leaked) + scalings * Math.log(SMALL);
  }

  /** Leaves the slopes of the record's log likelihood in {@link #byEntry}. */
  private void runBackward(byte[] rounds) {
    double[] m = matrices;
    double[] sums = byRoundEntry;
    Arrays.fill(sums, 0);
    int end = STATES * rounds.length;
    double zero = 1 / (forward[end] + forward[end + 1] + forward[end + 2]);
    double one = zero;
    double leaked = zero;
    for (int round = rounds.length - 1; round >= 0; round--) {
      if (scaled[round]) {
        zero /= SMALL;
        one /= SMALL;
        leaked /= SMALL;
      }
      int at = MATRIX * rounds[round];
      for (int before = 0; before < STATES; before++) {
        double chance = forward[STATES * round + before];
        sums[at + before] += zero * chance;
        sums[at + 3 + before] += one * chance;
        sums[at + 6 + before] += leaked * chance;
      }
      double earlierZero = m[at] * zero + m[at + 3] * one + m[at + 6] * leaked;
      double earlierOne = m[at + 1] * zero + m[at + 4] * one + m[at + 7] * leaked;
      leaked = m[at + 2] * zero + m[at + 5] * one + m[at + 8] * leaked;
      zero = earlierZero;
      one = earlierOne;
    }
    for (int index = 0; index < START; index++) {
      byEntry[index] = sums[index] + sums[START + swapped(index)];
    }
    byEntry[START] = zero;
    byEntry[START + 1] = one;
    byEntry[START + 2] = leaked;
  }

  private static int entryOf(int roundEntry) {
    return roundEntry < START ? roundEntry : swapped(roundEntry - START);
  }

  /** The entry of the same row whose state before is the flipped one. */
  private static int swapped(int entry) {
    int before = entry % STATES;
    return before == MeasurementModel.LEAKED ? entry : entry - before + (before ^ 1);
  }

  // Every entry is linear in each single parameter, so a difference is exact.
  private static double[] slopes(MeasurementModel model, ModelParameter parameter) {
    double[] atZero = model.with(parameter, 0).entries();
    double[] atOne = model.with(parameter, 1).entries();
    double[] slopes = new double[ENTRIES];
    Arrays.setAll(slopes, entry -> atOne[entry] - atZero[entry]);
    return slopes;
  }
}
