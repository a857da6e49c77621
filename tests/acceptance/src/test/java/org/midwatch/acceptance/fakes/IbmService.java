package org.midwatch.acceptance.fakes;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.midwatch.acceptance.fakes.LedgerEntry.State;
import org.midwatch.circuit.provider.DataSource;

/** IBM's IAM and Quantum Compute APIs. */
final class IbmService implements FakeApi {
  private static final String INSTANCE =
      "crn:v1:bluemix:public:quantum-computing:us-east:a/0123abcd:89ef-4567::";
  private static final String VERSION = "2026-04-15";
  private static final int MOST_TAGS = 8;
  private static final int LONGEST_TAG = 86;
  private static final int LARGEST_REQUEST = 50_000_000;
  private static final int LARGEST_PAGE = 200;
  private static final int TOKEN_SECONDS = 3600;
  private static final int QUOTA_SECONDS = 100_000;

  private final Route route;
  private final FakeBackend backend;
  private final IssuedTokens tokens;
  private final Path home;
  private final String apiKey;

  IbmService(Route route, FakeBackend backend, IssuedTokens tokens, Path home) {
    this.route = route;
    this.backend = backend;
    this.tokens = tokens;
    this.home = home;
    apiKey = tokens.lasting("apikey");
  }

  @Override
  public List<String> settings(String address, String device) {
    IbmDevice known = IbmDevice.named(IbmDevice.exists(device) ? device : IbmDevice.TINY);
    return List.of(
        "provider: ibm",
        "device: " + device,
        "program: " + (route.name().contains("EXECUTOR") ? "executor" : "sampler"),
        route.name().endsWith("QPY") ? "measure: measure_2" : "# OpenQASM is the default format.",
        "api_url: " + address + "/api/v1",
        "iam_url: " + address,
        "calibration:",
        "  configuration: "
            + JsonNodes.write(home.resolve("conf_" + device + ".json"), known.configuration),
        "  properties: "
            + JsonNodes.write(home.resolve("props_" + device + ".json"), known.properties));
  }

  @Override
  public List<String> credentialSettings() {
    return List.of("api_key: ${FAKE_IBM_KEY}", "instance: ${FAKE_IBM_INSTANCE}");
  }

  @Override
  public Map<String, String> environment() {
    return Map.of("FAKE_IBM_KEY", apiKey, "FAKE_IBM_INSTANCE", INSTANCE);
  }

  @Override
  public Map<String, JsonNode> savedCredentials() {
    return Map.of(
        ".qiskit/qiskit-ibm.json",
        JsonNodes.object(
            "default-ibm-quantum-platform",
            JsonNodes.object(
                "channel", "ibm_quantum_platform", "token", apiKey, "instance", INSTANCE)));
  }

  @Override
  public String deviceFor(DataSource source) {
    return switch (source) {
      case HARDWARE -> IbmDevice.TINY;
      case MOCK -> IbmDevice.MOCK;
      case EMULATOR, SIMULATOR -> throw new IllegalArgumentException("IBM has no " + source);
    };
  }

  @Override
  public List<Endpoint> endpoints() {
    return List.of(
        Endpoint.of("POST /identity/token", Stage.LOGIN, (call, name) -> login(call)),
        Endpoint.of("GET /api/v1/backends", Stage.DEVICE, (call, name) -> backends()),
        Endpoint.of(
            "GET /api/v1/backends/*/status",
            Stage.DEVICE,
            (call, name) -> backendStatus(IbmDevice.named(name))),
        Endpoint.of(
            "GET /api/v1/backends/*/configuration",
            Stage.DEVICE,
            (call, name) -> FakeResponse.ok(IbmDevice.named(name).configuration)),
        Endpoint.of(
            "GET /api/v1/backends/*/properties",
            Stage.DEVICE,
            (call, name) -> FakeResponse.ok(IbmDevice.named(name).properties)),
        Endpoint.of("GET /api/v1/instances/usage", Stage.DEVICE, (call, name) -> usage()),
        Endpoint.of("POST /api/v1/jobs", Stage.SUBMIT, (call, name) -> submit(call)),
        Endpoint.of("GET /api/v1/jobs", Stage.FIND, (call, name) -> list(call)),
        Endpoint.of("GET /api/v1/jobs/*", Stage.POLL, (call, id) -> poll(call, backend.job(id))),
        Endpoint.of(
            "GET /api/v1/jobs/*/metrics", Stage.POLL, (call, id) -> metrics(backend.job(id))),
        Endpoint.of(
            "GET /api/v1/jobs/*/results", Stage.FETCH, (call, id) -> results(backend.job(id))),
        Endpoint.of(
            "POST /api/v1/jobs/*/cancel", Stage.CANCEL, (call, id) -> cancel(backend.job(id))));
  }

