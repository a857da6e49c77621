package org.midwatch.quantinuum;

import org.midwatch.circuit.input.Section;
import org.midwatch.circuit.provider.Provider;
import org.midwatch.circuit.provider.ProviderFactory;
import org.midwatch.circuit.provider.Surroundings;

/** The provider that a plan selects with {@code provider: quantinuum}. */
public final class QuantinuumProviderFactory implements ProviderFactory {
  /** For {@link java.util.ServiceLoader}. */
  public QuantinuumProviderFactory() {}

  @Override
  public String name() {
    return "quantinuum";
  }

  @Override
  public Provider create(Section section, Surroundings surroundings) {
    Settings settings = Settings.read(section);
    return switch (settings.route()) {
      case NEXUS -> new NexusProvider(settings, surroundings);
      case DIRECT -> new DirectProvider(settings, surroundings);
    };
  }
}
