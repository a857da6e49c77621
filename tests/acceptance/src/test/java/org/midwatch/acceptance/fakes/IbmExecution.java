package org.midwatch.acceptance.fakes;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.midwatch.acceptance.fakes.LedgerEntry.State;
import org.midwatch.circuit.shots.ShotTable;

/**
 * What IBM does with a job once it has been accepted, which is when most mistakes come to light.
 */
final class IbmExecution {
  static final int RAN_TOO_LONG = 1305;
  static final int OPEN_PLAN_SECONDS = 600;
  private static final int INTERNAL_FAULT = 1000;
  static final int JOB_INVALID = 3211;
  private static final int OPTIONS_CLASH = 1519;
  private static final int TOO_MANY_EXECUTIONS = 1520;
  private static final int BAD_REP_DELAY = 8030;
  private static final int CONTROLLER_FULL = 6073;
  private static final double OVERHEAD_SECONDS = 2;

  private static final long MOST_EXECUTIONS = 10_000_000;
  private static final long MOST_CONTROL_INSTRUCTIONS = 26_800_000;
  // The memory is full at 2400 broadcasts of one bit, and at 300 of 60.
  private static final int BROADCAST_HEADER = 52;
  private static final int BROADCAST_BIT = 7;
  private static final int BROADCAST_MEMORY = 141_600;
  private static final int LONGEST_SECONDS = 10_800;

  private IbmExecution() {}

  static boolean isExecutor(JsonNode request) {
    return request.path("program_id").asText().equals("executor");
  }

  static int costCap(JsonNode request) {
    return Math.min(request.path("cost").asInt(OPEN_PLAN_SECONDS), LONGEST_SECONDS);
  }

  /** One for each circuit that would run; none if the job will fail to load. */
  static List<FakeJob.Item> items(JsonNode request) {
    try {
      return IbmEntry.of(request).stream()
          .flatMap(
              entry -> entry.bound().stream().map(text -> new FakeJob.Item(text, entry.shots())))
          .toList();
    } catch (FakeJobFailure failure) {
      return List.of();
    }
  }

  static void run(FakeJob job, FakeBackend backend) {
    String backendName = job.request.path("backend").asText();
    boolean mock = backendName.equals(IbmDevice.MOCK);
    if (job.fault == Fault.VENDOR_FAILURE) {
      job.end(State.FAILED, new FakeJobFailure(INTERNAL_FAULT, "Internal error"));
      return;
    }
    if (job.fault == Fault.TOO_LARGE || job.items.size() > backend.jobCapacity) {
      job.end(
          State.FAILED, new FakeJobFailure(CONTROLLER_FULL, "The job exceeds the memory limits"));
      job.charge = OVERHEAD_SECONDS;
      return;
    }
    if (backend.sweepsRefusedAt == Stage.POLL && IbmEntry.holdsSweep(job.request)) {
      job.end(State.FAILED, new FakeJobFailure(JOB_INVALID, "The job is invalid"));
      job.charge = OVERHEAD_SECONDS;
      return;
    }
    double seconds = OVERHEAD_SECONDS;
    try {
      FakeJobFailure.require(
          job.fault != Fault.REFUSED_PROGRAM,
          IbmProgram.NOT_ON_DEVICE,
          "An instruction is not supported");
      seconds += checkAndTime(job, IbmDevice.named(backendName));
      if (seconds > costCap(job.request) || job.fault == Fault.DEPLETED) {
        seconds = costCap(job.request);
        job.end(State.DEPLETED, new FakeJobFailure(RAN_TOO_LONG, "RAN TOO LONG"));
      } else {
        job.items.forEach(
            item ->
                item.result =
                    mock
                        ? randomBits(item, backend)
                        : backend.sample(
                            item.text.replace("custom_measure_2", "measure"), item.shots));
        job.end(State.COMPLETED, null);
      }
    } catch (FakeJobFailure failure) {
      job.end(State.FAILED, failure);
      if (job.fault != Fault.REFUSED_PROGRAM) {
        backend.complaints.add(failure.code + ": " + failure.getMessage());
      }
    }
    job.charge = mock ? 0 : seconds;
  }

