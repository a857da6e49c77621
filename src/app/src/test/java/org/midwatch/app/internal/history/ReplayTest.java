package org.midwatch.app.internal.history;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.midwatch.app.testing.CliHarness;
import org.midwatch.circuit.input.TextFiles;
import org.midwatch.internal.csv.CsvInput;
import org.midwatch.testing.Prerequisites;

class ReplayTest {
  private final CliHarness cli;

  ReplayTest(@TempDir Path folder) {
    cli = new CliHarness(folder);
  }

  @Test
  void theRealStepOfIbmFezIsOneAlertOfTheDeviceAndLittleAlertsBeforeIt() {
    String step = "2026-05-17T13:53:44Z";
    String thirdReading = "2026-05-17T20:17:11Z";
    List<String> rows =
        real(
            "ibm_fez_readout.csv",
            row -> row.get("time") + ",q" + row.get("qubit") + "," + row.get("readout_error"));
    List<JsonNode> alerts = replay(rows).path("alerts").valueStream().toList();
    // These are the figures of docs/alerts.md.
    assertThat(rows).filteredOn(row -> row.compareTo(step) < 0).hasSize(2912);
    assertThat(alerts)
        .filteredOn(alert -> alert.path("time").asText().compareTo(step) < 0)
        .hasSize(9);
    assertThat(alerts.stream().filter(alert -> alert.path("time").asText().compareTo(step) >= 0))
        .singleElement()
        .satisfies(
            alert -> {
              assertThat(alert.path("kind").asText() + " " + alert.path("direction").asText())
                  .isEqualTo("device better");
              assertThat(alert.path("time").asText()).isBetween(step, thirdReading);
            });
  }

  /**
   * These are the figures of docs/alerts.md. Nothing records which of the excursions were faults.
   */
  @ParameterizedTest
  @CsvSource({
    "ibmq_athens, readout_error, 275, 5",
    "ibmq_athens, cnot_error, 220, 3",
    "ibmq_montreal, readout_error, 405, 2",
    "ibmq_montreal, cnot_error, 415, 2"
  })
  void otherRealHistoriesAlertAsTheManualSays(
      String device, String quantity, int readings, int alerts) {
    JsonNode replay =
        replay(
            real(
                "ibm_daily_calibration.csv",
                row ->
                    row.get("device").equals(device) && row.get("quantity").equals(quantity)
                        ? row.get("time")
                            + ","
                            + quantity
                            + ":"
                            + row.get("element")
                            + ","
                            + row.get("value")
                        : ""));
    assertThat(List.of(replay.path("readings").asInt(), replay.path("alerts").size()))
        .containsExactly(readings, alerts);
  }

  @Test
  void theFirstRunOfEachDayOnIbmPerthAlertsAsTheManualSays() {
    Map<String, String> firstJobs = new HashMap<>();
    Map<String, Double> errors = new TreeMap<>();
    real(
        "ibm_double_measurement.csv",
        row -> {
          String day = row.get("time").substring(0, 10);
          if (row.get("device").equals("ibm_perth")
              && firstJobs.computeIfAbsent(day, key -> row.get("job")).equals(row.get("job"))) {
            double ones = row.number("n10") + row.number("n11");
            double share = ones / (ones + row.number("n00") + row.number("n01"));
            errors.merge(
                day + ",q" + row.get("qubit"),
                Math.abs(share - row.number("prepared")) / 2,
                Double::sum);
          }
          return "";
        });
    JsonNode replay =
        replay(
            errors.entrySet().stream()
                .map(entry -> entry.getKey() + "," + entry.getValue())
                .toList());
    assertThat(List.of(replay.path("readings").asInt(), replay.path("alerts").size()))
        .containsExactly(91, 0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "yyyy-MM-dd",
        "yyyy-MM-dd'T'HH:mm:ssXXX",
        "yyyy/MM/dd HH:mm",
        "dd.MM.yyyy",
        "M/d/yy h:mm a",
        "dd/MM/yyyy",
        "d-MMM-yyyy",
        "EEEE, MMMM d, yyyy",
        "yyyyMMdd"
      })
  void rowsInAnyOrderWithAnySpellingOfTimeGiveTheSameAlert(String pattern) {
    DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.US);
    ZonedDateTime start = ZonedDateTime.parse("2026-12-22T14:00+01:00");
    List<String> rows =
        new ArrayList<>(
            IntStream.range(0, 16)
                .mapToObj(
                    night ->
                        '"'
                            + format.format(start.plusDays(night))
                            + "\",Q0 fidelity,"
                            + (night < 12 ? "99%" : "0.97"))
                .toList());
    rows.add(rows.get(12));
    Collections.shuffle(rows, new Random(1));
    assertThat(
            replay(rows)
                .path("alerts")
                .valueStream()
                .map(
                    alert ->
                        alert.path("time").asText()
                            + alert.path("kind")
                            + alert.path("direction")
                            + alert.path("metrics")))
        .containsExactly(format.format(start.plusDays(13)) + "\"step\"\"worse\"[\"Q0 fidelity\"]");
  }

  @Test
  void sitesWithUnrelatedNamesAndTimesOfTheirOwnStillMoveTogether() {
    List<String> sites = List.of("north", "south", "east", "west", "centre");
    List<String> rows =
        IntStream.range(0, 14 * 5)
            .mapToObj(
                row ->
                    (row / 5 * 100 + row % 5)
                        + ","
                        + sites.get(row % 5)
                        + ","
                        + (row < 50 ? 0.01 : 0.02))
            .toList();
    assertThat(
            replay(rows)
                .path("alerts")
                .valueStream()
                .map(alert -> alert.path("kind").asText() + alert.path("metrics").size()))
        .containsExactly("device5");
  }

  @Test
  void anAmbiguousDateIsRefusedUntilItsOrderIsGivenAndALimitNeedsNoHistory() {
    Path file =
        cli.write(
            "history.csv",
            "time,metric,value\n01/02/2027,a,0.01\n02/02/2027,a,0.2\n03/02/2027,a,n/a\n");
    assertThat(cli.midwatch("drift", file).expecting(2).err()).contains("history.csv:2", "--dates");
    assertThat(
            cli.json("drift", file, "--dates", "day-first", "--above", "5%")
                .json()
                .at("/alerts/0/kind")
                .asText())
        .isEqualTo("limit");
    assertThat(
            cli.midwatch("drift", cli.write("history.csv", "time,metric,value\n2027-02-30,a,0.01"))
                .expecting(2)
                .err())
        .contains("history.csv:2", "2027-02-30");
  }

  private JsonNode replay(List<String> rows) {
    return cli.json(
            "drift", cli.write("history.csv", "time,metric,value\n" + String.join("\n", rows)))
        .expecting(0)
        .json();
  }

  private static List<String> real(String name, Function<CsvInput.Row, String> line) {
    List<String> lines = new ArrayList<>();
    CsvInput.read(
        name,
        TextFiles.read(Prerequisites.shared("data/hardware/" + name), 1),
        List.of("time"),
        row -> lines.add(line.apply(row)));
    return lines;
  }

  @Test
  void aRowIsOneReadingHoweverItsTimeIsSpelt() {
    assertThat(
            replay(List.of("2027-01-01,a,0.01", "2027-01-01T00:00Z,a,0.01"))
                .path("readings")
                .asInt())
        .isOne();
  }

  @Test
  void aFidelityInPercentWithoutItsSignIsRefused() {
    assertThat(
            cli.midwatch("drift", cli.write("history.csv", "time,metric,value\n1,fidelity,99.1"))
                .expecting(2)
                .err())
        .contains("history.csv:2", "99%");
  }
}
