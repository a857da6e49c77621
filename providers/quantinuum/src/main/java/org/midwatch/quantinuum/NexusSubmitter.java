package org.midwatch.quantinuum;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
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
  // Kept until the job exists, so that another attempt carries on and spends no storage twice.
  private final Map<String, Upload> uploads = new ConcurrentHashMap<>();

  private record Upload(String text, String id, int qubits) {}

  NexusSubmitter(NexusApi nexus, NexusProject project) {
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
    ArrayNode items = definition.putArray("items");
    int qubits = 0;
    for (int index = 0; index < names.size(); index++) {
      Program program = batch.items().get(index).program();
      Upload upload = upload(names.get(index), program.text());
      ObjectNode item =
          items.addObject().put("program_id", upload.id()).put("n_shots", program.shots());
      caps.get(index).ifPresent(cap -> item.put("max_cost", cap));
      qubits = Math.max(qubits, upload.qubits());
    }
    definition.set("backend_config", configuration(qubits));
    JobId created =
        new JobId(nexus.create(NexusResource.JOBS, "job", job, Optional.of(project.id())));
    names.forEach(uploads::remove);
    return created;
  }

  private Upload upload(String name, String text) {
    Upload upload = uploads.get(name);
    if (upload == null || !upload.text().equals(text)) {
      ObjectNode circuit =
          ((ObjectNode) JsonFiles.parse("a lowered program", text)).put("name", name);
      upload =
          new Upload(
              text,
              nexus.create(NexusResource.CIRCUITS, "circuit", circuit, Optional.of(project.id())),
              circuit.path("qubits").size());
      uploads.put(name, upload);
    }
    return upload;
  }

  // Each switch is sent, because the vendor's sources disagree about the defaults.
  private ObjectNode configuration(int qubits) {
    ObjectNode configuration =
        JsonNodeFactory.instance
            .objectNode()
            .put("type", "QuantinuumConfig")
            .put("device_name", nexus.settings().device())
            .put("simulator", Machine.simulatorFor(qubits))
            .put("noisy_simulation", true)
            .put("no_opt", true)
            .put("allow_2q_gate_rebase", false)
            .put("attempt_batching", false)
            .put("postprocess", false)
            .put("simplify_initial", false)
            .put("leakage_detection", false);
    if (!nexus.settings().compilerOptions().isEmpty()) {
      configuration.set("compiler_options", nexus.settings().compilerOptions());
    }
    return configuration;
  }
}
