package org.midwatch.app.internal.cli;

import org.midwatch.app.internal.store.Origin;
import org.midwatch.app.internal.store.Run;

/** The exit statuses, in the order of their codes. */
enum Exit {
  DONE,
  FAILED,
  BAD_INPUT,
  IN_PART;

  int code() {
    return ordinal();
  }

  static Exit of(Run run) {
    return switch (run.outcome().status()) {
      case COMPLETE -> run.origin().route() == Origin.Route.FALLBACK ? IN_PART : DONE;
      case PARTIAL, WAITING, CANCELLED -> IN_PART;
      case FAILED -> FAILED;
    };
  }
}
