package org.midwatch.app.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.TimeZone;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.midwatch.app.testing.CliHarness;

/** Every kind of file that users write gives one result, however it was saved. */
class FileEncodingsTest {
  private static final String PLAN =
      """
      # Zürich, 5 µs
      backend:
        provider: simulator
        calibration: {configuration: conf.json, properties: props.json}
        noise: {mid_circuit: {misreport: 0.005}}
      experiments:
        - {protocol: mcm-cb, gadget: mine.qasm, sites: [1], design: published, twirls: 8, shots: 100000}
      """;
  private static final String GADGET =
      "// Zürich\nOPENQASM 3.0;\nqubit q;\nbit c;\nc = measure q;\n";
  private static final String HISTORY =
      IntStream.rangeClosed(1, 28)
          .mapToObj(
              day -> "2026-02-%02d,q1,%s\n".formatted(day, (day > 22 ? "0.05" : "0.01") + day % 3))
          .collect(Collectors.joining("", "time,metric,value\n", ""));

  private static CliHarness cli;
  private static String table;
  private static List<JsonNode> clean;

  /** Ways of saving that leave the words alone. */
  @SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
  enum Saving {
    CLEAN(text -> text.getBytes(UTF_8)),
    BYTE_ORDER_MARK(text -> (Character.toString(0xfeff) + text).getBytes(UTF_8)),
    UTF_16_FROM_POWERSHELL(
        text ->
            (Character.toString(0xfeff) + text.replace("\n", "\r\n"))
                .getBytes(StandardCharsets.UTF_16LE)),
    UTF_16_BIG_ENDIAN(text -> text.getBytes(StandardCharsets.UTF_16)),
    WINDOWS_CODE_PAGE(text -> text.replace("\n", "\r\n").getBytes(Charset.forName("windows-1252"))),
    STRAY_SPACES_AND_EMPTY_ROWS(
        text -> ("\n" + text.replace("\n", "  \n\n").replace(",", ", ")).getBytes(UTF_8));

    private final Function<String, byte[]> bytes;

    Saving(Function<String, byte[]> bytes) {
      this.bytes = bytes;
    }
  }

  @BeforeAll
  static void readCleanFiles(@TempDir Path folder) throws IOException {
    cli = new CliHarness(folder);
    saveAll(Saving.CLEAN);
    run();
    cli.midwatch("export", "last", "--out", folder.resolve("out")).expecting(0);
    table = Files.readString(folder.resolve("out/shots.csv")).replace("0b", "");
    clean = List.of(run(), imported(table, Saving.CLEAN), alerts(HISTORY, Saving.CLEAN));
    assertThat(clean).noneMatch(JsonNode::isEmpty);
  }

  @ParameterizedTest
  @EnumSource(names = "CLEAN", mode = EnumSource.Mode.EXCLUDE)
  void encodingsAndWhiteSpaceChangeNothing(Saving saving) throws IOException {
    saveAll(saving);

    assertThat(List.of(run(), imported(table, saving), alerts(HISTORY, saving))).isEqualTo(clean);
  }

  @ParameterizedTest
  @CsvSource({
    "100000, 1e5",
    "100000, 100_000",
    "0.005, 0.5%",
    "simulator, Simulator",
    "mid_circuit, MID-CIRCUIT",
    "mcm-cb, MCM_CB",
    "backend, Backend"
  })
  void aPlanMaySpellItsWordsAndNumbersOtherwise(String usual, String other) throws IOException {
    saveAll(Saving.CLEAN);
    cli.write("plan.yaml", PLAN.replace(usual, other));

    assertThat(run()).isEqualTo(clean.get(0));
  }

  @Test
  void aCalibrationMaySpellItsNamesAndUnitsOtherwise() throws IOException {
    saveAll(Saving.CLEAN);
    cli.write(
        "props.json",
        TwoQubitCalibration.PROPERTIES
            .replace("\"sx\"", "\"SX \"")
            .replace("\"ns\"", "\" NS\"")
            .replace("tiny", "Tiny")
            .replace("readout_error", "Readout Error"));

    assertThat(run()).isEqualTo(clean.get(0));
  }

  @Test
  void aPlanMayBeJsonWithTabsAndComments() throws IOException {
    saveAll(Saving.CLEAN);
    cli.write(
        "plan.yaml",
        """
        // A note.
        {"backend": {"provider": "simulator",
        \t// Another.
        \t"calibration": {"configuration": "conf.json", "properties": "props.json"},
        \t"noise": {"mid_circuit": {"misreport": 5e-3}}},
         "experiments": [{"protocol": "mcm-cb", "gadget": "mine.qasm", "sites": [1],
           "design": "published", "twirls": 8, "shots": 100000,}]}
        """);

    assertThat(run()).isEqualTo(clean.get(0));
  }

