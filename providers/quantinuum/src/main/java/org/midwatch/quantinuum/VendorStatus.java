package org.midwatch.quantinuum;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.midwatch.circuit.provider.Batch;
import org.midwatch.circuit.provider.Delivery;
import org.midwatch.circuit.provider.JobStatus;
import org.midwatch.circuit.provider.JobStatus.State;
import org.midwatch.circuit.shots.ShotTable;

/**
 * The words in which both routes report a job. None counts as an interruption, because the vendor
 * does not say which failures would pass, and a second try is paid for.
 */
enum VendorStatus {
  SUBMITTED(State.QUEUED, ""),
  QUEUED(State.QUEUED, ""),
  RUNNING(State.RUNNING, ""),
  RETRYING(State.RUNNING, "the vendor is trying it again"),
  CANCELLING(State.RUNNING, "it is being cancelled"),
  CANCELING(State.RUNNING, "it is being cancelled"),
  COMPLETED(State.COMPLETED, ""),
  CANCELLED(State.CANCELLED, "it was cancelled"),
  CANCELED(State.CANCELLED, "it was cancelled"),
  ERROR(State.FAILED, "it failed"),
  FAILED(State.FAILED, "it failed"),
  TERMINATED(State.FAILED, "the vendor terminated it"),
  DEPLETED(
      State.DEPLETED,
      "it used up its cost cap or the account's credits; check the balance and the budget"),
  UNKNOWN(State.RUNNING, "its status is not one that Midwatch knows");

  private final State state;
  private final String meaning;

  VendorStatus(State state, String meaning) {
    this.state = state;
    this.meaning = meaning;
  }

  static VendorStatus of(String word) {
    return Arrays.stream(values())
        .filter(known -> known.name().equalsIgnoreCase(word))
        .findFirst()
        .orElse(UNKNOWN);
  }

  State state() {
    return state;
  }

  boolean isFailure() {
    return state == State.FAILED || state == State.DEPLETED;
  }

  /** What the word means, followed by those of the remarks that say something. */
  String explain(String... remarks) {
    return Stream.concat(Stream.of(meaning), Stream.of(remarks))
        .filter(part -> !part.isBlank())
        .distinct()
        .collect(joining("; "));
  }

  /** The status of a job with this word, given the cost that the vendor shows for it. */
  JobStatus status(String detail, OptionalDouble cost, MachineKind machine) {
    if (!state.hasEnded()) {
      return new JobStatus(state, detail, OptionalDouble.empty());
    }
    if (machine == MachineKind.SYNTAX_CHECKER && cost.isPresent()) {
      String quotation =
          "the syntax checker quotes " + cost.getAsDouble() + " HQC, and charges nothing";
      return new JobStatus(
          state, detail.isEmpty() ? quotation : detail + "; " + quotation, OptionalDouble.of(0));
    }
    return new JobStatus(state, detail, machine.costsHqc() ? cost : OptionalDouble.of(0));
  }

  /** What a circuit with this word yields if no shots come with it. */
  Delivery withoutShots(String reason, Batch.Shape shape, MachineKind machine) {
    if (this != COMPLETED) {
      return new Delivery.Missing(reason);
    }
    // A syntax checker passes a circuit with all-zero shots or with none, which mean the same.
    return machine == MachineKind.SYNTAX_CHECKER
        ? new Delivery.Shots(ShotTable.of(shape.shots(), shape.bits(), (shot, bit) -> false))
        : new Delivery.Held("the vendor calls it completed, but shows no shots");
  }

  /** A cost, which may come as a number or as text. */
  static OptionalDouble cost(JsonNode figure) {
    double cost = figure.isBoolean() ? -1 : figure.asDouble(-1);
    return cost >= 0 && Double.isFinite(cost) ? OptionalDouble.of(cost) : OptionalDouble.empty();
  }
}
