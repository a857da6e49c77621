package org.midwatch.acceptance.fakes;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A reply.
 *
 * @param onDelivery runs only if the reply leaves whole
 */
record FakeResponse(
    int status, List<Map.Entry<String, String>> headers, String body, Runnable onDelivery) {
  static FakeResponse json(int status, Object body) {
    return of(status, "application/json", body.toString());
  }

  static FakeResponse ok(Object json) {
    return json(200, json);
  }

  static FakeResponse html(int status, String text) {
    return of(
        status, "text/html", "<!DOCTYPE html>\n<html><body><h1>" + text + "</h1></body></html>");
  }

  static FakeResponse noContent() {
    return new FakeResponse(204, List.of(), "", () -> {});
  }

  private static FakeResponse of(int status, String type, String body) {
    return new FakeResponse(status, List.of(Map.entry("Content-Type", type)), body, () -> {});
  }

  FakeResponse withHeader(String name, String value) {
    return new FakeResponse(
        status,
        Stream.concat(headers.stream(), Stream.of(Map.entry(name, value))).toList(),
        body,
        onDelivery);
  }

  FakeResponse whenDelivered(Runnable action) {
    return new FakeResponse(status, headers, body, action);
  }

  FakeResponse cut() {
    return new FakeResponse(status, headers, body.substring(0, body.length() / 2), () -> {});
  }
}
