package org.midwatch.acceptance.fakes;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.github.tomakehurst.wiremock.http.Request;
import java.net.URLDecoder;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A request. */
record FakeRequest(Request request) {
  String line() {
    return request.getMethod() + " " + request.getUrl().replaceFirst("\\?.*", "");
  }

  String header(String name) {
    return Objects.requireNonNullElse(request.getHeader(name), "");
  }

  String cookie(String name) {
    Matcher match = Pattern.compile("(?:^|; *)" + name + "=([^;]*)").matcher(header("Cookie"));
    return match.find() ? match.group(1) : "";
  }

  List<String> query(String name) {
    return values(request.getUrl().replaceFirst("^[^?]*\\??", ""), name);
  }

  int query(String name, int otherwise) {
    return query(name).stream().findFirst().map(Integer::parseInt).orElse(otherwise);
  }

  String formField(String name) {
    requireType("application/x-www-form-urlencoded");
    return String.join(",", values(request.getBodyAsString(), name));
  }

  JsonNode json() {
    requireType("application/json");
    return JsonNodes.parse(request.getBodyAsString());
  }

  /** All that could identify the caller, for error replies that carelessly quote it. */
  String credentials(Stage stage) {
    return (header("Authorization")
            + " "
            + header("Cookie")
            + " "
            + (stage == Stage.LOGIN ? request.getBodyAsString() : ""))
        .strip();
  }

  private void requireType(String type) {
    if (!header("Content-Type").startsWith(type)) {
      throw new FakeApiError(415, "the body must be " + type);
    }
  }

  private static List<String> values(String encoded, String name) {
    return Arrays.stream(encoded.split("&"))
        .map(pair -> pair.split("=", 2))
        .filter(pair -> pair.length == 2 && URLDecoder.decode(pair[0], UTF_8).equals(name))
        .map(pair -> URLDecoder.decode(pair[1], UTF_8))
        .toList();
  }
}
