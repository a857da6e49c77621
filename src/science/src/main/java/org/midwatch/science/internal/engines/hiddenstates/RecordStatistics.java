package org.midwatch.science.internal.engines.hiddenstates;

import static org.midwatch.science.internal.engines.hiddenstates.MeasurementModel.LEAKED;
import static org.midwatch.science.internal.engines.hiddenstates.MeasurementModel.START;
import static org.midwatch.science.internal.engines.hiddenstates.MeasurementModel.STATES;
import static org.midwatch.science.internal.engines.hiddenstates.MeasurementRecords.FLIP;
import static org.midwatch.science.internal.engines.hiddenstates.MeasurementRecords.OUTCOME;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import org.midwatch.science.result.Finding;

/**
 * Summaries in which leakage can be seen, as counted and as a model expects them if the flips come
 * at random.
 */
public final class RecordStatistics {
  private static final int LONGEST_RUN = 40;
  private static final int FIRST_FAR_LAG = 4;

  private final List<MeasurementRecords.Entry> entries;
  private final boolean countsFlips;
  private final double flipShare;
  private final double firstFlipShare;
  // By round, how many shots have it.
  private final double[] shots;

  /**
   * Starts on some records.
   *
   * @param countsFlips whether a run of equal outcomes is as long as the flips that it ignores; if
   *     not, only runs of ones count, by their outcomes
   */
  public RecordStatistics(MeasurementRecords records, boolean countsFlips) {
    this.countsFlips = countsFlips;
    entries = records.entries();
    flipShare = records.flipShare();
    shots = new double[records.longest()];

    for (MeasurementRecords.Entry entry : entries) {
      shots[entry.rounds().length - 1] += entry.shots();
    }
    for (int round = shots.length - 2; round >= 0; round--) {
      shots[round] += shots[round + 1];
    }
    firstFlipShare = (double) records.shotsPreparedIn(1) / records.shots();
  }

  /** The share of successive outcomes that do not differ as the flip between them says. */
  static double disagreementShare(MeasurementRecords records) {
    double count = 0;
    for (MeasurementRecords.Entry entry : records.entries()) {
      for (int round = 1; round < entry.rounds().length; round++) {
        count += agrees(entry.rounds(), round) ? 0 : entry.shots();
      }
    }
    return count / Math.max(1, records.measurements() - records.shots());
  }

  /** With an error from the scatter between shots, since the outcomes of one shot go together. */
  public static Finding.Estimate shareOfOnes(MeasurementRecords records) {
    List<MeasurementRecords.Entry> entries = records.entries();
    double share =
        entries.stream().mapToDouble(entry -> entry.shots() * ones(entry)).sum()
            / records.measurements();
    double squares =
        entries.stream()
            .mapToDouble(
                entry -> entry.shots() * Math.pow(ones(entry) - share * entry.rounds().length, 2))
            .sum();
    return new Finding.Estimate(share, Math.sqrt(1 + squares) / records.measurements());
  }

  private static double ones(MeasurementRecords.Entry entry) {
    int count = 0;
    for (byte round : entry.rounds()) {
      count += round & OUTCOME;
    }
    return count;
  }

  /**
   * By how many standard errors disagreements a few rounds apart are likelier than those far apart
   * in one shot. Rates that differ between shots, or between rounds, do not add to it.
   */
  double clustering() {
    double[] agreement = agreement();
    double sum = 0;
    double squares = 0;
    for (MeasurementRecords.Entry entry : entries) {
      double excess = nearLessFar(entry.rounds(), agreement);
      sum += entry.shots() * excess;
      squares += entry.shots() * excess * excess;
    }
    return squares > 0 ? sum / Math.sqrt(squares) : 0;
  }

  // One misreport spoils two neighbouring comparisons, so the nearest lag that counts is 2.
  private static double nearLessFar(byte[] rounds, double[] agreement) {
    int count = rounds.length - 1;
    if (count < 2 * FIRST_FAR_LAG) {
      return 0;
    }
    double[] residuals = new double[count];
    Arrays.setAll(residuals, index -> agreement[index + 1] - (agrees(rounds, index + 1) ? 1 : 0));
    double near = 0;
    double nearPairs = 0;
    double far = 0;
    double farPairs = 0;
    double longBefore = 0;
    for (int index = 0; index < count; index++) {
      for (int lag = 2; lag < FIRST_FAR_LAG && lag <= index; lag++) {
        near += residuals[index] * residuals[index - lag];
        nearPairs++;
      }
      if (index >= FIRST_FAR_LAG) {
        longBefore += residuals[index - FIRST_FAR_LAG];
        far += residuals[index] * longBefore;
        farPairs += index - FIRST_FAR_LAG + 1;
      }
    }
    return near / nearPairs - far / farPairs;
  }

