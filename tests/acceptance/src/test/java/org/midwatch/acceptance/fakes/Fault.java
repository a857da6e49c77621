package org.midwatch.acceptance.fakes;

import java.util.EnumSet;
import java.util.Set;

/** What can go wrong with one request, or with the job that it creates. */
public enum Fault {
  /** 429 with {@code Retry-After}; no effect. */
  RATE_LIMIT,
  /** 503; no effect. */
  SERVER_ERROR,
  /** 500, although the request had its effect. */
  SERVER_ERROR_AFTER_EFFECT,
  /** A proxy's 502 page; no effect. */
  HTML_ERROR,
  /** A web page with status 200, although the request had its effect. */
  HTML_SUCCESS,
  /** The connection drops; no effect. */
  LOST_REQUEST,
  /** The connection drops after the effect. */
  LOST_REPLY,
  /** Half of the body arrives, as if it were all. */
  CUT_BODY,
  /** The body breaks off in mid-transfer. */
  BROKEN_STREAM,
  /** Every access token expires just before the request. */
  EXPIRED_TOKEN,
  /** As {@link #EXPIRED_TOKEN}, and the next login is refused too. Later ones work. */
  EXPIRED_LOGIN,
  /** A firewall's 403 page; no effect. */
  FORBIDDEN,
  /** IBM answers a submission with 413; no effect. */
  REQUEST_TOO_LARGE,
  /** A good reply with a {@code Sunset} header. */
  SUNSET,
  /** A status word that no client knows. */
  UNKNOWN_STATUS,
  /** The job is created, the reply is lost, and the first lookup of the job misses it. */
  LATE_LISTING,
  /** A proxy repeats the request and loses the reply. The copy waits long, and can be cancelled. */
  DUPLICATE_JOB,
  /** The job is queued for one request and running for another. */
  SLOW_QUEUE,
  /** The first poll says completed, but lacks Nexus's result ids or IBM's final charge. */
  LATE_RESULT,
  /** Nexus gives counts in place of shots. */
  COUNTS_ONLY,
  /** The job fails through the vendor's fault, free of charge. */
  VENDOR_FAILURE,
  /** The job fails as if its programs were bad. */
  REFUSED_PROGRAM,
  /** IBM fails the job with code 6073, whatever its size, and charges its overhead. */
  TOO_LARGE,
  /** The first program of a Nexus job fails, free of charge, and the others run. */
  FAILED_ITEM,
  /** The money runs out: Quantinuum yields half of the shots, and IBM none. */
  DEPLETED,
  /** Nexus answers 410 for the first program's result, for ever. */
  RESULT_GONE;

  /**
   * The faults after which a run can still get every shot, unaided and without a second charge. The
   * exception is a submission to the direct API whose fate the reply does not tell.
   */
  public static Set<Fault> survivable() {
    return EnumSet.complementOf(
        EnumSet.of(
            EXPIRED_LOGIN,
            FORBIDDEN,
            REQUEST_TOO_LARGE,
            TOO_LARGE,
            VENDOR_FAILURE,
            REFUSED_PROGRAM,
            FAILED_ITEM,
            DEPLETED,
            RESULT_GONE));
  }

  public boolean appliesTo(Route route, Stage stage) {
    return stage.occursOn(route)
        && (!affectsJob() || stage == Stage.SUBMIT)
        && switch (this) {
          case EXPIRED_TOKEN -> stage != Stage.LOGIN;
          case UNKNOWN_STATUS -> stage == Stage.POLL || (stage == Stage.FETCH && route.isDirect());
          case LATE_LISTING, DUPLICATE_JOB, LATE_RESULT -> !route.isDirect();
          case TOO_LARGE, REQUEST_TOO_LARGE -> route.isIbm() && stage == Stage.SUBMIT;
          case SUNSET, FAILED_ITEM, RESULT_GONE -> route.isNexus();
          case COUNTS_ONLY -> route == Route.NEXUS;
          default -> true;
        };
  }

  boolean affectsJob() {
    return EnumSet.range(LATE_LISTING, RESULT_GONE).contains(this);
  }
}
