package org.midwatch.ibm;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.midwatch.circuit.provider.JobStatus;
import org.midwatch.circuit.provider.JobStatus.State;

/** Reads where a job stands from IBM's description of it. */
final class JobStatusReader {
  private static final String RAN_TOO_LONG = "cancelled - ran too long";
  private static final Map<String, State> BY_NAME =
      Map.of(
          "queued",
          State.QUEUED,
          "running",
          State.RUNNING,
          "completed",
          State.COMPLETED,
          "failed",
          State.FAILED,
          "cancelled",
          State.CANCELLED,
          RAN_TOO_LONG,
          State.FAILED);

  private JobStatusReader() {}

  /**
   * Empty if this does not describe a job.
   *
   * @param metrics asked for only to tell why the job ran too long
   */
  static Optional<JobStatus> read(
      JsonNode job, Supplier<JsonNode> metrics, UnaryOperator<String> quote) {
    JsonNode inner = job.path("state");
    String summary = job.path("status").asText("");
    String name = inner.path("status").asText(summary);
    if (name.isBlank()) {
      return Optional.empty();
    }
    JsonNode number =
        inner.hasNonNull("reason_code") ? inner.path("reason_code") : inner.path("reasonCode");
    Optional<ErrorCode> code = ErrorCode.of(number.asInt());
    boolean timedOut = code.equals(Optional.of(ErrorCode.OVER_COST_LIMIT));
    if (!timedOut
        && (summary.equalsIgnoreCase(RAN_TOO_LONG)
            || code.equals(Optional.of(ErrorCode.RAN_TOO_LONG)))) {
      timedOut = true;
      code = Optional.of(causeOfTimeout(job, metrics.get()));
    }
    Optional<State> known = Optional.ofNullable(BY_NAME.get(name.toLowerCase(Locale.ROOT)));
    State state = known.orElse(State.RUNNING);
    String detail =
        quote.apply(
            ErrorReplies.join(
                known.isEmpty() ? "status " + name : "",
                ErrorReplies.labelled("code", number),
                inner.path("reason").asText(""),
                inner.path("reason_solution").asText("")));
    if (code.isPresent() && (state == State.FAILED || state == State.CANCELLED)) {
      // A job that someone cancelled must stay cancelled, so only these causes overrule that.
      boolean overrules = state == State.FAILED || timedOut || code.get() == ErrorCode.BATCH_CLOSED;
      state = overrules ? code.get().asEnding() : state;
      detail = ErrorReplies.join(detail, code.get().advice());
    }
    return Optional.of(new JobStatus(state, detail, OptionalDouble.empty()));
  }

  private static ErrorCode causeOfTimeout(JsonNode job, JsonNode metrics) {
    if (metrics.path("circuits_execution_time_ns").asLong(-1) == 0) {
      return ErrorCode.HUNG;
    }
    OptionalDouble charged = charge(metrics);
    if (charged.isEmpty() || !job.path("cost").isNumber()) {
      return ErrorCode.RAN_TOO_LONG;
    }
    // Charges are rounded to whole seconds.
    return charged.getAsDouble() + 1 < job.path("cost").asDouble()
        ? ErrorCode.HUNG
        : ErrorCode.OVER_COST_LIMIT;
  }

  /** The seconds charged, once IBM calls the figure complete. */
  static OptionalDouble charge(JsonNode metrics) {
    JsonNode usage = metrics.path("usage");
    double seconds = usage.path("qpu_charge_time_seconds").asDouble(-1);
    return usage.path("status").asText().equalsIgnoreCase("complete")
            && seconds >= 0
            && Double.isFinite(seconds)
        ? OptionalDouble.of(seconds)
        : OptionalDouble.empty();
  }
}
