package org.midwatch.acceptance.fakes;

/** The kinds of request. */
public enum Stage {
  LOGIN,
  /** Device descriptions, status and quota. */
  DEVICE,
  /** Writing or reading Nexus's projects and circuits, which cost nothing. */
  UPLOAD,
  /** The request that creates a job. */
  SUBMIT,
  FIND,
  /** A job's status or charge. */
  POLL,
  /**
   * Results. The direct API has one call for both, which is a fetch once the end has been reported.
   */
  FETCH,
  CANCEL;

  public boolean occursOn(Route route) {
    return switch (this) {
      case UPLOAD -> route.isNexus();
      case FIND -> !route.isDirect();
      default -> true;
    };
  }
}
