package org.midwatch.ibm;

import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.midwatch.circuit.provider.JobStatus.State;
import org.midwatch.circuit.provider.ProviderException.Kind;

/** IBM's error codes: what each means as the reason a job ended, and as the refusal of a call. */
@SuppressWarnings("ImmutableEnumChecker") // The numbers are private and never written.
enum ErrorCode {
  BATCH_CLOSED(State.INTERRUPTED, Kind.FINAL, "the job's batch was closed", 1217),
  BACKEND_FAULT(
      State.INTERRUPTED, Kind.PASSING, "the fault is on IBM's side", 1000, 1006, 1008, 1010, 1011),
  INTERNAL(
      State.INTERRUPTED,
      Kind.PASSING,
      "an internal error, though a circuit can be its cause",
      1500,
      5203,
      9999),
  BACKEND_UNAVAILABLE(
      State.INTERRUPTED, Kind.UNAVAILABLE, "the device is out of service for now", 1004, 1999),
  TOO_MANY_PENDING(
      State.INTERRUPTED, Kind.PASSING, "the instance has too many jobs waiting", 1012, 3458),
  WRONG_REGION(
      State.FAILED,
      Kind.FINAL,
      "the instance is in another region; check its CRN and any api_url",
      1279),
  NOT_IN_PLAN(State.FAILED, Kind.FINAL, "the instance's plan does not allow this", 1352),
  OVER_COST_LIMIT(
      State.FAILED,
      Kind.FINAL,
      "the job ran past its cost limit; raise the budget or ask for fewer shots",
      1304),
  // Seen both for a job past its cost limit and for one that ran no shot.
  RAN_TOO_LONG(
      State.FAILED,
      Kind.FINAL,
      "the job reached its cost limit or hung; raise the budget only if it was charged its whole"
          + " limit, and else raise rep_delay",
      1305),
  HUNG(
      State.FAILED,
      Kind.FINAL,
      "the job hung before its cost limit, so more money would not help; raise or remove"
          + " rep_delay"),
  CONTROLLER_FULL(
      State.TOO_LARGE, Kind.TOO_LARGE, "the job does not fit the controller's memory", 6073),
  RESULT_BUFFER_FULL(
      State.TOO_LARGE,
      Kind.TOO_LARGE,
      "measurements came faster than their results could be read out; a longer rep_delay helps",
      8045),
  READOUT_TOO_SOON(
      State.FAILED,
      Kind.FINAL,
      "measurements follow each other too closely; raise rep_delay",
      8038),
  OPTION_OUT_OF_RANGE(
      State.FAILED, Kind.FINAL, "an option is out of range; change or remove rep_delay", 1602),
  UNREADABLE_QASM(State.FAILED, Kind.FINAL, "IBM could not load the OpenQASM", 1506, 1603),
  NOT_ON_DEVICE(
      State.FAILED,
      Kind.FINAL,
      "the device has changed; a new run reads its configuration again",
      1517),
  OPTIONS_CLASH(State.FAILED, Kind.FINAL, "the job's options do not suit its circuits", 1519),
  TOO_MANY_EXECUTIONS(State.TOO_LARGE, Kind.TOO_LARGE, "the job has too many shots", 1520),
  INVALID_JOB(State.FAILED, Kind.FINAL, "IBM found the job invalid", 1002, 3211),
  UNKNOWN_BACKEND(State.FAILED, Kind.FINAL, "check the name of the device", 1007),
  BAD_REP_DELAY(State.FAILED, Kind.FINAL, "change or remove rep_delay", 8030),
  MISALIGNED(
      State.FAILED, Kind.FINAL, "an instruction is off the device's timing grid", 8036, 8043);

  private final State asEnding;
  private final Kind asRefusal;
  private final String advice;
  private final int[] numbers;

  ErrorCode(State asEnding, Kind asRefusal, String advice, int... numbers) {
    this.asEnding = asEnding;
    this.asRefusal = asRefusal;
    this.advice = advice;
    this.numbers = numbers;
  }

  static Optional<ErrorCode> of(int number) {
    return Stream.of(values())
        .filter(code -> IntStream.of(code.numbers).anyMatch(own -> own == number))
        .findFirst();
  }

  State asEnding() {
    return asEnding;
  }

  Kind asRefusal() {
    return asRefusal;
  }

  String advice() {
    return advice;
  }
}
