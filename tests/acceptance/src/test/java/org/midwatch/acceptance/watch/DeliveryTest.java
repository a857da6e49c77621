package org.midwatch.acceptance.watch;

import static com.github.tomakehurst.wiremock.client.WireMock.anyUrl;
import static com.github.tomakehurst.wiremock.client.WireMock.ok;
import static com.github.tomakehurst.wiremock.client.WireMock.post;
import static com.github.tomakehurst.wiremock.client.WireMock.postRequestedFor;
import static com.github.tomakehurst.wiremock.client.WireMock.status;
import static com.github.tomakehurst.wiremock.client.WireMock.urlEqualTo;
import static com.github.tomakehurst.wiremock.client.WireMock.urlMatching;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.midwatch.acceptance.watch.Nights.misreports;

import com.fasterxml.jackson.databind.JsonNode;
import com.github.tomakehurst.wiremock.WireMockServer;
import com.github.tomakehurst.wiremock.core.WireMockConfiguration;
import com.github.tomakehurst.wiremock.verification.LoggedRequest;
import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.io.Writer;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.midwatch.acceptance.Lab;
import org.midwatch.acceptance.runner.Leaks;
import org.midwatch.app.internal.delivery.OutboxSender;
import org.midwatch.app.internal.store.Store;
import org.midwatch.circuit.input.TextFiles;
import org.midwatch.internal.input.JsonFiles;

class DeliveryTest {
  private static final Map<String, String> SECRETS =
      Map.of("SMTP_PASSWORD", "mail-s3cret", "HOOK_SECRET", "hook-s3cret");
  private static final String LIMIT =
      """
      alerts:
        dashboard: https://midwatch.example.org/
        limits: [{metric: error_rate, above: 0.5%}]
        channels:
      """;

  private final WireMockServer hooks =
      new WireMockServer(WireMockConfiguration.options().bindAddress("127.0.0.1").dynamicPort());
  private final Nights nights;
  private final Lab lab;

  DeliveryTest(@TempDir Path folder) {
    nights = new Nights(folder);
    lab = nights.lab;
    hooks.start();
    lab.environment().putAll(SECRETS);
    lab.environment().put("SLACK_URL", hooks("/slack/slack-s3cret"));
  }

  @AfterEach
  void stop() throws IOException {
    hooks.stop();
    Leaks.assertNone(
        Set.of("mail-s3cret", "hook-s3cret", "slack-s3cret"),
        lab.midwatch("alerts").out(),
        lab.folder());
  }

  @Test
  void anAlertReachesMailAndWebhooksAfterAnOutageAndARestart() throws Exception {
    Path keys = certificateForLoopback(lab.folder());
    int port = freePort();
    int upgradingPort = freePort();
    nights.experiment = Nights.MEASURE.replace("check", "'<!channel> & ü'");
    nights.extra =
        LIMIT
            + mail(port, "tls")
            + mail(upgradingPort, "starttls")
            + webhook("/hook")
            + "    - {type: slack, url: '${SLACK_URL}'}\n";
    hooks.stubFor(post(anyUrl()).willReturn(status(503)));
    assertThat(nights.simulate(1, misreports(0.04)))
        .contains("waits for mail", "waits for webhook", "waits for slack")
        .doesNotContain("s3cret");
    assertThat(lab.json("alerts").json().path("undelivered").asInt()).isEqualTo(4);

    hooks.resetAll();
    hooks.stubFor(post(anyUrl()).willReturn(ok()));
    System.setProperty("greenmail.tls.keystore.file", keys.toString());
    GreenMail mail = mailServer(port, ServerSetup.PROTOCOL_SMTPS);
    GreenMail behindFront = mailServer(freePort(), ServerSetup.PROTOCOL_SMTP);
    StartTlsFront front = new StartTlsFront(upgradingPort, keys, behindFront.getSmtp().getPort());
    try (front) {
      assertThat(
              lab.midwatch("alerts", "test", lab.folder().resolve("plan.yaml")).expecting(3).out())
          .containsSubsequence(
              "trusts the server's certificate", "trusts the server's certificate");
      hooks.resetRequests();
      lab.environment()
          .put(
              "JAVA_TOOL_OPTIONS",
              "-Djavax.net.ssl.trustStore="
                  + keys
                  + " -Djavax.net.ssl.trustStorePassword=changeit");
      Process server = lab.process("serve", "--port", 0).start();
      try {
        Nights.await(
            "the outbox is empty",
            () -> !server.isAlive() || lab.json("alerts").json().path("undelivered").asInt() == 0);
        server.destroy();
        server.waitFor();
        assertThat(lab.folder().resolve("process.log"))
            .content()
            .contains("Stopped.")
            .doesNotContain("\tat ");
      } finally {
        server.destroyForcibly();
      }
      assertThat(mail.getReceivedMessages()).hasSize(1);
      assertThat(behindFront.getReceivedMessages()).hasSize(1);
      assertThat(front.heardInTheClear()).containsOnly("EHLO", "STARTTLS");
      MimeMessage message = mail.getReceivedMessages()[0];
      assertThat(message.getSubject())
          .startsWith("[Midwatch] SIMULATED night on simulator: <!channel> & ü: error_rate is")
          .contains("on qubit 1")
          .endsWith("and 1 more");
      assertThat(message.getContent().toString()).contains("https://midwatch.example.org/alerts/2");
    } finally {
      mail.stop();
      behindFront.stop();
    }

    assertThat(hooks.findAll(postRequestedFor(urlEqualTo("/hook"))))
        .singleElement()
        .satisfies(DeliveryTest::assertSignedDigest);
    assertThat(hooks.findAll(postRequestedFor(urlMatching("/slack/.*"))))
        .singleElement()
        .extracting(LoggedRequest::getBodyAsString)
        .asString()
        .contains("&lt;!channel&gt; &amp; ü")
        .doesNotContain("<");
  }

