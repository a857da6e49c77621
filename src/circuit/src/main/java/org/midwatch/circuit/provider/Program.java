package org.midwatch.circuit.provider;

/**
 * A lowered circuit.
 *
 * @param cost in the target's {@link Pricing} unit, for all the shots, without the job's overhead
 * @param feedForwards how much it takes of {@link JobLimits#feedForwards}
 * @param instructions how much it takes of {@link JobLimits#instructions}
 */
public record Program(
    String text, int bits, int shots, double cost, int feedForwards, long instructions) {
  /** A program that costs nothing and counts against no limit but size and shots. */
  public static Program free(String text, int bits, int shots) {
    return new Program(text, bits, shots, 0, 0, 0);
  }
}