  public double shotsWith(int round) {
    return shots[round];
  }

  /** By round from 1, the share of outcomes that follow from the last one and the flip. */
  public double[] agreement() {
    double[] agreeing = new double[shots.length];
    for (MeasurementRecords.Entry entry : entries) {
      for (int round = 1; round < entry.rounds().length; round++) {
        agreeing[round] += agrees(entry.rounds(), round) ? entry.shots() : 0;
      }
    }
    Arrays.setAll(agreeing, round -> agreeing[round] / shots[round]);
    return agreeing;
  }

  /** By length from 1, how many runs are at least so long. */
  public double[] runs() {
    double[][] byOutcome = runsByOutcome();
    return MathArrays.ebeAdd(byOutcome[0], byOutcome[1]);
  }

  double[][] runsByOutcome() {
    double[][] reaching = new double[2][LONGEST_RUN + 1];
    for (MeasurementRecords.Entry entry : entries) {
      int length = 0;
      int last = -1;
      for (byte round : entry.rounds()) {
        int outcome = round & OUTCOME;
        length = outcome == last ? length : 0;
        if (lengthens(outcome, outcome == last, isFlipped(round)) && ++length <= LONGEST_RUN) {
          reaching[outcome][length] += entry.shots();
        }
        last = outcome;
      }
    }
    return reaching;
  }

  /** What a model expects of {@link #agreement} and {@link #runs}. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and read in inner loops.
  public record Expected(double[] agreement, double[] runs) {}

  public Expected expectedOf(MeasurementModel model) {
    Expected expected = new Expected(new double[shots.length], new double[LONGEST_RUN + 1]);
    // The joint chance of the last outcome, the length of its run, and the state.
    double[][][] chances = new double[2][LONGEST_RUN + 1][STATES];
    System.arraycopy(model.entries(), START, chances[0][0], 0, STATES);
    for (int round = 0; round < shots.length; round++) {
      double[][][] next = new double[2][LONGEST_RUN + 1][STATES];
      for (int last = 0; last < 2; last++) {
        for (int length = 0; length <= Math.min(round, LONGEST_RUN); length++) {
          advance(model, round, last, length, chances[last][length], next, expected);
        }
      }
      chances = next;
    }
    return expected;
  }

  private void advance(
      MeasurementModel model,
      int round,
      int last,
      int length,
      double[] states,
      double[][][] next,
      Expected expected) {
    double share = round == 0 ? firstFlipShare : flipShare;
    for (int kind = 0; kind <= (FLIP | OUTCOME); kind++) {
      boolean flipped = isFlipped(kind);
      int outcome = kind & OUTCOME;
      boolean repeats = round > 0 && outcome == last;
      boolean lengthens = lengthens(outcome, repeats, flipped);
      int reached = (repeats ? length : 0) + (lengthens ? 1 : 0);
      for (int after = 0; after < STATES; after++) {
        double chance = 0;
        for (int before = 0; before < STATES; before++) {
          chance +=
              states[before]
                  * model.transfer(
                      outcome, after, flipped && before != LEAKED ? before ^ 1 : before);
        }
        chance *= flipped ? share : 1 - share;
        next[outcome][Math.min(reached, LONGEST_RUN)][after] += chance;
        expected.agreement()[round] += repeats != flipped ? chance : 0;
        if (lengthens && reached <= LONGEST_RUN) {
          expected.runs()[reached] += chance * shots[round];
        }
      }
    }
  }

  private boolean lengthens(int outcome, boolean repeats, boolean flipped) {
    return countsFlips ? repeats && flipped : outcome == 1;
  }

  private static boolean agrees(byte[] rounds, int round) {
    return ((rounds[round] ^ rounds[round - 1]) & OUTCOME) == (isFlipped(rounds[round]) ? 1 : 0);
  }

  private static boolean isFlipped(int round) {
    return (round & FLIP) != 0;
  }
}
