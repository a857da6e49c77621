package org.midwatch.ibm;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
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
    void fill(ObjectNode params, List<JobEntry> entries, int shots, Optional<Double> repDelay) {
      // Only Qiskit's encoding has a known layout for the result of a sweep.
      params.put("version", 2).put("support_qiskit", true);
      ArrayNode pubs = params.putArray("pubs");
      for (JobEntry entry : entries) {
        // IBM's schema takes an array even where there are no values, and never null.
        ObjectNode values =
            params.objectNode().put("__type__", "ndarray").put("__value__", numpyTable(entry));
        pubs.addArray().add(entry.openQasm()).add(values).add(shots);
      }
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
    void fill(ObjectNode params, List<JobEntry> entries, int shots, Optional<Double> repDelay) {
      params.put("schema_version", "v2.0");
      params.putObject("options").put("init_qubits", true).put("rep_delay", repDelay.orElse(null));
      ObjectNode program =
          params.putObject("quantum_program").put("shots", shots).put("meas_level", "classified");
      ArrayNode circuits = program.putObject("circuits").putArray("data");
      ArrayNode items = program.putArray("items");
      for (JobEntry entry : entries) {
        circuits.add(entry.openQasm());
        ObjectNode item = items.addObject().put("item_type", "circuit").put("chunk_size", "auto");
        item.putArray("shape");
        ObjectNode arguments =
            item.putObject("circuit_arguments")
                .put("dtype", "f64")
                .put("data", CompressedData.encode(entry::writeTable));
        entry.tableShape().forEach(arguments.putArray("shape")::add);
      }
    }
  };

  abstract void fill(
      ObjectNode params, List<JobEntry> entries, int shots, Optional<Double> repDelay);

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
        JobEntry.of(programs),
        programs.get(0).shots(),
        settings.repDelay().map(RepDelay::seconds));
    return job;
  }

  private static String numpyTable(JobEntry entry) {
    return CompressedData.encode(
        out -> {
          out.write(NumpyFile.headerOfDoubles(entry.tableShape()));
          entry.writeTable(out);
        });
  }
}
