package org.midwatch.acceptance.fakes;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.midwatch.circuit.provider.DataSource;

/** Quantinuum Nexus: its login, devices, projects and circuits. */
final class NexusService implements FakeApi {
  private static final String EMAIL = "physicist@example.org";

  private final FakeBackend backend;
  private final IssuedTokens tokens;
  private final String refreshToken;
  private final String password;
  private final NexusCollection projects = new NexusCollection("project");
  private final NexusCollection circuits = new NexusCollection("circuit");
  private final NexusCollection qir = new NexusCollection("qir");
  private final NexusJobs jobs;
  private final Route route;

  NexusService(Route route, FakeBackend backend, IssuedTokens tokens) {
    this.route = route;
    this.backend = backend;
    this.tokens = tokens;
    refreshToken = tokens.lasting("refresh");
    password = tokens.lasting("password");
    jobs = new NexusJobs(backend, projects, circuits, qir);
  }

  @Override
  public List<String> settings(String address, String device) {
    return List.of(
        "provider: quantinuum",
        "route: nexus",
        "device: " + device,
        "project: nightly",
        "api_url: " + address);
  }

  @Override
  public List<String> credentialSettings() {
    return List.of("refresh_token: ${FAKE_NEXUS_TOKEN}");
  }

  @Override
  public Map<String, String> environment() {
    return Map.of(
        "FAKE_NEXUS_TOKEN",
        refreshToken,
        "FAKE_NEXUS_EMAIL",
        EMAIL,
        "FAKE_NEXUS_PASSWORD",
        password);
  }

  @Override
  public Map<String, JsonNode> savedCredentials() {
    return Map.of(
        ".qnx/auth/token.json",
            JsonNodes.object(
                "data",
                JsonNodes.object("delete_version_after", null, "refresh_token", refreshToken)),
        ".qnx/auth/id.json",
            JsonNodes.object("data", JsonNodes.object("access_token", tokens.lasting("expired"))));
  }

  @Override
  public String deviceFor(DataSource source) {
    return IonMachine.of(source, route == Route.HELIOS).label;
  }

  @Override
  public List<Endpoint> endpoints() {
    return List.of(
        Endpoint.of("POST /auth/tokens/refresh", Stage.LOGIN, (call, name) -> refresh(call)),
        Endpoint.of("POST /auth/login", Stage.LOGIN, (call, name) -> login(call.json())),
        Endpoint.of("GET /auth/tokens", Stage.DEVICE, (call, name) -> timeToLive(call)),
        Endpoint.of("GET /api/v5/available_devices", Stage.DEVICE, (call, name) -> devices()),
        Endpoint.of("GET /api/machines/v1beta/*/status", Stage.DEVICE, (call, name) -> state(name)),
        Endpoint.of("GET /api/projects/v1beta2", Stage.UPLOAD, (call, name) -> projects.list(call)),
        Endpoint.of(
            "POST /api/projects/v1beta2",
            Stage.UPLOAD,
            (call, name) -> projects.create(call.json().path("data"))),
        Endpoint.of("GET /api/circuits/v1beta2", Stage.UPLOAD, (call, name) -> circuits.list(call)),
        Endpoint.of(
            "GET /api/circuits/v1beta2/*",
            Stage.UPLOAD,
            (call, id) -> FakeResponse.ok(JsonNodes.object("data", circuits.get(id)))),
        Endpoint.of(
            "POST /api/circuits/v1beta2",
            Stage.UPLOAD,
            (call, name) -> upload(call.json().path("data"))),
        Endpoint.of("GET /api/qir/v1beta", Stage.UPLOAD, (call, name) -> qir.list(call)),
        Endpoint.of(
            "GET /api/qir/v1beta/*",
            Stage.UPLOAD,
            (call, id) -> FakeResponse.ok(JsonNodes.object("data", qir.get(id)))),
        Endpoint.of(
            "POST /api/qir/v1beta",
            Stage.UPLOAD,
            (call, name) -> uploadQir(call.json().path("data"))),
        Endpoint.of("GET /api/qsys_results/v1beta2/partial/*", Stage.FETCH, jobs::chunk),
        Endpoint.of(
            "POST /api/jobs/v1beta3",
            Stage.SUBMIT,
            (call, name) -> jobs.submit(call.json().path("data"))),
        Endpoint.of("GET /api/jobs/v1beta3", Stage.FIND, (call, name) -> jobs.list(call)),
        Endpoint.of("GET /api/jobs/v1beta3/*", Stage.POLL, (call, id) -> jobs.whole(id)),
        Endpoint.of(
            "GET /api/jobs/v1beta3/*/attributes/status", Stage.POLL, (call, id) -> jobs.status(id)),
        Endpoint.of("GET /api/results/v1beta3/*", Stage.FETCH, (call, id) -> jobs.result(id)),
        Endpoint.of("POST /api/jobs/v1beta3/*/rpc/cancel", Stage.CANCEL, jobs::cancel));
  }

