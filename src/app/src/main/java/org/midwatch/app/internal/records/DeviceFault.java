package org.midwatch.app.internal.records;

import java.util.List;
import org.midwatch.science.result.Diagnosis;

/**
 * A diagnosis that a device has had lately.
 *
 * @param alert the one that reported it, which staff may have closed
 * @param sites those that last showed it; only they can show that it has gone
 * @param clearRuns how many runs have measured those sites since
 * @param intermittent whether it has been absent and come back
 */
public record DeviceFault(
    Diagnosis.Kind kind,
    List<Integer> qubits,
    int alert,
    List<Site> sites,
    int clearRuns,
    boolean intermittent) {
  private static final int RUNS_TO_CLEAR = 5;
  // A fault at the edge of what the shots can show is absent from most runs.
  private static final int RUNS_TO_CLEAR_INTERMITTENT = 20;

  /** A site of one experiment definition. */
  public record Site(String definition, List<Integer> qubits) {}

  public String key() {
    return RunDiagnosis.key(kind, qubits);
  }

  public boolean isGone() {
    return clearRuns >= (intermittent ? RUNS_TO_CLEAR_INTERMITTENT : RUNS_TO_CLEAR);
  }

  /** Whether a return would be a new fault, and not this one coming and going. */
  public boolean isForgotten() {
    return clearRuns >= RUNS_TO_CLEAR_INTERMITTENT;
  }

  public DeviceFault afterClearRun() {
    return new DeviceFault(kind, qubits, alert, sites, clearRuns + 1, intermittent);
  }

  public DeviceFault shownAgain(int newAlert, List<Site> shownBy) {
    return new DeviceFault(kind, qubits, newAlert, shownBy, 0, intermittent || clearRuns > 0);
  }

  public DeviceFault reportedBy(int newAlert) {
    return new DeviceFault(kind, qubits, newAlert, sites, clearRuns, intermittent);
  }
}
