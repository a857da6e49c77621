package org.midwatch.app.internal.cli;

import org.midwatch.app.internal.records.Run;
import org.midwatch.app.internal.records.RunOrigin;

/** The exit statuses, in the order of their codes. */
enum ExitStatus {
  DONE,
  FAILED,
  BAD_INPUT,
  IN_PART;

  int code() {
    return ordinal();
  }

  static ExitStatus of(Run run) {
    return switch (run.outcome().status()) {
      case COMPLETE -> run.origin().route() == RunOrigin.Route.FALLBACK ? IN_PART : DONE;
      case PARTIAL, WAITING, CANCELLED -> IN_PART;
      case FAILED -> FAILED;
    };
  }
}
