package org.midwatch.ibm;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Questions about what a job of either program holds, as it was sent or as IBM echoes it. */
record JobParams(JsonNode params) {
  // IBM's parser takes 0.16 to 6 ms a line, so this many take it from over a minute to an hour.
  private static final long MANY_LINES = 500_000;

  static JobParams of(JsonNode job) {
    return new JobParams(job.path("params"));
  }

  boolean holdsSweep() {
    return params.path("pubs").valueStream().anyMatch(JobParams::hasRows)
        || params
            .at("/quantum_program/items")
            .valueStream()
            .anyMatch(item -> item.at("/circuit_arguments/shape").size() > 1);
  }

  /** A warning, if IBM may take long to parse the job. Smaller jobs would take as long in all. */
  Optional<String> slowParsing() {
    long lines =
        Stream.concat(
                params.path("pubs").valueStream().map(pub -> pub.path(0)),
                params.at("/quantum_program/circuits/data").valueStream())
            .mapToLong(circuit -> circuit.asText().chars().filter(letter -> letter == '\n').count())
            .sum();
    return lines < MANY_LINES
        ? Optional.empty()
        : Optional.of(
            String.format(
                Locale.ROOT,
                "a job has %,d lines of OpenQASM, which IBM may take minutes or hours to parse;"
                    + " 'format: qpy' needs no parser",
                lines));
  }

  private static boolean hasRows(JsonNode pub) {
    JsonNode values = pub.at("/1/__value__");
    return values.isTextual() && !values.asText().equals(Primitive.NO_VALUES);
  }
}
