package org.midwatch.acceptance.fakes;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.midwatch.acceptance.fakes.LedgerEntry.State;
import org.midwatch.internal.random.Seeds;

/** Nexus's execute jobs. Items and bits come back out of order, as no order is promised. */
final class NexusJobs {
  private static final int MOST_ITEMS = 300;
  private static final String DEFINITION = "/attributes/definition";

  private final FakeBackend backend;
  private final NexusCollection projects;
  private final NexusCollection circuits;
  private final NexusCollection qir;

  /** The attributes of each result, in one piece for H2 and in chunks for Helios. */
  private final Map<FakeJob.Item, List<JsonNode>> written = new HashMap<>();

  NexusJobs(
      FakeBackend backend,
      NexusCollection projects,
      NexusCollection circuits,
      NexusCollection qir) {
    this.qir = qir;
    this.backend = backend;
    this.projects = projects;
    this.circuits = circuits;
  }

  FakeResponse submit(JsonNode request) {
    NexusCollection.checkEnvelope(request, "job");
    projects.get(request.at(NexusCollection.PROJECT_ID).asText());
    JsonNode definition = request.at(DEFINITION);
    IonMachine machine = machine(request);
    FakeApiError.require(
        request.at("/attributes/job_type").asText().equals("execute")
            && definition.path("job_definition_type").asText().equals("execute_job_definition"),
        "this is not an execute job");
    FakeApiError.require(
        definition.path("language").asText("AUTO").matches("AUTO|OPENQASM 2.0|QIR 1.0"),
        "unknown language");
    JsonNode entries = definition.path("items");
    FakeApiError.require(
        !entries.isEmpty() && entries.size() <= MOST_ITEMS, "a job holds 1 to 300 programs");
    List<FakeJob.Item> items = entries.valueStream().map(entry -> item(entry, machine)).toList();
    boolean stabilizer = NexusConfigurations.asksForStabilizer(definition);
    IonExecution execution =
        new IonExecution(
            backend,
            machine,
            stabilizer ? "stabilizer" : "state-vector",
            text -> machine.isHelios() ? heliosProgram(text) : circuit(text, stabilizer),
            entries
                .valueStream()
                .map(entry -> entry.path("max_cost").asDouble(Double.POSITIVE_INFINITY))
                .toList(),
            false);
    NexusConfigurations.check(definition, backend.complaints);
    FakeJob job =
        backend.accept(
            request.at("/attributes/name").asText(),
            request,
            items,
            accepted -> {
              execution.run(accepted);
              write(accepted);
            });
    return FakeResponse.json(
        202,
        JsonNodes.object("data", resource(job, JsonNodes.object("status", "SUBMITTED"), false)));
  }

  private static IonMachine machine(JsonNode request) {
    return NexusConfigurations.machine(request.at(DEFINITION));
  }

  private IonProgram heliosProgram(String text) {
    IonProgram program = new QirParser(text).program;
    return backend.mergesAcrossBarriers ? program.mergedAcrossBarriers() : program;
  }

  private static IonProgram circuit(String text, boolean stabilizer) {
    IonProgram program = PytketParser.read(text);
    IonProgram.compiles(
        !stabilizer || !program.hasCondition(), "a Conditional is no Clifford gate");
    return program;
  }

  private void write(FakeJob job) {
    if (backend.quantinuumLibraries != null) {
      written.putAll(backend.quantinuumLibraries.results(job.request.at(DEFINITION), job.items));
      return;
    }
    job.items.stream()
        .filter(item -> item.result != null)
        .forEach(
            item ->
                written.put(
                    item,
                    machine(job.request).isHelios()
                        ? QirResults.of(item)
                        : List.of(PytketResults.of(item, job.fault == Fault.COUNTS_ONLY))));
  }

  private FakeJob.Item item(JsonNode entry, IonMachine machine) {
    int shots = entry.path("n_shots").asInt();
    FakeApiError.require(shots >= 1 && shots <= IonMachine.MOST_SHOTS, "n_shots is out of range");
    if (machine.isHelios()) {
      return new FakeJob.Item(
          qir.get(entry.path("program_id").asText()).at("/attributes/contents").asText(), shots);
    }
    ObjectNode circuit =
        circuits.get(entry.path("program_id").asText()).path("attributes").deepCopy();
    return new FakeJob.Item(
        circuit.remove(List.of("name", "description", "properties")).toString(), shots);
  }

  FakeResponse list(FakeRequest call) {
    return NexusCollection.page(
        call,
        backend.jobs.stream()
            .filter(job -> NexusCollection.matches(call, job.request) && job.showsInListing())
            .map(job -> resource(job, status(job), true))
            .toList());
  }

  FakeResponse status(String id) {
    FakeJob job = backend.job(id);
    return FakeResponse.ok(
        job.state == State.CANCELLED && job.lagsOnce()
            ? JsonNodes.object("status", "CANCELLING")
            : status(job));
  }

