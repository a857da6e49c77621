package org.midwatch.ibm;

import static com.github.tomakehurst.wiremock.client.WireMock.equalTo;
import static com.github.tomakehurst.wiremock.client.WireMock.post;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.tomakehurst.wiremock.verification.LoggedRequest;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.midwatch.circuit.provider.ProviderException;
import org.midwatch.circuit.provider.ProviderException.Kind;

class AuthenticationTest extends StubbedIbm {
  @Test
  void theKeyGoesOnlyToIamAndEveryCallCarriesTokenInstanceAndVersion() {
    stub("/jobs", 200, "{'jobs': []}");
    provider.find("night-7");

    assertThat(URLDecoder.decode(requestsTo(IAM).get(0).getBodyAsString(), UTF_8))
        .isEqualTo("grant_type=urn:ibm:params:oauth:grant-type:apikey&apikey=" + IbmTestUser.KEY);
    LoggedRequest call = requestsTo(API + "/jobs").get(0);
    assertThat(
            Stream.of("Authorization", "Service-CRN", "IBM-API-Version", "Accept")
                .map(call::getHeader))
        .containsExactly("Bearer " + TOKEN, IbmTestUser.CRN, "2026-04-15", "application/json");
    assertThat(call.getUrl() + call.getHeaders()).doesNotContain(IbmTestUser.KEY);
  }

  @Test
  void aTokenIsKeptForFourFifthsOfItsLife() {
    stub("/jobs", 200, "{'jobs': []}");
    provider.find("night-7");
    user.advance(Duration.ofMinutes(47));
    provider.find("night-7");
    assertThat(requestsTo(IAM)).hasSize(1);

    user.advance(Duration.ofMinutes(2));
    provider.find("night-7");
    assertThat(requestsTo(IAM)).hasSize(2);
  }

  @Test
  void aSubmissionRefusedForItsTokenIsSentWholeWithANewOne() {
    stub("/jobs", 200, "{'jobs': []}");
    provider.find("night-7");
    grant("second");
    stub("/jobs", 401, "{}");
    SERVER.stubFor(
        post(API + "/jobs")
            .withHeader("Authorization", equalTo("Bearer second"))
            .willReturn(reply(200, "{'id': 'job1'}")));

    assertThat(provider.submit(BATCH)).isEqualTo(JOB);
    List<LoggedRequest> calls = requestsTo(API + "/jobs");
    assertThat(calls).hasSize(3);
    assertThat(calls.get(2).getBodyAsString())
        .contains("night-7")
        .isEqualTo(calls.get(1).getBodyAsString());
  }

  @Test
  void aSecondRefusalIsFinal() {
    stub("/jobs", 401, "{}");
    assertThat(failureOf(() -> provider.submit(BATCH)).kind()).isEqualTo(Kind.FINAL);
    assertThat(requestsTo(API + "/jobs")).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "400|{'errorCode': 'BXNIM0415E', 'errorMessage': 'no such key'}|FINAL|BXNIM0415E no such"
            + " key",
        "503|<html>|PASSING|HTTP 503",
        "200|{}|PASSING|no usable token"
      })
  void aFailedExchangeNeverLeavesASubmissionInDoubt(
      int status, String body, Kind kind, String words) {
    SERVER.stubFor(post(IAM).willReturn(reply(status, body)));
    ProviderException failure = failureOf(() -> provider.submit(BATCH));
    assertThat(failure.kind()).isEqualTo(kind);
    assertThat(failure).hasMessageContainingAll("QISKIT_IBM_TOKEN", words);
    assertThat(requestsTo(API + "/jobs")).isEmpty();
  }

  @Test
  void secretsThatTheServiceEchoesReachNoMessage() {
    String[] secrets = {
      IbmTestUser.KEY, URLEncoder.encode(IbmTestUser.KEY, UTF_8), TOKEN, IbmTestUser.CRN
    };
    String echo = "echo " + String.join(" ", secrets);
    String complaint =
        "{'errors': [{'code': 1, 'message': '%s', 'solution': '%<s'}], 'trace': '%<s'}"
            .formatted(echo);
    List<String> messages = new ArrayList<>();
    for (String path :
        List.of(
            "/jobs",
            "/jobs/job1",
            "/jobs/job1/results",
            "/jobs/job1/cancel",
            "/backends/ibm_test/status")) {
      stub(path, 400, complaint);
    }
    Stream.<Runnable>of(
            provider::connect,
            () -> provider.submit(BATCH),
            () -> provider.find("night-7"),
            () -> provider.poll(JOB),
            () -> provider.fetch(JOB, BATCH.outline()),
            () -> provider.cancel(JOB))
        .forEach(call -> messages.add(failureOf(call).getMessage()));

    stub("/jobs/job1", 200, "{'state': {'status': 'Failed', 'reason': '" + echo + "'}}");
    messages.add(provider.poll(JOB).detail());
    messages.add(provider.fetch(JOB, BATCH.outline()).toString());
    stub("/backends/ibm_test/status", 200, "{'state': false, 'message': '" + echo + "'}");
    messages.add(failureOf(provider::connect).getMessage());
    SERVER.stubFor(post(IAM).willReturn(reply(400, "{'errorMessage': '" + echo + "'}")));
    user.advance(Duration.ofHours(1));
    messages.add(failureOf(provider::connect).getMessage());

    assertThat(messages)
        .hasSize(10)
        .allSatisfy(
            message -> assertThat(message).contains("echo (secret)").doesNotContain(secrets));
  }
}
