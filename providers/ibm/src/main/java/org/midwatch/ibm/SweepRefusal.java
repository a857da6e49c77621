package org.midwatch.ibm;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.EnumSet;
import java.util.Set;
import java.util.regex.Pattern;
import org.midwatch.internal.http.Reply;

/**
 * Tells the failures that a sweep may have caused. IBM has no known code for them, so these are the
 * ones in which it could not load or validate a job, before any shot was taken.
 */
final class SweepRefusal {
  private static final Set<ErrorCode> NOT_LOADED =
      EnumSet.of(ErrorCode.UNREADABLE_QASM, ErrorCode.INVALID_JOB);
  private static final Set<Integer> INVALID_REQUEST = Set.of(400, 422);
  private static final Pattern ABOUT_VALUES =
      Pattern.compile("parameter|sweep|circuit_arguments", Pattern.CASE_INSENSITIVE);

  private SweepRefusal() {}

  /** For the reply to a submission. */
  static boolean mayExplain(Reply refusal) {
    JsonNode code =
        refusal.json().map(body -> body.findPath("code")).orElse(MissingNode.getInstance());
    return INVALID_REQUEST.contains(refusal.status())
        && ErrorCode.of(code.asInt()).map(NOT_LOADED::contains).orElse(true);
  }

  /** For the description of a failed job. An unknown code may have come after paid shots. */
  static boolean mayExplain(JsonNode job) {
    JsonNode state = job.path("state");
    return ErrorCode.of(state.path("reason_code").asInt(state.path("reasonCode").asInt()))
        .map(NOT_LOADED::contains)
        .orElseGet(() -> ABOUT_VALUES.matcher(state.path("reason").asText()).find());
  }
}
