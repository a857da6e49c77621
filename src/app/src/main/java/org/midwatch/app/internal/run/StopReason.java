package org.midwatch.app.internal.run;

import org.midwatch.circuit.provider.JobStatus;

/** Why a run sends no more jobs. */
enum StopReason {
  CANCEL("the run was cancelled"),
  DEADLINE("the run's deadline passed");

  private final String reason;

  StopReason(String reason) {
    this.reason = reason;
  }

  String reason() {
    return reason;
  }

  // A running job is being paid for, and can look idle for minutes while it is healthy.
  boolean cancels(JobStatus.State state) {
    return this == CANCEL || state == JobStatus.State.QUEUED;
  }
}
