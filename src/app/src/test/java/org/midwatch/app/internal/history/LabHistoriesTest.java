package org.midwatch.app.internal.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.midwatch.app.testing.CliHarness;
import org.midwatch.circuit.input.InputException;
import org.midwatch.testing.Prerequisites;

class LabHistoriesTest {
  private static final int NIGHTS = 20;
  private static final int QUBITS = 4;

  private final CliHarness cli;

  LabHistoriesTest(@TempDir Path folder) {
    cli = new CliHarness(folder);
  }

  @ParameterizedTest
  @CsvSource({
    "drift-direction/camel.csv, 1, readoutFidelity, 0.99, 0.92",
    "drift-direction/snake.csv, 1, readout_fidelity, 0.99, 0.92",
    "drift-direction/t1-falls.csv, 1, T1:q0, 200, 40",
    "drift-ordinary-tables/wide.csv, 4, Readout error:q0, 0.008, 0.032",
    "drift-ordinary-tables/no-data.csv, 4, readout_error:0, 0.008, 0.032",
    "drift-ordinary-tables/date-column.csv, 1, readout_error, 0.01, 0.04",
    "drift-ordinary-tables/file-stamp.csv, 1, readout_error, 0.01, 0.04",
    "drift-qubit-column/step.csv, 4, readout_error:0, 0.008, 0.032",
    "drift-qubit-column/step-folded.csv, 4, readout_error:0, 0.008, 0.032"
  })
  void eachReferenceCaseHasItsOneStep(
      String file, int metrics, String name, double before, double after) {
    JsonNode replay = drift(Prerequisites.shared("cases/" + file));
    assertThat(List.of(replay.path("metrics").asInt(), replay.path("rounds").asInt()))
        .containsExactly(metrics, 20);
    assertThat(replay.path("alerts")).hasSize(1);
    JsonNode alert = replay.at("/alerts/0");
    assertThat(alert.path("time").asText()).startsWith("2026-05-16");
    assertThat(alert.path("kind").asText() + " " + alert.path("direction").asText())
        .isEqualTo("step worse");
    assertThat(alert.at("/metrics/0").asText()).isEqualTo(name);
    assertThat(alert.path("before").asDouble()).isCloseTo(before, within(0.05 * before));
    assertThat(alert.path("after").asDouble()).isCloseTo(after, within(0.05 * after));
  }

  @ParameterizedTest
  @CsvSource({"drift-direction/t1-rises.csv, 1, 20", "drift-qubit-column/quiet.csv, 13, 5"})
  void theQuietReferenceCasesOpenNoAlert(String file, int metrics, int rounds) {
    JsonNode replay = drift(Prerequisites.shared("cases/" + file));
    assertThat(
            List.of(
                replay.path("metrics").asInt(),
                replay.path("rounds").asInt(),
                replay.path("alerts").size()))
        .containsExactly(metrics, rounds, 0);
  }

