package org.midwatch.quantinuum;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.JsonNodeType;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import okhttp3.HttpUrl;
import org.midwatch.circuit.provider.ProviderException;
import org.midwatch.internal.http.Reply;
import org.midwatch.internal.http.VendorApi;
import org.midwatch.internal.http.VendorHttp;
import org.midwatch.internal.http.VendorHttp.Effect;

/** The conventions that all of Nexus's resources share: paths, envelopes and pages. */
record NexusApi(QuantinuumSettings settings, QuantinuumHttp http, VendorApi api) {
  static final Comparator<JsonNode> OLDEST_FIRST = Comparator.comparing(NexusApi::created);

  private static final int PAGE_SIZE = 50;
  private static final int MOST_PAGES = 1000;

  HttpUrl.Builder url(NexusResource resource, String... segments) {
    HttpUrl.Builder url = api.address().addPathSegments(resource.path(settings.versions()));
    Arrays.stream(segments).forEach(url::addPathSegment);
    return url;
  }

  Reply get(NexusResource resource, String... segments) {
    return get(resource, url(resource, segments));
  }

  Reply get(NexusResource resource, HttpUrl.Builder url) {
    return api.get(resource.hasScope() ? url.setQueryParameter("scope", "user") : url);
  }

  /** Creates an object, within a project unless it is one, and gives its id. */
  String create(
      NexusResource resource, String type, ObjectNode attributes, Optional<String> project) {
    ObjectNode body = JsonNodeFactory.instance.objectNode();
    ObjectNode data = body.putObject("data").put("type", type);
    // Properties must be declared on the project beforehand, so there are none.
    data.putObject("attributes").<ObjectNode>setAll(attributes).putObject("properties");
    ObjectNode relationships = data.putObject("relationships");
    project.ifPresent(
        id ->
            relationships
                .putObject("project")
                .putObject("data")
                .put("id", id)
                .put("type", "project"));
    Effect effect = resource == NexusResource.JOBS ? Effect.CREATES_JOB : Effect.HARMLESS;
    Reply reply = api.post(url(resource), VendorHttp.json(body), effect);
    return http.newId("creating a " + type, reply, effect, "/data/id");
  }

  /** Every object that has one of these names, from all pages and oldest first. */
  List<JsonNode> named(NexusResource resource, List<String> names, Optional<String> project) {
    HttpUrl.Builder query = url(resource);
    project.ifPresent(id -> query.addQueryParameter("filter[project][id]", id));
    names.forEach(name -> query.addQueryParameter("filter[name_exact]", name));
    query.addQueryParameter("page[size]", String.valueOf(PAGE_SIZE));
    String purpose = "listing " + resource.name().toLowerCase(Locale.ROOT);
    Map<String, JsonNode> byId = new LinkedHashMap<>();
    for (int page = 0; page < MOST_PAGES; page++) {
      int before = byId.size();
      query.setQueryParameter("page[number]", String.valueOf(page));
      api.body(purpose, get(resource, query), "/data", JsonNodeType.ARRAY)
          .path("data")
          .forEach(entry -> byId.putIfAbsent(entry.path("id").asText(), entry));
      // A short page proves nothing, as the service may cap the size.
      if (byId.size() == before) {
        return byId.values().stream()
            .filter(entry -> names.contains(nameOf(entry)))
            .sorted(OLDEST_FIRST)
            .toList();
      }
    }
    throw new ProviderException(
        ProviderException.Kind.FINAL,
        purpose + " on Nexus did not end; check api_url and api_versions");
  }

  static String nameOf(JsonNode entry) {
    return entry.at("/attributes/name").asText();
  }

  private static Instant created(JsonNode entry) {
    String time = entry.at("/attributes/timestamps/created").asText();
    try {
      return OffsetDateTime.parse(time.matches(".*T[\\d:.]+") ? time + "Z" : time).toInstant();
    } catch (DateTimeParseException e) {
      return Instant.MAX;
    }
  }
}
