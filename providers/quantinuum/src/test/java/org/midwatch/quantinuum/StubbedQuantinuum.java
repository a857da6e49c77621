package org.midwatch.quantinuum;

import static com.github.tomakehurst.wiremock.client.WireMock.aResponse;
import static com.github.tomakehurst.wiremock.client.WireMock.postRequestedFor;
import static com.github.tomakehurst.wiremock.client.WireMock.request;
import static com.github.tomakehurst.wiremock.client.WireMock.urlPathEqualTo;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.fasterxml.jackson.databind.JsonNode;
import com.github.tomakehurst.wiremock.WireMockServer;
import com.github.tomakehurst.wiremock.client.ResponseDefinitionBuilder;
import com.github.tomakehurst.wiremock.core.WireMockConfiguration;
import com.github.tomakehurst.wiremock.stubbing.Scenario;
import com.github.tomakehurst.wiremock.verification.LoggedRequest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.AbstractStringAssert;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.midwatch.circuit.provider.Batch;
import org.midwatch.circuit.provider.Provider;
import org.midwatch.circuit.provider.ProviderException;
import org.midwatch.circuit.provider.Target;
import org.midwatch.internal.input.JsonFiles;

/** A loopback server with canned replies. Every secret in these tests holds {@link #SECRET}. */
abstract class StubbedQuantinuum {
  static final String SECRET = "s3cret";
  static final WireMockServer SERVER =
      new WireMockServer(
          WireMockConfiguration.options()
              .dynamicPort()
              .bindAddress("127.0.0.1")
              .gzipDisabled(true));

  QuantinuumTestUser user;

  @BeforeAll
  static void start() {
    SERVER.start();
  }

  @AfterAll
  static void stop() {
    SERVER.stop();
  }

  @BeforeEach
  void moveIn(@TempDir Path home) {
    SERVER.resetAll();
    user = new QuantinuumTestUser(home);
  }

  @AfterEach
  void noSecretReachedAWarningOrTheCache() throws IOException {
    assertThat(String.join("\n", user.warnings)).doesNotContain(SECRET);
    try (Stream<Path> files = Files.walk(user.home)) {
      for (Path file :
          files
              .filter(
                  path -> path.startsWith(user.home.resolve("cache")) && Files.isRegularFile(path))
              .toList()) {
        assertThat(Files.readString(file)).doesNotContain(SECRET);
      }
    }
  }

  Provider provider(String keys) {
    return user.provider("{api_url: 'http://127.0.0.1:" + SERVER.port() + "', " + keys + "}");
  }

  /** A reply whose JSON is written with single quotes. */
  static ResponseDefinitionBuilder reply(int status, String json) {
    return aResponse().withStatus(status).withBody(json.replace('\'', '"'));
  }

  /** Gives these replies in turn, and the last from then on. */
  static void stub(String method, String path, ResponseDefinitionBuilder... replies) {
    String scenario = UUID.randomUUID().toString();
    for (int turn = 0; turn < replies.length; turn++) {
      SERVER.stubFor(
          request(method, urlPathEqualTo(path))
              .inScenario(scenario)
              .whenScenarioStateIs(turn == 0 ? Scenario.STARTED : "turn " + turn)
              .willSetStateTo(
                  replies.length == 1
                      ? Scenario.STARTED
                      : "turn " + Math.min(turn + 1, replies.length - 1))
              .willReturn(replies[turn]));
    }
  }

  static List<LoggedRequest> posts(String path) {
    return SERVER.findAll(postRequestedFor(urlPathEqualTo(path)));
  }

  static JsonNode body(LoggedRequest request) {
    return JsonFiles.parse("request", request.getBodyAsString());
  }

  /** The message of a failure that is of this kind and holds no secret. */
  static AbstractStringAssert<?> assertFails(ProviderException.Kind kind, Runnable call) {
    ProviderException failure = catchThrowableOfType(ProviderException.class, call::run);
    assertThat(failure).isNotNull().hasNoCause().hasMessageNotContaining(SECRET);
    assertThat(failure.kind()).as(failure.getMessage()).isEqualTo(kind);
    return assertThat(failure.getMessage());
  }

  /** Circuits of 100, 200 and so on shots, with a tenth to spare in the cap. */
  static Batch batch(Target target, int programs) {
    List<Batch.Item> items =
        IntStream.rangeClosed(1, programs)
            .mapToObj(
                number ->
                    new Batch.Item(
                        target.lower(
                            QuantinuumTestUser.circuit("qubit[2] q; bit[2] c; c = measure q;"),
                            100 * number),
                        0))
            .toList();
    return new Batch(
        "night", items, 1.1 * items.stream().mapToDouble(item -> item.program().cost()).sum());
  }
}
