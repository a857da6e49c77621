package org.midwatch.acceptance.fakes;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Short ways to write and read JSON. */
final class JsonNodes {
  private static final ObjectMapper MAPPER = new ObjectMapper();

  private JsonNodes() {}

  static ObjectNode object(@Nullable Object... keysAndValues) {
    ObjectNode object = MAPPER.createObjectNode();
    for (int index = 0; index < keysAndValues.length; index += 2) {
      Object value = keysAndValues[index + 1];
      object.set(
          (String) keysAndValues[index], value instanceof JsonNode node ? node : tree(value));
    }
    return object;
  }

  static JsonNode tree(@Nullable Object value) {
    return MAPPER.valueToTree(value);
  }

  static JsonNode parse(String text) {
    try {
      return MAPPER.readTree(text);
    } catch (JsonProcessingException e) {
      throw new FakeApiError(400, "the body is not JSON");
    }
  }

  static List<String> texts(JsonNode array) {
    return array.valueStream().map(JsonNode::asText).toList();
  }

  static JsonNode read(Path file) {
    try {
      return MAPPER.readTree(file.toFile());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes the file unless it is there already, as a client may be reading it. */
  static Path write(Path file, JsonNode json) {
    try {
      Files.createDirectories(file.getParent());
      return Files.exists(file) ? file : Files.writeString(file, json.toString());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
