package org.example.spool;

import org.midwatch.circuit.device.Device;
import org.midwatch.circuit.input.Section;
import org.midwatch.circuit.provider.Provider;
import org.midwatch.circuit.provider.ProviderFactory;
import org.midwatch.circuit.provider.Surroundings;

/** Reads {@code backend: {provider: spool, folder: DIR, qubits: N}}. */
public final class SpoolFactory implements ProviderFactory {
  @Override
  public String name() {
    return "spool";
  }

  @Override
  public Provider create(Section settings, Surroundings surroundings) {
    settings.allowOnly("folder", "qubits");
    return new Spool(
        settings.get("folder").path(),
        new Rig(Device.fullyConnected("rig", settings.get("qubits").integer(1, 100))));
  }
}
