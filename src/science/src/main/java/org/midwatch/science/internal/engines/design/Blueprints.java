package org.midwatch.science.internal.engines.design;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;

/** The stored form of a design: a record, as JSON. */
public final class Blueprints {
  private static final ObjectMapper JSON = new ObjectMapper();

  private Blueprints() {}

  public static String write(Record blueprint) {
    return JSON.valueToTree(blueprint).toString();
  }

  /** Throws {@link IllegalArgumentException} on what {@link #write} did not write. */
  public static <T extends Record> T parse(String json, Class<T> type) {
    try {
      return JSON.readValue(json, type);
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException("the stored design is damaged", e);
    }
  }
}
