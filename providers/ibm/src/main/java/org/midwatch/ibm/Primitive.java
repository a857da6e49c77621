package org.midwatch.ibm;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;
import org.midwatch.circuit.provider.Batch;
import org.midwatch.circuit.provider.Program;
import org.midwatch.circuit.provider.ProviderException;
import org.midwatch.circuit.provider.ProviderException.Kind;
import org.midwatch.internal.numpy.CompressedData;
import org.midwatch.internal.numpy.NumpyHeader;

/**
 * IBM's programs that run circuits, and how each is asked. Neither may add twirling or decoupling,
 * which would change the noise that is being measured.
 */
enum Primitive {
  SAMPLER {
    @Override
    void fill(ObjectNode params, List<JobEntry> entries, int shots, IbmSettings settings) {
      // Only Qiskit's encoding has a known layout for the result of a sweep.
      params.put("version", 2).put("support_qiskit", true);
      ArrayNode pubs = params.putArray("pubs");
      for (JobEntry entry : entries) {
        // IBM's schema takes an array even where there are no values, and never null.
        pubs.addArray()
            .add(
                settings.format() == CircuitFormat.QASM
                    ? params.textNode(entry.openQasm())
                    : typed("QuantumCircuit", qpy(List.of(entry), settings)))
            .add(typed("ndarray", numpyTable(entry)))
            .add(shots);
      }
      ObjectNode options = params.putObject("options");
      options.putObject("dynamical_decoupling").put("enable", false);
      options.putObject("twirling").put("enable_gates", false).put("enable_measure", false);
      ObjectNode execution =
          options.putObject("execution").put("init_qubits", true).put("meas_type", "classified");
      settings.repDelay().ifPresent(delay -> execution.put("rep_delay", delay.seconds()));
    }
  },

  EXECUTOR {
    @Override
    void fill(ObjectNode params, List<JobEntry> entries, int shots, IbmSettings settings) {
      params.put("schema_version", "v2.0");
      params
          .putObject("options")
          .put("init_qubits", true)
          .put("rep_delay", settings.repDelay().map(RepDelay::seconds).orElse(null));
      ObjectNode program =
          params.putObject("quantum_program").put("shots", shots).put("meas_level", "classified");
      ObjectNode circuits = program.putObject("circuits");
      if (settings.format() == CircuitFormat.QASM) {
        entries.stream().map(JobEntry::openQasm).forEach(circuits.putArray("data")::add);
      } else {
        circuits
            .put("b64_data", qpy(entries, settings))
            .put("qpy_version", QpyWriter.VERSION)
            .put("num_programs", entries.size());
      }
      ArrayNode items = program.putArray("items");
      for (JobEntry entry : entries) {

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

  /** The values of a pub that has no parameters. */
  static final String NO_VALUES = numpyTable(new JobEntry.Plain(Program.free("", 1, 1)));

  abstract void fill(ObjectNode params, List<JobEntry> entries, int shots, IbmSettings settings);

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
    fill(job.putObject("params"), JobEntry.of(programs), programs.get(0).shots(), settings);
    return job;
  }

  private static String numpyTable(JobEntry entry) {
    return CompressedData.encode(
        out -> {
          out.write(NumpyHeader.ofDoubles(entry.tableShape()));
          entry.writeTable(out);
        });
  }

  private static String qpy(List<JobEntry> entries, IbmSettings settings) {
    return CompressedData.encode(out -> QpyWriter.write(entries, settings.measure(), out));
  }

  /** How Qiskit's encoder wraps what JSON has no type for. */
  private static JsonNode typed(String type, String value) {
    return JsonNodeFactory.instance.objectNode().put("__type__", type).put("__value__", value);
  }
}
