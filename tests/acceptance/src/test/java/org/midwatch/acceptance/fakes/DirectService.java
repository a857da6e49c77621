package org.midwatch.acceptance.fakes;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.midwatch.acceptance.fakes.LedgerEntry.State;
import org.midwatch.circuit.provider.DataSource;
import org.midwatch.circuit.shots.ShotTable;

/** Quantinuum's direct machine API: one program a job, and no way to list jobs. */
final class DirectService implements FakeApi {
  private static final String EMAIL = "physicist@example.org";

  private final FakeBackend backend;
  private final IssuedTokens tokens;
  private final List<String> languages;
  private final String password;
  private final String refreshToken;
  private final Set<String> toldAsEnded = new HashSet<>();

  DirectService(Route route, FakeBackend backend, IssuedTokens tokens) {
    this.backend = backend;
    this.tokens = tokens;
    languages =
        route == Route.DIRECT_QASM3
            ? List.of("OPENQASM 2.0", "OPENQASM 3.0")
            : List.of("OPENQASM 2.0", "QIR 1.0");
    password = tokens.lasting("password");
    refreshToken = tokens.lasting("refresh");
  }

  @Override
  public List<String> settings(String address, String device) {
    return List.of(
        "provider: quantinuum",
        "route: direct",
        "device: " + device,
        "api_url: " + address + "/v1");
  }

  @Override
  public List<String> credentialSettings() {
    return List.of("email: ${FAKE_DIRECT_EMAIL}", "password: ${FAKE_DIRECT_PASSWORD}");
  }

  @Override
  public Map<String, String> environment() {
    return Map.of("FAKE_DIRECT_EMAIL", EMAIL, "FAKE_DIRECT_PASSWORD", password);
  }

  @Override
  public Map<String, JsonNode> savedCredentials() {
    return Map.of();
  }

  @Override
  public String deviceFor(DataSource source) {
    return IonMachine.of(source, false).label;
  }

  @Override
  public List<Endpoint> endpoints() {
    return List.of(
        Endpoint.of("POST /v1/login", Stage.LOGIN, (call, name) -> login(call.json())),
        Endpoint.of("GET /v1/machine", Stage.DEVICE, (call, name) -> list(call)),
        Endpoint.of("GET /v1/machine/*", Stage.DEVICE, (call, name) -> state(machine(name))),
        Endpoint.of("POST /v1/job", Stage.SUBMIT, (call, name) -> submit(call.json())),
        Endpoint.of(
            "GET /v1/job/*",
            id -> toldAsEnded.contains(id) ? Stage.FETCH : Stage.POLL,
            (call, id) -> describe(backend.job(id))),
        Endpoint.of("POST /v1/job/*/cancel", Stage.CANCEL, (call, id) -> cancel(backend.job(id))));
  }

  @Override
  public void authorise(FakeRequest call) {
    tokens.check(call.header("Authorization"));
  }

  @Override
  public FakeResponse error(Stage stage, FakeApiError refusal) {
    return FakeResponse.json(
        refusal.status,
        JsonNodes.object(
            "error", JsonNodes.object("code", refusal.code, "text", refusal.getMessage())));
  }

  private FakeResponse login(JsonNode request) {
    // An expired refresh token is mended by the password, so only the password meets the fault.
    if (request.has("refresh-token")) {
      FakeApiError.require(
          request.get("refresh-token").asText().equals(refreshToken) && !tokens.refusesNextLogin(),
          "Invalid Refresh Token " + request.get("refresh-token"));
    } else if (!tokens.admits(
        request.path("email").asText().equals(EMAIL)
            && tokens.recognises(password, request.path("password").asText()))) {
      throw new FakeApiError(401, "these credentials are wrong: " + request);
    }
    return FakeResponse.ok(
        JsonNodes.object("id-token", tokens.issue(), "refresh-token", refreshToken));
  }

