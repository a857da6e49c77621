package org.example.spool;

import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.device.Device;
import org.midwatch.circuit.provider.DataSource;
import org.midwatch.circuit.provider.JobLimits;
import org.midwatch.circuit.provider.Pricing;
import org.midwatch.circuit.provider.Program;
import org.midwatch.circuit.provider.Target;
import org.midwatch.circuit.qasm.QasmWriter;

/** A lab's own machine, which takes OpenQASM 3 as it is and charges nothing. */
record Rig(Device device) implements Target {
  @Override
  public DataSource source() {
    return DataSource.HARDWARE;
  }

  @Override
  public JobLimits limits() {
    return JobLimits.of(200, 100_000, 10_000_000);
  }

  @Override
  public Pricing pricing() {
    return Pricing.FREE;
  }

  @Override
  public Program lower(Circuit circuit, int shots) {
    return Program.free(QasmWriter.REGISTER.write(circuit), circuit.bits(), shots);
  }
}
