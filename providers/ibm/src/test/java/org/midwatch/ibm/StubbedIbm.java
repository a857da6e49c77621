package org.midwatch.ibm;

import static com.github.tomakehurst.wiremock.client.WireMock.any;
import static com.github.tomakehurst.wiremock.client.WireMock.anyRequestedFor;
import static com.github.tomakehurst.wiremock.client.WireMock.jsonResponse;
import static com.github.tomakehurst.wiremock.client.WireMock.post;
import static com.github.tomakehurst.wiremock.client.WireMock.urlPathEqualTo;
import static com.github.tomakehurst.wiremock.core.WireMockConfiguration.options;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.github.tomakehurst.wiremock.WireMockServer;
import com.github.tomakehurst.wiremock.client.ResponseDefinitionBuilder;
import com.github.tomakehurst.wiremock.verification.LoggedRequest;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.midwatch.circuit.provider.Batch;
import org.midwatch.circuit.provider.JobId;
import org.midwatch.circuit.provider.Program;
import org.midwatch.circuit.provider.Provider;
import org.midwatch.circuit.provider.ProviderException;

/** Gives each test a provider whose every call goes to canned replies on this machine. */
abstract class StubbedIbm {
  static final String API = "/api/v1";
  static final String IAM = "/identity/token";
  static final String TOKEN = "first.t0ken";
  static final JobId JOB = new JobId("job1");
  static final Batch BATCH = new Batch("night-7", List.of(item("first"), item("second")), 30.5);

  static final WireMockServer SERVER =
      new WireMockServer(options().bindAddress("127.0.0.1").dynamicPort());

  IbmTestUser user;
  Provider provider;

  @BeforeAll
  static void start() {
    SERVER.start();
  }

  @AfterAll
  static void stop() {
    SERVER.stop();
  }

  @BeforeEach
  void logIn(@TempDir Path home) {
    SERVER.resetAll();
    grant(TOKEN);
    user = new IbmTestUser(home);
    user.environment.putAll(
        Map.of("QISKIT_IBM_TOKEN", IbmTestUser.KEY, "QISKIT_IBM_INSTANCE", IbmTestUser.CRN));
    provider = provider("device: ibm_test");
  }

  Provider provider(String settings) {
    String address = "http://127.0.0.1:" + SERVER.port();
    return user.provider(settings + "\napi_url: " + address + "\niam_url: " + address);
  }

  static Batch.Item item(String text) {
    return new Batch.Item(new Program(text, 2, 3, 0.5, 0, 0), 0);
  }

  static void grant(String token) {
    SERVER.stubFor(
        post(IAM).willReturn(reply(200, "{'access_token': '" + token + "', 'expires_in': 3600}")));
  }

  /** A JSON reply, written with ' for ". */
  static ResponseDefinitionBuilder reply(int status, String body) {
    return jsonResponse(body.replace('\'', '"'), status);
  }

  static void stub(String path, int status, String body) {
    stub(path, reply(status, body));
  }

  static void stub(String path, ResponseDefinitionBuilder reply) {
    SERVER.stubFor(any(urlPathEqualTo(API + path)).willReturn(reply));
  }

  static List<LoggedRequest> requestsTo(String path) {
    return SERVER.findAll(anyRequestedFor(urlPathEqualTo(path)));
  }

  static ProviderException failureOf(Runnable call) {
    Throwable thrown = catchThrowable(call::run);
    assertThat(thrown).isInstanceOf(ProviderException.class);
    return (ProviderException) thrown;
  }
}
