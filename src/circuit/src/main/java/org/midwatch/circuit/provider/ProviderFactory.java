package org.midwatch.circuit.provider;

import org.midwatch.circuit.input.Section;

/**
 * Makes a provider from a plan's {@code backend} section. Found through {@link
 * java.util.ServiceLoader}.
 */
public interface ProviderFactory {
  /** The value of {@code provider} that selects this factory. */
  String name();

  /**
   * Validates the settings. It uses no network and needs no credentials, so that checks and dry
   * runs work anywhere.
   *
   * @param settings the section less the keys that the runner reads itself
   * @throws org.midwatch.circuit.input.InputException if the settings are wrong
   */
  Provider create(Section settings, Surroundings surroundings);

  /** The {@code backend} and any {@code budget} of a first plan, as commented YAML. */
  default String starter() {
    return "backend:\n  provider: " + name();
  }
}
