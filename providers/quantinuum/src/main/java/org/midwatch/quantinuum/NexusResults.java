package org.midwatch.quantinuum;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeType;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.midwatch.circuit.provider.Batch;
import org.midwatch.circuit.provider.Delivery;
import org.midwatch.internal.http.Reply;
import org.midwatch.internal.http.VendorHttp.Effect;

/** Downloads the result of one item of a job: whole from H2, and chunk by chunk from Helios. */
final class NexusResults {
  private static final String PURPOSE = "fetching a result";
  private static final String GONE = "Nexus no longer holds the result";
  // This version of a Helios result is QIR's labelled text.
  private static final String LABELLED_TEXT = "3";

  private final NexusApi nexus;
  private final MachineCache machines;
  // A result can take hundreds of requests, so another attempt carries on where one failed.
  private final Map<String, QirOutput> begun = new ConcurrentHashMap<>();

  NexusResults(NexusApi nexus, MachineCache machines) {
    this.nexus = nexus;
    this.machines = machines;
  }

  Delivery deliveryOf(NexusJob job, NexusJob.Item item, Batch.Outline outline, int index) {
    Batch.Shape shape = outline.shapes().get(index);
    MachineKind machine = job.kindOf(machines.lastKnown());
    // A result that is stored is never replaced, so a partial one must wait for its end.
    if (job.awaits(item, machine)) {
      return new Delivery.Held("Nexus has ended the job, but has not given all its results");
    }
    boolean helios = job.familyOf(machines.lastKnown()) == MachineFamily.HELIOS;
    if (item.resultId().isEmpty() || (helios && machine == MachineKind.SYNTAX_CHECKER)) {
      return job.withoutShots(item, shape, machine);
    }
    String id = item.resultId().get();
    Optional<Delivery> found =
        helios
            ? chunks(id, job, item, shape, outline.key())
            : whole(id, job, item, shape, outline.key());
    return found
        .map(
            delivery ->
                delivery instanceof Delivery.Missing
                    ? job.withoutShots(item, shape, machine)
                    : delivery)
        .orElse(new Delivery.Missing(GONE));
  }

  /** Empty if the result was deleted, as is {@link #chunks}. */
  private Optional<Delivery> whole(
      String id, NexusJob job, NexusJob.Item item, Batch.Shape shape, String key) {
    Reply reply = nexus.get(NexusResource.RESULTS, id);
    if (reply.status() == 410) {
      return Optional.empty();
    }
    if (QuantinuumHttp.refusesOneObject(reply)) {
      return Optional.of(held(id, reply));
    }
    JsonNode body = nexus.api().body(PURPOSE, reply, "/data/attributes", JsonNodeType.OBJECT);
    keepSnapshot(key, body);
    return Optional.of(
        PytketResult.decode(body.at("/data/attributes"), shape, job.whyNoShots(item)));
  }

  // Only a 404 ends the chunks, and it may also be a late one, so the shots are counted.
  private Optional<Delivery> chunks(
      String id, NexusJob job, NexusJob.Item item, Batch.Shape shape, String key) {
    QirOutput output = begun.computeIfAbsent(id, unused -> new QirOutput(shape));
    boolean deleted = false;
    while (!output.isDamaged()) {
      Reply reply =
          nexus.get(
              NexusResource.QSYS_RESULTS,
              nexus
                  .url(NexusResource.QSYS_RESULTS, "partial", id)
                  .addQueryParameter("version", LABELLED_TEXT)
                  .addQueryParameter("chunk_number", String.valueOf(output.chunks())));
      deleted = reply.status() == 410;
      if (deleted || (reply.status() == 404 && (output.chunks() > 0 || job.tookNoShot(item)))) {
        break;
      }
      // The end of the chunks may look just like a withdrawn path, which is thus no sure failure.
      if (reply.status() == 404 || QuantinuumHttp.refusesOneObject(reply)) {
        return Optional.of(held(id, reply));
      }
      JsonNode body =
          nexus.api().body(PURPOSE, reply, "/data/attributes/results", JsonNodeType.STRING);
      if (output.chunks() == 0) {
        keepSnapshot(key, body);
      }
      output.add(body.at("/data/attributes/results").asText());
    }
    boolean stopped = deleted || !job.ranToItsEnd(item);
    int expected = deleted ? 0 : item.shotsCompleted().orElse(stopped ? 0 : shape.shots());
    Delivery delivery =
        output.delivery(expected, stopped || expected < shape.shots(), job.whyNoShots(item));
    if (output.isDamaged() || !(delivery instanceof Delivery.Held)) {
      begun.remove(id);
    }
    return deleted && delivery instanceof Delivery.Missing
        ? Optional.empty()
        : Optional.of(delivery);
  }

  // The job itself names the result, so only a 410 proves that it is gone.
  private Delivery held(String id, Reply reply) {
    return new Delivery.Held(
        reply.status() == 404 && !QuantinuumHttp.isWithdrawn(reply)
            ? "Nexus does not find result " + nexus.http().quote(id)
            : nexus.http().failure(PURPOSE, reply, Effect.HARMLESS).getMessage());
  }

  private void keepSnapshot(String batchKey, JsonNode body) {
    body.path("included")
        .valueStream()
        .filter(extra -> extra.path("type").asText().equals("backend_snapshot"))
        .findFirst()
        .ifPresent(snapshot -> machines.keepSnapshot(batchKey, snapshot.path("attributes")));
  }
}
