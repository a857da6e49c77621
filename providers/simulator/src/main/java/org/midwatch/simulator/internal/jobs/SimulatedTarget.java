package org.midwatch.simulator.internal.jobs;

import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.Layer;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.device.Device;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.input.Problems;
import org.midwatch.circuit.provider.DataSource;
import org.midwatch.circuit.provider.JobLimits;
import org.midwatch.circuit.provider.Pricing;
import org.midwatch.circuit.provider.Program;
import org.midwatch.circuit.provider.Target;
import org.midwatch.circuit.qasm.QasmWriter;
import org.midwatch.simulator.internal.program.DeviceCheck;

/** A device that costs nothing and takes every Clifford gate as it is. */
public record SimulatedTarget(Device device, DeviceCheck deviceCheck) implements Target {
  // A job's shots are held in memory: 128 MiB of them, if each has 4,096 bits.
  private static final int MOST_SHOTS = 1 << 18;
  private static final JobLimits LIMITS =
      new JobLimits(500, MOST_SHOTS, MOST_SHOTS, 1 << 24, Integer.MAX_VALUE, Long.MAX_VALUE, false);

  @Override
  public DataSource source() {
    return DataSource.SIMULATOR;
  }

  @Override
  public JobLimits limits() {
    return LIMITS;
  }

  @Override
  public Pricing pricing() {
    return Pricing.FREE;
  }

  @Override
  public Program lower(Circuit circuit, int shots) {
    device.requireDimension(circuit.dimension(), "the circuit");
    Problems problems = new Problems();
    for (Layer layer : circuit.layers()) {
      for (Operation operation : layer.operations()) {
        deviceCheck
            .objectionTo(operation)
            .ifPresent(objection -> problems.add(new InputException("the circuit", objection)));
      }
    }
    problems.throwIfAny();
    return Program.free(QasmWriter.REGISTER.write(circuit), circuit.bits(), shots);
  }
}
