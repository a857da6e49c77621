package org.midwatch.circuit.provider;

import java.nio.file.Path;
import java.time.Clock;
import java.util.Map;
import java.util.function.Consumer;

/**
 * What a provider may use of the machine it runs on.
 *
 * @param userHome where vendors keep their credential files
 * @param cacheFolder the provider's own, for device descriptions and never for secrets; it may not
 *     exist yet
 * @param warnings takes what staff should know of but that stops nothing
 * @param expiries takes what will stop later runs unless someone acts, such as a token that is
 *     running out; staff are alerted
 */
public record Surroundings(
    Map<String, String> environment,
    Path userHome,
    Path cacheFolder,
    Clock clock,
    Consumer<String> warnings,
    Consumer<String> expiries) {
  @Override
  public String toString() {
    return "Surroundings"; // The environment holds secrets.
  }
}
