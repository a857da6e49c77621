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
final class DirectService implements Service {
  private static final String EMAIL = "physicist@example.org";

  private final Laboratory laboratory;
  private final Tokens tokens;
  private final List<String> languages;
  private final String password;
  private final String refreshToken;
  private final Set<String> toldAsEnded = new HashSet<>();

  DirectService(Route route, Laboratory laboratory, Tokens tokens) {
    this.laboratory = laboratory;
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
    return IonMachine.of(source).label;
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
            (call, id) -> describe(laboratory.job(id))),
        Endpoint.of(
            "POST /v1/job/*/cancel", Stage.CANCEL, (call, id) -> cancel(laboratory.job(id))));
  }

  @Override
  public void authorise(Call call) {
    tokens.check(call.header("Authorization"));
  }

  @Override
  public Answer error(Stage stage, Refusal refusal) {
    return Answer.json(
        refusal.status,
        Json.object("error", Json.object("code", refusal.code, "text", refusal.getMessage())));
  }

  private Answer login(JsonNode request) {
    // An expired refresh token is mended by the password, so only the password meets the fault.
    if (request.has("refresh-token")) {
      Refusal.require(
          request.get("refresh-token").asText().equals(refreshToken) && !tokens.refusesNextLogin(),
          "Invalid Refresh Token " + request.get("refresh-token"));
    } else if (!tokens.admits(
        request.path("email").asText().equals(EMAIL)
            && request.path("password").asText().equals(password))) {
      throw new Refusal(401, "these credentials are wrong: " + request);
    }
    return Answer.ok(Json.object("id-token", tokens.issue(), "refresh-token", refreshToken));
  }

  private static Stream<IonMachine> machines() {
    return Stream.of(IonMachine.values()).filter(machine -> machine != IonMachine.HOSTED_EMULATOR);
  }

  private static IonMachine machine(String name) {
    return machines()
        .filter(machine -> machine.label.equals(name))
        .findFirst()
        .orElseThrow(() -> Refusal.notFound("machine " + name));
  }

  private Answer list(Call call) {
    boolean whole = call.query("config").contains("true");
    return Answer.ok(
        Json.tree(
            machines()
                .map(machine -> whole ? machine.description(languages) : machine.label)
                .toList()));
  }

  private Answer state(IonMachine machine) {
    return Answer.ok(
        Json.object("name", machine.label, "state", laboratory.offline ? "offline" : "online"));
  }

  private Answer submit(JsonNode request) {
    IonMachine machine = machine(request.path("machine").asText());
    String language = request.path("language").asText();
    Refusal.require(
        languages.contains(language) && language.startsWith("OPENQASM"),
        "the language " + language + " is not supported");
    int shots = request.path("count").asInt();
    Refusal.require(shots >= 1 && shots <= IonMachine.MOST_SHOTS, "count is out of range");
    Refusal.require(request.path("program").isTextual(), "the program is missing");
    if (!request.at("/options/no-opt").asBoolean()) {
      laboratory.complaints.add("without no-opt the compiler merges gates");
    }
    IonExecution execution =
        new IonExecution(
            laboratory,
            machine,
            request.at("/options/simulator").asText(),
            text -> IonQasm.read(text, language.endsWith("3.0") ? 3 : 2),
            List.of(request.path("max-cost").asDouble(Double.POSITIVE_INFINITY)),
            true);
    Job job =
        laboratory.accept(
            request.path("name").asText(),
            request,
            List.of(new Job.Item(request.get("program").asText(), shots)),
            execution::run);
    return Answer.ok(Json.object("job", job.id));
  }

  private Answer describe(Job job) {
    ObjectNode reply =
        Json.object("job", job.id, "name", job.key, "submit-date", job.created.toString());
    if (laboratory.fault == Fault.UNKNOWN_STATUS) {
      return Answer.ok(reply.put("status", "calibrating"));
    }
    if (job.lagsOnce()) {
      return Answer.ok(reply.put("status", "canceling"));
    }
    reply.put(
        "status",
        job.state == State.CANCELLED ? "canceled" : job.state.name().toLowerCase(Locale.ROOT));
    if (!job.state.hasEnded()) {
      return Answer.ok(reply);
    }
    Job.Item item = job.items.get(0);
    reply.put("cost", item.cost);
    if (job.failure != null) {
      reply.set("error", Json.object("code", job.failure.code, "text", job.failure.getMessage()));
    }
    if (item.result != null) {
      ObjectNode results = reply.put("last-shot", item.result.shots()).putObject("results");
      item.registers().forEach((name, table) -> results.set(name, Json.tree(bitStrings(table))));
    }
    return Answer.ok(reply)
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

  private static Answer cancel(Job job) {
    IonExecution.cancel(job);
    return Answer.ok(Json.object());
  }
}
