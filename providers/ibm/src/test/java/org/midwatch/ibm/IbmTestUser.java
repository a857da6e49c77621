package org.midwatch.ibm;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.midwatch.circuit.input.Document;
import org.midwatch.circuit.input.Section;
import org.midwatch.circuit.provider.Provider;
import org.midwatch.circuit.provider.Surroundings;

/** A user's machine: a home folder, variables, a clock that tests move, and the warnings shown. */
final class IbmTestUser {
  static final String KEY = "k3y+of/the=lab";
  static final String CRN = "crn:v1:bluemix:public:quantum-computing:us-east:a/0123:4567::";

  final Map<String, String> environment = new HashMap<>();
  final List<String> warnings = new ArrayList<>();
  final Path home;
  private Instant now = Instant.parse("2026-12-01T02:00:00Z");

  IbmTestUser(Path home) {
    this.home = home;
  }

  void advance(Duration time) {
    now = now.plus(time);
  }

  Section section(String yaml) {
    return new Document("plan.yaml", yaml, home, environment).root();
  }

  Provider provider(String yaml) {
    return new IbmProviderFactory().create(section(yaml), surroundings());
  }

  Surroundings surroundings() {
    InstantSource time = () -> now;
    return new Surroundings(
        environment,
        home,
        home.resolve("cache"),
        time.withZone(ZoneOffset.UTC),
        warnings::add,
        warnings::add);
  }
}
