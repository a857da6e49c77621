package org.midwatch.science.internal.engines.design;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.midwatch.science.twirl.Twirl;

/** What a protocol notes about one random circuit, kept as JSON in the bytes of its twirl. */
public final class CircuitMetadata {
  private CircuitMetadata() {}

  public static Twirl write(Record facts) {
    return Twirl.fromBytes(Blueprints.write(facts).getBytes(UTF_8));
  }

  public static <T extends Record> T read(Twirl twirl, Class<T> type) {
    return Blueprints.parse(new String(twirl.toBytes(), UTF_8), type);
  }
}
