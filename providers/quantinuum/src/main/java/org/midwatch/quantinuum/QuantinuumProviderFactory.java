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
  public String starter() {
    return """
    backend:
      provider: quantinuum  # signs in with the tokens that 'qnx login' leaves
      device: H2-1E         # the emulator; H2-1SC checks and quotes for nothing; H2-1 is the hardware
      #fallback: simulator  # runs on the twin if Nexus is unreachable or the credits are spent
      #deadline: 3d         # cancels what is still queued by then
    budget: {hqc: 3000}     # nothing is sent if a run would cost more
    """;
  }

  @Override
  public Provider create(Section section, Surroundings surroundings) {
    QuantinuumSettings settings = QuantinuumSettings.read(section);
    return switch (settings.route()) {
      case NEXUS ->
          new NexusProvider(
              settings.withVersions(NexusResource.versions(surroundings.environment())),
              surroundings);
      case DIRECT -> new DirectProvider(settings, surroundings);
    };
  }
}
