package org.midwatch.circuit.provider;

/**
 * The most that one job may hold, summed over its programs.
 *
 * @param textLength characters of program text
 * @param instructions control instructions on the busiest qubit
 * @param uniformShots whether all programs of a job must have the same number of shots
 */
public record JobLimits(
    int programs,
    long shots,
    int shotsPerProgram,
    long textLength,
    int feedForwards,
    long instructions,
    boolean uniformShots) {
  /** Limits on the number of programs, their shots and their text alone. */
  public static JobLimits of(int programs, int shotsPerProgram, long textLength) {
    return new JobLimits(
        programs,
        Long.MAX_VALUE,
        shotsPerProgram,
        textLength,
        Integer.MAX_VALUE,
        Long.MAX_VALUE,
        false);
  }
}
