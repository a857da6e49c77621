package org.midwatch.acceptance.monitoring;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.midwatch.app.testing.CliHarness;
import org.midwatch.app.testing.LoopbackServers;
import org.midwatch.app.testing.NightlyPlan;
import org.midwatch.app.testing.RunningDashboard;
import org.midwatch.testing.Prerequisites;

/** A real mail server that refuses one address. */
class RefusedRecipientTest {
  private static final String LIMIT = "  limits: [{metric: error_rate, above: 3%}]\n";

  private final NightlyPlan nightly;
  private final CliHarness cli;
  private final WebhookReceiver hooks = new WebhookReceiver();
  private final int port = LoopbackServers.freePort();
  private Process server;

  RefusedRecipientTest(@TempDir Path folder) throws IOException {
    nightly = new NightlyPlan(folder);
    cli = nightly.cli;
  }

  @BeforeEach
  void start() throws Exception {
    Path script =
        Prerequisites.checkout()
            .resolve(
                "tests/acceptance/src/test/resources/org/midwatch/acceptance/monitoring/refusing_mail_server.py");
    server =
        new ProcessBuilder(
                Prerequisites.python().toString(),
                script.toString(),
                "" + port,
                cli.write("refused", "gone@example.org").toString())
            .redirectErrorStream(true)
            .redirectOutput(cli.folder().resolve("mail.log").toFile())
            .start();
    NightlyPlan.await("it listens", () -> !mail().isEmpty());
  }

  @AfterEach
  void stop() {
    hooks.close();
    if (server != null) {
      server.destroyForcibly().onExit().join();
    }
  }

  @Test
  void theOthersAreToldOnceAndItShowsUntilTheMailboxIsBack() throws Exception {
    Path plan = plan("[lab@example.org, 'On Call <gone@example.org>']");

    assertThat(nightly.night(plan).expecting(3).err()).contains("gone@example.org gets no alerts");
    nightly.night(plan).expecting(3);

    assertThat(mail())
        .hasSize(3)
        .last()
        .asString()
        .startsWith("lab@example.org [Midwatch]")
        .contains("gone@example.org gets no alerts");
    assertThat(hooks.alerts("delivery"))
        .singleElement()
        .asString()
        .contains("550 5.1.1 no such mailbox");
    assertThat(hooks.heartbeats()).isEqualTo(2);
    assertThat(cli.midwatch("alerts", "test", plan).expecting(3).out())
        .contains("REFUSED for gone@example.org");
    try (RunningDashboard dashboard = new RunningDashboard(cli, "serve")) {
      assertThat(dashboard.send(dashboard.to("/healthz")).status()).isEqualTo(503);
      assertThat(dashboard.page("/metrics")).contains("midwatch_delivery_failing 1");

      cli.write("refused", "");
      cli.midwatch("alerts", "test", plan).expecting(0);

      assertThat(dashboard.page("/healthz")).isEqualTo("ok\n");
      assertThat(dashboard.page("/metrics")).contains("midwatch_delivery_failing 0");
    }
    nightly.night(plan).expecting(0);
  }

  @Test
  void ifItIsTheOnlyRecipientAnotherChannelIsToldAndTheCorrectedAddressGetsWhatWaited()
      throws IOException {
    nightly.night(plan("gone@example.org")).expecting(3);
    assertThat(hooks.alerts("delivery")).hasSize(1);

    nightly.night(plan("lab@example.org")).expecting(0);

    assertThat(mail()).hasSize(4);
    assertThat(hooks.alerts("delivery")).hasSize(2).last().asString().startsWith("resolved");
  }

  @Test
  void aChannelThatStaysDownIsReportedThroughAnother() {
    server.destroyForcibly().onExit().join();
    Path plan = plan("lab@example.org");

    nightly.night(plan).expecting(0);
    nightly.night(plan).expecting(3);

    assertThat(hooks.alerts("delivery"))
        .singleElement()
        .asString()
        .contains("channel mail takes no alerts");
  }

  private Path plan(String to) {
    nightly.extra =
        hooks.section()
            + "    - {type: mail, host: 127.0.0.1, port: %d, security: none, from: midwatch@example.org, to: %s}\n"
                .formatted(port, to)
            + LIMIT;
    return nightly.plan(NightlyPlan.simulator(NightlyPlan.misreports(0.08)));
  }

  /** The server's first line, and then one for each mail. */
  private List<String> mail() throws IOException {
    return Files.readAllLines(cli.folder().resolve("mail.log"));
  }
}
