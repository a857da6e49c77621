package org.midwatch.app.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.github.tomakehurst.wiremock.WireMockServer;
import com.github.tomakehurst.wiremock.client.WireMock;
import com.github.tomakehurst.wiremock.core.WireMockConfiguration;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.midwatch.app.internal.host.Home;
import org.midwatch.app.internal.records.History;
import org.midwatch.app.internal.store.Store;
import org.midwatch.app.testing.CliHarness;
import org.midwatch.app.testing.NightlyPlan;
import org.midwatch.app.testing.RunningDashboard;

/** Fits that join a device's history. */
class StoredFitsTest {
  private static final String COUNTS =
      """
      date,qubit,measurements,shots,survived
      %1$s,0,0,2000,1998
      %1$s,0,100,2000,%2$d
      %1$s,0,200,2000,1965
      """;

  private final CliHarness cli;
  private final RepetitionCode code = new RepetitionCode(3, 6, true);

  StoredFitsTest(@TempDir Path folder) {
    cli = new CliHarness(folder);
  }

  @Test
  void aStepAlertsOnItsQubitButNotWhenItIsOlderThanTheHistory() {
    IntStream.rangeClosed(10, 21).forEach(day -> night(day, 1500));
    code.misreport[3] = 0.06;
    CliHarness.Outcome late = night(5, 1500);
    night(6, 1500);

    assertThat(late.json().path("notes").toString()).contains("in no history", "2026-11-21");
    assertThat(alerts()).isEmpty();
    assertThat(histories()).extracting(History::nights).containsExactly(12);

    IntStream.rangeClosed(22, 24).forEach(day -> night(day, 1500));

    assertThat(alerts().toString())
        .contains("measurement_error", "Qubit 3 misreads more often")
        .doesNotContain("qubit 1");
  }

  @Test
  void theSameShotsAreOneRunAndOnlyAnotherCircuitIsAnotherHistory() {
    String first = night(1, 500).run();
    CliHarness.Outcome again =
        code.fit(cli, 500, 1, "--device", "lab", "--time", "2026-11-02").expecting(0);
    Object[] noisy =
        Stream.concat(code.write(cli, 700, 3).stream(), Stream.of("--device", "lab")).toArray();
    cli.write("code.stim", code.stim().replace("MR ", "X_ERROR(0.01) 0 2 4\nTICK\nMR(0.02) "));
    cli.json(noisy).expecting(0);

    assertThat(again.run()).isEqualTo(first);
    assertThat(again.err()).contains("keeps its time, 2026-11-01");
    assertThat(cli.json("runs").json().path("runs")).hasSize(2);
    assertThat(histories()).extracting(History::nights).containsExactly(2);

    cli.write("code.stim", "X 0\nX 0\n" + code.stim());
    cli.json(noisy).expecting(0);

    assertThat(histories()).hasSize(2);
  }

  @Test
  void everyCommandOfAStoredRunWorksOrSaysWhyNot() throws Exception {
    String first = night(1, 500).run();
    night(2, 500);
    Path report = Path.of(cli.json("report", first).expecting(0).json().path("report").asText());

    assertThat(cli.midwatch("show", first).expecting(0).out())
        .contains("fit syndromes on lab", "logical_error", "Taken: 2026-11-01")
        .doesNotContain("Seed");
    assertThat(report)
        .content()
        .contains("qubit 3: ", "Detection rate in each round", "Correlations between checks")
        .doesNotContain("The plan");
    assertThat(cli.midwatch("compare", first).expecting(0).out()).contains("measurement_error");
    assertThat(cli.midwatch("reanalyse", first).expecting(2).err())
        .contains("'midwatch fit syndromes' again");
    assertThat(
            cli.midwatch("export", first, "--out", cli.folder().resolve("out")).expecting(2).err())
        .contains("'midwatch export history'");
    assertThat(
            cli.json("export", "history", "--out", cli.folder().resolve("all.csv"))
                .expecting(0)
                .json()
                .path("readings")
                .asInt())
        .isPositive();
    try (RunningDashboard dashboard = new RunningDashboard(cli, "serve")) {
      assertThat(dashboard.page("/")).contains("lab", "syndromes");
      assertThat(dashboard.page("/histories/" + histories().get(0).id())).contains("qubit 3: ");
      assertThat(dashboard.page("/runs/" + first)).contains("Correlations between checks");
    }
  }

  @Test
  void leakageAlertsOnceInTheChannelOfThePlanThatWatchesTheDevice() {
    WireMockServer hook =
        new WireMockServer(WireMockConfiguration.options().bindAddress("127.0.0.1").dynamicPort());
    hook.start();
    hook.stubFor(WireMock.post("/").willReturn(WireMock.ok()));
    NightlyPlan watch = new NightlyPlan(cli.folder());
    watch.extra =
        "alerts: {channels: [{type: webhook, url: 'http://127.0.0.1:" + hook.port() + "/'}]}";
    String device =
        watch
            .night(watch.plan(NightlyPlan.simulator(NightlyPlan.misreports(0.01))))
            .json()
            .path("device")
            .asText();
    RepetitionCode wide = new RepetitionCode(5, 8, true);
    Arrays.fill(wide.leakage, 0.01);
    CliHarness.Outcome first =
        wide.fit(cli, 2000, 1, "--device", device, "--simulated").expecting(0);
    wide.fit(cli, 2000, 2, "--device", device, "--simulated").expecting(0);
    List<String> sent =
        hook.getAllServeEvents().stream()
            .map(event -> event.getRequest().getBodyAsString())
            .toList();
    hook.stop();

    assertThat(first.json().path("simulated").asBoolean()).isTrue();
    assertThat(alerts()).hasSize(1);
    assertThat(sent).singleElement().asString().contains("All qubits leak\"");
  }

  @Test
  void aTableIsStoredAtItsDateAndTwoDatesAreRefused() {
    String older = COUNTS.formatted("2026-11-01", 1980);
    String newer = COUNTS.formatted("2026-11-02", 1984);
    CliHarness.Outcome first = table(older).expecting(0);
    table(newer).expecting(0);

    assertThat(first.json().path("started").asText()).isEqualTo("2026-11-01T00:00:00Z");
    assertThat(first.json().path("shots").asLong()).isEqualTo(6000);
    assertThat(table(older.replace(',', ';')).expecting(0).run()).isEqualTo(first.run());
    assertThat(histories()).extracting(History::nights).containsExactly(2);
    assertThat(table(older + newer).expecting(2).err()).contains("counts.csv:6", "split the file");
  }

  private CliHarness.Outcome table(String text) {
    return cli.json("fit", "depumping", cli.write("counts.csv", text), "--device", "trap");
  }

  private CliHarness.Outcome night(int day, int shots) {
    return code.fit(cli, shots, day, "--device", "lab", "--time", "2026-11-" + day).expecting(0);
  }

  private JsonNode alerts() {
    return cli.json("alerts").json().path("alerts");
  }

  private List<History> histories() {
    try (Store store = new Store(new Home(cli.home()))) {
      return store.histories().all();
    }
  }
}