  private static ShotTable randomBits(FakeJob.Item item, FakeBackend backend) {
    Random random = new Random(backend.seedFor(item.text, item.shots));
    int bits = item.registerWidths.values().stream().mapToInt(width -> width).sum();
    return ShotTable.of(item.shots, bits, (shot, bit) -> random.nextBoolean());
  }

  private static double checkAndTime(FakeJob job, IbmDevice device) {
    if (job.items.isEmpty()) {
      IbmEntry.of(job.request); // Says why.
    }
    JsonNode params = job.request.path("params");
    JsonNode execution = isExecutor(job.request) ? executorOptions(params) : samplerOptions(params);
    double pause =
        execution
            .path("rep_delay")
            .asDouble(device.configuration.path("default_rep_delay").asDouble() * 1e-6);
    JsonNode range = device.configuration.path("rep_delay_range");
    FakeJobFailure.require(
        pause >= range.path(0).asDouble() * 1e-6 && pause <= range.path(1).asDouble() * 1e-6,
        BAD_REP_DELAY,
        "rep_delay is out of range");
    valid(
        job.items.stream().map(item -> item.shots).distinct().count() == 1
            && job.items.get(0).shots > 0,
        "a job needs circuits, all with one positive shot count");
    FakeJobFailure.require(
        (long) job.items.size() * job.items.get(0).shots <= MOST_EXECUTIONS,
        TOO_MANY_EXECUTIONS,
        "too many executions");
    double seconds = 0;
    int broadcasts = 0;
    int broadcastBits = 0;
    long[] load = new long[device.qubits()];
    for (FakeJob.Item item : job.items) {
      IbmProgram program = new IbmProgram(item.text, device);
      item.registerWidths = program.registers;
      seconds += item.shots * (pause + program.seconds());
      broadcasts += program.broadcasts;
      broadcastBits += program.broadcastBits;
      Arrays.setAll(load, qubit -> load[qubit] + program.controlInstructions[qubit]);
    }
    FakeJobFailure.require(
        BROADCAST_HEADER * broadcasts + BROADCAST_BIT * broadcastBits <= BROADCAST_MEMORY
            && Arrays.stream(load).allMatch(count -> count <= MOST_CONTROL_INSTRUCTIONS),
        CONTROLLER_FULL,
        "the job exceeds the memory of the control system");
    FakeJobFailure.require(
        broadcasts == 0 || !params.at("/options/dynamical_decoupling/enable").asBoolean(),
        OPTIONS_CLASH,
        "decoupling cannot be combined with dynamic circuits");
    return seconds;
  }

  private static JsonNode samplerOptions(JsonNode params) {
    onlyKeys(params, "version", "support_qiskit", "pubs", "shots", "options");
    valid(params.path("version").asInt() == 2, "version must be 2");
    JsonNode options = params.path("options");
    onlyKeys(options, "default_shots", "dynamical_decoupling", "twirling", "execution");
    onlyKeys(options.path("dynamical_decoupling"), "enable");
    onlyKeys(options.path("twirling"), "enable_gates", "enable_measure");
    onlyKeys(options.path("execution"), "init_qubits", "rep_delay", "meas_type");
    return options.path("execution");
  }

  private static JsonNode executorOptions(JsonNode params) {
    onlyKeys(params, "schema_version", "options", "quantum_program");
    valid(params.path("schema_version").asText().equals("v2.0"), "only schema v2.0 takes OpenQASM");
    onlyKeys(params.path("options"), "init_qubits", "rep_delay");
    JsonNode program = params.path("quantum_program");
    onlyKeys(program, "shots", "meas_level", "circuits", "items");
    return params.path("options");
  }

  private static void onlyKeys(JsonNode object, String... keys) {
    object
        .fieldNames()
        .forEachRemaining(
            key -> valid(List.of(keys).contains(key), "the key " + key + " is not allowed"));
  }

  static void valid(boolean holds, String rule) {
    FakeJobFailure.require(holds, JOB_INVALID, rule);
  }
}
