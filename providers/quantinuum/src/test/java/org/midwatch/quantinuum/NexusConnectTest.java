package org.midwatch.quantinuum;

import static com.github.tomakehurst.wiremock.client.WireMock.anyUrl;
import static com.github.tomakehurst.wiremock.client.WireMock.badRequest;
import static com.github.tomakehurst.wiremock.client.WireMock.equalTo;
import static com.github.tomakehurst.wiremock.client.WireMock.get;
import static com.github.tomakehurst.wiremock.client.WireMock.getRequestedFor;
import static com.github.tomakehurst.wiremock.client.WireMock.post;
import static com.github.tomakehurst.wiremock.client.WireMock.serverError;
import static com.github.tomakehurst.wiremock.client.WireMock.status;
import static com.github.tomakehurst.wiremock.client.WireMock.unauthorized;
import static com.github.tomakehurst.wiremock.client.WireMock.urlEqualTo;
import static com.github.tomakehurst.wiremock.client.WireMock.urlPathMatching;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.provider.DataSource;
import org.midwatch.circuit.provider.JobId;
import org.midwatch.circuit.provider.JobStatus;
import org.midwatch.circuit.provider.Provider;
import org.midwatch.circuit.provider.ProviderException.Kind;
import org.midwatch.circuit.provider.Target;

class NexusConnectTest extends StubbedNexus {
  private static final String ACCOUNT =
      "device: H2-1, email: lab@example.org, password: '${PASSWORD}'";

  @Test
  void theSavedTokenBuysAnIdTokenAndItsFileIsLeftAlone() throws IOException {
    String saved = Files.readString(user.home.resolve(".qnx/auth/token.json"));
    h2().connect();
    assertThat(posts(REFRESH))
        .singleElement()
        .extracting(request -> request.getHeader("Cookie"))
        .isEqualTo("myqos_oat=s3cret-saved");
    SERVER.verify(
        getRequestedFor(urlEqualTo(DEVICES))
            .withHeader("Cookie", equalTo("myqos_id=s3cret-id"))
            .withoutHeader("Authorization"));
    assertThat(user.home.resolve(".qnx/auth/token.json")).hasContent(saved);
    assertThat(user.home.resolve(".qnx/auth/id.json")).doesNotExist();
  }

  @Test
  void thePlansTokenComesBeforeTheSavedOne() {
    user.environment.put("TOKEN", "s3cret-plan");
    provider("device: H2-1, refresh_token: '${TOKEN}'").connect();
    assertThat(posts(REFRESH).get(0).getHeader("Cookie")).isEqualTo("myqos_oat=s3cret-plan");
  }

  @Test
  void anExpiredIdTokenIsRenewedFromTheFileAsItNowIs() throws IOException {
    stub("POST", REFRESH, idCookie("s3cret-old"), idCookie("s3cret-new"));
    job("'status': 'RUNNING'");
    Provider provider = h2();
    provider.poll(JOB);
    user.save("token.json", "{'data': {'refresh_token': 's3cret-later'}}");
    SERVER.stubFor(
        get(anyUrl())
            .withHeader("Cookie", equalTo("myqos_id=s3cret-old"))
            .willReturn(unauthorized()));
    assertThat(provider.poll(JOB).state()).isEqualTo(JobStatus.State.RUNNING);
    assertThat(posts(REFRESH))
        .extracting(request -> request.getHeader("Cookie"))
        .containsExactly("myqos_oat=s3cret-saved", "myqos_oat=s3cret-later");
  }

  @Test
  void aSecondRefusalOrAnExpiredRefreshTokenNeedsAPerson() {
    stub("GET", DEVICES, unauthorized());
    assertFails(Kind.FINAL, () -> h2().connect()).contains("qnx login");
    SERVER.verify(2, getRequestedFor(urlEqualTo(DEVICES)));
    stub("POST", REFRESH, reply(401, "{'message': 's3cret-saved has expired'}"));
    assertFails(Kind.FINAL, () -> h2().connect()).contains("qnx login");
  }

  @Test
  void aMissingOrDamagedSignInSaysWhatToRun() throws IOException {
    user.save("token.json", "{'data': {'refresh_token': 's3cret\\nsplit'}}");
    assertThatThrownBy(() -> h2().connect())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("qnx login")
        .hasMessageNotContaining(SECRET);
    Files.delete(user.home.resolve(".qnx/auth/token.json"));
    assertThatThrownBy(() -> h2().connect())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("qnx login");
    assertThat(SERVER.getAllServeEvents()).isEmpty();
    user.save("id.json", "{'data': {'access_token': 's3cret-lone'}}");
    h2().connect();
    SERVER.verify(
        getRequestedFor(urlEqualTo(DEVICES)).withHeader("Cookie", equalTo("myqos_id=s3cret-lone")));
  }

