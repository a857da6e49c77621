package org.midwatch.quantinuum;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.JsonNodeType;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.midwatch.internal.http.Reply;

/** What Nexus says about its machines. */
record NexusMachines(NexusApi nexus) {
  private static final List<String> BRANCHING =
      List.of("supports_midcircuit_measurement", "supports_reset", "supports_fast_feedforward");

  /** The machine's entry, in the shape of the direct API's machine list. */
  JsonNode describe(String device) {
    List<JsonNode> entries = new ArrayList<>();
    Reply reply = nexus.get(NexusResource.AVAILABLE_DEVICES);
    for (JsonNode issuer : nexus.api().body("listing devices", reply, "", JsonNodeType.ARRAY)) {
      issuer
          .path("backend_info_list")
          .forEach(info -> entries.add(entry(info, issuer.path("is_local").asBoolean())));
    }
    return standIn(device, entries)
        .orElseGet(() -> MachineList.entry(device, entries, nexus.http()));
  }

  /** What describes a machine that may take jobs although it is not listed under its name. */
  private Optional<JsonNode> standIn(String device, List<JsonNode> entries) {
    if (named(device, entries).isPresent()) {
      return Optional.empty();
    }
    if (nexus.settings().targetsAnotherRegion()) {
      nexus.http().warn(device + " is not listed in this region, so its usual limits are assumed");
      return Optional.of(JsonNodeFactory.instance.objectNode());
    }
    if (MachineFamily.of(device) != MachineFamily.HELIOS) {
      return Optional.empty();
    }
    // Helios's entry does not name its emulators and checker, and the hosted one may have no name.
    return named(device.replaceFirst("(E|SC|E-lite)$", ""), entries)
        .or(
            () ->
                named("", entries)
                    .filter(unused -> MachineKind.of(device, "") == MachineKind.HOSTED_EMULATOR));
  }

  private static Optional<JsonNode> named(String name, List<JsonNode> entries) {
    return entries.stream().filter(entry -> entry.path("name").asText().equals(name)).findFirst();
  }

  void checkState(Machine machine) {
    if (machine.kind() == MachineKind.HOSTED_EMULATOR) {
      return;
    }

    Reply reply = nexus.get(NexusResource.MACHINES, machine.name(), "status");
    // These mean that the machine has no status to give. The vendor's client asks for none of
    // Helios.
    boolean hasNone =
        reply.status() == 400
            || reply.status() == 404
            || (machine.family() == MachineFamily.HELIOS && QuantinuumHttp.refusesOneObject(reply));
    if (!hasNone) {
      MachineList.checkState(nexus.settings(), reply, nexus.http());
    }
  }

  private static JsonNode entry(JsonNode info, boolean hosted) {
    ObjectNode entry =
        info.path("misc") instanceof ObjectNode misc
            ? misc.deepCopy()
            : JsonNodeFactory.instance.objectNode();
    entry.put("name", info.path("device_name").asText(""));
    int qubits = Math.max(info.at("/device/n_nodes").asInt(), info.at("/device/nodes").size());
    if (qubits > 0) {
      entry.put("n_qubits", qubits);
    }
    if (info.path("n_cl_reg").isNumber()) {
      entry.set("n_classical_registers", info.get("n_cl_reg"));
    }
    if (hosted) {
      entry.put("system_type", "local_emulator");
    }
    return entry.put(
        "branches", BRANCHING.stream().allMatch(ability -> info.path(ability).asBoolean(true)));
  }
}
