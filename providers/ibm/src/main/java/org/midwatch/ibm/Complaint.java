package org.midwatch.ibm;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.midwatch.internal.http.Reply;

/**
 * What an error reply says.
 *
 * @param code IBM's own, or 0 if it gave none
 * @param words not yet cleared of secrets
 */
record Complaint(int code, String words) {
  /** Reads both the present shape and the older one. An HTML page says nothing worth showing. */
  static Complaint in(Reply reply) {
    JsonNode body = reply.json().orElse(MissingNode.getInstance());
    JsonNode error = body.has("errors") ? body.path("errors").path(0) : body.path("error");
    return new Complaint(
        error.path("code").asInt(),
        join(
            labelled("code", error.path("code")),
            error.asText(""),
            error.path("message").asText(""),
            error.path("solution").asText(""),
            labelled("trace", body.path("trace"))));
  }

  /** The parts that are present, as one line. */
  static String join(String... parts) {
    return Stream.of(parts).filter(part -> !part.isBlank()).collect(Collectors.joining("; "));
  }

  static String labelled(String label, JsonNode value) {
    return value.asText("").isBlank() ? "" : label + " " + value.asText();
  }
}