  @Test
  void aPasswordSignsInWithoutTheSavedToken() {
    user.environment.put("PASSWORD", "s3cret\"word");
    stub(
        "POST",
        "/auth/login",
        reply(200, "{}")
            .withHeader("Set-Cookie", "myqos_oat=s3cret-r; Secure", "myqos_id=s3cret-i; Secure"));
    provider(ACCOUNT).connect();
    assertThat(body(posts("/auth/login").get(0)).get("password").asText())
        .isEqualTo("s3cret\"word");
    SERVER.verify(
        getRequestedFor(urlEqualTo(DEVICES)).withHeader("Cookie", equalTo("myqos_id=s3cret-i")));
    assertThat(posts(REFRESH)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          200 | {'redirect_uri': '/auth/mfa_challenge/x'} | second factor
          200 | {'redirect_uri': '/auth/terms_challenge'} | terms
          401 | {}                                        | check email and password
          422 | {'input': 's3cret%22word'}                | HTTP 422
          """)
  void aRefusedPasswordIsExplained(int status, String json, String cause) {
    user.environment.put("PASSWORD", "s3cret\"word");
    stub("POST", "/auth/login", reply(status, json));
    assertFails(Kind.FINAL, () -> provider(ACCOUNT).connect()).contains(cause);
  }

  @Test
  void anExpiringTokenIsAnnouncedDaysAhead() {
    stub(
        "GET",
        "/auth/tokens",
        reply(200, "{'token_status': {'ttl': 2000000}}"),
        serverError(),
        reply(200, "{'token_status': {'ttl': 260000}}"));
    h2().connect();
    h2().connect();
    assertThat(user.warnings).isEmpty();
    h2().connect();
    assertThat(user.warnings)
        .singleElement()
        .asString()
        .contains("3 days", "qnx logout && qnx login");
  }

  @Test
  void aSunsetIsAnnouncedOncePerResource() {
    SERVER.stubFor(
        post(urlPathMatching(JOBS + "/.*"))
            .willReturn(status(202).withHeader("Sunset", "Mon, 01 Mar 2027 00:00:00 GMT")));
    Provider provider = h2();
    provider.cancel(JOB);
    provider.cancel(new JobId("j2"));
    assertThat(user.warnings).singleElement().asString().contains(JOBS, "01 Mar 2027");
  }

  @Test
  void theListedLimitsServeLaterDryRuns() throws IOException {
    assertThat(h2().connect().device().qubitCount()).isEqualTo(50);
    assertThat(h2().offlineTarget().limits().shotsPerProgram()).isEqualTo(7000);
    assertThat(user.provider("device: H2-1").offlineTarget().device().qubitCount())
        .as("another service")
        .isEqualTo(56);
    try (Stream<Path> files = Files.list(user.home.resolve("cache"))) {
      Files.writeString(files.findFirst().orElseThrow(), "{'n_qub");
    }
    assertThat(h2().offlineTarget().device().qubitCount()).isEqualTo(56);
    assertThat(user.warnings).singleElement().asString().contains("damaged");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"offline", "in maintenance", "offline, reserved", "in maintenance, reserved"})
  void aMachineThatIsDownQueuesJobsUnlessThePlanSaysToStop(String state) {
    stub("GET", "/api/machines/v1beta/H2-1/status", reply(200, "{'state': '" + state + "'}"));
    assertThat(h2().connect().source()).isEqualTo(DataSource.HARDWARE);
    assertThat(user.warnings).singleElement().asString().contains(state, "queue");
    assertFails(Kind.UNAVAILABLE, provider("device: H2-1, when_offline: stop")::connect)
        .contains(state);
  }

  @Test
  void aMachineOfAnotherRegionNeedNotBeListedInThisOne() {
    assertThat(
            provider("device: H2-2, region: sg, target_region: us").connect().device().qubitCount())
        .isEqualTo(56);
    assertThat(user.warnings).singleElement().asString().contains("not listed in this region");
    assertFails(Kind.FINAL, provider("device: H2-2, target_region: us")::connect);
  }

  @Test
  void aRefreshDoesNotClaimToComeFromTheVendorsClient() {
    h2().connect();
    assertThat(posts(REFRESH))
        .singleElement()
        .matches(request -> !request.containsHeader("X-qnexus-version"));
  }

  @Test
  void aMachineWithoutAStatusIsUsable() {
    assertThat(provider("device: hosted").connect().source()).isEqualTo(DataSource.EMULATOR);
    SERVER.verify(0, getRequestedFor(urlPathMatching(".*/status")));
    stub("GET", "/api/machines/v1beta/H2-1SC/status", badRequest());
    assertThat(provider("device: H2-1SC").connect().source()).isEqualTo(DataSource.MOCK);
  }

  @Test
  void aMachineThatIsNotListedOrCannotResetIsRefused() {
    assertFails(Kind.FINAL, () -> provider("device: H2-2").connect())
        .contains("did you mean 'H2-1'");
    Target plain = provider("device: plain").connect();
    assertThatThrownBy(
            () -> plain.lower(QuantinuumTestUser.circuit("qubit q; bit c; c = measure q; x q;"), 1))
        .isInstanceOf(InputException.class);
  }
}