  FakeResponse whole(String id) {
    FakeJob job = backend.job(id);
    boolean lags = job.lagsOnce();
    JsonNode status =
        lags && job.state == State.CANCELLED
            ? JsonNodes.object("status", "CANCELLING")
            : status(job);
    return FakeResponse.ok(
        JsonNodes.object(
            "data", resource(job, status, !lags),
            "included",
                List.of(projects.get(job.request.at(NexusCollection.PROJECT_ID).asText()))));
  }

  FakeResponse cancel(FakeRequest call, String id) {
    FakeApiError.require(call.json().isObject(), "the body must be an object");
    IonExecution.cancel(backend.job(id));
    return FakeResponse.json(202, JsonNodes.object());
  }

  FakeResponse result(String id) {
    return part(id, false, 0);
  }

  FakeResponse chunk(FakeRequest call, String id) {
    FakeApiError.require(call.query("version", 0) == 3, "only version 3 is labelled text");
    return part(id, true, call.query("chunk_number", 0));
  }

  private FakeResponse part(String id, boolean helios, int number) {
    for (FakeJob job : backend.jobs) {
      for (int index = 0; index < job.items.size(); index++) {
        FakeJob.Item item = job.items.get(index);
        if (item.result != null
            && resultId(job, index).equals(id)
            && machine(job.request).isHelios() == helios) {
          List<JsonNode> parts = written.get(item);
          if (backend.resultMislaid && index == 0 && number == parts.size() - 1) {
            throw FakeApiError.notFound("result " + id);
          }
          if (job.fault == Fault.RESULT_GONE && index == 0) {
            throw new FakeApiError(410, "the data are no longer held");
          }
          if (number >= parts.size()) {
            return FakeResponse.json(404, JsonNodes.object("detail", "Not Found"));
          }
          JsonNode program = job.request.at(DEFINITION + "/items/" + index + "/program_id");
          JsonNode data =
              JsonNodes.object(
                  "id",
                  id,
                  "type",
                  "result",
                  "attributes",
                  parts.get(number),
                  "relationships",
                  JsonNodes.object(
                      "program",
                      JsonNodes.object(
                          "data", JsonNodes.object("id", program, "type", "circuit"))));
          JsonNode snapshot =
              JsonNodes.object(
                  "type",
                  "backend_snapshot",
                  "attributes",
                  NexusService.entry(machine(job.request)));
          return FakeResponse.ok(JsonNodes.object("data", data, "included", List.of(snapshot)))
              .whenDelivered(() -> item.timesServed += number == parts.size() - 1 ? 1 : 0);
        }
      }
    }
    throw FakeApiError.notFound("result " + id);
  }

  private static String resultId(FakeJob job, int index) {
    return new UUID(UUID.fromString(job.id).getLeastSignificantBits(), Seeds.derive(index))
        .toString();
  }

  private JsonNode resource(FakeJob job, JsonNode status, boolean withResults) {
    ObjectNode resource = job.request.deepCopy();
    String created = job.created.toString().replace("Z", "+00:00");
    resource
        .put("id", job.id)
        .withObject("/attributes")
        .setAll(
            JsonNodes.object(
                "status",
                status,
                "timestamps",
                JsonNodes.object("created", created, "modified", created)));
    boolean helios = machine(job.request).isHelios();
    List<JsonNode> entries = new ArrayList<>();
    for (int index = 0; index < job.items.size(); index++) {
      FakeJob.Item item = job.items.get(index);
      ObjectNode entry = resource.withObject(DEFINITION + "/items/" + index);
      entry.put("item_id", index + 1).set("status", status(item.state, item.failure, item.cost));
      boolean ready = withResults && item.result != null;
      entry
          .put("result_id", ready ? resultId(job, index) : null)
          .put("result_type", !ready ? null : helios ? "QSYS" : "PYTKET");
      if (helios && ready) {
        entry.withObject("/status").put("n_shots_completed", item.result.shots());
      }
      entries.add(entry);
    }
    Collections.rotate(entries, 1);
    resource.withArray(DEFINITION + "/items").removeAll().addAll(entries);
    resource
        .withArray("/relationships/programs/data")
        .addAll(
            entries.stream()
                .map(entry -> JsonNodes.object("id", entry.path("program_id"), "type", "circuit"))
                .toList());
    return resource;
  }

  private JsonNode status(FakeJob job) {
    return status(job.state, job.failure, job.items.stream().mapToDouble(item -> item.cost).sum());
  }

  private JsonNode status(State state, @Nullable FakeJobFailure failure, double cost) {
    if (backend.fault == Fault.UNKNOWN_STATUS) {
      return JsonNodes.object("status", "CALIBRATING", "message", "calibrating");
    }
    return JsonNodes.object(
        "status", state == State.FAILED ? "ERROR" : state.name(),
        "message", state.name().toLowerCase(Locale.ROOT),
        "error_detail", failure == null ? null : failure.code + ": " + failure.getMessage(),
        "cost", state.hasEnded() ? cost : null);
  }
}
