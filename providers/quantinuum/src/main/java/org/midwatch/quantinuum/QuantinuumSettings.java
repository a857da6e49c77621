package org.midwatch.quantinuum;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import okhttp3.HttpUrl;
import org.midwatch.circuit.input.Problems;
import org.midwatch.circuit.input.Secret;
import org.midwatch.circuit.input.Section;
import org.midwatch.circuit.input.Setting;
import org.midwatch.internal.http.HttpAddresses;
import org.midwatch.internal.text.Spelling;

/**
 * A plan's backend section. Addresses, projects and credentials are read only when they are used,
 * so that a dry run needs no variable.
 */
record QuantinuumSettings(
    Section section,
    Route route,
    String device,
    Region region,
    Optional<Region> targetRegion,
    WhenOffline whenOffline,
    Optional<Secret> refreshToken,
    Optional<Account> account,
    ObjectNode compilerOptions,
    Map<NexusResource, String> versions) {
  private static final String USUAL_PROJECT = "midwatch";
  private static final String DIRECT_ADDRESS = "https://qapi.quantinuum.com";
  private static final List<String> NEXUS_KEYS =
      List.of("region", "target_region", "project", "user_group", "api_versions");

  enum Route {
    NEXUS,
    DIRECT
  }

  enum Region {
    US("https://nexus.quantinuum.com"),
    SG("https://nexus.quantinuum.sg");

    private final String address;

    Region(String address) {
      this.address = address;
    }

    String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** What a run does if the machine is not up. */
  enum WhenOffline {
    QUEUE,
    STOP
  }

  record Account(Secret email, Secret password) {}

  static QuantinuumSettings read(Section section) {
    Problems problems = new Problems();
    problems.check(
        () ->
            section.allowOnly(
                "device",
                "route",
                "api_url",
                "region",
                "target_region",
                "project",
                "user_group",
                "when_offline",
                "refresh_token",
                "email",
                "password",
                "compiler_options",
                "api_versions"));
    Route route =
        problems.optional(section, "route", value -> value.oneOf(Route.class)).orElse(Route.NEXUS);
    Optional<String> device = problems.attempt(() -> device(section.get("device"), route));
    Region region =
        problems.optional(section, "region", value -> value.oneOf(Region.class)).orElse(Region.US);
    problems.check(() -> section.find("api_url").ifPresent(HttpAddresses::checkIfLiteral));
    Optional<Region> targetRegion =
        problems.optional(section, "target_region", value -> value.oneOf(Region.class));
    WhenOffline whenOffline =
        problems
            .optional(section, "when_offline", value -> value.oneOf(WhenOffline.class))
            .orElse(WhenOffline.QUEUE);
    section.find("project").ifPresent(project -> problems.check(project::written));
    section.find("user_group").ifPresent(group -> problems.check(group::written));
    if (route == Route.DIRECT) {
      NEXUS_KEYS.stream()
          .flatMap(key -> section.find(key).stream())
          .forEach(
              stray ->
                  problems.add(
                      stray.problem(
                          stray.key()
                              + " belongs to the nexus route; remove it, or 'route: direct'")));
    }
    Optional<Secret> refreshToken = problems.optional(section, "refresh_token", Setting::secret);
    Optional<Account> account = account(section, problems);
    ObjectNode options =
        problems
            .optional(section, "compiler_options", value -> CompilerOptions.read(value.section()))
            .orElseGet(JsonNodeFactory.instance::objectNode);
    Map<NexusResource, String> versions =
        problems
            .optional(section, "api_versions", value -> NexusResource.versions(value.section()))
            .orElse(Map.of());
    problems.throwIfAny();
    return new QuantinuumSettings(
        section,
        route,
        device.orElseThrow(),
        region,
        targetRegion,
        whenOffline,
        refreshToken,
        account,
        options,
        versions);
  }

  QuantinuumSettings withVersions(Map<NexusResource, String> newer) {
    Map<NexusResource, String> merged = new HashMap<>(versions);
    merged.putAll(newer);
    return new QuantinuumSettings(
        section,
        route,
        device,
        region,
        targetRegion,
        whenOffline,
        refreshToken,
        account,
        compilerOptions,
        merged);
  }

  HttpUrl address() {
    HttpUrl url =
        section
            .find("api_url")
            .map(HttpAddresses::read)
            .orElseGet(() -> HttpUrl.get(route == Route.NEXUS ? region.address : DIRECT_ADDRESS));
    return route == Route.DIRECT && url.encodedPath().equals("/")
        ? url.newBuilder().addPathSegment("v1").build()
        : url;
  }

  /** Tells services apart without reading a variable. */
  String serviceName() {
    return route + " " + section.find("api_url").map(Setting::written).orElse(region.name());
  }

  String project() {
    return section
        .find("project")
        .map(Setting::text)
        .filter(name -> !name.isEmpty())
        .orElse(USUAL_PROJECT);
  }

  /** Whose HQC are spent; empty for the user's default group. */
  Optional<String> userGroup() {
    return section
        .find("user_group")
        .map(
            setting -> {
              // An empty variable must not spend the credits of another group.
              if (setting.text().isBlank()) {
                throw setting.problem("user_group is empty; name a group, or remove the key");
              }
              return setting.text();
            });
  }

  boolean targetsAnotherRegion() {
    return targetRegion.filter(target -> target != region).isPresent();
  }

  private static String device(Setting setting, Route route) {
    String name = setting.text();
    if (!name.matches("[A-Za-z0-9][\\w.-]{0,63}")) {
      throw setting.mustBe("a machine's name, such as H2-1 or H2-1E");
    }
    if (route == Route.DIRECT && MachineFamily.of(name) == MachineFamily.HELIOS) {
      throw setting.problem("Helios is reached only through Nexus; remove 'route: direct'");
    }
    return Machine.WELL_KNOWN.stream()
        .filter(known -> Spelling.same(known, name))
        .findFirst()
        .orElse(name);
  }

  private static Optional<Account> account(Section section, Problems problems) {
    Optional<Setting> email = section.find("email");
    if (email.isPresent() != section.find("password").isPresent()) {
      problems.add(
          email
              .orElseGet(() -> section.get("password"))
              .problem("email and password go together; give both or neither"));
    }
    email.ifPresent(address -> problems.check(address::written));
    return problems
        .optional(section, "password", Setting::secret)
        .flatMap(
            password -> email.map(address -> new Account(new Secret(address::text), password)));
  }
}
