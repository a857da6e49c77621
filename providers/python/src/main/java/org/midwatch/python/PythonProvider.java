package org.midwatch.python;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.provider.Batch;
import org.midwatch.circuit.provider.Delivery;
import org.midwatch.circuit.provider.JobId;
import org.midwatch.circuit.provider.JobStatus;
import org.midwatch.circuit.provider.Pace;
import org.midwatch.circuit.provider.Program;
import org.midwatch.circuit.provider.Provider;
import org.midwatch.circuit.provider.ProviderException;
import org.midwatch.circuit.provider.ProviderException.Kind;
import org.midwatch.circuit.provider.Surroundings;
import org.midwatch.circuit.provider.Target;
import org.midwatch.internal.http.CacheFile;

/** Sends jobs to a backend that lives in Python. */
final class PythonProvider implements Provider {
  // One job at a time, so that little is spent before the shots show how the backend behaves.
  private static final Pace PACE =
      new Pace(6000, Duration.ofMillis(10), Duration.ofSeconds(30), Duration.ZERO, 1);
  private static final String DEFERRED =
      "the shots show that this backend moves mid-circuit measurements to the end, or leaves them"
          + " out; turn off its own compiler, or use one that measures in mid-circuit";

  private final PythonSettings settings;
  private final Surroundings surroundings;
  private final PythonConnection python;
  private final Optional<CacheFile> cache;
  private final Map<JobId, List<Circuit>> sent = new HashMap<>();
  private final Map<JobId, Instant> runningSince = new HashMap<>();
  private final DeferredMeasurements deferred = new DeferredMeasurements();
  private @Nullable PythonTarget connected;
  private boolean unreachable;

  PythonProvider(PythonSettings settings, Surroundings surroundings) {
    this.settings = settings;
    this.surroundings = surroundings;
    python = new PythonConnection(settings, surroundings.environment());
    cache =
        settings.source() instanceof PythonSettings.Factory factory
            ? Optional.of(
                new CacheFile(
                    surroundings
                        .cacheFolder()
                        .resolve(
                            "backend"
                                + CacheFile.suffixFor(factory.function() + factory.folder())
                                + ".json"),
                    surroundings.warnings()))
            : Optional.empty();
  }

  @Override
  public Target offlineTarget() {
    if (connected != null) {
      return connected;
    }
    // A run that failed before anything was known of its device is still recorded.
    return cached()
        .orElseGet(
            () -> unreachable ? new PythonTarget(unknownDevice(), settings) : describe(false));
  }

  @Override
  public Target connect() {
    try {
      return describe(true);
    } catch (ProviderException e) {
      unreachable = true;
      // Without a description there is no twin to fall back on.
      throw connected == null && cached().isEmpty()
          ? new ProviderException(Kind.FINAL, e.getMessage())
          : e;
    }
  }

  @Override
  public JobId submit(Batch batch) {
    if (deferred.areShown()) {
      throw new ProviderException(Kind.FINAL, DEFERRED);
    }
    List<Circuit> circuits =
        batch.items().stream().map(item -> PythonTarget.circuitOf(item.program())).toList();
    ObjectNode request = PythonConnection.request("submit").put("key", batch.key());
    Set<String> unchecked = Objects.requireNonNull(connected).instructions();
    new TreeSet<>(unchecked).forEach(request.putArray("to_check")::add);
    ArrayNode list = request.putArray("circuits");
    for (int index = 0; index < circuits.size(); index++) {
      Program program = batch.items().get(index).program();
      Instructions.of(circuits.get(index))
          .forEach(
              list.addObject()
                      .put("bits", program.bits())
                      .put("shots", program.shots())
                      .putArray("instructions")
                  ::add);
    }
    JobId job = new JobId(python.call(request, Kind.AMBIGUOUS).path("job").asText());
    unchecked.clear();
    sent.put(job, circuits);
    return job;
  }

  /** Neither library can look a job up by a name of ours. */
  @Override
  public boolean findsJobs() {
    return false;
  }

  @Override
  public List<JobId> find(String key) {
    return List.of();
  }

  @Override
  public JobStatus poll(JobId job) {
    JsonNode reply = python.call(about(job, "poll"), Kind.FINAL);
    JobStatus.State state = JobStatus.State.valueOf(reply.path("state").asText());
    Instant now = surroundings.clock().instant();
    if (state != JobStatus.State.RUNNING) {
      runningSince.remove(job);
    } else if (runningSince
        .computeIfAbsent(job, unused -> now)
        .plus(settings.timeout())
        .isBefore(now)) {
      throw new ProviderException(
          Kind.FINAL,
          "job "
              + job
              + " has run for over "
              + settings.timeout().toSeconds()
              + " s without a result; check the backend, or raise 'timeout'");
    }
    return new JobStatus(state, reply.path("detail").asText(), OptionalDouble.empty());
  }

  @Override
  public List<Delivery> fetch(JobId job, Batch.Outline outline) {
    JsonNode results =
        python.call(about(job, "fetch").put("key", outline.key()), Kind.FINAL).path("results");
    List<Circuit> circuits = Objects.requireNonNullElse(sent.remove(job), List.of());
    List<Delivery> deliveries = new ArrayList<>();
    for (int index = 0; index < outline.shapes().size(); index++) {
      Delivery delivery = BackendCounts.read(results, index, outline.shapes());
      if (delivery instanceof Delivery.Shots shots && !circuits.isEmpty()) {
        deferred.add(circuits.get(index), shots.table());
      }
      deliveries.add(delivery);
    }
    return deferred.areShown()
        ? Collections.nCopies(deliveries.size(), new Delivery.Missing(DEFERRED))
        : deliveries;
  }

  @Override
  public void cancel(JobId job) {
    python.call(about(job, "cancel"), Kind.FINAL);
  }

  @Override
  public Pace pace() {
    return PACE;
  }

  @Override
  public void close() {
    python.close();
  }

  private static ObjectNode about(JobId job, String call) {
    return PythonConnection.request(call).put("job", job.value());
  }

  private PythonTarget describe(boolean mustBeOnline) {
    JsonNode description = python.call(PythonConnection.request("describe"), Kind.UNAVAILABLE);
    connected = new PythonTarget(description, settings);
    cache.ifPresent(file -> file.write(description, ", so a fallback will not know the device"));
    if (mustBeOnline && !description.path("online").asBoolean()) {
      throw new ProviderException(
          Kind.UNAVAILABLE, connected.device().name() + " says that it is offline");
    }
    return connected;
  }

  private Optional<PythonTarget> cached() {
    return cache.flatMap(file -> file.read(description -> new PythonTarget(description, settings)));
  }

  private JsonNode unknownDevice() {
    ObjectNode description =
        JsonNodeFactory.instance
            .objectNode()
            .put(
                "name",
                settings.source() instanceof PythonSettings.Factory factory
                    ? factory.function()
                    : "backend");
    description.putArray("qubits").addObject();
    return description;
  }
}
