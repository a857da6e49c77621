package org.midwatch.quantinuum;

import static com.github.tomakehurst.wiremock.client.WireMock.aResponse;
import static com.github.tomakehurst.wiremock.client.WireMock.get;
import static com.github.tomakehurst.wiremock.client.WireMock.ok;
import static com.github.tomakehurst.wiremock.client.WireMock.serviceUnavailable;
import static com.github.tomakehurst.wiremock.client.WireMock.unauthorized;
import static com.github.tomakehurst.wiremock.client.WireMock.urlPathMatching;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.github.tomakehurst.wiremock.http.Fault;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.midwatch.circuit.device.Calibration;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.provider.Batch;
import org.midwatch.circuit.provider.DataSource;
import org.midwatch.circuit.provider.JobId;
import org.midwatch.circuit.provider.JobStatus;
import org.midwatch.circuit.provider.JobStatus.State;
import org.midwatch.circuit.provider.Provider;
import org.midwatch.circuit.provider.ProviderException.Kind;
import org.midwatch.circuit.provider.Target;
import org.midwatch.testing.Prerequisites;

class DirectTest extends StubbedQuantinuum {
  private static final String LOGIN = "/v1/login";
  private static final String JOBS = "/v1/job";
  private static final JobId JOB = new JobId("j1");

  @BeforeEach
  void comeOnline() {
    user.environment.putAll(Map.of("PASSWORD", "s3cret-word", "TOKEN", "s3cret-given"));
    stub("POST", LOGIN, reply(200, "{'id-token': 's3cret-id', 'refresh-token': 's3cret-next'}"));
    SERVER.stubFor(
        get(urlPathMatching("/v1/machine/.+")).willReturn(reply(200, "{'state': 'online'}")));
    stub("POST", JOBS, reply(200, "{'job': 'j1'}"));
  }