  @Override
  public void authorise(FakeRequest call) {
    tokens.check(call.cookie("myqos_id"));
  }

  @Override
  public FakeResponse error(Stage stage, FakeApiError refusal) {
    return FakeResponse.json(refusal.status, JsonNodes.object("message", refusal.getMessage()));
  }

  private FakeResponse refresh(FakeRequest call) {
    String offered = call.cookie("myqos_oat");
    return admit(
        tokens.recognises(refreshToken, offered) && call.cookie("myqos_id").isEmpty(), offered);
  }

  private FakeResponse login(JsonNode request) {
    return admit(
            request.equals(JsonNodes.object("email", EMAIL, "password", password)),
            request.toString())
        .withHeader("Set-Cookie", cookie("myqos_oat", refreshToken));
  }

  private FakeResponse admit(boolean credentialsMatch, String offered) {
    if (!tokens.admits(credentialsMatch)) {
      throw new FakeApiError(401, "log in again; " + offered + " is not valid");
    }
    return FakeResponse.ok(JsonNodes.object())
        .withHeader("Set-Cookie", cookie("myqos_id", tokens.issue()));
  }

  private static String cookie(String name, String value) {
    return name + "=" + value + "; HttpOnly; Path=/; SameSite=Lax; Secure";
  }

  private FakeResponse timeToLive(FakeRequest call) {
    FakeApiError.require(
        call.cookie("myqos_oat").startsWith(refreshToken), "both cookies are needed");
    return FakeResponse.ok(
        JsonNodes.object("token_status", JsonNodes.object("ttl", backend.tokenLife.toSeconds())));
  }

  private static FakeResponse devices() {
    return FakeResponse.ok(
        JsonNodes.tree(
            Stream.of(false, true)
                .map(
                    hosted ->
                        JsonNodes.object(
                            "is_local",
                            hosted,
                            "backend_info_list",
                            Stream.of(IonMachine.values())
                                .filter(machine -> hosted == machine.isHosted())
                                .map(NexusService::entry)
                                .toList()))
                .toList()));
  }

  static JsonNode entry(IonMachine machine) {
    return JsonNodes.object(
        "name",
        "Quantinuum",
        "device_name",
        machine == IonMachine.HELIOS_HOSTED_EMULATOR ? null : machine.label,
        "version",
        "1.0.0",
        "device",
        JsonNodes.object(
            "nodes",
            List.of(),
            "edges",
            List.of(),
            "n_nodes",
            machine.qubits(),
            "fully_connected",
            true),
        "gate_set",
        List.of("PhasedX", "Rz", "ZZPhase", "ZZMax", "Measure", "Reset", "Barrier"),
        "n_cl_reg",
        IonMachine.MOST_REGISTERS,
        "supports_fast_feedforward",
        true,
        "supports_reset",
        true,
        "supports_midcircuit_measurement",
        true,
        "misc",
        machine.isHelios()
            ? JsonNodes.object()
            : machine.description(List.of("OPENQASM 2.0", "QIR 1.0")));
  }

  private FakeResponse state(String name) {
    IonMachine machine =
        IonMachine.named(name).orElseThrow(() -> FakeApiError.notFound("machine " + name));
    return machine.isHosted()
        ? FakeResponse.json(400, JsonNodes.object("message", "a hosted emulator has no status"))
        : FakeResponse.ok(JsonNodes.object("state", backend.offline ? "in maintenance" : "online"));
  }

  private FakeResponse upload(JsonNode circuit) {
    projects.get(circuit.at(NexusCollection.PROJECT_ID).asText());
    PytketParser.checkShape(circuit.path("attributes"));
    return circuits.create(circuit);
  }

  private FakeResponse uploadQir(JsonNode program) {
    projects.get(program.at(NexusCollection.PROJECT_ID).asText());
    FakeApiError.require(
        program.at("/attributes/contents").asText().matches("[A-Za-z0-9+/]+={0,2}"),
        "contents must be standard base64");
    return qir.create(program);
  }
}
