package org.midwatch.internal.http;

import static com.github.tomakehurst.wiremock.client.WireMock.aResponse;
import static com.github.tomakehurst.wiremock.client.WireMock.post;
import static com.github.tomakehurst.wiremock.core.WireMockConfiguration.options;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.github.tomakehurst.wiremock.WireMockServer;
import com.github.tomakehurst.wiremock.http.Fault;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import okhttp3.Headers;
import okhttp3.Request;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.midwatch.circuit.input.Document;
import org.midwatch.circuit.input.Setting;
import org.midwatch.circuit.provider.ProviderException;
import org.midwatch.circuit.provider.ProviderException.Kind;
import org.midwatch.internal.http.VendorHttp.Effect;

class VendorHttpTest {
  private final WireMockServer server =
      new WireMockServer(options().bindAddress("127.0.0.1").dynamicPort());
  private final VendorHttp http = new VendorHttp();
  private Request submission;

  @BeforeEach
  void start() {
    server.start();
    submission =
        new Request.Builder()
            .url("http://127.0.0.1:" + server.port() + "/jobs")
            .post(VendorHttp.json(JsonNodeFactory.instance.objectNode()))
            .build();
  }

  @AfterEach
  void stop() {
    http.close();
    server.stop();
  }

  @ParameterizedTest
  @EnumSource
  void aLostReplyToASubmissionIsAmbiguousAndNotRepeated(Fault fault) {
    server.stubFor(post("/jobs").willReturn(aResponse().withFault(fault)));
    assertThatThrownBy(() -> http.send(submission, Effect.CREATES_JOB))
        .isInstanceOfSatisfying(
            ProviderException.class,
            failure -> assertThat(failure.kind()).isEqualTo(Kind.AMBIGUOUS));
    assertThat(server.getAllServeEvents()).hasSize(1);
  }

  @Test
  void anInvitationToRetryAtOnceIsLeftToTheRunner() {
    server.stubFor(
        post("/jobs").willReturn(aResponse().withStatus(503).withHeader("Retry-After", "0")));
    assertThat(http.send(submission, Effect.CREATES_JOB).failureKind(Effect.CREATES_JOB))
        .isEqualTo(Kind.AMBIGUOUS);
    assertThat(server.getAllServeEvents()).hasSize(1);
  }

  @Test
  void aSubmissionThatNeverLeftIsPassing() {
    server.stop();
    assertThatThrownBy(() -> http.send(submission, Effect.CREATES_JOB))
        .isInstanceOfSatisfying(
            ProviderException.class, failure -> assertThat(failure.kind()).isEqualTo(Kind.PASSING));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"7|7", "Thu, 01 Jan 1970 00:01:00 GMT|60", "soon|0", "-3|0"})
  void retryAfterIsReadInBothForms(String header, int seconds) {
    Reply reply = new Reply(429, Headers.of("Retry-After", header), "");
    assertThat(reply.retryAfter(Clock.fixed(Instant.EPOCH, ZoneOffset.UTC))).hasSeconds(seconds);
  }

  @Test
  void quotedWordsLoseTheirSecrets() {
    http.conceal("hunter2");
    assertThat(http.quote("bad key\nhunter2")).isEqualTo("bad key (secret)");
  }

  @Test
  void credentialsNeverTravelInTheClear() {
    Setting url = Document.of("p.yaml", "api_url: http://lab.example/api").root().get("api_url");
    assertThatThrownBy(() -> HttpAddresses.read(url)).hasMessageContaining("https://");
  }
}