  @Test
  void tablesMayHaveATitleCapitalsSemicolonsAndDecimalCommas() throws IOException {
    UnaryOperator<String> european =
        text ->
            "Messung vom Montag;;\n;;\n"
                + text.toUpperCase(Locale.ROOT)
                    .replace("Q1", "q1")
                    .replace(',', ';')
                    .replace('.', ',');

    assertThat(imported(european.apply(table), Saving.WINDOWS_CODE_PAGE)).isEqualTo(clean.get(1));
    assertThat(alerts(european.apply(HISTORY), Saving.WINDOWS_CODE_PAGE)).isEqualTo(clean.get(2));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2026/2/$1",
        "$1.02.2026",
        "$1/02/2026",
        "02/$1/26",
        "$1-Feb-2026",
        "\"February $1, 2026\"",
        "2026-02-$1T02:00:00+01:00",
        "2026-02-$1 2:00 AM"
      })
  void datesMayBeSpeltInTheUsualWays(String spelling) throws IOException {
    JsonNode alerts = alerts(HISTORY.replaceAll("2026-02-(\\d\\d)", spelling), Saving.CLEAN);

    assertThat(alerts.toString())
        .isEqualTo(
            clean.get(2).toString().replaceAll("2026-02-(\\d\\d)", spelling.replace("\"", "")));
  }

  @Test
  void anAmbiguousFormIsRefusedWithItsCause() throws IOException {
    saveAll(Saving.CLEAN);
    assertThat(
            cli.midwatch("drift", cli.write("h.csv", "time,metric,value\n03/04/2026,q1,0.01\n"))
                .expecting(2)
                .err())
        .contains("h.csv:2", "day or the month");
    assertThat(
            cli.midwatch("check", cli.write("plan.yaml", PLAN.replace("100000", "100.000")))
                .expecting(2)
                .err())
        .contains("plan.yaml:7", "100.000");
  }

  @ParameterizedTest
  @CsvSource({
    "tr-TR, Pacific/Kiritimati",
    "de-DE, America/St_Johns",
    "ar-EG-u-nu-arab, Asia/Kathmandu"
  })
  void theMachinesLocaleAndZoneChangeNothing(String locale, String zone) throws IOException {
    saveAll(Saving.CLEAN);
    cli.write(
        "plan.yaml", PLAN.replace("simulator", "SIMULATOR").replace("mid_circuit", "MID_CIRCUIT"));
    Locale usualLocale = Locale.getDefault();
    TimeZone usualZone = TimeZone.getDefault();
    try {
      Locale.setDefault(Locale.forLanguageTag(locale));
      TimeZone.setDefault(TimeZone.getTimeZone(zone));

      assertThat(List.of(imported(table, Saving.CLEAN), alerts(HISTORY, Saving.CLEAN), run()))
          .containsExactly(clean.get(1), clean.get(2), clean.get(0));
      CliHarness.Outcome shown = cli.json("show", "last");
      assertThat(shown.run()).startsWith("20261220-0200-");
      assertThat(
              cli.midwatch("show", "last").out()
                  + Files.readString(cli.home().resolve("reports/" + shown.run() + ".html")))
          .doesNotContainPattern("[\\p{IsArabic}ıİ]|\\b0,\\d{4}");
    } finally {
      Locale.setDefault(usualLocale);
      TimeZone.setDefault(usualZone);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        // As Qiskit's qasm3.dumps writes a circuit that was transpiled for a device.
        """
        OPENQASM 3.0;
        include "stdgates.inc";
        bit[1] c;
        rz(pi/2) $5;
        sx $5;
        rz(pi/2) $5;
        cz $4, $5;
        rz(pi/2) $5;
        sx $5;
        rz(pi/2) $5;
        barrier $4, $5;
        c[0] = measure $5;
        if (c[0]) {
          x $5;
        }
        """,
        // As qasm2.dumps writes one.
        """
        OPENQASM 2.0;
        include "qelib1.inc";
        gate check q0,q1 { cx q0,q1; }
        qreg data[1];
        qreg anc[1];
        creg syndrome[1];
        check data[0],anc[0];
        measure anc[0] -> syndrome[0];
        if (syndrome == 1) x anc[0];
        """,
        // As pytket writes one, with qelib1 and with Quantinuum's header.
        """
        OPENQASM 2.0;
        include "qelib1.inc";

        qreg q[2];
        creg c[1];
        u3(0.5*pi,0.0*pi,1.0*pi) q[1];
        cz q[0],q[1];
        u3(0.5*pi,0.0*pi,1.0*pi) q[1];
        measure q[1] -> c[0];
        if(c==1) x q[1];
        """,
        """
        OPENQASM 2.0;
        include "hqslib1.inc";

        qreg q[2];
        creg c[1];
        cx q[0],q[1];
        measure q[1] -> c[0];
        if(c[0]==1) U1q(1.0*pi,0.0*pi) q[1];
        """
      })
  void gadgetsLoadAsQiskitAndPytketWriteThem(String text) {
    assertThat(
            cli.json("learnability", cli.write("theirs.qasm", text))
                .expecting(0)
                .json()
                .path("cycle_basis"))
        .isEqualTo(cli.json("learnability", "cnot-measure").json().path("cycle_basis"));
  }

  private static void saveAll(Saving saving) throws IOException {
    save("plan.yaml", PLAN, saving);
    save("mine.qasm", GADGET, saving);
    save("conf.json", TwoQubitCalibration.CONFIGURATION, saving);
    save("props.json", TwoQubitCalibration.PROPERTIES, saving);
  }

  private static Path save(String name, String text, Saving saving) throws IOException {
    return Files.write(cli.folder().resolve(name), saving.bytes.apply(text));
  }

  private static JsonNode run() {
    return cli.json("run", cli.folder().resolve("plan.yaml"), "--seed", 1)
        .expecting(0)
        .json()
        .path("metrics");
  }

  private static JsonNode imported(String shots, Saving saving) throws IOException {
    return cli.json("import", cli.folder().resolve("out"), save("shots.csv", shots, saving))
        .expecting(0)
        .json()
        .path("metrics");
  }

  private static JsonNode alerts(String history, Saving saving) throws IOException {
    return cli.json("drift", save("history.csv", history, saving))
        .expecting(0)
        .json()
        .path("alerts");
  }
}
