package org.midwatch.app.internal.run;

import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.device.Device;
import org.midwatch.circuit.provider.DataSource;
import org.midwatch.circuit.provider.JobLimits;
import org.midwatch.circuit.provider.Pricing;
import org.midwatch.circuit.provider.Program;
import org.midwatch.circuit.provider.Target;

/**
 * Lowers and packs exactly as for a device, and gives the result in a form that its twin can run.
 */
record TwinTarget(Target real) implements Target {
  @Override
  public Device device() {
    return real.device();
  }

  @Override
  public DataSource source() {
    return DataSource.SIMULATOR;
  }

  @Override
  public JobLimits limits() {
    return real.limits();
  }

  @Override
  public Pricing pricing() {
    return Pricing.FREE;
  }

  @Override
  public Program lower(Circuit circuit, int shots) {
    Program lowered = real.lower(circuit, shots);
    return lowered
        .row()
        .map(row -> new Program(row, shots, 0, 0, 0))
        .orElseGet(() -> Program.free(real.asOpenQasm(lowered), lowered.bits(), shots));
  }
}
