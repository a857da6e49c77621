package org.midwatch.quantinuum;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeType;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.midwatch.circuit.provider.Batch;
import org.midwatch.circuit.provider.Delivery;
import org.midwatch.circuit.provider.JobId;
import org.midwatch.circuit.provider.ProviderException;
import org.midwatch.circuit.provider.ProviderException.Kind;
import org.midwatch.internal.http.Reply;

/** Collects a job's results, item by item, so that one that failed does not hide the others. */
final class NexusFetcher {
  // Keeps a query's address well below the usual limit of 8 kB.
  private static final int NAMES_PER_QUERY = 40;

  private final NexusApi nexus;
  private final MachineCache machines;
  private final Map<JobId, Progress> unfinished = new ConcurrentHashMap<>();

  /** What earlier attempts learnt, as a large job takes hundreds of requests and any may fail. */
  private record Progress(Map<String, String> nameByProgram, Map<Integer, Delivery> byIndex) {}

  NexusFetcher(NexusApi nexus, MachineCache machines) {
    this.nexus = nexus;
    this.machines = machines;
  }

  List<Delivery> fetch(JobId id, Batch.Outline outline) {
    NexusJob job = NexusJob.read(nexus, id);
    if (!job.hasEnded()) {
      throw new ProviderException(Kind.PASSING, "Nexus does not show job " + id + " as ended");
    }
    Progress progress =
        unfinished.computeIfAbsent(
            id, unused -> new Progress(new ConcurrentHashMap<>(), new ConcurrentHashMap<>()));
    List<String> names = NexusSubmitter.circuitNames(outline.key(), outline.shapes().size());
    resolveNames(job, names, progress.nameByProgram());
    MachineKind machine = job.kindOf(machines.lastKnown());
    boolean strayResult = false;
    for (NexusJob.Item item : job.items()) {
      int index = names.indexOf(progress.nameByProgram().getOrDefault(item.programId(), ""));
      if (index < 0) {
        strayResult |= item.resultId().isPresent();
      } else if (!(progress.byIndex().get(index) instanceof Delivery.Shots)) {
        progress.byIndex().put(index, deliveryOf(job, item, outline, index, machine));
      }
    }
    String stray =
        "no item of the job has this circuit's name; if it was renamed in Nexus, name it back";
    Delivery unmatched =
        strayResult || job.isCompleted() ? new Delivery.Held(stray) : new Delivery.Missing(stray);
    List<Delivery> deliveries =
        IntStream.range(0, names.size())
            .mapToObj(index -> progress.byIndex().getOrDefault(index, unmatched))
            .toList();
    if (deliveries.stream().noneMatch(Delivery.Held.class::isInstance)) {
      unfinished.remove(id);
    } else if (strayResult) {
      progress.nameByProgram().clear();
    }
    return deliveries;
  }

  private void resolveNames(NexusJob job, List<String> names, Map<String, String> nameByProgram) {
    for (int start = 0; start < names.size(); start += NAMES_PER_QUERY) {
      List<String> some = names.subList(start, Math.min(names.size(), start + NAMES_PER_QUERY));
      if (!nameByProgram.values().containsAll(some)) {
        listed(some, job)
            .forEach(
                circuit ->
                    nameByProgram.put(circuit.path("id").asText(), NexusApi.nameOf(circuit)));
      }
    }
    // A listing can lag, and guessing by position could hand shots to the wrong twirl.
    for (NexusJob.Item item : job.items()) {
      if (!nameByProgram.containsKey(item.programId())) {
        unlessGone("reading a circuit", nexus.get(NexusResource.CIRCUITS, item.programId()))
            .ifPresent(
                body -> nameByProgram.put(item.programId(), NexusApi.nameOf(body.path("data"))));
      }
    }
  }

  // The listing only saves requests, so its refusal must not cost the shots.
  private List<JsonNode> listed(List<String> names, NexusJob job) {
    try {
      return nexus.named(NexusResource.CIRCUITS, names, job.project());
    } catch (ProviderException e) {
      if (e.kind() == Kind.FINAL) {
        return List.of();
      }
      throw e;
    }
  }

  private Delivery deliveryOf(
      NexusJob job, NexusJob.Item item, Batch.Outline outline, int index, MachineKind machine) {
    Batch.Shape shape = outline.shapes().get(index);
    // A result that is stored is never replaced, so a partial one must wait for its end.
    if (job.awaits(item, machine)) {
      return new Delivery.Held("Nexus has ended the job, but has not given all its results");
    }
    if (item.resultId().isEmpty()) {
      return job.withoutShots(item, shape, machine);
    }
    Reply reply = nexus.get(NexusResource.RESULTS, item.resultId().get());
    Optional<JsonNode> body = unlessGone("fetching a result", reply);
    if (body.isEmpty()) {
      // The job itself names this result, so only a 410 proves that it is gone.
      return reply.status() == 410
          ? new Delivery.Missing("Nexus no longer holds the result")
          : new Delivery.Held(
              "Nexus does not find result " + nexus.http().quote(item.resultId().get()));
    }
    body.get()
        .path("included")
        .valueStream()
        .filter(extra -> extra.path("type").asText().equals("backend_snapshot"))
        .findFirst()
        .ifPresent(snapshot -> machines.keepSnapshot(outline.key(), snapshot.path("attributes")));
    Delivery delivery =
        PytketResult.decode(body.get().at("/data/attributes"), shape, job.whyNoShots(item));
    return delivery instanceof Delivery.Missing ? job.withoutShots(item, shape, machine) : delivery;
  }

  // A withdrawn path is a failure and no loss: the shots can be fetched once the path is put right.
  private Optional<JsonNode> unlessGone(String purpose, Reply reply) {
    if (reply.status() == 410 || (reply.status() == 404 && !QuantinuumHttp.isWithdrawn(reply))) {
      return Optional.empty();
    }
    return Optional.of(nexus.api().body(purpose, reply, "/data/attributes", JsonNodeType.OBJECT));
  }
}
