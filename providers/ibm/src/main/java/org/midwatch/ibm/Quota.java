package org.midwatch.ibm;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Optional;
import org.midwatch.internal.http.VendorApi;

/**
 * The QPU time that an instance has left.
 *
 * @param secondsLeft infinite if the instance has no limit
 * @param renewal when there will be more, in IBM's words; empty if it does not say
 */
record Quota(double secondsLeft, String renewal) {
  static final Quota UNLIMITED = new Quota(Double.POSITIVE_INFINITY, "");

  static Quota fetch(VendorApi api) {
    JsonNode usage =
        api.object("report the instance's usage", api.get(api.address("instances", "usage")));
    double allowed =
        usage
            .path("usage_limit_seconds")
            .asDouble(usage.path("usage_allocation_seconds").asDouble(Double.POSITIVE_INFINITY));
    double left =
        usage.path("usage_limit_reached").asBoolean()
            ? 0
            : allowed - usage.path("usage_consumed_seconds").asDouble();
    return new Quota(left, api.quote(usage.path("time_available_at").asText("")));
  }

  /** Why no job would run; empty if one would. */
  Optional<String> objection() {
    return secondsLeft > 0
        ? Optional.empty()
        : Optional.of(
            "the IBM instance has used up its quota; "
                + (renewal.isEmpty() ? "wait for more" : "wait until " + renewal)
                + ", or raise its limit");
  }

  Quota less(double seconds) {
    return new Quota(Math.max(0, secondsLeft - seconds), renewal);
  }
}
