package org.midwatch.science.internal.protocols.qirb;

import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;

/** A way of running the measurements of a random circuit. */
record MeasurementVariant(AfterMeasurement after, boolean decoupled) {
  /** What brings a measured qubit back to a known state. */
  enum AfterMeasurement {
    RESET,
    /** An X if the outcome was 1. */
    FEED_FORWARD,
    /** The analysis follows the outcome's sign. */
    NOTHING
  }

  /** The words that distinguish it from the others. */
  String labelAmong(List<MeasurementVariant> all) {
    StringJoiner words = new StringJoiner(" ");
    if (all.stream().anyMatch(other -> other.after != after)) {
      words.add(after.name().toLowerCase(Locale.ROOT).replace('_', '-'));
    }
    if (all.stream().anyMatch(other -> other.decoupled != decoupled)) {
      words.add(decoupled ? "decoupled" : "undecoupled");
    }
    return words.toString();
  }
}
