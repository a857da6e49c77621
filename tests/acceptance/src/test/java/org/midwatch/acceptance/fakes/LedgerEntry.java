package org.midwatch.acceptance.fakes;

import java.util.List;
import java.util.Optional;
import org.midwatch.circuit.shots.ShotTable;

/**
 * A job as the vendor's ledger has it.
 *
 * @param key the job's name, or its IBM tag other than the product's name
 * @param charge in QPU seconds or HQC; zero until the job has run
 */
public record LedgerEntry(String id, String key, State state, double charge, List<Run> programs) {
  /** Where a job or one of its programs stands. */
  public enum State {
    QUEUED,
    RUNNING,
    COMPLETED,
    FAILED,
    /** Stopped by its cost cap or by the quota. */
    DEPLETED,
    CANCELLED;

    public boolean hasEnded() {
      return this != QUEUED && this != RUNNING;
    }
  }

  /**
   * One program.
   *
   * @param shots how many were asked for
   * @param result its registers end to end, in the order declared
   * @param timesServed how many whole replies have carried the result
   */
  public record Run(String text, int shots, Optional<ShotTable> result, int timesServed) {
    public int shotsTaken() {
      return result.map(ShotTable::shots).orElse(0);
    }
  }

  /** How often all of its results were served; zero if it has none. */
  public int timesServed() {
    return programs.stream()
        .filter(run -> run.result().isPresent())
        .mapToInt(Run::timesServed)
        .min()
        .orElse(0);
  }

  public long shotsTaken() {
    return programs.stream().mapToLong(Run::shotsTaken).sum();
  }

  /** The shots that have reached a client at least once. */
  public long shotsServed() {
    return programs.stream().filter(run -> run.timesServed() > 0).mapToLong(Run::shotsTaken).sum();
  }
}
