package org.midwatch.ibm;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.midwatch.circuit.provider.Batch;
import org.midwatch.circuit.provider.Program;
import org.midwatch.circuit.provider.ProviderException;
import org.midwatch.circuit.provider.ProviderException.Kind;

/**
 * IBM's programs that run circuits, and how each is asked. Neither may add twirling or decoupling,
 * which would change the noise that is being measured.
 */
enum Primitive {
  SAMPLER {
    @Override
    void fill(ObjectNode params, List<String> circuits, int shots, Optional<Double> repDelay) {
      params.put("version", 2).put("support_qiskit", false);
      ArrayNode pubs = params.putArray("pubs");
      circuits.forEach(circuit -> pubs.addArray().add(circuit).addNull().add(shots));
      ObjectNode options = params.putObject("options");
      options.putObject("dynamical_decoupling").put("enable", false);
      options.putObject("twirling").put("enable_gates", false).put("enable_measure", false);
      ObjectNode execution =
          options.putObject("execution").put("init_qubits", true).put("meas_type", "classified");
      repDelay.ifPresent(seconds -> execution.put("rep_delay", seconds));
    }
  },

  EXECUTOR {
    @Override
    void fill(ObjectNode params, List<String> circuits, int shots, Optional<Double> repDelay) {
      params.put("schema_version", "v2.0");
      params.putObject("options").put("init_qubits", true).put("rep_delay", repDelay.orElse(null));
      ObjectNode program =
          params.putObject("quantum_program").put("shots", shots).put("meas_level", "classified");
      circuits.forEach(program.putObject("circuits").putArray("data")::add);
      ObjectNode item = params.objectNode().put("item_type", "circuit").put("chunk_size", "auto");
      item.putArray("shape");
      item.putObject("circuit_arguments")
          .put("dtype", "f64")
          .put("data", NOTHING_COMPRESSED)
          .putArray("shape")
          .add(0);
      program.putArray("items").addAll(Collections.nCopies(circuits.size(), item));
    }
  };

  // Base64 of the zlib stream of no bytes: the circuits have no parameters.
  private static final String NOTHING_COMPRESSED = "eJwDAAAAAAE=";

  abstract void fill(
      ObjectNode params, List<String> circuits, int shots, Optional<Double> repDelay);

  /** The body of the request that creates the batch's job. */
  JsonNode job(IbmSettings settings, Batch batch, int costSeconds) {
    List<Program> programs = batch.items().stream().map(Batch.Item::program).toList();
    if (programs.stream().map(Program::shots).distinct().count() != 1) {
      throw new ProviderException(
          Kind.FINAL,
          "batch "
              + batch.key()
              + " was not sent: an IBM job needs circuits that all have the same number of shots");
    }
    if (programs.stream().anyMatch(program -> program.bits() == 0)) {
      throw new ProviderException(
          Kind.FINAL,
          "batch "
              + batch.key()
              + " was not sent: one of its circuits measures nothing, so IBM would charge for it"
              + " and return no shots");
    }
    ObjectNode job =
        JsonNodeFactory.instance
            .objectNode()
            .put("program_id", name().toLowerCase(Locale.ROOT))
            .put("backend", settings.device())
            .put("cost", costSeconds);
    job.putArray("tags").add("midwatch").add(batch.key());
    fill(
        job.putObject("params"),
        programs.stream().map(Program::text).toList(),
        programs.get(0).shots(),
        settings.repDelay().map(RepDelay::seconds));
    return job;
  }
}
