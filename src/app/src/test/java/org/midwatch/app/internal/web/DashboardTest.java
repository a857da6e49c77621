package org.midwatch.app.internal.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.midwatch.app.testing.NightlyPlan.misreports;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import okhttp3.FormBody;
import okhttp3.Request;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.midwatch.app.testing.CliHarness;
import org.midwatch.app.testing.NightlyPlan;
import org.midwatch.app.testing.RunningDashboard;
import org.midwatch.internal.input.JsonFiles;
import org.midwatch.testing.Prerequisites;

class DashboardTest {
  private static final String TOKEN = "a-token-of-some-length";

  private final NightlyPlan nightly;
  private final CliHarness cli;

  DashboardTest(@TempDir Path folder) {
    nightly = new NightlyPlan(folder);
    cli = nightly.cli;
  }

  @Test
  @Tag("long")
  void aBrowserWalksFromTheDemosAlertToItsHistoryAndReportAndAcceptsIt() throws Exception {
    Path chromium = Prerequisites.browser();
    cli.environment().put("MIDWATCH_TOKEN", TOKEN);
    try (RunningDashboard demo = new RunningDashboard(cli, "demo", "--home", cli.home());
        Playwright playwright =
            Playwright.create(
                new Playwright.CreateOptions()
                    .setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
        Browser browser =
            playwright
                .chromium()
                .launch(new BrowserType.LaunchOptions().setExecutablePath(chromium))) {
      assertThat(demo.err.toString())
          .contains("Alert 1 opened", "on qubits 4, 5", "misreport", demo.url("/alerts/1"))
          .doesNotContain("Alert 2");
      Page page = browser.newPage();
      page.setDefaultTimeout(120_000);
      List<String> requests = new ArrayList<>();
      page.onRequest(request -> requests.add(request.url()));

      page.navigate(demo.url("/runs"));
      page.fill("[name=token]", TOKEN);
      page.click("text=Log in");
      page.waitForSelector("h1:text('Runs')");
      assertThat(page.locator("tr:has-text('complete')").count()).isEqualTo(30);

      List<String> complaints = new ArrayList<>();
      page.onConsoleMessage(message -> complaints.add(message.text()));
      page.click("nav >> text=Last night");
      page.waitForSelector("h2:text('1 open alert')");
      page.click("svg a:has(path.shade7)");
      page.waitForSelector("h1:text('error_rate on qubits 4, 5')");
      assertThat(page.locator("svg a .estimate, svg a .odd").count()).isEqualTo(30);
      assertThat(page.locator("svg .band").first().boundingBox().width).isGreaterThan(400);
      page.click("text=error:I11 >> nth=-1");
      page.waitForSelector("h1:text('error:I11 on qubits 4, 5')");
      page.click("svg a .estimate >> nth=0");
      page.waitForSelector("h2:text('About this run')");
      page.goBack();
      page.click("text=check on simulator");
      page.waitForSelector("h2:text('6 sites')");

      page.click("nav >> text=Alerts");
      page.click(".alerts a");
      page.fill("[name=note]", "<b>on it</b>");
      page.click("button:text('Acknowledge')");
      page.waitForSelector("#state:text('acknowledged')");
      assertThat(page.innerText("main")).contains("<b>on it</b>");
      page.click("button:text('Accept as the new baseline')");
      page.waitForSelector("#state:text('resolved')");

      assertThat(nightly.alerts()).containsExactly("step resolved");
      assertThat(complaints).isEmpty();
      assertThat(requests).allMatch(url -> url.startsWith(demo.url("/")));
    }
  }

  @Test
  void onlyTheDashboardsOwnFormCanAcknowledge() throws Exception {
    openAnAlert();
    try (RunningDashboard dashboard = new RunningDashboard(cli, "serve")) {
      String proof =
          Pattern.compile("name=\"proof\" value=\"(.*?)\"")
              .matcher(dashboard.page("/alerts/1"))
              .results()
              .findFirst()
              .orElseThrow()
              .group(1);
      Function<String, Request.Builder> form =
          given ->
              dashboard
                  .to("/alerts/1/acknowledge")
                  .post(new FormBody.Builder().add("proof", given).build());
      assertThat(dashboard.send(form.apply("")).status()).isEqualTo(403);
      assertThat(dashboard.send(form.apply(proof).header("Sec-Fetch-Site", "cross-site")).status())
          .isEqualTo(403);
      assertThat(
              dashboard
                  .send(dashboard.to("/alerts/1").header("Host", "elsewhere.example.org"))
                  .status())
          .isEqualTo(403);
      for (String origin :
          List.of(
              "https://elsewhere.example.org",
              "null",
              "http://127.0.0.1:1",
              dashboard.url(".example.org"))) {
        assertThat(dashboard.send(form.apply(proof).header("Origin", origin)).status())
            .as(origin)
            .isEqualTo(403);
      }
      assertThat(dashboard.send(dashboard.to("/alerts/1/acknowledge")).status()).isEqualTo(404);
      assertThat(nightly.alerts()).containsExactly("limit open");
      assertThat(dashboard.send(form.apply(proof).header("Origin", dashboard.url(""))).status())
          .isEqualTo(303);
      Request.Builder proxied =
          form.apply(proof)
              .header("Origin", "https://lab.example.org")
              .header("X-Forwarded-Host", "lab.example.org");
      assertThat(dashboard.send(proxied).status()).isEqualTo(303);
      assertThat(nightly.alerts()).containsExactly("limit acknowledged");
    }
  }

  @Test
  void programsReadTheSameFiguresAsTheCommandLineGivesAndWrongAddressesAreRefused()
      throws Exception {
    CliHarness.Outcome run = openAnAlert();
    double value = run.metric("error_rate").path("value").asDouble();
    try (RunningDashboard dashboard =
        new RunningDashboard(cli, "serve", cli.folder().resolve("plan.yaml"))) {
      assertThat(JsonFiles.parse("body", dashboard.page("/api/runs/" + run.run())).path("metrics"))
          .isEqualTo(run.json().path("metrics"));
      assertThat(
              JsonFiles.parse("body", dashboard.page("/api/histories/1/sites/0"))
                  .at("/readings/0/value")
                  .asDouble())
          .isEqualTo(value);
      assertThat(JsonFiles.parse("body", dashboard.page("/api/alerts")).path("alerts"))
          .isEqualTo(cli.json("alerts").json().path("alerts"));
      assertThat(
              dashboard.page("/api/histories")
                  + dashboard.page("/api/histories/1")
                  + dashboard.page("/api/runs"))
          .contains(run.run());
      assertThat(dashboard.page("/metrics"))
          .contains(
              "qubits=\"0\",simulated=\"true\"} " + value,
              "midwatch_alerts_open{kind=\"limit\",simulated=\"true\"} 1.0",
              "midwatch_next_run_timestamp_seconds{plan=\"night\"}");
      assertThat(dashboard.page("/"))
          .contains("&lt;i&gt;", "Next: 2026-12-21 02:00 UTC")
          .doesNotContain("<i>");
      for (String path :
          List.of(
              "/nowhere",
              "/alerts/9",
              "/alerts/99999999999",
              "/runs/x",
              "/histories/1/sites/7",
              "/histories/1/sites/0?metric=x",
              "/api/histories/x")) {
        assertThat(dashboard.send(dashboard.to(path)))
            .satisfies(reply -> assertThat(reply.body()).contains("There is no such"))
            .extracting(RunningDashboard.Reply::status)
            .isEqualTo(404);
      }
      assertThat(dashboard.send(dashboard.to("/histories/1?days=-1")).status()).isEqualTo(400);
      assertThat(
              cli.midwatch("serve", "--port", URI.create(dashboard.url("")).getPort())
                  .expecting(1)
                  .err())
          .contains("cannot be used");
    }
  }

  @Test
  void aTokenGuardsAllButHealthAndIsNeededBeyondLoopback() throws Exception {
    assertThat(cli.midwatch("serve", "--bind", "0.0.0.0", "--port", 0).expecting(2).err())
        .contains("MIDWATCH_TOKEN");
    cli.environment().put("MIDWATCH_TOKEN", "short");
    cli.midwatch("serve", "--port", 0).expecting(2);
    cli.environment().put("MIDWATCH_TOKEN", TOKEN);
    try (RunningDashboard dashboard = new RunningDashboard(cli, "serve")) {
      assertThat(dashboard.page("/healthz")).isEqualTo("ok\n");
      for (String path : List.of("/", "/metrics", "/api/runs")) {
        assertThat(dashboard.send(dashboard.to(path)).status()).isEqualTo(401);
        assertThat(
                dashboard.send(dashboard.to(path).header("Authorization", "Bearer wrong")).status())
            .isEqualTo(401);
        assertThat(
                dashboard
                    .send(dashboard.to(path).header("Authorization", "Bearer " + TOKEN))
                    .status())
            .isEqualTo(200);
      }
      assertThat(
              dashboard
                  .send(
                      dashboard
                          .to("/login")
                          .post(new FormBody.Builder().add("token", "wrong").build()))
                  .status())
          .isEqualTo(401);
    }
  }

  private CliHarness.Outcome openAnAlert() {
    nightly.experiment = NightlyPlan.MEASURE.replace("check", "'<i>\"x'");
    nightly.extra = NightlyPlan.AT_TWO + "\nalerts: {limits: [{metric: error_rate, above: 0.03}]}";
    return cli.json("run", nightly.plan(NightlyPlan.simulator(misreports(0.05))), "--seed", 1)
        .expecting(0);
  }

  @Test
  void aLoginEndsAfterThirtyDaysWhateverItsCookieSays() throws Exception {
    cli.environment().put("MIDWATCH_TOKEN", TOKEN);
    try (RunningDashboard dashboard = new RunningDashboard(cli, "serve")) {
      String cookie =
          dashboard
              .send(dashboard.to("/login").post(new FormBody.Builder().add("token", TOKEN).build()))
              .cookie();
      cli.pass(Duration.ofDays(29));
      assertThat(dashboard.send(dashboard.to("/").header("Cookie", cookie)).status())
          .isEqualTo(200);
      cli.pass(Duration.ofDays(2));
      for (String given : List.of(cookie, cookie.replace("=1", "=2"))) {
        assertThat(dashboard.send(dashboard.to("/").header("Cookie", given)).status())
            .isEqualTo(401);
      }
    }
  }
}
