package org.midwatch.quantinuum;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.midwatch.circuit.provider.Batch;
import org.midwatch.circuit.provider.JobId;
import org.midwatch.circuit.provider.Program;
import org.midwatch.internal.input.JsonFiles;

/** Uploads a batch's circuits and then creates its job. Only that last step can cost credits. */
final class NexusSubmitter {
  private final NexusApi nexus;
  private final NexusProject project;
  private final MachineCache machines;
  // Kept until the job exists, so that another attempt carries on and spends no storage twice.
  private final Map<String, Upload> uploads = new ConcurrentHashMap<>();

  private record Upload(String text, String id, int qubits) {}

  NexusSubmitter(NexusApi nexus, NexusProject project, MachineCache machines) {
    this.machines = machines;
    this.nexus = nexus;
    this.project = project;
  }

  /** Nexus may reorder a job's items, so each circuit's name says where it belongs. */
  static List<String> circuitNames(String key, int count) {
    return IntStream.range(0, count).mapToObj(index -> key + "-" + index).toList();
  }

  JobId submit(Batch batch) {
    List<String> names = circuitNames(batch.key(), batch.items().size());
    List<OptionalDouble> caps = HqcCost.caps(batch);
    Machine machine = machines.lastKnown();
    boolean stabilizer = Emulation.needsStabilizer(batch, machine);
    ObjectNode job =
        JsonNodeFactory.instance
            .objectNode()
            .put("name", batch.key())
            .put("description", "")
            .put("job_type", "execute");
    ObjectNode definition =
        job.putObject("definition")
            .put("job_definition_type", "execute_job_definition")
            .put("language", "AUTO")
            .put("valid_check", true);
    definition.set(
        "backend_config",
        BackendConfiguration.of(machine, stabilizer, nexus.settings().compilerOptions()));
    nexus.settings().userGroup().ifPresent(group -> definition.put("user_group", group));
    nexus
        .settings()
        .targetRegion()
        .ifPresent(region -> definition.put("target_region", region.key()));
    ArrayNode items = definition.putArray("items");
    for (int index = 0; index < names.size(); index++) {
      Program program = batch.items().get(index).program();
      Upload upload = upload(names.get(index), program.text(), machine);
      ObjectNode item =
          items.addObject().put("program_id", upload.id()).put("n_shots", program.shots());
      caps.get(index).ifPresent(cap -> item.put("max_cost", cap));
      if (machine.family() == MachineFamily.HELIOS && machine.isEmulator()) {
        item.put("n_qubits", upload.qubits());
      }
    }

    JobId created =
        new JobId(nexus.create(NexusResource.JOBS, "job", job, Optional.of(project.id())));
    names.forEach(uploads::remove);
    return created;
  }

  private Upload upload(String name, String text, Machine machine) {
    Upload upload = uploads.get(name);
    if (upload == null || !upload.text().equals(text)) {
      MachineFamily family = machine.family();
      ObjectNode attributes;
      int qubits;
      if (family == MachineFamily.HELIOS) {
        NativeCircuit circuit = Emulation.asSent(PytketJson.read(text), machine);
        attributes =
            JsonNodeFactory.instance
                .objectNode()
                .put("contents", Base64.getEncoder().encodeToString(QirBitcode.write(circuit)));
        qubits = circuit.qubits();
      } else {
        String sent =
            machine.isEmulator()
                ? PytketJson.write(Emulation.asSent(PytketJson.read(text), machine))
                : text;
        attributes = (ObjectNode) JsonFiles.parse("a lowered program", sent);
        qubits = attributes.path("qubits").size();
      }
      String id =
          nexus.create(
              family.programs,
              family.programType,
              attributes.put("name", name),
              Optional.of(project.id()));
      upload = new Upload(text, id, qubits);
      uploads.put(name, upload);
    }
    return upload;
  }
}
