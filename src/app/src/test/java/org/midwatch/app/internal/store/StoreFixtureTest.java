package org.midwatch.app.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.midwatch.app.testing.CliHarness;
import org.midwatch.internal.csv.CsvInput;
import org.midwatch.internal.input.JsonFiles;
import org.midwatch.testing.Prerequisites;

/**
 * A store that each release wrote opens whole. It holds one run of every protocol and an alert, and
 * must never be written again.
 */
class StoreFixtureTest {
  @ParameterizedTest
  @ValueSource(strings = {"0.1.0", "0.2.0"})
  void itsResultsShotsCircuitsHistoriesAndAlertsAreAllThere(String release, @TempDir Path folder)
      throws IOException {
    CliHarness cli = unpack(release, folder);
    JsonNode then = JsonFiles.read(fixture(release).resolve("metrics.json"), 1);

    JsonNode shown = cli.json("show", "last").expecting(0).json();
    assertThat(shown.path("version").asText()).isEqualTo(release);
    assertThat(shown.path("metrics")).hasSameSizeAs(then);
    then.forEach(
        metric ->
            assertThat(counterpart(metric, shown).properties()).containsAll(metric.properties()));
    cli.midwatch("report", "last").expecting(0);
    assertThat(cli.json("alerts").expecting(0).json().path("alerts")).hasSize(2);
    cli.midwatch("export", "history", "--out", folder.resolve("history.csv")).expecting(0);
    assertThat(folder.resolve("history.csv")).content().contains("error_rate", "layer_error");
    cli.midwatch("export", "last", "--out", folder.resolve("out")).expecting(0);
    assertThat(folder.resolve("out/circuits/c000000.qasm")).content().contains("measure");

    // A later analysis may be better, but the shots must still mean what they did.
    JsonNode again = cli.json("reanalyse", "last").expecting(0).json();
    then.valueStream()
        .filter(metric -> metric.has("stderr"))
        .forEach(
            metric ->
                assertThat(counterpart(metric, again).path("value").asDouble())
                    .as("%s", metric)
                    .isCloseTo(
                        metric.path("value").asDouble(), within(metric.path("stderr").asDouble())));

    // The next night goes on from the stored history, so the open alerts do not open again.
    cli.pass(Duration.ofDays(30));
    cli.midwatch(
            "run",
            cli.write(
                "night.yaml",
                JsonFiles.read(folder.resolve("out/manifest.json"), 10).at("/plan/text").asText()),
            "--seed",
            2)
        .expecting(0);
    assertThat(cli.json("alerts", "--all").json().path("alerts")).hasSize(2);
    cli.midwatch("export", "last", "--out", folder.resolve("next")).expecting(0);
    assertThat(definitions(folder.resolve("next")))
        .hasSize(8)
        .isEqualTo(definitions(folder.resolve("out")));
  }

  @ParameterizedTest
  @ValueSource(strings = "0.1.0")
  void itsHistoriesGoOnWithNoFalseAlert(String release, @TempDir Path folder) throws IOException {
    CliHarness cli = unpack(release, folder);
    assertThat(cli.json("alerts", "show", 1).expecting(0).json().at("/moves/0/kind").asText())
        .isEqualTo("rate");
    assertThat(cli.json("alerts", "show", 1).json().at("/cause/qubits"))
        .isEqualTo(cli.json("alerts", "show", 1).json().at("/moves/0/qubits"));
    cli.midwatch("export", "last", "--out", folder.resolve("out")).expecting(0);
    Path plan =
        cli.write(
            "night.yaml",
            JsonFiles.read(folder.resolve("out/manifest.json"), 10).at("/plan/text").asText());
    cli.pass(Duration.ofDays(2));
    for (int night = 2; night <= 7; night++) {
      cli.pass(Duration.ofDays(1));
      cli.midwatch("run", plan, "--seed", night).expecting(0);
    }

    assertThat(cli.json("alerts", "--all").json().path("alerts")).hasSize(2);
    // A baseline takes seven readings, so the stored one is among them.
    Path export = folder.resolve("history.csv");
    cli.midwatch("export", "history", "--out", export).expecting(0);
    Set<String> reviewed = new HashSet<>();
    CsvInput.read(
        "history",
        Files.readString(export),
        List.of("history"),
        row -> row.find("baseline").ifPresent(baseline -> reviewed.add(row.get("history"))));
    assertThat(reviewed).hasSize(8);
  }

  @ParameterizedTest
  @ValueSource(strings = "0.1.0")
  void aRunThatItLeftUnfinishedResumesFromItsOwnCircuits(String release, @TempDir Path folder)
      throws IOException, SQLException {
    CliHarness cli = unpack(release, folder);
    cli.midwatch("export", "last", "--out", folder.resolve("whole")).expecting(0);
    // The simulator's seeds come from the run, so the shots return only if the circuits do.
    cli.alterStore("DELETE FROM shots WHERE position % 2 = 0");
    cli.alterStore("UPDATE batches SET state = 'PLANNED', sendings = 0, job = ''");
    cli.alterStore("UPDATE runs SET status = 'WAITING', finished = NULL");
    cli.midwatch("resume", "last").expecting(0);
    cli.midwatch("export", "last", "--out", folder.resolve("resumed")).expecting(0);
    assertThat(folder.resolve("resumed/shots.csv"))
        .hasSameBinaryContentAs(folder.resolve("whole/shots.csv"));
  }

  @ParameterizedTest
  @ValueSource(strings = "0.1.0")
  void itsOpenAlertsCanBeAcceptedAndAreKeptUpToDateUntilTheyResolve(
      String release, @TempDir Path folder) throws IOException {
    CliHarness cli = unpack(release, folder);
    cli.midwatch("export", "last", "--out", folder.resolve("out")).expecting(0);
    String plan = JsonFiles.read(folder.resolve("out/manifest.json"), 10).at("/plan/text").asText();
    Path lenient = cli.write("night.yaml", plan.replaceAll("above: [\\d.]+", "above: 0.9"));
    cli.pass(Duration.ofDays(30));
    cli.midwatch("alerts", "accept", 2).expecting(0);

    cli.midwatch("run", lenient, "--seed", 2).expecting(0);
    assertThat(cli.midwatch("alerts", "show", 1).out())
        .contains("last night")
        .doesNotContain("Resolved");
    assertThat(cli.midwatch("run", lenient, "--seed", 3).expecting(0).err())
        .contains("Alert 1 resolved");
    assertThat(cli.json("alerts", "--all").json().findValuesAsText("state"))
        .containsExactly("resolved", "resolved");
  }

  private static Path fixture(String release) {
    return Prerequisites.checkout().resolve("src/app/src/test/resources/stores").resolve(release);
  }

  private static CliHarness unpack(String release, Path folder) throws IOException {
    CliHarness cli = new CliHarness(folder);
    try (InputStream store =
        new GZIPInputStream(Files.newInputStream(fixture(release).resolve("midwatch.db.gz")))) {
      Files.copy(store, Files.createDirectory(cli.home()).resolve("midwatch.db"));
    }
    return cli;
  }

  private static JsonNode counterpart(JsonNode metric, JsonNode run) {
    return run.path("metrics")
        .valueStream()
        .filter(
            other ->
                Stream.of("experiment", "qubits", "name")
                    .allMatch(field -> other.path(field).equals(metric.path(field))))
        .findFirst()
        .orElseThrow(() -> new AssertionError(metric + " is gone"));
  }

  private static List<String> definitions(Path exported) {
    return JsonFiles.read(exported.resolve("manifest.json"), 10).findValuesAsText("definition");
  }
}
