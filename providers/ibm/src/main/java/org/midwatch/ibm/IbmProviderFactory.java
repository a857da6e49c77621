package org.midwatch.ibm;

import org.midwatch.circuit.input.Section;
import org.midwatch.circuit.provider.Provider;
import org.midwatch.circuit.provider.ProviderFactory;
import org.midwatch.circuit.provider.Surroundings;

/** The provider that a plan selects with {@code provider: ibm}. */
public final class IbmProviderFactory implements ProviderFactory {
  /** For {@link java.util.ServiceLoader}. */
  public IbmProviderFactory() {}

  @Override
  public String name() {
    return "ibm";
  }

  @Override
  public Provider create(Section settings, Surroundings surroundings) {
    return new IbmProvider(IbmSettings.read(settings), surroundings);
  }
}
