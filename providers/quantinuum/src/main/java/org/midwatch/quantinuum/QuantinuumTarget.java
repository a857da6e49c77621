package org.midwatch.quantinuum;

import java.util.ArrayList;
import java.util.List;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.device.Device;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.provider.DataSource;
import org.midwatch.circuit.provider.JobLimits;
import org.midwatch.circuit.provider.Pricing;
import org.midwatch.circuit.provider.Program;
import org.midwatch.circuit.provider.Target;
import org.midwatch.quantinuum.QuantinuumSettings.Route;

/**
 * A machine, and the format in which one route takes programs for it. A program for Helios is text
 * like H2's, and becomes bitcode as it is uploaded.
 */
record QuantinuumTarget(Machine machine, Route route, Device device) implements Target {
  private static final int PROGRAMS_PER_NEXUS_JOB = 300;
  // No limit is published. This one bounds what a batch holds in memory.
  private static final long TEXT_PER_JOB = 64L << 20;

  QuantinuumTarget(Machine machine, Route route) {
    this(machine, route, machine.device());
  }

  @Override
  public DataSource source() {
    return machine.kind().source();
  }

  @Override
  public JobLimits limits() {
    return JobLimits.of(
        route == Route.NEXUS ? PROGRAMS_PER_NEXUS_JOB : 1, machine.mostShots(), TEXT_PER_JOB);
  }

  // Free machines price in HQC too, so that one plan, budget and all, serves a whole family.
  @Override
  public Pricing pricing() {
    return new Pricing(Pricing.Unit.HQC, 0);
  }

  @Override
  public Program lower(Circuit circuit, int shots) {
    device().requireDimension(circuit.dimension(), "the circuit");
    if (shots < 1 || shots > machine.mostShots()) {
      throw new InputException(
          machine.name(),
          "a circuit may have from 1 to "
              + machine.mostShots()
              + " shots, not "
              + shots
              + "; share them among more twirls");
    }
    NativeCircuit lowered = QuantinuumLowering.lower(circuit, machine);
    if (machine.kind() == MachineKind.HARDWARE
        && machine.family() == MachineFamily.H2
        && HqcCost.perShot(lowered) > HqcCost.MOST_PER_SHOT) {
      throw new InputException(
          machine.name(),
          "one shot of the circuit would cost over the limit of "
              + HqcCost.MOST_PER_SHOT
              + " HQC; lower the depth or use fewer sites");
    }
    if (emulation(lowered) == Emulation.STABILIZER
        && Emulation.needsStateVector(lowered, machine)) {
      throw new InputException(
          machine.name(),
          "over "
              + machine.family().stateVectorQubits
              + " qubits need the stabilizer simulator, which takes no conditional gate and so no"
              + " mid-circuit measurement; run fewer sites together");
    }
    NativeCircuit sent = route == Route.NEXUS ? Emulation.asSent(lowered, machine) : lowered;
    String text =
        route == Route.NEXUS
            ? PytketJson.write(lowered)
            : NativeQasm.takenBy(machine).write(lowered);
    double cost = machine.kind().costsHqc() ? HqcCost.of(sent, shots) : 0;
    return new Program(text, circuit.bits(), shots, cost, 0, 0);
  }

  @Override
  public String asOpenQasm(Program program) {
    return route == Route.NEXUS
        ? NativeQasm.VERSION_2.write(PytketJson.read(program.text()))
        : program.text();
  }

  @Override
  public String measureInstruction() {
    return "measure, reset, conditional X";
  }

  @Override
  public List<String> cautions(Circuit circuit) {
    List<String> cautions = new ArrayList<>();
    if (machine.family() == MachineFamily.HELIOS) {
      cautions.addAll(GateMerging.cautions(circuit));
    }
    if (machine.isEmulator()) {
      emulation(QuantinuumLowering.lower(circuit, machine))
          .caution(machine)
          .ifPresent(cautions::add);
    }
    return cautions;
  }

  private Emulation emulation(NativeCircuit circuit) {
    return route == Route.NEXUS ? Emulation.of(circuit, machine) : Emulation.PLAIN;
  }
}
