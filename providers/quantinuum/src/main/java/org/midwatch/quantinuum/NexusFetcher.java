package org.midwatch.quantinuum;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeType;
import java.util.Comparator;
import java.util.HashMap;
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

  // After this many failures of one item alone, the others are handed over without it.
  private static final int ATTEMPTS_PER_ITEM = 3;
  // So many failures in a row look like an outage, which asking for more would only worsen.
  private static final int FAILURES_IN_A_ROW = 5;

  private final NexusApi nexus;
  private final MachineCache machines;
  private final NexusResults results;
  private final Map<JobId, Progress> unfinished = new ConcurrentHashMap<>();

  /** What earlier attempts learnt, as a large job takes hundreds of requests and any may fail. */
  private static final class Progress {
    final Map<String, String> nameByProgram = new HashMap<>();
    final Map<Integer, Delivery> byIndex = new HashMap<>();
    final Map<String, Integer> failuresByProgram = new HashMap<>();

    int failuresOf(NexusJob.Item item) {
      return failuresByProgram.getOrDefault(item.programId(), 0);
    }
  }

  NexusFetcher(NexusApi nexus, MachineCache machines) {
    this.nexus = nexus;
    this.machines = machines;
    results = new NexusResults(nexus, machines);
  }

  List<Delivery> fetch(JobId id, Batch.Outline outline) {
    NexusJob job = NexusJob.read(nexus, id);
    if (!job.hasEnded()) {
      throw new ProviderException(Kind.PASSING, "Nexus does not show job " + id + " as ended");
    }
    Progress progress = unfinished.computeIfAbsent(id, unused -> new Progress());
    List<String> names = NexusSubmitter.circuitNames(outline.key(), outline.shapes().size());
    listNames(job, names, progress.nameByProgram);
    Optional<String> failure = collect(job, outline, names, progress);
    boolean strayResult =
        job.items().stream()
            .anyMatch(
                item ->
                    item.resultId().isPresent()
                        && !names.contains(
                            progress.nameByProgram.getOrDefault(item.programId(), "")));
    String reason =
        failure.orElse(
            "no item of the job has this circuit's name; if it was renamed in Nexus, name it back");
    Delivery lacking =
        failure.isPresent() || strayResult || job.isCompleted()
            ? new Delivery.Held(reason)
            : new Delivery.Missing(reason);
    List<Delivery> deliveries =
        IntStream.range(0, names.size())
            .mapToObj(index -> progress.byIndex.getOrDefault(index, lacking))
            .toList();
    if (deliveries.stream().noneMatch(Delivery.Held.class::isInstance)) {
      unfinished.remove(id);
    } else if (strayResult) {
      progress.nameByProgram.clear();
    }
    return deliveries;
  }

  /** Tries each item. Throws if another attempt may do better, and else says why any is lacking. */
  private Optional<String> collect(
      NexusJob job, Batch.Outline outline, List<String> names, Progress progress) {
    ProviderException failure = null;
    boolean worthRetrying = false;
    int inARow = 0;
    for (NexusJob.Item item :
        job.items().stream().sorted(Comparator.comparingInt(progress::failuresOf)).toList()) {
      try {
        int index = names.indexOf(nameOf(job, item, progress.nameByProgram));
        if (index >= 0 && !(progress.byIndex.get(index) instanceof Delivery.Shots)) {
          progress.byIndex.put(index, results.deliveryOf(job, item, outline, index));
          inARow = 0;
        }
      } catch (ProviderException e) {
        if (e.kind() != Kind.PASSING || !e.retryAfter().isZero()) {
          throw e;
        }
        failure = e;
        worthRetrying |=
            progress.failuresByProgram.merge(item.programId(), 1, Integer::sum) < ATTEMPTS_PER_ITEM;
        if (++inARow >= FAILURES_IN_A_ROW) {
          break;
        }
      }
    }
    if (failure != null && (worthRetrying || progress.byIndex.isEmpty())) {
      throw failure;
    }
    return Optional.ofNullable(failure).map(ProviderException::getMessage);
  }

  private void listNames(NexusJob job, List<String> names, Map<String, String> nameByProgram) {
    for (int start = 0; start < names.size(); start += NAMES_PER_QUERY) {
      List<String> some = names.subList(start, Math.min(names.size(), start + NAMES_PER_QUERY));
      if (!nameByProgram.values().containsAll(some)) {
        listed(some, job)
            .forEach(
                circuit ->
                    nameByProgram.put(circuit.path("id").asText(), NexusApi.nameOf(circuit)));
      }
    }
  }

  // The listing only saves requests, so its refusal must not cost the shots.
  private List<JsonNode> listed(List<String> names, NexusJob job) {
    try {
      return nexus.named(programsOf(job), names, job.project());
    } catch (ProviderException e) {
      if (e.kind() == Kind.FINAL) {
        return List.of();
      }
      throw e;
    }
  }

  // A listing can lag, and guessing by position could hand shots to the wrong twirl.
  private String nameOf(NexusJob job, NexusJob.Item item, Map<String, String> nameByProgram) {
    if (!nameByProgram.containsKey(item.programId())) {
      Reply reply = nexus.get(programsOf(job), item.programId());
      if (reply.status() == 410 || QuantinuumHttp.refusesOneObject(reply)) {
        return "";
      }
      JsonNode body =
          nexus.api().body("reading a circuit", reply, "/data/attributes", JsonNodeType.OBJECT);
      nameByProgram.put(item.programId(), NexusApi.nameOf(body.path("data")));
    }
    return nameByProgram.get(item.programId());
  }

  private NexusResource programsOf(NexusJob job) {
    return job.familyOf(machines.lastKnown()).programs;
  }
}