  @Test
  void aPasswordIsNeverSentToAServerWithoutTls() throws IOException {
    int port = freePort();
    GreenMail mail = mailServer(port, ServerSetup.PROTOCOL_SMTP);
    try {
      nights.extra = LIMIT + mail(port, "starttls");
      assertThat(lab.midwatch("alerts", "test", plan()).expecting(1).out()).contains("STARTTLS");
      assertThat(mail.getReceivedMessages()).isEmpty();
      nights.extra = LIMIT + mail(port, "none");
      lab.midwatch("alerts", "test", plan()).expecting(0);
      assertThat(mail.getReceivedMessages()).hasSize(1);
      lab.environment().put("SMTP_PASSWORD", "wrong");
      assertThat(lab.midwatch("alerts", "test", plan()).expecting(1).out())
          .contains("refused the login");
    } finally {
      mail.stop();
    }
  }

  @Test
  void digestsWaitLongerEachTimeKeepTheirOrderAndFollowAMendedChannel() {
    hooks.stubFor(post("/hook").willReturn(ok()));
    nights.extra = LIMIT + webhook("/typo");
    nights.simulate(1, misreports(0.04));
    try (Store store = nights.store()) {
      OutboxSender outboxSender =
          new OutboxSender(lab.host(Writer.nullWriter(), Writer.nullWriter()), store);
      List<Integer> tried = new ArrayList<>();
      for (int minute = 0; minute < 16; minute++, lab.pass(Duration.ofMinutes(1))) {
        if (!outboxSender.deliverDue().isEmpty()) {
          tried.add(minute);
        }
      }
      assertThat(tried).containsExactly(0, 1, 3, 7, 15);
    }
    nights.simulate(2, "{mid_circuit: {misreport: 0.001}}");
    nights.extra = LIMIT + webhook("/hook");
    lab.midwatch("alerts", "send").expecting(1);
    lab.midwatch("alerts", "send", plan()).expecting(0);
    assertThat(hooks.findAll(postRequestedFor(urlEqualTo("/hook"))))
        .extracting(
            request ->
                JsonFiles.parse("body", request.getBodyAsString()).at("/entries/0/event").asText())
        .containsExactly("opened", "resolved");
  }

  @Test
  void aChannelWithoutItsVariableKeepsItsDigestUntilItIsDiscarded() {
    nights.extra = LIMIT + "    - {type: slack, url: '${NOT_SET}'}";
    nights.simulate(1, misreports(0.04));
    assertThat(lab.midwatch("alerts").out())
        .contains("1 digest undelivered to channel slack of night", "NOT_SET");
    lab.midwatch("alerts", "discard", "night", "slack").expecting(0);
    assertThat(lab.midwatch("alerts").out()).doesNotContain("undelivered");
  }

