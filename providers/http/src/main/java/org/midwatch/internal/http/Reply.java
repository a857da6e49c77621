package org.midwatch.internal.http;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Clock;
import java.time.Duration;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import okhttp3.Headers;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.provider.ProviderException.Kind;
import org.midwatch.internal.input.JsonFiles;

/** A whole HTTP reply, of any status. */
public record Reply(int status, Headers headers, String body) {
  private static final Duration LONGEST_PAUSE = Duration.ofDays(1);

  public boolean isSuccess() {
    return status >= 200 && status < 300;
  }

  /** The body as a JSON object or array; empty for anything else, such as a proxy's HTML page. */
  public Optional<JsonNode> json() {
    try {
      return Optional.of(JsonFiles.parse("reply", body)).filter(JsonNode::isContainerNode);
    } catch (InputException e) {
      return Optional.empty();
    }
  }

  /** The same, but empty unless the status is a success. */
  public Optional<JsonNode> successJson() {
    return isSuccess() ? json() : Optional.empty();
  }

  /** What the status alone says about a reply that could not be used. */
  public Kind failureKind(VendorHttp.Effect effect) {
    if (status == 429) {
      return Kind.PASSING;
    }
    return status >= 500 || status == 408 || isSuccess() ? effect.whenUnsure() : Kind.FINAL;
  }

  /** The pause that {@code Retry-After} asks for, in seconds or as a date; else zero. */
  public Duration retryAfter(Clock clock) {
    String value = Objects.requireNonNullElse(headers.get("Retry-After"), "0").strip();
    try {
      Duration pause =
          value.matches("\\d{1,9}")
              ? Duration.ofSeconds(Long.parseLong(value))
              : Duration.between(
                  clock.instant(),
                  ZonedDateTime.parse(value, DateTimeFormatter.RFC_1123_DATE_TIME).toInstant());
      return pause.isNegative() ? Duration.ZERO : Collections.min(List.of(pause, LONGEST_PAUSE));
    } catch (DateTimeParseException e) {
      return Duration.ZERO;
    }
  }

  @Override
  public String toString() {
    return "HTTP " + status; // The headers and body may hold tokens.
  }
}
