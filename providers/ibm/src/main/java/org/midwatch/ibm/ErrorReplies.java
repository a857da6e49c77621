package org.midwatch.ibm;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.time.Clock;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.midwatch.circuit.provider.ProviderException;
import org.midwatch.circuit.provider.ProviderException.Kind;
import org.midwatch.internal.http.Reply;
import org.midwatch.internal.http.VendorApi;
import org.midwatch.internal.http.VendorHttp;
import org.midwatch.internal.http.VendorHttp.Effect;

/** Turns IBM's error replies into failures, in the present shape and the older one. */
record ErrorReplies(VendorHttp http, Clock clock) implements VendorApi.FailureReader {
  private static final int CONFLICT = 409;
  private static final int CONTENT_TOO_LARGE = 413;
  private static final Map<Integer, String> CURES =
      Map.of(
          401,
          "check that the API key belongs to the account of the instance",
          403,
          "check that the key may use this instance; IBM's firewall also answers so to some large"
              + " jobs",
          404,
          "check the device, the instance and any api_url");

  @Override
  public ProviderException read(String purpose, Reply reply, Effect effect) {
    // An HTML page says nothing worth showing.

    JsonNode body = reply.json().orElse(MissingNode.getInstance());
    JsonNode error = body.has("errors") ? body.path("errors").path(0) : body.path("error");
    Optional<ErrorCode> code = ErrorCode.of(error.path("code").asInt());
    Kind kind = reply.failureKind(effect);
    String cure = code.map(ErrorCode::advice).orElse(CURES.getOrDefault(reply.status(), ""));
    // Only a plain refusal is refined: after a 5xx the job may exist, whatever the body says.
    if (kind == Kind.FINAL) {
      boolean createsJob = effect == Effect.CREATES_JOB;
      boolean outOfQuota = createsJob && reply.status() == CONFLICT;
      Kind byStatus =
          createsJob && reply.status() == CONTENT_TOO_LARGE ? Kind.TOO_LARGE : Kind.FINAL;
      // The result of a job that was too large may be refused with that job's code.
      kind =
          code.map(ErrorCode::asRefusal)
              .filter(known -> known != Kind.FINAL && (createsJob || known != Kind.TOO_LARGE))
              .orElse(outOfQuota ? Kind.UNAVAILABLE : byStatus);
      cure = cure.isEmpty() && outOfQuota ? "the instance's quota is used up" : cure;
    }
    String words =
        reply.isSuccess()
            ? "the reply is not what the API describes"
            : http.quote(
                join(
                    labelled("code", error.path("code")),
                    error.asText(""),
                    error.path("message").asText(""),
                    error.path("solution").asText(""),
                    labelled("trace", body.path("trace"))));
    String status = "HTTP " + reply.status() + (words.isEmpty() ? "" : ": " + words);
    return new ProviderException(
        kind, join("IBM did not " + purpose + " (" + status + ")", cure), reply.retryAfter(clock));
  }

  /** The parts that are present, as one line. */
  static String join(String... parts) {
    return Stream.of(parts).filter(part -> !part.isBlank()).collect(Collectors.joining("; "));
  }

  static String labelled(String label, JsonNode value) {
    return value.asText("").isBlank() ? "" : label + " " + value.asText();
  }
}
