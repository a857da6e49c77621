package org.midwatch.python;

import org.midwatch.circuit.input.Section;
import org.midwatch.circuit.provider.Provider;
import org.midwatch.circuit.provider.ProviderFactory;
import org.midwatch.circuit.provider.Surroundings;

/** Makes the {@code python} provider. No Python runs until its device is needed. */
public final class PythonProviderFactory implements ProviderFactory {
  @Override
  public String name() {
    return "python";
  }

  @Override
  public String starter() {
    return """
    backend:
      provider: python
      factory: "mylab.devices:backend"  # a function that returns a Qiskit or pytket backend; it is run
    """;
  }

  @Override
  public Provider create(Section settings, Surroundings surroundings) {
    return new PythonProvider(
        PythonSettings.read(settings, surroundings.environment()), surroundings);
  }
}