  private static Stream<IonMachine> machines() {
    return Stream.of(IonMachine.values())
        .filter(machine -> !machine.isHosted() && !machine.isHelios());
  }

  private static IonMachine machine(String name) {
    return machines()
        .filter(machine -> machine.label.equals(name))
        .findFirst()
        .orElseThrow(() -> FakeApiError.notFound("machine " + name));
  }

  private FakeResponse list(FakeRequest call) {
    boolean whole = call.query("config").contains("true");
    return FakeResponse.ok(
        JsonNodes.tree(
            machines()
                .map(machine -> whole ? machine.description(languages) : machine.label)
                .toList()));
  }

  private FakeResponse state(IonMachine machine) {
    return FakeResponse.ok(
        JsonNodes.object("name", machine.label, "state", backend.offline ? "offline" : "online"));
  }

  private FakeResponse submit(JsonNode request) {
    IonMachine machine = machine(request.path("machine").asText());
    String language = request.path("language").asText();
    FakeApiError.require(
        languages.contains(language) && language.startsWith("OPENQASM"),
        "the language " + language + " is not supported");
    int shots = request.path("count").asInt();
    FakeApiError.require(shots >= 1 && shots <= IonMachine.MOST_SHOTS, "count is out of range");
    FakeApiError.require(request.path("program").isTextual(), "the program is missing");
    if (!request.at("/options/no-opt").asBoolean()) {
      backend.complaints.add("without no-opt the compiler merges gates");
    }
    IonExecution execution =
        new IonExecution(
            backend,
            machine,
            request.at("/options/simulator").asText(),
            text -> IonQasm.read(text, language.endsWith("3.0") ? 3 : 2),
            List.of(request.path("max-cost").asDouble(Double.POSITIVE_INFINITY)),
            true);
    FakeJob job =
        backend.accept(
            request.path("name").asText(),
            request,
            List.of(new FakeJob.Item(request.get("program").asText(), shots)),
            execution::run);
    return FakeResponse.ok(JsonNodes.object("job", job.id));
  }

  private FakeResponse describe(FakeJob job) {
    ObjectNode reply =
        JsonNodes.object("job", job.id, "name", job.key, "submit-date", job.created.toString());
    if (backend.fault == Fault.UNKNOWN_STATUS) {
      return FakeResponse.ok(reply.put("status", "calibrating"));
    }
    if (job.lagsOnce()) {
      return FakeResponse.ok(reply.put("status", "canceling"));
    }
    reply.put(
        "status",
        job.state == State.CANCELLED ? "canceled" : job.state.name().toLowerCase(Locale.ROOT));
    if (!job.state.hasEnded()) {
      return FakeResponse.ok(reply);
    }
    FakeJob.Item item = job.items.get(0);
    reply.put("cost", item.cost);
    if (job.failure != null) {
      reply.set(
          "error", JsonNodes.object("code", job.failure.code, "text", job.failure.getMessage()));
    }
    if (item.result != null) {
      ObjectNode results = reply.put("last-shot", item.result.shots()).putObject("results");
      item.registers()
          .forEach((name, table) -> results.set(name, JsonNodes.tree(bitStrings(table))));
    }
    return FakeResponse.ok(reply)
        .whenDelivered(
            () -> {
              toldAsEnded.add(job.id);
              job.served();
            });
  }

  private static List<String> bitStrings(ShotTable table) {
    List<String> strings = new ArrayList<>();
    for (int shot = 0; shot < table.shots(); shot++) {
      StringBuilder text = new StringBuilder();
      for (int bit = table.bits() - 1; bit >= 0; bit--) {
        text.append(table.isSet(shot, bit) ? '1' : '0');
      }
      strings.add(text.toString());
    }
    return strings;
  }

  private static FakeResponse cancel(FakeJob job) {
    IonExecution.cancel(job);
    return FakeResponse.ok(JsonNodes.object());
  }
}
