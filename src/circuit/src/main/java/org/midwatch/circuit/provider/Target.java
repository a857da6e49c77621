package org.midwatch.circuit.provider;

import java.util.List;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.device.Device;

/** What is needed to write and price programs for a device. It uses no network. */
public interface Target {
  Device device();

  DataSource source();

  JobLimits limits();

  Pricing pricing();

  /**
   * Rewrites a circuit in the device's own gates and format, keeping its bits' numbers.
   *
   * @throws org.midwatch.circuit.input.InputException if the device would refuse the result
   */
  Program lower(Circuit circuit, int shots);

  /** A lowered program as OpenQASM, gate for gate, for a dry run on the simulator. */
  default String asOpenQasm(Program program) {
    return program.text();
  }

  /**
   * The instruction or sequence that a mid-circuit measurement becomes, which is what a run
   * characterises.
   */
  default String measureInstruction() {
    return "measure";
  }

  /**
   * Sentences on what the device may do to this circuit that a reader of its results must know. A
   * run shows each once, before anything is sent and again in its notes.
   */
  default List<String> cautions(Circuit circuit) {
    return List.of();
  }
}
