package org.midwatch.science.internal.engines.design;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.midwatch.science.twirl.Twirl;

/**
 * What a protocol records about one random circuit, as JSON in the bytes of its twirl. Stored runs
 * and manifests hold it there, so that is a stored format and must stay.
 */
public final class CircuitMetadata {
  private CircuitMetadata() {}

  public static Twirl write(Record metadata) {
    return Twirl.fromBytes(Blueprints.write(metadata).getBytes(UTF_8));
  }

  public static <T extends Record> T read(Twirl twirl, Class<T> type) {
    return Blueprints.parse(new String(twirl.toBytes(), UTF_8), type);
  }
}
