package org.midwatch.app.internal.host;

import java.nio.file.Path;
import java.util.Optional;

/** The folder that holds the store, the reports and what providers cache. */
public record Home(Path folder) {
  public static Home of(Optional<Path> chosen, Host host) {
    return new Home(
        chosen
            .or(() -> host.variable("MIDWATCH_HOME").map(Path::of))
            .orElseGet(() -> host.userHome().resolve(".midwatch"))
            .toAbsolutePath()
            .normalize());
  }

  public Path database() {
    return folder.resolve("midwatch.db");
  }

  public Path locks() {
    return folder.resolve("locks");
  }

  public Path plugins() {
    return folder.resolve("plugins");
  }

  public Path cache(String provider) {
    return folder.resolve("cache").resolve(provider);
  }

  public Path report(String run) {
    return folder.resolve("reports").resolve(run + ".html");
  }
}