  @Override
  public void authorise(FakeRequest call) {
    String authorization = call.header("Authorization");
    if (!authorization.equals("apikey " + apiKey)) {
      tokens.check(
          authorization.startsWith("Bearer ") ? authorization.substring("Bearer ".length()) : "");
    }
    if (!call.header("Service-CRN").equals(INSTANCE)) {
      throw new FakeApiError(404, 1279, "the instance was not found in this region");
    }
    FakeApiError.require(
        call.header("IBM-API-Version").equals(VERSION), "only API version " + VERSION + " is live");
  }

  @Override
  public FakeResponse error(Stage stage, FakeApiError refusal) {
    return FakeResponse.json(
        refusal.status,
        stage == Stage.LOGIN
            ? JsonNodes.object(
                "errorCode", "BXNIM0" + refusal.code + "E", "errorMessage", refusal.getMessage())
            : JsonNodes.object(
                "errors",
                List.of(JsonNodes.object("code", refusal.code, "message", refusal.getMessage())),
                "trace",
                "5f0c"));
  }

  private FakeResponse login(FakeRequest call) {
    FakeApiError.require(
        call.formField("grant_type").equals("urn:ibm:params:oauth:grant-type:apikey"),
        "unknown grant type");
    if (!tokens.admits(tokens.recognises(apiKey, call.formField("apikey")))) {
      throw new FakeApiError(
          400, 415, "the API key " + call.formField("apikey") + " could not be found");
    }
    return FakeResponse.ok(
        JsonNodes.object(
            "access_token",
            tokens.issue(),
            "refresh_token",
            tokens.lasting("refresh"),
            "token_type",
            "Bearer",
            "expires_in",
            TOKEN_SECONDS,
            "expiration",
            Instant.now().getEpochSecond() + TOKEN_SECONDS));
  }

  private FakeResponse backends() {
    JsonNode status = JsonNodes.object("name", backend.offline ? "offline" : "online");
    return FakeResponse.ok(
        JsonNodes.object(
            "devices",
            Stream.of(
                    IbmDevice.TINY, IbmDevice.MOCK, "ibm_kingston", "ibm_algiers", "ibm_strasbourg")
                .map(name -> JsonNodes.object("name", name, "status", status, "queue_length", 0))
                .toList()));
  }

  private FakeResponse backendStatus(IbmDevice device) {
    return FakeResponse.ok(
        JsonNodes.object(
            "state",
            !backend.offline,
            "status",
            backend.offline ? "offline" : "active",
            "message",
            backend.offline ? "maintenance" : "available",
            "length_queue",
            0,
            "backend_version",
            device.configuration.path("backend_version")));
  }

  private FakeResponse usage() {
    long used =
        backend.outOfQuota
            ? QUOTA_SECONDS
            : Math.round(backend.jobs.stream().mapToDouble(job -> job.charge).sum());
    return FakeResponse.ok(
        JsonNodes.object(
            "instance_id",
            INSTANCE,
            "plan_id",
            "premium",
            "usage_consumed_seconds",
            used,
            "usage_consumed_ru",
            used,
            "usage_limit_seconds",
            QUOTA_SECONDS,
            "usage_limit_reached",
            backend.outOfQuota));
  }

  private FakeResponse submit(FakeRequest call) {
    if (call.request().getBody().length > LARGEST_REQUEST) {
      throw new FakeApiError(413, "the request is too large");
    }
    JsonNode request = call.json();
    FakeApiError.require(
        request.path("program_id").asText().matches("sampler|executor"), "unknown program_id");
    JsonNode backendName =
        IbmDevice.named(request.path("backend").asText()).configuration.path("backend_name");
    List<String> tags = JsonNodes.texts(request.path("tags"));
    FakeApiError.require(
        tags.size() <= MOST_TAGS && tags.stream().allMatch(tag -> tag.length() <= LONGEST_TAG),
        "too many tags, or too long a tag");
    FakeApiError.require(
        !request.has("cost")
            || (request.get("cost").isIntegralNumber() && request.get("cost").asLong() >= 0),
        "cost must be whole seconds");
    if (backend.outOfQuota) {
      throw new FakeApiError(409, "the instance has reached its usage limit");
    }
    FakeApiError.require(
        backend.sweepsRefusedAt != Stage.SUBMIT || !IbmEntry.holdsSweep(request),
        "the values must be a flat list");
    if (!request.has("cost") || request.path("private").asBoolean()) {
      backend.complaints.add("a job should have a cost limit and should not be private");
    }
    String key = tags.stream().filter(tag -> !tag.equals("midwatch")).collect(joining(" "));
    FakeJob job =
        backend.accept(
            key, request, IbmExecution.items(request), due -> IbmExecution.run(due, backend));
    return FakeResponse.ok(JsonNodes.object("id", job.id, "backend", backendName));
  }