  @Test
  void theVendorsMachineListGivesLimitsErrorsAndEmulators() throws IOException {
    SERVER.stubFor(
        get("/v1/machine/?config=true")
            .willReturn(
                ok(Files.readString(Prerequisites.shared("data/quantinuum/machine-list.json")))));
    Target h1 = direct("H1-1").connect();
    assertThat(h1.device().qubitCount()).isEqualTo(20);
    assertThat(h1.limits().programs()).isOne();
    assertThat(h1.source()).isEqualTo(DataSource.HARDWARE);
    Calibration calibration = h1.device().calibration().orElseThrow();
    assertThat(calibration.coupler(19, 3).orElseThrow().error()).isEqualTo(0.000973);
    assertThat(calibration.qubits().get(7).readoutError()).isCloseTo(0.002325, within(1e-12));
    assertThat(direct("H1-1").offlineTarget().device()).isEqualTo(h1.device());
    assertThat(direct("H2-2E").connect().source()).isEqualTo(DataSource.EMULATOR);
    assertThat(direct("H2-2SC").connect().source()).isEqualTo(DataSource.MOCK);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'OPENQASM 2.0', 'QIR 1.0'    | OPENQASM 2.0 | measure q[1] -> c0[1];
          'OPENQASM 2.0', 'OPENQASM 3' | OPENQASM 3   | c0[1] = measure q[1];
          ``                           | OPENQASM 3.0 | c0[1] = measure q[1];
          """)
  void version2IsSentOnlyWhereVersion3IsNotListed(
      String listed, String language, String statement) {
    stub(
        "GET",
        "/v1/machine/",
        reply(200, "[{'name': 'trap', 'supported_languages': [" + listed + "]}]"));
    Provider provider = direct("trap");
    assertThat(provider.submit(batch(provider.connect(), 1))).isEqualTo(JOB);
    assertThat(posts(JOBS).get(0).getHeader("Authorization")).isEqualTo("s3cret-id");
    ObjectNode job = (ObjectNode) body(posts(JOBS).get(0));
    assertThat(job.remove("program").asText()).startsWith(language).contains(statement);
    assertThat(job.remove("language").asText()).isEqualTo(language);
    assertThat(job)
        .isEqualTo(
            QuantinuumTestUser.json(
                """
                {'name': 'night', 'machine': 'trap', 'count': 100, 'priority': 'normal', 'max-cost': 5.9399,
                 'options': {'no-opt': true, 'noreduce': true, 'simulator': 'state-vector', 'error-model': true, 'tket': {}}}
                """));
  }

  @Test
  void aMachineThatTakesNoOpenQasmOrIsOfflineIsRefused() {
    stub(
        "GET",
        "/v1/machine/",
        reply(200, "[{'name': 'trap', 'supported_languages': ['QIR 1.0']}, {'name': 'H2-1'}]"));
    stub("GET", "/v1/machine/H2-1", reply(200, "{'state': 'offline'}"));
    assertFails(Kind.FINAL, () -> direct("trap").connect()).contains("only QIR 1.0");
    assertFails(Kind.UNAVAILABLE, () -> direct("H2-1, when_offline: stop").connect());
  }

  @Test
  void aLostReplyIsAmbiguousAndCannotBeLookedUp() {
    stub("POST", JOBS, aResponse().withFault(Fault.CONNECTION_RESET_BY_PEER));
    Provider provider = direct("H2-1");
    assertFails(Kind.AMBIGUOUS, () -> provider.submit(batch(provider.offlineTarget(), 1)));
    assertFails(Kind.FINAL, () -> provider.submit(batch(provider.offlineTarget(), 2)));
    assertThat(posts(JOBS)).hasSize(1);
    assertThat(provider.findsJobs()).isFalse();
    assertFails(Kind.FINAL, () -> provider.find("night"));
  }

  @Test
  void theLatestRefreshTokenIsUsedAndThePasswordWhenThatFails() {
    stub(
        "POST",
        LOGIN,
        reply(200, "{'id-token': 's3cret-1', 'refresh-token': 's3cret-next'}"),
        reply(400, "{'error': {'code': 21, 'text': 'Invalid Refresh Token'}}"),
        reply(200, "{'id-token': 's3cret-2', 'refresh-token': 's3cret-last'}"));
    stub(
        "GET",
        JOBS + "/j1",
        unauthorized(),
        reply(200, "{'status': 'queued', 'queue-position': 4}"));
    assertThat(direct("H2-1, refresh_token: '${TOKEN}'").poll(JOB).detail())
        .isEqualTo("place 4 in the queue");
    assertThat(posts(LOGIN))
        .extracting(StubbedQuantinuum::body)
        .containsExactly(
            QuantinuumTestUser.json("{'refresh-token': 's3cret-given'}"),
            QuantinuumTestUser.json("{'refresh-token': 's3cret-next'}"),
            QuantinuumTestUser.json("{'email': 'lab@example.org', 'password': 's3cret-word'}"));
  }

  @Test
  void aSignInThatCannotWorkSaysWhy() {
    assertThatThrownBy(() -> provider("route: direct, device: H2-1").poll(JOB))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("no credentials");
    stub(
        "POST",
        LOGIN,
        reply(401, "{'error': {'code': 73}}"),
        reply(401, "{'error': {'code': 34, 'text': 's3cret-word is wrong'}}"),
        serviceUnavailable());
    assertFails(Kind.FINAL, () -> direct("H2-1").poll(JOB)).contains("second factor");
    assertFails(Kind.FINAL, () -> direct("H2-1").poll(JOB)).contains("check email and password");
    assertFails(Kind.PASSING, () -> direct("H2-1").poll(JOB));
  }

  @ParameterizedTest
  @CsvSource({
    "queued, QUEUED",
    "running, RUNNING",
    "canceling, RUNNING",
    "thinking, RUNNING",
    "completed, COMPLETED",
    "failed, FAILED",
    "canceled, CANCELLED",
    "depleted, DEPLETED",
    "terminated, FAILED"
  })
  void eachWordHasItsState(String word, State state) {
    stub("GET", JOBS + "/j1", reply(200, "{'status': '" + word + "', 'cost': '5.25'}"));
    JobStatus status = direct("H2-1").poll(JOB);
    assertThat(status.state()).isEqualTo(state);
    assertThat(status.charged())
        .isEqualTo(state.hasEnded() ? OptionalDouble.of(5.25) : OptionalDouble.empty());
  }

  @Test
  void aCancelledJobKeepsItsShotsAndAFailedOneItsReason() {
    Batch.Outline outline = new Batch.Outline("night", List.of(new Batch.Shape(2, 100)));
    stub(
        "GET",
        JOBS + "/j1",
        reply(200, "{'status': 'canceled', 'results': {'c0': ['01', '11']}}"),
        reply(
            200,
            "{'status': 'failed', 'results': null, 'error': {'code': 3001, 'text': 'too big for"
                + " s3cret-id'}}"));
    assertThat(QuantinuumTestUser.rows(direct("H2-1").fetch(JOB, outline).get(0)))
        .containsExactly("10", "11");
    assertThat(QuantinuumTestUser.reason(direct("H2-1").fetch(JOB, outline).get(0)))
        .contains("too big", "3001", "lower the depth")
        .doesNotContain(SECRET);
  }

  @Test
  void aCompletedJobThatShowsNoShotsIsNotGivenUp() {
    stub("GET", JOBS + "/j1", reply(200, "{'status': 'completed', 'results': null}"));
    Batch.Outline outline = new Batch.Outline("night", List.of(new Batch.Shape(2, 2)));
    assertThat(QuantinuumTestUser.whyHeld(direct("H2-1").fetch(JOB, outline).get(0)))
        .contains("no shots");
  }

  @Test
  void cancellingAnEndedJobIsNoFailure() {
    stub("POST", JOBS + "/j1/cancel", reply(400, "{'error': {'code': 22, 'text': 'refused'}}"));
    stub(
        "GET",
        JOBS + "/j1",
        reply(200, "{'status': 'completed'}"),
        reply(200, "{'status': 'running'}"));
    direct("H2-1").cancel(JOB);
    assertFails(Kind.FINAL, () -> direct("H2-1").cancel(JOB)).contains("refused (code 22)");
  }

  private Provider direct(String device) {
    return provider(
        "route: direct, email: lab@example.org, password: '${PASSWORD}', device: " + device);
  }
}
