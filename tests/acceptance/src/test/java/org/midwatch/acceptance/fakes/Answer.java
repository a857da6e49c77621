package org.midwatch.acceptance.fakes;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A reply.
 *
 * @param onDelivery runs only if the reply leaves whole
 */
record Answer(
    int status, List<Map.Entry<String, String>> headers, String body, Runnable onDelivery) {
  static Answer json(int status, Object body) {
    return of(status, "application/json", body.toString());
  }

  static Answer ok(Object json) {
    return json(200, json);
  }

  static Answer html(int status, String text) {
    return of(
        status, "text/html", "<!DOCTYPE html>\n<html><body><h1>" + text + "</h1></body></html>");
  }

  static Answer noContent() {
    return new Answer(204, List.of(), "", () -> {});
  }

  private static Answer of(int status, String type, String body) {
    return new Answer(status, List.of(Map.entry("Content-Type", type)), body, () -> {});
  }

  Answer withHeader(String name, String value) {
    return new Answer(
        status,
        Stream.concat(headers.stream(), Stream.of(Map.entry(name, value))).toList(),
        body,
        onDelivery);
  }

  Answer whenDelivered(Runnable action) {
    return new Answer(status, headers, body, action);
  }

  Answer cut() {
    return new Answer(status, headers, body.substring(0, body.length() / 2), () -> {});
  }
}
