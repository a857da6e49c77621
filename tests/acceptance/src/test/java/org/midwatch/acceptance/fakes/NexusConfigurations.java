package org.midwatch.acceptance.fakes;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;

/** What Nexus demands of a job's {@code backend_config}, and of the items that go with it. */
final class NexusConfigurations {
  private NexusConfigurations() {}

  static IonMachine machine(JsonNode definition) {
    JsonNode config = definition.path("backend_config");
    boolean helios = config.path("type").asText().equals("HeliosConfig");
    FakeApiError.require(
        helios || config.path("type").asText().equals("QuantinuumConfig"),
        "this is not a job for a Quantinuum machine");
    return IonMachine.named(config.path(helios ? "system_name" : "device_name").asText())
        .filter(machine -> machine.isHelios() == helios)
        .orElseThrow(() -> new FakeApiError(400, "unknown device"));
  }

  static boolean asksForStabilizer(JsonNode definition) {
    JsonNode config = definition.path("backend_config");
    return config.path("simulator").asText().equals("stabilizer")
        || config.at("/emulator_config/simulator/type").asText().equals("StabilizerSimulator");
  }

  static void check(JsonNode definition, List<String> complaints) {
    IonMachine machine = machine(definition);
    JsonNode config = definition.path("backend_config");
    if (machine.isHelios()) {
      FakeApiError.require(
          config.has("emulator_config") == machine.isEmulator(),
          "an emulator needs emulator_config, and no other machine takes it");
      for (JsonNode item : definition.path("items")) {
        FakeApiError.require(item.has("max_cost") || !machine.isPaid(), "max_cost is required");
        FakeApiError.require(
            item.has("n_qubits") == machine.isEmulator(), "n_qubits is for emulators");
      }
    } else if (!config.path("no_opt").asBoolean()) {
      complaints.add("without no_opt the compiler may merge gates");
    }
  }
}
