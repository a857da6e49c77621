package org.midwatch.acceptance.fakes;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/** The stored resources of one type. Their names need not be unique. */
final class NexusCollection {
  static final String PROJECT_ID = "/relationships/project/data/id";
  private static final int DEFAULT_PAGE = 50;

  private final String type;
  private final Map<String, JsonNode> resources = new LinkedHashMap<>();

  NexusCollection(String type) {
    this.type = type;
  }

  static void checkEnvelope(JsonNode data, String type) {
    FakeApiError.require(
        data.path("type").asText().equals(type) && !data.at("/attributes/name").asText().isEmpty(),
        "data must be a " + type + " with a name");
    FakeApiError.require(
        data.at("/attributes/properties").isEmpty(), "the project declares no properties");
  }

  FakeResponse create(JsonNode data) {
    checkEnvelope(data, type);
    String id = UUID.nameUUIDFromBytes((type + resources.size()).getBytes(UTF_8)).toString();
    resources.put(id, ((ObjectNode) data).put("id", id));
    return FakeResponse.json(201, JsonNodes.object("data", data));
  }

  JsonNode get(String id) {
    return Optional.ofNullable(resources.get(id))
        .orElseThrow(() -> FakeApiError.notFound(type + " " + id));
  }

  FakeResponse list(FakeRequest call) {
    return page(
        call, resources.values().stream().filter(resource -> matches(call, resource)).toList());
  }

  static boolean matches(FakeRequest call, JsonNode resource) {
    String name = resource.at("/attributes/name").asText();
    List<String> names = call.query("filter[name_exact]");
    return (names.isEmpty() || names.contains(name))
        && call.query("filter[name_fuzzy]").stream().allMatch(name::contains)
        && call.query("filter[project][id]").stream()
            .allMatch(resource.at(PROJECT_ID).asText()::equals);
  }

  /** Newest first, unless asked otherwise. */
  static FakeResponse page(FakeRequest call, List<? extends JsonNode> oldestFirst) {
    List<JsonNode> sorted = new ArrayList<>(oldestFirst);
    if (!call.query("sort").contains("timestamps.created")) {
      Collections.reverse(sorted);
    }
    long size = call.query("page[size]", DEFAULT_PAGE);
    return FakeResponse.ok(
        JsonNodes.object(
            "data",
            sorted.stream().skip(size * call.query("page[number]", 0)).limit(size).toList()));
  }
}
