package org.midwatch.quantinuum;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;

/** A Nexus job's {@code backend_config}, as the vendor's own schemas write it. */
final class BackendConfiguration {
  private BackendConfiguration() {}

  static ObjectNode of(Machine machine, boolean stabilizer, ObjectNode compilerOptions) {
    boolean helios = machine.family() == MachineFamily.HELIOS;
    ObjectNode configuration = helios ? helios(machine, stabilizer) : h2(machine, stabilizer);
    if (!compilerOptions.isEmpty()) {
      configuration.set(helios ? "options" : "compiler_options", compilerOptions);
    }
    return configuration;
  }

  // Each switch is sent, because the vendor's sources disagree about the defaults.
  private static ObjectNode h2(Machine machine, boolean stabilizer) {
    ObjectNode configuration =
        JsonNodeFactory.instance
            .objectNode()
            .put("type", "QuantinuumConfig")
            .put("device_name", machine.name())
            .put("no_opt", true)
            .put("allow_2q_gate_rebase", false)
            .put("allow_implicit_swaps", true) // Only a compile job acts on it.
            .put("attempt_batching", false)
            .put("machine_debug", false)
            .put("postprocess", false)
            .put("simplify_initial", false)
            .put("leakage_detection", false);
    return machine.kind() == MachineKind.HARDWARE
        ? configuration
        : configuration
            .put("simulator", stabilizer ? "stabilizer" : "state-vector")
            .put("noisy_simulation", true);
  }

  private static ObjectNode helios(Machine machine, boolean stabilizer) {
    ObjectNode configuration =
        JsonNodeFactory.instance
            .objectNode()
            .put("type", "HeliosConfig")
            .put("system_name", machine.name())
            .put("attempt_batching", false);
    if (machine.isEmulator()) {
      ObjectNode emulator = configuration.putObject("emulator_config");
      ObjectNode simulator = emulator.putObject("simulator");
      if (stabilizer) {
        simulator.put("type", "StabilizerSimulator").put("angle_threshold", 1e-8);
      } else {
        simulator.put("type", "StatevectorSimulator");
      }
      emulator.putObject("error_model").put("type", "QSystemErrorModel").put("name", "alpha");
      emulator.putObject("runtime").put("type", "HeliosRuntime");
    }
    return configuration;
  }
}
