package org.midwatch.quantinuum;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeType;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.midwatch.circuit.provider.Batch;
import org.midwatch.circuit.provider.Delivery;
import org.midwatch.circuit.provider.JobId;
import org.midwatch.circuit.provider.JobStatus;
import org.midwatch.circuit.provider.JobStatus.State;
import org.midwatch.internal.http.Reply;

/** A job as Nexus describes it. */
record NexusJob(JsonNode data, QuantinuumHttp http) {
  /** One circuit of a job. */
  record Item(String programId, Optional<String> resultId, JsonNode status) {
    VendorStatus word() {
      return VendorStatus.of(status.path("status").asText());
    }

    /** Helios may say how many shots it took. */
    OptionalInt shotsCompleted() {
      JsonNode count = status.path("n_shots_completed");
      return count.isInt() && count.asInt() > 0
          ? OptionalInt.of(count.asInt())
          : OptionalInt.empty();
    }
  }

  static NexusJob read(NexusApi nexus, JobId job) {
    Reply reply = nexus.get(NexusResource.JOBS, job.value());
    JsonNode body =
        nexus
            .api()
            .body("reading a job", reply, "/data/attributes/status/status", JsonNodeType.STRING);
    return new NexusJob(body.path("data"), nexus.http());
  }

  boolean hasEnded() {
    return word().state().hasEnded();
  }

  Optional<String> project() {
    return text(data.at("/relationships/project/data/id"));
  }

  List<Item> items() {
    return data.at("/attributes/definition/items")
        .valueStream()
        .map(
            item ->
                new Item(
                    item.path("program_id").asText(),
                    text(item.path("result_id")),
                    item.path("status")))
        .toList();
  }

  /** The job's own machine decides, as a variable in the plan may name another by now. */
  MachineKind kindOf(Machine planned) {
    return device()
        .filter(name -> !name.equals(planned.name()))
        .map(name -> MachineKind.of(name, ""))
        .orElse(planned.kind());
  }

  MachineFamily familyOf(Machine planned) {
    return device().map(MachineFamily::of).orElse(planned.family());
  }

  // Helios is named by system_name, which Nexus may echo as device_name.
  private Optional<String> device() {
    JsonNode configuration = data.at("/attributes/definition/backend_config");
    return text(configuration.path("device_name"))
        .or(() -> text(configuration.path("system_name")));
  }

  boolean ranToItsEnd(Item item) {
    return lastWordOn(item) == VendorStatus.COMPLETED;
  }

  boolean tookNoShot(Item item) {
    return !ranToItsEnd(item) && item.status().path("n_shots_completed").asInt(-1) == 0;
  }

  private VendorStatus lastWordOn(Item item) {
    return item.word().state().hasEnded() ? item.word() : word();
  }

  boolean isCompleted() {
    return word() == VendorStatus.COMPLETED;
  }

  /** Nexus can end a job before it names the results. A syntax checker may have none. */
  boolean awaitsResults(MachineKind machine) {
    return hasEnded() && items().stream().anyMatch(item -> awaits(item, machine));
  }

  /** One failed item can put a job in error while others, which are paid for, are yet to end. */
  boolean awaits(Item item, MachineKind machine) {
    State state = item.word().state();
    boolean goesOn =
        item.word() == VendorStatus.RUNNING
            || item.word() == VendorStatus.RETRYING
            || item.word() == VendorStatus.CANCELLING
            || (item.word() == VendorStatus.QUEUED && word() == VendorStatus.ERROR);
    boolean unnamed =
        item.resultId().isEmpty()
            && (state == State.COMPLETED || (isCompleted() && !state.hasEnded()));
    return machine != MachineKind.SYNTAX_CHECKER && (unnamed || (goesOn && !isCompleted()));
  }

  /** What an item yields if no shots come with it. */
  Delivery withoutShots(Item item, Batch.Shape shape, MachineKind machine) {
    return lastWordOn(item).withoutShots(whyNoShots(item), shape, machine);
  }

  JobStatus status(MachineKind machine) {
    List<Item> failed = items().stream().filter(item -> item.word().isFailure()).toList();
    String failures =
        failed.isEmpty()
            ? ""
            : failed.size()
                + " of "
                + items().size()
                + " circuits failed"
                + reasonUnlikeTheJobs(failed.get(0));
    JsonNode place = ownStatus().path("queue_position");
    String queue =
        word().state() == State.QUEUED && place.isNumber()
            ? "place " + place + " in the queue"
            : "";
    return word().status(word().explain(remarks(ownStatus()), queue, failures), cost(), machine);
  }

  /** In the item's own words if it has ended, and else in the job's. */
  String whyNoShots(Item item) {
    String reason =
        item.word().state().hasEnded()
            ? item.word().explain(remarks(item.status()))
            : word().explain(remarks(ownStatus()));
    return reason.isEmpty() ? "Nexus has no result for it" : reason;
  }

  private String reasonUnlikeTheJobs(Item item) {
    String reason = whyNoShots(item);
    return reason.equals(word().explain(remarks(ownStatus()))) ? "" : " (" + reason + ")";
  }

  private JsonNode ownStatus() {
    return data.at("/attributes/status");
  }

  private VendorStatus word() {
    return VendorStatus.of(ownStatus().path("status").asText());
  }

  private String remarks(JsonNode status) {
    VendorStatus word = VendorStatus.of(status.path("status").asText());
    if (word == VendorStatus.UNKNOWN) {
      return http.quote(status.path("status").asText());
    }
    return word.isFailure()
        ? http.quote(
            Stream.of("message", "error_detail")
                .flatMap(field -> text(status.path(field)).stream())
                .distinct()
                .collect(joining(": ")))
        : "";
  }

  private OptionalDouble cost() {
    OptionalDouble total = VendorStatus.cost(ownStatus().path("cost"));
    List<OptionalDouble> parts =
        items().stream().map(item -> VendorStatus.cost(item.status().path("cost"))).toList();
    return total.isEmpty() && !parts.isEmpty() && parts.stream().allMatch(OptionalDouble::isPresent)
        ? OptionalDouble.of(parts.stream().mapToDouble(OptionalDouble::orElseThrow).sum())
        : total;
  }

  private static Optional<String> text(JsonNode value) {
    return Optional.ofNullable(value.textValue()).filter(text -> !text.isBlank());
  }
}
