package org.midwatch.quantinuum;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import org.midwatch.circuit.input.Document;
import org.midwatch.circuit.input.Problems;
import org.midwatch.circuit.input.Section;
import org.midwatch.circuit.input.Setting;

/** Nexus versions each of its resources apart, and withdraws old versions. */
enum NexusResource {
  PROJECTS("v1beta2"),
  CIRCUITS("v1beta2"),
  QIR("v1beta"),
  JOBS("v1beta3"),
  RESULTS("v1beta3"),
  QSYS_RESULTS("v1beta2"),
  MACHINES("v1beta"),
  AVAILABLE_DEVICES("v5");

  static final String VARIABLE = "MIDWATCH_NEXUS_VERSIONS";

  private final String usualVersion;

  NexusResource(String usualVersion) {
    this.usualVersion = usualVersion;
  }

  /** Reads the versions that a plan puts in place of the usual ones. */
  static Map<NexusResource, String> versions(Section section) {
    Problems problems = new Problems();
    problems.check(
        () ->
            section.allowOnly(
                Arrays.stream(values()).map(NexusResource::key).toArray(String[]::new)));
    Map<NexusResource, String> versions = new EnumMap<>(NexusResource.class);
    for (NexusResource resource : values()) {
      section
          .find(resource.key())
          .flatMap(setting -> problems.attempt(() -> resource.version(setting)))
          .ifPresent(version -> versions.put(resource, version));
    }
    problems.throwIfAny();
    return versions;
  }

  /** Versions from the environment. They reach a resumed run, whose stored plan cannot change. */
  static Map<NexusResource, String> versions(Map<String, String> environment) {
    String text = environment.getOrDefault(VARIABLE, "");
    return text.isBlank() ? Map.of() : versions(Document.of(VARIABLE, text).root());
  }

  String path(Map<NexusResource, String> versions) {
    String version = versions.getOrDefault(this, usualVersion);
    return this == AVAILABLE_DEVICES
        ? "api/" + version + "/" + key()
        : "api/" + key() + "/" + version;
  }

  /** Whether it belongs to users, so that a read says whose are meant. */
  boolean hasScope() {
    return this != MACHINES && this != AVAILABLE_DEVICES;
  }

  private String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  private String version(Setting setting) {
    if (!setting.written().matches("v\\d\\w{0,20}")) {
      throw setting.mustBe("a version, such as " + usualVersion);
    }
    return setting.written();
  }
}