  /** In a row, {d} is the date, {q} the qubit, {v} its value, and {*} the values of all qubits. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          a.csv  | Date,Qubit,Name,Value           | {d},{q},T1,{v}
          a.csv  | timestamp,qubit_id,T1 (us)      | {d}T06_23_28Z,Q{q},{v}
          a.csv  | date,time,pair,t1_us,T1_us_err  | {d},06:23,"({q}, 9)",{v},2
          a.csv  | last_update_date,parameter,ion,value,unit | {d} 02:00:00+00:00,T2*,{q},{v},us
          a.csv  | day,resonator,metric,value      | {d},r{q},coherenceTime,{v}
          a.csv  | ,time,device,qubit,T2 echo,note | 7,{d},lab,{q},{v},fine
          t1.csv | ,q0,q1,q2,q3                    | {d},{*}
          a.csv  | when,T1_q0,T1_q1,T1_q2,T1_q3    | {d},{*}
          a.csv  | Datum;Qubit;T1 [µs]             | {d};{q};{v}
          """)
  void oneHistoryGivesOneAlertInEveryLayout(String file, String header, String row) {
    List<String> lines = new ArrayList<>();
    for (int night = 0; night < NIGHTS; night++) {
      int when = night;
      String all =
          IntStream.range(0, QUBITS)
              .mapToObj(qubit -> lifetime(when, qubit))
              .collect(Collectors.joining(","));
      for (int qubit = 0; qubit < (row.contains("{q}") ? QUBITS : 1); qubit++) {
        String value =
            header.contains(";")
                ? lifetime(night, qubit).replace('.', ',')
                : lifetime(night, qubit);
        lines.add(
            row.replace("{d}", date(night))
                .replace("{q}", "" + qubit)
                .replace("{v}", value)
                .replace("{*}", all));
      }
    }
    Collections.shuffle(lines, new Random(1));
    assertTheOneFall(drift(cli.write(file, header + "\n" + String.join("\n", lines))));
  }

  @Test
  void datesMayRunAcrossTheTop() {
    StringBuilder table = new StringBuilder("T1\nExported on Monday\nqubit");
    IntStream.range(0, NIGHTS).forEach(night -> table.append(',').append(date(night)));
    for (int qubit = 0; qubit < QUBITS; qubit++) {
      table.append('\n').append(qubit);
      for (int night = 0; night < NIGHTS; night++) {
        table.append(',').append(lifetime(night, qubit));
      }
    }
    assertTheOneFall(drift(cli.write("a.csv", table.toString())));
  }

  @Test
  void aFolderOfIbmsDownloadsIsAHistory() {
    for (int night = 0; night < NIGHTS; night++) {
      StringBuilder table =
          new StringBuilder("\"Qubit\",\"T1 (us)\",\"Readout assignment error \",\"CZ error \"\n");
      for (int qubit = 0; qubit < QUBITS; qubit++) {
        String readout = night == 3 && qubit == 1 ? "-1" : "0.01";
        table.append(
            "%d,%s,%s,%d:0.003%n".formatted(qubit, lifetime(night, qubit), readout, qubit ^ 1));
      }
      cli.write(
          "downloads/ibm_fez_calibrations_" + date(night) + "T06_23_28Z.csv", table.toString());
    }
    cli.write("downloads/plot.png", "");
    JsonNode replay = drift(cli.folder().resolve("downloads"));
    assertThat(replay.path("metrics").asInt()).isEqualTo(2 * QUBITS + 2);
    assertThat(replay.path("alerts").findValues("metrics").toString()).isEqualTo("[[\"T1:2\"]]");
    assertThat(replay.path("notes").toString()).contains("plot.png", "readout_error:1 (-1.0)");
  }

  @Test
  void aRealTableReplaysAsItWasPublished() {
    JsonNode replay = drift(Prerequisites.shared("data/hardware/ibm_fez_readout.csv"));
    assertThat(
            replay
                .path("alerts")
                .valueStream()
                .map(alert -> alert.path("kind").asText() + " " + alert.path("direction").asText()))
        .contains("device better");
    assertThat(replay.path("metrics").asInt()).isEqualTo(104);
    assertThat(replay.path("notes").toString()).contains("round", "read1_prepared0");
  }

  @ParameterizedTest
  @CsvSource({
    "T1, LIFETIME",
    "t2star, LIFETIME",
    "T2*, LIFETIME",
    "T₁ (µs), LIFETIME",
    "q3_T_1, LIFETIME",
    "Q1.T2Echo, LIFETIME",
    "avgT1, LIFETIME",
    "relaxation time, LIFETIME",
    "qubit 1 T1, LIFETIME",
    "1/T1, HIGHER",
    "T1 error, HIGHER",
    "1-F, HIGHER",
    "gateInfidelity, HIGHER",
    "readoutFidelity, FIDELITY",
    "READOUTFIDELITY, FIDELITY",
    "fRO, FIDELITY",
    "f1QRB, FIDELITY",
    "qubit 1 fidelity, FIDELITY",
    "prob_meas0_prep1, HIGHER",
    "SNR, LOWER",
    "rotation:3, EITHER_SIGN",
    "slot1,",
    "frequency,"
  })
  void aNameSaysWhichWayIsWorse(String name, WorseDirection expected) {
    assertThat(WorseDirection.byName(name)).isEqualTo(Optional.ofNullable(expected));
  }

  @Test
  void anAssumedDirectionIsSaidAndAnOptionOverridesIt() {
    Path file =
        table("time,qubit,gain,operator", (night, qubit) -> lifetime(night, qubit) + ",Ada");
    assertThat(cli.midwatch("drift", file).expecting(0).out())
        .contains(
            "0 alerts",
            "Assumed to be worse when higher",
            "gain",
            "Columns that are not used: operator.");
    JsonNode replay = drift(file, "--worse", "Gain=lower");
    assertTheOneFall(replay);
    assertThat(replay.path("directions").toString())
        .isEqualTo("[{\"metric\":\"gain\",\"worse\":\"lower\",\"from\":\"option\"}]");
    assertThat(cli.midwatch("drift", file, "--worse", "gian=lower").expecting(2).err())
        .contains("did you mean 'gain'");
  }

  @Test
  void aLimitOnALifetimeHoldsInItsOwnUnit() {
    JsonNode alerts =
        drift(table("time,qubit,T1", LabHistoriesTest::lifetime), "--below", 80).path("alerts");
    JsonNode limit =
        alerts
            .valueStream()
            .filter(alert -> alert.path("kind").asText().equals("limit"))
            .findFirst()
            .orElseThrow();
    assertThat(limit.path("time").asText()).isEqualTo(date(14));
    assertThat(limit.path("before").asDouble()).isCloseTo(80, within(1e-3));
    assertThat(limit.path("after").asDouble())
        .isCloseTo(Double.parseDouble(lifetime(14, 2)), within(1e-3));
  }

  @Test
  void gapsAndImpossibleLifetimesAreCountedAndSkipped() {
    List<String> holes = List.of("no data", "N/A", "#DIV/0!", "—", "-3");
    JsonNode replay =
        drift(
            table(
                "time,qubit,T1",
                (night, qubit) ->
                    qubit == 0 && night < holes.size()
                        ? holes.get(night)
                        : lifetime(night, qubit)));
    assertThat(replay.path("readings").asInt()).isEqualTo(NIGHTS * QUBITS - holes.size());
    assertThat(replay.path("notes").toString())
        .contains("4 cells", "no data", "T1:0 at 2026-05-05 (-3)");
  }

  @Test
  void aHistoryPastALimitIsRefused() {
    String wide =
        IntStream.range(0, 4000)
                .mapToObj(qubit -> ",q" + qubit)
                .collect(Collectors.joining("", "time", "\n"))
            + "1,1\n".repeat(800);
    assertThat(cli.midwatch("drift", cli.write("a.csv", wide)).expecting(2).err())
        .contains("more than 3,000,000 readings");
    String many =
        IntStream.range(0, 20_001)
            .mapToObj(metric -> "1,m" + metric + ",1\n")
            .collect(Collectors.joining("", "time,metric,value\n", ""));
    assertThat(cli.midwatch("drift", cli.write("a.csv", many)).expecting(2).err())
        .contains("a.csv:20002", "more than 20,000 metrics");
  }

  @Test
  void aWorkbookIsCalledByItsName() throws IOException {
    Path file = cli.folder().resolve("history.xlsx");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      zip.putNextEntry(new ZipEntry("[Content_Types].xml"));
    }
    assertThat(cli.midwatch("drift", file).expecting(2).err()).contains("a spreadsheet", "as CSV");
  }

  @Test
  void aDamagedTableIsReadOrRefusedButNeverCrashes() throws IOException {
    List<String> tables =
        List.of(
            Files.readString(
                    table(
                        "date,qubit,T1 (us),T1_err",
                        (night, qubit) -> lifetime(night, qubit) + ",2"))
                .substring(0, 400),
            "title\ndate,q0,q1\n2026-05-01,0.1,2%\n2026-05-02,n/a,0.3\n",
            "qubit,metric,2026-05-01,2026-05-02\n0,fidelity,0.9,0.8\n1,T2,5,6\n",
"""
Qubit,T1 (us),Readout assignment error,CZ error,Gate length (ns)
0,100,0.01,0_1:0.003,0_1:68
1,90,0.02,0:0.003,0:68
""");
    List<String> pieces =
        List.of(
            ",", "\n", "\"", ";", "-", "e99", "e-99", "0", ":", "%", "nan", " ", "time", "value",
            "_", "");
    Random random = new Random(1);
    int read = 0;
    int trials = Integer.getInteger("fuzz.trials", 400);
    for (int trial = 0; trial < trials; trial++) {
      StringBuilder text = new StringBuilder(tables.get(trial % tables.size()));
      for (int edits = random.nextInt(4); edits >= 0; edits--) {
        int at = random.nextInt(text.length());
        text.replace(
            at,
            Math.min(text.length(), at + random.nextInt(6)),
            pieces.get(random.nextInt(pieces.size())));
      }
      Path file = Files.writeString(cli.folder().resolve("damaged.csv"), text);
      try {
        read +=
            DriftReplay.of(
                            List.of(file),
                            new DirectionChoices(List.of()),
                            Optional.empty(),
                            Optional.of(0.5),
                            Optional.empty())
                        .readings()
                    > 0
                ? 1
                : 0;
      } catch (InputException refusal) {
        assertThat(refusal.getMessage()).contains("damaged.csv", ";");
      } catch (RuntimeException crash) {
        throw new AssertionError(text.toString(), crash);
      }
    }
    assertThat(read).isBetween(trials / 10, trials * 9 / 10);
  }

  private static void assertTheOneFall(JsonNode replay) {
    assertThat(
            List.of(
                replay.path("metrics").asInt(),
                replay.path("rounds").asInt(),
                replay.path("alerts").size()))
        .containsExactly(QUBITS, NIGHTS, 1);
    JsonNode alert = replay.at("/alerts/0");
    assertThat(alert.path("time").asText()).startsWith(date(15));
    assertThat(alert.path("direction").asText()).isEqualTo("worse");
    assertThat(alert.at("/metrics/0").asText()).matches(".*[:q(rQ]2.*");
    assertThat(alert.path("before").asDouble()).isCloseTo(200, within(10.0));
    assertThat(alert.path("after").asDouble()).isCloseTo(40, within(2.0));
  }

  /** Qubit 2 falls from 200 to 40 on the fifteenth night. */
  private static String lifetime(int night, int qubit) {
    double scatter = 1 + 0.04 * Math.sin(2.4 * night + qubit);
    return String.format(
        Locale.ROOT, "%.2f", scatter * (qubit == 2 && night >= 14 ? 40 : 100 + 50 * qubit));
  }

  private static String date(int night) {
    return LocalDate.of(2026, 5, 1).plusDays(night).toString();
  }

  private Path table(String header, BiFunction<Integer, Integer, String> cells) {
    return cli.write(
        "table.csv",
        IntStream.range(0, NIGHTS * QUBITS)
            .mapToObj(
                row ->
                    date(row / QUBITS)
                        + ","
                        + row % QUBITS
                        + ","
                        + cells.apply(row / QUBITS, row % QUBITS))
            .collect(Collectors.joining("\n", header + "\n", "\n")));
  }

  private JsonNode drift(Object... arguments) {
    return cli.json(Stream.concat(Stream.of("drift"), Stream.of(arguments)).toArray())
        .expecting(0)
        .json();
  }
}
