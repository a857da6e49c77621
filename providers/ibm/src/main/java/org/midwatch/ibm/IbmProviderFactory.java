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
  public String starter() {
    return """
    backend:
      provider: ibm
      device: ibm_kingston
      # Without these two, the account that Qiskit has saved is used.
      #api_key: ${QISKIT_IBM_TOKEN}
      #instance: ${QISKIT_IBM_INSTANCE}
      #measure: measure_2   # the shorter mid-circuit pulse, if your circuits use it
      #fallback: simulator  # runs on the twin if the device is offline or the quota is spent
      #deadline: 8h         # cancels what is still queued by then
    budget: {qpu_seconds: 30}  # nothing is sent if a run would cost more
    """;
  }

  @Override
  public Provider create(Section settings, Surroundings surroundings) {
    return new IbmProvider(IbmSettings.read(settings), surroundings);
  }
}
