package org.midwatch.acceptance.instrument;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.midwatch.app.testing.CliHarness;
import org.midwatch.testing.Prerequisites;

class OutsideRecordsTest {
  private CliHarness cli;

  @BeforeEach
  void start(@TempDir Path folder) {
    cli = new CliHarness(folder);
  }

  @Test
  void theRecordsOfH1GiveTheRatesOfAnIndependentFitAndAReport() {
    JsonNode fit =
        cli.json(
                "fit",
                "instrument",
                Prerequisites.shared("data/hardware/h1_repeated_measurement.csv"))
            .expecting(0)
            .json();

    assertRates(fit, "[]", 7.3e-4, 6.6e-4, 0.081);
    assertRates(fit, "[0]", 2.8e-4, 6.8e-4, 0.088);
    assertRates(fit, "[6]", 1.5e-3, 6.7e-4, 0.100);
    assertThat(fit.path("metrics").findValuesAsText("name"))
        .doesNotContain("leakage", "seepage", "asymmetry", "decay");
    assertThat(fit.path("notes").toString())
        .contains("cannot give error_rate, leakage, seepage, asymmetry and decay");
    assertThat(Path.of(fit.path("report").asText()))
        .content()
        .contains("Runs of ones", "h1_repeated_measurement.csv");
  }

  @Test
  void recordsWithRandomFlipsGiveTheWholeSheet() {
    Random coin = new Random(1);
    CliHarness.Outcome fit = fit(records(round -> coin.nextInt(2))).expecting(0);

    fit.assertFinds("leakage", 0.005);
    fit.assertFinds("seepage", 0.1);
    fit.assertFinds("asymmetry", 0.02);
    fit.assertFinds("decay", 0);
    fit.assertFinds("error_rate", 1 - 0.995 * 0.99);
    assertThat(fit.json().at("/diagnoses/0/kind").asText()).isEqualTo("leakage");
  }

  @Test
  void aFlipInEveryGapGivesLeakageButNotTheSignedFigures() {
    CliHarness.Outcome fit = fit(records(round -> 1)).expecting(0);

    fit.assertFinds("leakage", 0.005);
    assertThat(fit.json().path("metrics").findValuesAsText("name"))
        .doesNotContain("asymmetry", "decay");
    assertThat(fit.json().path("notes").toString()).contains("cannot give asymmetry and decay");
  }

  @Test
  void aQubitThatNeverLeavesZeroHasNoRatesOfOneAndAStrayColumnIsNamed() {
    JsonNode fit =
        fit("qubit,record,shots,flip\n4,0000000000,990,x\n4,0001000000,10,x\n").expecting(0).json();

    assertThat(fit.path("metrics").findValuesAsText("name")).containsExactly("misreport_0_as_1");
    assertThat(fit.path("notes").toString())
        .contains("too seldom in 1", "'flip' was not used", "did you mean 'flips'");
  }

  @Test
  void aQubitThatStartsInOneMustSaySo() {
    String rows = "4,1111111111,990,1\n4,1110111111,10,1\n";

    assertThat(fit("qubit,record,shots,state\n" + rows).expecting(2).err())
        .contains("column 'prepared'");
    fit("qubit,record,shots,prepared\n" + rows).expecting(0).assertFinds("misreport_1_as_0", 0.001);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "qubit,record | 0,1.1E+49 | only the digits 0 and 1",
        "qubit,record | 0,0 | record has 1 outcomes",
        "qubit,record,measurements | 0,10000,8 | spreadsheet",
        "qubit,record,flips,final | 0,00000,01010,0 | flips has 5 digits for 6 outcomes",
        "qubit,record,final | 0,00000,2 | final is '2'"
      })
  void aDamagedRowIsRefusedWithItsLine(String header, String row, String cause) {
    assertThat(fit(header + "\n" + row + "\n").expecting(2).err()).contains("records.csv:2", cause);
  }

  private CliHarness.Outcome fit(String table) {
    return cli.json("fit", "instrument", cli.write("records.csv", table));
  }

  /** Of a qubit that reads 1 as 0 in 2%, leaks from 1 in 1%, and comes back in 10%. */
  private static String records(IntUnaryOperator flipBefore) {
    Random random = new Random(2);
    StringBuilder table = new StringBuilder("qubit,flips,record\n");
    for (int shot = 0; shot < 2000; shot++) {
      StringBuilder flips = new StringBuilder();
      StringBuilder record = new StringBuilder();
      int level = 0;
      for (int round = 0; round < 40; round++) {
        int flip = flipBefore.applyAsInt(round);
        level = level == 2 ? 2 : level ^ flip;
        flips.append(flip);
        record.append(level == 2 || (level == 1 && random.nextDouble() > 0.02) ? 1 : 0);
        if (level > 0 && random.nextDouble() < (level == 1 ? 0.01 : 0.1)) {
          level = 3 - level;
        }
      }
      table.append("3,").append(flips).append(',').append(record).append('\n');
    }
    return table.toString();
  }

  private static void assertRates(
      JsonNode fit, String qubits, double misreport, double rise, double fall) {
    assertRate(fit, qubits, "misreport_0_as_1", misreport);
    assertRate(fit, qubits, "flip_0_to_1", rise);
    assertRate(fit, qubits, "flip_1_to_0", fall);
  }

  // The same data, so the two fits must agree far better than their error.
  private static void assertRate(JsonNode fit, String qubits, String name, double expected) {
    JsonNode metric =
        fit.path("metrics")
            .valueStream()
            .filter(
                one ->
                    one.path("qubits").toString().equals(qubits)
                        && one.path("name").asText().equals(name))
            .findFirst()
            .orElseThrow();
    assertThat(metric.path("value").asDouble())
        .as("%s of %s", name, qubits)
        .isCloseTo(expected, within(metric.path("stderr").asDouble() / 4));
    assertThat(metric.path("stderr").asDouble()).isLessThan(0.4 * expected);
  }
}
