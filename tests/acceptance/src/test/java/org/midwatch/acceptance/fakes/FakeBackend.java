package org.midwatch.acceptance.fakes;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.midwatch.acceptance.fakes.LedgerEntry.State;
import org.midwatch.circuit.device.Device;
import org.midwatch.circuit.input.Document;
import org.midwatch.circuit.input.Section;
import org.midwatch.circuit.provider.Simulator;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.internal.random.Seeds;

/** What lies behind any vendor's API: a queue, a machine and a ledger. */
final class FakeBackend {
  private static final Instant OPENING = Instant.parse("2026-12-20T01:00:00Z");
  private static final int QUBITS = 156;
  private static final Pattern TURN =
      Pattern.compile("rz\\((-?)(pi(?:/2)?|[\\d.]+)\\) \\$(\\d+);\\s*");
  private static final int SLOW_WAIT = 3;
  private static final int DUPLICATE_WAIT = 100;

  final List<FakeJob> jobs = new ArrayList<>();
  final List<String> complaints = new ArrayList<>();
  long seed;
  boolean offline;
  boolean outOfQuota;
  boolean queueHeld;
  boolean listingStale;
  boolean resultMislaid;
  @Nullable Stage sweepsRefusedAt;
  int garbledPrograms;
  int jobCapacity = Integer.MAX_VALUE;
  Duration tokenLife = Duration.ofDays(30);

  boolean mergesAcrossBarriers;
  @Nullable QuantinuumLibraries quantinuumLibraries;

  /** The fault injected into the current request. */
  @Nullable Fault fault;

  private final Map<FakeJob, Consumer<FakeJob>> waiting = new LinkedHashMap<>();
  private @Nullable Simulator machine;
  private int programsSeen;

  void noise(String yaml) {
    machine = twin(Optional.of(Document.of("the fake's noise", yaml).root()));
  }

  private static Simulator twin(Optional<Section> noise) {
    return ServiceLoader.load(Simulator.Twins.class)
        .findFirst()
        .orElseThrow()
        .of(Device.fullyConnected("fake", QUBITS), noise);
  }

  /** Queues a job, which {@code execution} ends when its turn comes. */
  FakeJob accept(
      String key, JsonNode request, List<FakeJob.Item> items, Consumer<FakeJob> execution) {
    FakeJob job = enqueue(key, request, items, execution);
    job.lagging = fault == Fault.LATE_RESULT;
    job.hiddenFromNextLookup = fault == Fault.LATE_LISTING;
    job.requestsToWait = fault == Fault.SLOW_QUEUE ? SLOW_WAIT : 0;
    if (fault == Fault.DUPLICATE_JOB) {
      List<FakeJob.Item> copies =
          items.stream().map(item -> new FakeJob.Item(item.text, item.shots)).toList();
      enqueue(key, request, copies, execution).requestsToWait = DUPLICATE_WAIT;
    }
    advance(0);
    return job;
  }

  private FakeJob enqueue(
      String key, JsonNode request, List<FakeJob.Item> items, Consumer<FakeJob> execution) {
    // Ids do not sort by age, so a client cannot rely on that.
    String id = UUID.nameUUIDFromBytes((jobs.size() + key).getBytes(UTF_8)).toString();
    FakeJob job = new FakeJob(id, key, OPENING.plusSeconds(jobs.size()), request, items, fault);
    items.forEach(item -> item.garbled = programsSeen++ < garbledPrograms);
    jobs.add(job);
    waiting.put(job, execution);
    return job;
  }

  void advance(int requests) {
    waiting.keySet().removeIf(job -> job.state.hasEnded());
    if (offline || queueHeld) {
      return;
    }
    waiting.forEach(
        (job, execution) -> {
          job.requestsToWait -= requests;
          if (job.requestsToWait <= 1) {
            job.state = State.RUNNING;
          }
          if (job.requestsToWait <= 0) {
            execution.accept(job);
          }
        });
  }

  Optional<FakeJob> find(String id) {
    return jobs.stream().filter(job -> job.id.equals(id)).findFirst();
  }

  FakeJob job(String id) {
    return find(id).orElseThrow(() -> FakeApiError.notFound("job " + id));
  }

  ShotTable sample(String openQasm, int shots) {
    if (machine == null) {
      machine = twin(Optional.empty());
    }
    List<ShotTable> parts = new ArrayList<>();
    machine.sample("the submitted program", openQasm, shots, seedFor(openQasm, shots), parts::add);
    long[][] rows = new long[parts.get(0).bits()][ShotTable.wordsFor(shots)];
    int row = 0;
    for (ShotTable part : parts) {
      for (int shot = 0; shot < part.shots(); shot++, row++) {
        for (int bit = 0; bit < rows.length; bit++) {
          rows[bit][row / Long.SIZE] |= part.isSet(shot, bit) ? 1L << row : 0;
        }
      }
    }
    return ShotTable.wrap(shots, rows);
  }

  long seedFor(String text, int shots) {
    return Seeds.derive(
        seed,
        UUID.nameUUIDFromBytes(withoutSpelling(text).getBytes(UTF_8)).getMostSignificantBits(),
        shots);
  }

  /** A circuit gives the same shots whether it comes by itself or as a row of a table. */
  private static String withoutSpelling(String text) {
    return TURN.matcher(text)
        .replaceAll(
            turn -> {
              long quarters =
                  switch (turn.group(2)) {
                    case "pi" -> 2;
                    case "pi/2" -> 1;
                    default -> Math.round(Double.parseDouble(turn.group(2)) / (Math.PI / 2));
                  };
              int angle = Math.floorMod(turn.group(1).isEmpty() ? quarters : -quarters, 4);
              return angle == 0 ? "" : "turn " + angle + " " + turn.group(3) + ";";
            })
        .replaceAll("\n+", "\n");
  }
}
