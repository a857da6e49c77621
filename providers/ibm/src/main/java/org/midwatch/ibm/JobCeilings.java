package org.midwatch.ibm;

import com.fasterxml.jackson.databind.JsonNode;
import org.midwatch.circuit.provider.JobLimits;
import org.midwatch.circuit.provider.Pricing;

/** What one job may hold and what it costs, each kept a little inside IBM's own figure. */
final class JobCeilings {
  static final Pricing PRICING = new Pricing(Pricing.Unit.QPU_SECONDS, 2);
  static final int LONGEST_JOB_SECONDS = 10_800;

  // IBM documents no limit. Each job costs two seconds, which argues for large ones, and a failed
  // job loses all its circuits, which argues for small ones.
  private static final int CIRCUITS = 2000;
  // IBM allows ten million, but a result is parsed whole, and the overhead is under 1 % by now.
  private static final long SHOTS = 2_000_000;
  private static final int USUAL_SHOTS_PER_CIRCUIT = 100_000;
  // Of 50 MB. JSON doubles each line end, which adds at most a sixth.
  private static final long CHARACTERS = 36_000_000;
  // Of about 2400.
  private static final int BROADCASTS = 2200;
  // Of 26.8 million.
  private static final long CONTROL_INSTRUCTIONS = 25_000_000;
  private static final long RESULT_BYTES = 100_000_000;
  private static final double GENEROUS_CIRCUIT_SECONDS = 1e-3;

  private JobCeilings() {}

  static JobLimits limits(JsonNode configuration, double repDelaySeconds) {
    long shots =
        Math.min(
            SHOTS, (long) (LONGEST_JOB_SECONDS / (repDelaySeconds + GENEROUS_CIRCUIT_SECONDS)));
    int stated = configuration.path("max_shots").asInt();
    int perCircuit = (int) Math.min(shots, stated > 0 ? stated : USUAL_SHOTS_PER_CIRCUIT);
    return new JobLimits(
        CIRCUITS, shots, perCircuit, CHARACTERS, BROADCASTS, CONTROL_INSTRUCTIONS, true);
  }

  /**
   * A program's share of the instruction limit. A job whose result is too large to fetch would be
   * paid for and lost, so a program with a large result claims that share instead.
   */
  static long instructionShare(long controlInstructions, int bits, int shots) {
    long resultBytes = (long) shots * ((bits + 3) / 4 + "\"0x\", ".length());
    long share = resultBytes / (RESULT_BYTES / CONTROL_INSTRUCTIONS);
    return Math.max(controlInstructions, Math.min(share, CONTROL_INSTRUCTIONS));
  }
}