  private FakeResponse list(FakeRequest call) {
    List<FakeJob> jobs =
        new ArrayList<>(
            backend.jobs.stream()
                .filter(
                    job ->
                        JsonNodes.texts(job.request.path("tags")).containsAll(call.query("tags")))
                .filter(
                    job ->
                        call.query("backend").stream()
                            .allMatch(job.request.path("backend").asText()::equals))
                .filter(
                    job ->
                        call.query("pending").stream()
                            .allMatch(
                                pending -> Boolean.parseBoolean(pending) != job.state.hasEnded()))
                .filter(job -> job.showsInListing() && !backend.listingStale)
                .toList());
    if (!call.query("sort").contains("ASC")) {
      Collections.reverse(jobs);
    }
    int asked = call.query("limit", LARGEST_PAGE);
    int limit = asked < 1 || asked > LARGEST_PAGE ? LARGEST_PAGE : asked;
    int offset = Math.max(0, call.query("offset", 0));
    return FakeResponse.ok(
        JsonNodes.object(
            "jobs",
            jobs.stream().skip(offset).limit(limit).map(this::describe).toList(),
            "count",
            backend.jobs.size(),
            "limit",
            limit,
            "offset",
            offset));
  }

  private FakeResponse poll(FakeRequest call, FakeJob job) {
    ObjectNode description = describe(job);
    if (!call.query("exclude_params").contains("true")) {
      description.set("params", job.request.path("params"));
    }
    return FakeResponse.ok(description);
  }

  private ObjectNode describe(FakeJob job) {
    String word =
        backend.fault == Fault.UNKNOWN_STATUS
            ? "Validating"
            : switch (job.state) {
              case QUEUED -> "Queued";
              case RUNNING -> "Running";
              case COMPLETED -> "Completed";
              case FAILED -> "Failed";
              case CANCELLED, DEPLETED -> "Cancelled";
            };
    ObjectNode state = JsonNodes.object("status", word);
    if (job.failure != null && backend.fault != Fault.UNKNOWN_STATUS) {
      state.put("reason", job.failure.getMessage()).put("reason_code", job.failure.code);
    }
    return JsonNodes.object(
        "id",
        job.id,
        "created",
        job.created.toString(),
        "program",
        JsonNodes.object("id", job.request.path("program_id")),
        "cost",
        IbmExecution.costCap(job.request),
        "backend",
        job.request.path("backend"),
        "tags",
        JsonNodes.texts(job.request.path("tags")),
        "state",
        state,
        "status",
        state.path("reason_code").asInt() == IbmExecution.RAN_TOO_LONG
            ? "Cancelled - Ran too long"
            : word);
  }

  private FakeResponse metrics(FakeJob job) {
    boolean settled = job.state.hasEnded() && !job.lagsOnce();
    double seconds = settled ? job.charge : 0;
    return FakeResponse.ok(
        JsonNodes.object(
            "timestamps", JsonNodes.object("created", job.created.toString()),
            "usage",
                JsonNodes.object(
                    "qpu_charge_time_seconds",
                    seconds,
                    "value",
                    seconds,
                    "unit",
                    "resource_units",
                    "status",
                    settled ? "complete" : "pending")));
  }

  private FakeResponse results(FakeJob job) {
    if (job.state != State.COMPLETED) {
      return FakeResponse.noContent();
    }
    List<IbmResults.Rows> entries = IbmResults.entries(job);
    JsonNode results;
    if (IbmExecution.isExecutor(job.request)) {
      results = IbmResults.executor(entries);
    } else if (route != Route.IBM_SAMPLER_PLAIN
        && job.request.at("/params/support_qiskit").asBoolean()) {
      results = IbmResults.encoded(entries);
    } else {
      results = IbmResults.plain(entries);
    }
    return FakeResponse.ok(results).whenDelivered(job::served);
  }

  private static FakeResponse cancel(FakeJob job) {
    if (job.state.hasEnded()) {
      throw new FakeApiError(409, "the job can no longer be cancelled");
    }
    job.end(State.CANCELLED, null);
    return FakeResponse.noContent();
  }
}
