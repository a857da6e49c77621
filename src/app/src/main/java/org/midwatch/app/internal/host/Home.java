package org.midwatch.app.internal.host;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.midwatch.circuit.input.Secret;

/**
 * The folder that holds the store, the reports and what providers cache.
 *
 * @param server the URL of a PostgreSQL database that holds the store instead
 */
public record Home(Path folder, Optional<Secret> server) {
  public static final String DATABASE_VARIABLE = "MIDWATCH_DATABASE";

  public Home(Path folder) {
    this(folder, Optional.empty());
  }

  public static Home of(Optional<Path> chosen, Host host) {
    return new Home(
        chosen
            .or(() -> host.variable("MIDWATCH_HOME").map(Path::of))
            .orElseGet(() -> host.userHome().resolve(".midwatch"))
            .toAbsolutePath()
            .normalize(),
        host.variable(DATABASE_VARIABLE).map(url -> new Secret(() -> url)));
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

  /** False if opening the store would make a new file. */
  public boolean hasStore() {
    return server().isPresent() || Files.exists(database());
  }
}
