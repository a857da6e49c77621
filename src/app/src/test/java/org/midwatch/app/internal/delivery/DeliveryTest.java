package org.midwatch.app.internal.delivery;

import static com.github.tomakehurst.wiremock.client.WireMock.anyUrl;
import static com.github.tomakehurst.wiremock.client.WireMock.ok;
import static com.github.tomakehurst.wiremock.client.WireMock.post;
import static com.github.tomakehurst.wiremock.client.WireMock.postRequestedFor;
import static com.github.tomakehurst.wiremock.client.WireMock.status;
import static com.github.tomakehurst.wiremock.client.WireMock.urlEqualTo;
import static com.github.tomakehurst.wiremock.client.WireMock.urlMatching;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.midwatch.app.testing.NightlyPlan.misreports;

import com.fasterxml.jackson.databind.JsonNode;
import com.github.tomakehurst.wiremock.WireMockServer;
import com.github.tomakehurst.wiremock.core.WireMockConfiguration;
import com.github.tomakehurst.wiremock.verification.LoggedRequest;
import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.io.Writer;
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
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.midwatch.app.internal.store.Store;
import org.midwatch.app.testing.CliHarness;
import org.midwatch.app.testing.LoopbackServers;
import org.midwatch.app.testing.NightlyPlan;
import org.midwatch.app.testing.SecretAssertions;
import org.midwatch.app.testing.StartTlsProxy;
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
  private final NightlyPlan nightly;
  private final CliHarness cli;

  DeliveryTest(@TempDir Path folder) {
    nightly = new NightlyPlan(folder);
    cli = nightly.cli;
    hooks.start();
    cli.environment().putAll(SECRETS);
    cli.environment().put("SLACK_URL", hooks("/slack/slack-s3cret"));
  }

  @AfterEach
  void stop() throws IOException {
    hooks.stop();
    SecretAssertions.assertNone(
        Set.of("mail-s3cret", "hook-s3cret", "slack-s3cret"),
        cli.midwatch("alerts").out(),
        cli.folder());
  }

  @Test
  @Tag("long")
  void anAlertReachesMailAndWebhooksAfterAnOutageAndARestart() throws Exception {
    Path keys = LoopbackServers.certificateForLoopback(cli.folder());
    int port = LoopbackServers.freePort();
    int upgradingPort = LoopbackServers.freePort();
    nightly.experiment = NightlyPlan.MEASURE.replace("check", "'<!channel> & ü'");
    nightly.extra =
        LIMIT
            + mail(port, "tls")
            + mail(upgradingPort, "starttls")
            + webhook("/hook")
            + "    - {type: slack, url: '${SLACK_URL}'}\n";
    hooks.stubFor(post(anyUrl()).willReturn(status(503)));
    assertThat(nightly.simulate(1, misreports(0.04)))
        .contains("waits for mail", "waits for webhook", "waits for slack")
        .doesNotContain("s3cret");
    assertThat(cli.json("alerts").json().path("undelivered").asInt()).isEqualTo(4);

    hooks.resetAll();
    hooks.stubFor(post(anyUrl()).willReturn(ok()));
    System.setProperty("greenmail.tls.keystore.file", keys.toString());
    GreenMail mail = LoopbackServers.mailServer(port, ServerSetup.PROTOCOL_SMTPS);
    GreenMail behindProxy =
        LoopbackServers.mailServer(LoopbackServers.freePort(), ServerSetup.PROTOCOL_SMTP);
    StartTlsProxy proxy = new StartTlsProxy(upgradingPort, keys, behindProxy.getSmtp().getPort());
    try (proxy) {
      assertThat(
              cli.midwatch("alerts", "test", cli.folder().resolve("plan.yaml")).expecting(3).out())
          .containsSubsequence(
              "trusts the server's certificate", "trusts the server's certificate");
      hooks.resetRequests();
      cli.environment()
          .put(
              "JAVA_TOOL_OPTIONS",
              "-Djavax.net.ssl.trustStore="
                  + keys
                  + " -Djavax.net.ssl.trustStorePassword=changeit");
      Process server = cli.process("serve", "--port", 0).start();
      try {
        NightlyPlan.await(
            "the outbox is empty",
            () -> !server.isAlive() || cli.json("alerts").json().path("undelivered").asInt() == 0);
        server.destroy();
        server.waitFor();
        assertThat(cli.folder().resolve("process.log"))
            .content()
            .contains("Stopped.")
            .doesNotContain("\tat ");
      } finally {
        server.destroyForcibly();
      }
      assertThat(mail.getReceivedMessages()).hasSize(1);
      assertThat(behindProxy.getReceivedMessages()).hasSize(1);
      assertThat(proxy.unencryptedCommands()).containsOnly("EHLO", "STARTTLS");
      MimeMessage message = mail.getReceivedMessages()[0];
      assertThat(message.getSubject())
          .startsWith("[Midwatch] SIMULATED night on simulator: Qubit 1 misreads too often")
          .endsWith("and 1 more");
      assertThat(message.getContent().toString()).contains("https://midwatch.example.org/alerts/2");
    } finally {
      mail.stop();
      behindProxy.stop();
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
    int port = LoopbackServers.freePort();
    GreenMail mail = LoopbackServers.mailServer(port, ServerSetup.PROTOCOL_SMTP);
    try {
      nightly.extra = LIMIT + mail(port, "starttls");
      assertThat(cli.midwatch("alerts", "test", plan()).expecting(1).out()).contains("STARTTLS");
      assertThat(mail.getReceivedMessages()).isEmpty();
      nightly.extra = LIMIT + mail(port, "none");
      cli.midwatch("alerts", "test", plan()).expecting(0);
      assertThat(mail.getReceivedMessages()).hasSize(1);
      cli.environment().put("SMTP_PASSWORD", "wrong");
      assertThat(cli.midwatch("alerts", "test", plan()).expecting(1).out())
          .contains("refused the login");
    } finally {
      mail.stop();
    }
  }

  @Test
  void digestsWaitLongerEachTimeKeepTheirOrderAndFollowAMendedChannel() {
    hooks.stubFor(post("/hook").willReturn(ok()));
    nightly.extra = LIMIT + webhook("/typo");
    nightly.simulate(1, misreports(0.04));
    try (Store store = nightly.store()) {
      OutboxSender outboxSender =
          new OutboxSender(cli.host(Writer.nullWriter(), Writer.nullWriter()), store, note -> {});
      List<Integer> tried = new ArrayList<>();
      for (int minute = 0; minute < 16; minute++, cli.pass(Duration.ofMinutes(1))) {
        if (!outboxSender.deliverDue().isEmpty()) {
          tried.add(minute);
        }
      }
      assertThat(tried).containsExactly(0, 1, 3, 7, 15);
    }
    nightly.simulate(2, "{mid_circuit: {misreport: 0.001}}");
    nightly.extra = LIMIT + webhook("/hook");
    cli.midwatch("alerts", "send").expecting(1);
    cli.midwatch("alerts", "send", plan()).expecting(0);
    assertThat(hooks.findAll(postRequestedFor(urlEqualTo("/hook"))))
        .extracting(
            request ->
                JsonFiles.parse("body", request.getBodyAsString()).at("/entries/0/event").asText())
        .containsExactly("opened", "resolved");
  }

  @Test
  void aChannelWithoutItsVariableKeepsItsDigestUntilItIsDiscarded() {
    nightly.extra = LIMIT + "    - {type: slack, url: '${NOT_SET}'}";
    nightly.simulate(1, misreports(0.04));
    assertThat(cli.midwatch("alerts").out())
        .contains("1 digest undelivered to channel slack of night", "NOT_SET");
    cli.midwatch("alerts", "discard", "night", "slack").expecting(0);
    assertThat(cli.midwatch("alerts").out()).doesNotContain("undelivered");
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
    return nightly.plan(NightlyPlan.simulator(misreports(0.01)));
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

  @Test
  void importedShotsAlertButTheChannelsOfTheirManifestAreNotUsed() {
    nightly.extra = LIMIT + webhook("/hook");
    Path exported = cli.folder().resolve("exported");
    cli.midwatch(
            "export", cli.json("run", plan(), "--dry-run", "--seed", 1).run(), "--out", exported)
        .expecting(0);
    assertThat(cli.midwatch("import", exported, exported.resolve("shots.csv")).expecting(0).err())
        .contains("opened (limit)")
        .doesNotContain("example.org");
    assertThat(hooks.getAllServeEvents()).isEmpty();
  }

  @Test
  void aDamagedDigestHoldsUpNoOtherAndStaysInSight() throws SQLException {
    nightly.extra = LIMIT + webhook("/hook") + webhook("/other");
    nightly.simulate(1, misreports(0.04));
    cli.alterStore("UPDATE outbox SET body = '{' WHERE channel = 'webhook'");
    hooks.resetAll();
    hooks.stubFor(post(anyUrl()).willReturn(ok()));

    cli.midwatch("alerts", "send");

    assertThat(hooks.findAll(postRequestedFor(anyUrl())))
        .extracting(LoggedRequest::getUrl)
        .containsExactly("/other");
    assertThat(cli.midwatch("alerts").out()).contains("1 digest undelivered", "damaged");
  }

  @Test
  void aCopyOfTheNightlyPlanWithoutItsChannelsDoesNotSwallowAnAlert() {
    hooks.stubFor(post(anyUrl()).willReturn(ok()));
    String limit = "alerts:\n  limits: [{metric: error_rate, above: 3%}]\n";
    nightly.extra = limit;
    Path copy =
        cli.write(
            "copy.yaml", TextFiles.read(nightly.plan(NightlyPlan.simulator(misreports(0.06))), 1));
    nightly.extra = NightlyPlan.AT_TWO + "\n" + limit + "  channels:\n" + webhook("/hook");
    nightly.simulate(1, misreports(0.01));

    nightly.night(copy).expecting(0);

    assertThat(hooks.findAll(postRequestedFor(anyUrl()))).hasSize(1);
  }
}