  private static void assertSignedDigest(LoggedRequest request) throws Exception {
    Mac mac = Mac.getInstance("HmacSHA256");
    mac.init(new SecretKeySpec("hook-s3cret".getBytes(UTF_8), "HmacSHA256"));
    mac.update((request.getHeader("Midwatch-Timestamp") + ".").getBytes(UTF_8));
    assertThat(request.getHeader("Midwatch-Signature"))
        .isEqualTo("sha256=" + HexFormat.of().formatHex(mac.doFinal(request.getBody())));
    JsonNode digest = JsonFiles.parse("body", request.getBodyAsString());
    assertThat(digest.path("id").asText()).isEqualTo(request.getHeader("Midwatch-Digest"));
    assertThat(
            digest
                .path("entries")
                .valueStream()
                .map(entry -> entry.at("/alert/moves/0/qubits").toString()))
        .containsExactly("[1]", "[0]");
  }

  private Path plan() {
    return nights.plan(Nights.simulator(misreports(0.01)));
  }

  private String hooks(String path) {
    return "http://127.0.0.1:" + hooks.port() + path;
  }

  private String webhook(String path) {
    return "    - {type: webhook, url: '" + hooks(path) + "', secret: '${HOOK_SECRET}'}\n";
  }

  private static String mail(int port, String security) {
    return "    - {type: mail, host: 127.0.0.1, port: %d, security: %s, user: lab, password: '${SMTP_PASSWORD}', from: midwatch@example.org, to: lab@example.org}\n"
        .formatted(port, security);
  }

  static GreenMail mailServer(int port, String protocol) {
    ServerSetup setup = new ServerSetup(port, "127.0.0.1", protocol);
    setup.setServerStartupTimeout(60_000);
    GreenMail mail = new GreenMail(setup);
    mail.start();
    mail.setUser("lab@example.org", "lab", "mail-s3cret");
    return mail;
  }

  static Path certificateForLoopback(Path folder) throws IOException, InterruptedException {
    Path keys = folder.resolve("mail.p12");
    assertThat(
            new ProcessBuilder(
                    Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                    "-genkeypair",
                    "-keyalg",
                    "EC",
                    "-dname",
                    "CN=mail",
                    "-ext",
                    "san=ip:127.0.0.1",
                    "-storepass",
                    "changeit",
                    "-keystore",
                    keys.toString())
                .start()
                .waitFor())
        .isZero();
    return keys;
  }

  static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  @Test
  void importedShotsAlertButTheChannelsOfTheirManifestAreNotUsed() {
    nights.extra = LIMIT + webhook("/hook");
    Path exported = lab.folder().resolve("exported");
    lab.midwatch(
            "export", lab.json("run", plan(), "--dry-run", "--seed", 1).run(), "--out", exported)
        .expecting(0);
    assertThat(lab.midwatch("import", exported, exported.resolve("shots.csv")).expecting(0).err())
        .contains("opened (limit)")
        .doesNotContain("example.org");
    assertThat(hooks.getAllServeEvents()).isEmpty();
  }

  @Test
  void aDamagedDigestHoldsUpNoOtherAndStaysInSight() throws SQLException {
    nights.extra = LIMIT + webhook("/hook") + webhook("/other");
    nights.simulate(1, misreports(0.04));
    lab.alterStore("UPDATE outbox SET body = '{' WHERE channel = 'webhook'");
    hooks.resetAll();
    hooks.stubFor(post(anyUrl()).willReturn(ok()));

    lab.midwatch("alerts", "send");

    assertThat(hooks.findAll(postRequestedFor(anyUrl())))
        .extracting(LoggedRequest::getUrl)
        .containsExactly("/other");
    assertThat(lab.midwatch("alerts").out()).contains("1 digest undelivered", "damaged");
  }

  @Test
  void aCopyOfTheNightlyPlanWithoutItsChannelsDoesNotSwallowAnAlert() {
    hooks.stubFor(post(anyUrl()).willReturn(ok()));
    String limit = "alerts:\n  limits: [{metric: error_rate, above: 3%}]\n";
    nights.extra = limit;
    Path copy =
        lab.write("copy.yaml", TextFiles.read(nights.plan(Nights.simulator(misreports(0.06))), 1));
    nights.extra = Nights.AT_TWO + "\n" + limit + "  channels:\n" + webhook("/hook");
    nights.simulate(1, misreports(0.01));

    nights.night(copy).expecting(0);

    assertThat(hooks.findAll(postRequestedFor(anyUrl()))).hasSize(1);
  }
}
