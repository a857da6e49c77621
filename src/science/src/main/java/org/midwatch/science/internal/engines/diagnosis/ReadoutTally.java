package org.midwatch.science.internal.engines.diagnosis;

import java.util.List;
import java.util.Optional;
import org.midwatch.science.internal.engines.results.Wording;
import org.midwatch.science.result.Diagnosis;
import org.midwatch.science.result.Finding;

/**
 * Counts one qubit's raw outcomes by the state that it should be in. Only outcomes that follow
 * closely on a preparation belong here, since over many rounds any noise looks like a bad readout.
 */
public final class ReadoutTally {
  public static final String MID_CIRCUIT = "mid-circuit measurements";
  public static final String FINAL = "final readouts";

  // The contrast is P(read 1, given 1) - P(read 1, given 0): 1 if perfect, and -1 if inverted.
  private static final double WEAKEST_CONTRAST = 0.25;
  // Few shots must not give a false diagnosis, so the data must rule out a contrast as good as
  // this.
  private static final double USABLE_CONTRAST = 0.5;
  private static final double ERROR_BARS = 4;
  private static final double STUCK_SHARE = 0.9;

  private final long[] outcomes = new long[2];
  private final long[] ones = new long[2];

  /** Adds outcomes, of which {@code readAsOne} were 1, for a qubit that should have read so. */
  public void add(boolean shouldBeOne, long count, long readAsOne) {
    outcomes[shouldBeOne ? 1 : 0] += count;
    ones[shouldBeOne ? 1 : 0] += readAsOne;
  }

  /**
   * Empty if the readout works, or if the outcomes are too few or from one state only.
   *
   * @param measurements which ones were counted, such as {@link #MID_CIRCUIT}
   */
  public Optional<Diagnosis> diagnosis(int qubit, String measurements) {
    if (outcomes[0] == 0 || outcomes[1] == 0) {
      return Optional.empty();
    }
    double contrast = shareOfOnes(1) - shareOfOnes(0);
    double reach = ERROR_BARS * Math.sqrt(variance(0) + variance(1));
    if (contrast >= WEAKEST_CONTRAST || contrast + reach >= USABLE_CONTRAST) {
      return Optional.empty();
    }
    double wrong = (1 - contrast) / 2;
    if (contrast <= -WEAKEST_CONTRAST) {
      return contrast + reach < 0
          ? Optional.of(inverted(qubit, wrong, measurements))
          : Optional.empty();
    }
    double bias = (shareOfOnes(0) + shareOfOnes(1)) / 2;
    return Optional.of(
        Math.max(bias, 1 - bias) >= STUCK_SHARE
            ? stuck(qubit, bias > 0.5 ? 1 : 0, Math.max(bias, 1 - bias), measurements)
            : random(qubit, wrong, measurements));
  }

  /** How often it reads 1 for an even mix of 0 and 1; empty unless both states were seen. */
  Optional<Finding.Estimate> evenShareOfOnes() {
    if (outcomes[0] == 0 || outcomes[1] == 0) {
      return Optional.empty();
    }
    double error = Math.sqrt(variance(0) + variance(1)) / 2;
    return Optional.of(new Finding.Estimate((shareOfOnes(0) + shareOfOnes(1)) / 2, error));
  }

  /**
   * For a state that was never prepared, from the shares of ones in an even mix and in the other
   * state.
   */
  public static double inferredShareOfOnes(double inEvenMix, double inOtherState) {
    return Math.max(0, Math.min(1, 2 * inEvenMix - inOtherState));
  }

  private static Diagnosis stuck(int qubit, int outcome, double share, String measurements) {
    return new Diagnosis(
        Diagnosis.Kind.STUCK,
        List.of(qubit),
        Wording.format(
            "Qubit %d reads %d in %s of %s, whatever state it should be in.",
            qubit, outcome, Wording.percent(share), measurements),
        "Check its readout threshold, and that its pulses reach it.");
  }

  private static Diagnosis inverted(int qubit, double wrong, String measurements) {
    return new Diagnosis(
        Diagnosis.Kind.INVERTED,
        List.of(qubit),
        Wording.format(
            "Qubit %d reads 1 for 0 and 0 for 1 in %s of %s.",
            qubit, Wording.percent(wrong), measurements),
        "Check whether its discriminator's labels are swapped.");
  }

  public static Diagnosis random(int qubit, double wrong, String measurements) {
    return new Diagnosis(
        Diagnosis.Kind.RANDOM,
        List.of(qubit),
        Wording.format(
            "Qubit %d reads nearly at random: %s of %s are wrong.",
            qubit, Wording.percent(wrong), measurements),
        "Check its readout calibration and, for imported shots, the order of the bits.");
  }

  private double shareOfOnes(int state) {
    return (double) ones[state] / outcomes[state];
  }

  // With one more of each outcome, so that a count of zero still has an error.
  private double variance(int state) {
    double share = (ones[state] + 1.0) / (outcomes[state] + 2);
    return share * (1 - share) / outcomes[state];
  }
}
