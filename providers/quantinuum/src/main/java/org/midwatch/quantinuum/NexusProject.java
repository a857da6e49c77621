package org.midwatch.quantinuum;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.midwatch.circuit.provider.ProviderException;

/** The project that holds the plan's circuits and jobs. */
final class NexusProject {
  private final NexusApi nexus;
  private @Nullable String inUse;

  NexusProject(NexusApi nexus) {
    this.nexus = nexus;
  }

  /** The project to submit to, which is created if there is none. */
  synchronized String id() {
    if (inUse == null) {
      List<JsonNode> existing = listed();
      inUse = existing.isEmpty() ? create() : firstOpen(existing);
    }
    return inUse;
  }

  /** Every project that a job could be in, as names need not be unique. Creates nothing. */
  synchronized List<String> candidates() {
    return Stream.concat(
            Stream.ofNullable(inUse), listed().stream().map(project -> project.path("id").asText()))
        .distinct()
        .toList();
  }

  private List<JsonNode> listed() {
    return nexus.named(
        NexusResource.PROJECTS, List.of(nexus.settings().project()), Optional.empty());
  }

  private String create() {
    return nexus.create(
        NexusResource.PROJECTS,
        "project",
        JsonNodeFactory.instance.objectNode().put("name", nexus.settings().project()),
        Optional.empty());
  }

  private static String firstOpen(List<JsonNode> projects) {
    return projects.stream()
        .filter(project -> !project.at("/attributes/archived").asBoolean())
        .findFirst()
        .orElseThrow(
            () ->
                new ProviderException(
                    ProviderException.Kind.FINAL,
                    "the plan's Nexus project is archived; restore it, or name another under"
                        + " 'project'"))
        .path("id")
        .asText();
  }
}
