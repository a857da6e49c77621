package org.midwatch.acceptance.protocols;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.midwatch.app.testing.CliHarness;
import org.midwatch.internal.csv.CsvInput;
import org.midwatch.testing.Prerequisites;

class DepumpingTest {
  private static final String HEADER = "qubit,measurements,shots,survived\n";

  @TempDir Path folder;

  @Test
  void theFitGivesQuantinuumsPublishedValues() throws IOException {
    CliHarness.Outcome outcome =
        new CliHarness(folder)
            .json(
                "fit",
                "depumping",
                Prerequisites.shared("data/hardware/quantinuum_measurement_crosstalk.csv"))
            .expecting(0);

    List<String> pooled = new ArrayList<>();
    CsvInput.read(
        "expected",
        Files.readString(Prerequisites.shared("data/hardware/quantinuum_expected.csv")),
        List.of("quantity"),
        row -> {
          if (row.get("quantity").equals("measurement_crosstalk")) {
            String set = row.get("machine") + " " + row.get("date");
            JsonNode found =
                find(
                    outcome,
                    set,
                    row.get("qubits").equals("all") ? "[]" : "[" + row.get("qubits") + "]");
            assertThat(found.path("value").asDouble())
                .as(row.place())
                .isCloseTo(row.number("recomputed"), within(1e-9));
            row.find("published")
                .map(BigDecimal::new)
                .ifPresent(
                    published -> {
                      pooled.add(set);
                      assertThat(
                              found
                                  .path("value")
                                  .decimalValue()
                                  .round(new MathContext(published.precision())))
                          .isEqualByComparingTo(published);
                      assertThat(found.path("stderr").asDouble() / row.number("published_error"))
                          .isBetween(0.8, 1.2);
                    });
          }
        });
    assertThat(pooled).hasSize(3);
  }

  @Test
  void theExperimentFindsEachIonsLeakage() {
    CliHarness.Outcome outcome =
        new CliHarness(folder)
            .json("run", Prerequisites.checkout().resolve("config/depumping.yaml"), "--seed", 2)
            .expecting(0);

    for (int ion = 0; ion < 4; ion++) {
      JsonNode found = find(outcome, "ions", "[" + ion + "]");
      double truth = 5.0 / 6 * (ion == 3 ? 6e-4 : 6e-5);
      assertThat(found.path("value").asDouble())
          .isCloseTo(truth, within(4 * found.path("stderr").asDouble()));
      assertThat(found.path("stderr").asDouble()).isPositive().isLessThan(truth / 5);
    }
    assertThat(find(outcome, "ions", "[]").path("value").asDouble()).isBetween(1e-4, 2e-4);
  }

  @Test
  void aDeadIonHasNoRateAndIsLeftOutOfThePoolOfAFile() {
    CliHarness cli = new CliHarness(folder);
    Path file =
        cli.write(
            "two.csv",
            HEADER
                + "0,0,2000,1998\n"
                + "0,100,2000,1980\n"
                + "0,200,2000,1965\n"
                + "1,0,2000,0\n"
                + "1,100,2000,0\n"
                + "1,200,2000,0\n");

    CliHarness.Outcome outcome = cli.json("fit", "depumping", file).expecting(3);

    assertThat(outcome.json().path("metrics")).hasSize(2);
    assertThat(find(outcome, "depumping", "[]").path("value"))
        .isEqualTo(find(outcome, "depumping", "[0]").path("value"));
    assertThat(outcome.out()).contains("The pool leaves out qubit 1");
  }

  @Test
  void aDeadIonIsNamedAndLeftOutOfThePoolOfARun() {
    CliHarness cli = new CliHarness(folder);
    Path plan =
        cli.write(
            "plan.yaml",
            """
            seed: 1
            backend:
              provider: simulator
              qubits: 4
              noise:
                readout_1_as_0: {3: 1, default: 0.002}
                depumping: 2e-4
            experiments:
              - {name: ions, protocol: depumping, sites: [[0, 1], [2, 3]], depths: [0, 50, 100], shots: 6000}
            """);

    CliHarness.Outcome outcome = cli.json("run", plan).expecting(3);

    // Each round measures two ions.
    JsonNode pool = find(outcome, "ions", "[]");
    assertThat(pool.path("value").asDouble())
        .isCloseTo(2 * 2e-4 * 5 / 6, within(4 * pool.path("stderr").asDouble()));
    assertThat(outcome.json().path("metrics").findValues("qubits"))
        .map(JsonNode::toString)
        .containsExactlyInAnyOrder("[]", "[0]", "[1]", "[2]");
    assertThat(outcome.json().path("diagnoses"))
        .singleElement()
        .satisfies(
            found -> {
              assertThat(found.path("kind").asText()).isEqualTo("stuck");
              assertThat(found.path("qubits")).hasToString("[3]");
            });
  }

  @Test
  void aSpreadsheetsFileGivesTheSameResult() {
    CliHarness cli = new CliHarness(folder);
    Path clean =
        cli.write("clean.csv", HEADER + "0,0,2000,1998\n0,100,2000,1980\n0,200,2000,1965\n");
    Path saved =
        cli.write(
            "saved.csv",
            String.join(
                "\r\n",
                "\ufeffZone 1",
                "Shots;Survived;Qubit;Measurements",
                "2 000;1 965;0;200",
                "1000;999;0;0",
                "",
                "2000;1980;0;100",
                "1000;999;0;0"));

    assertThat(cli.json("fit", "depumping", saved).expecting(0).json().required("metrics"))
        .isEqualTo(cli.json("fit", "depumping", clean).expecting(0).json().required("metrics"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0,0,100,101 | counts.csv:2: survived is '101'; it must be a whole number from 0 to 100",
        "0,-5,100,99 | counts.csv:2: measurements is '-5'",
        "0,0,100,0.99 | counts.csv:2: survived is '0.99'",
        "0,50,100,99 | two different numbers of measurements",
        "#REF!,0,100,99 | counts.csv:2: qubit is '#REF!'",
        "# nothing | there are no counts"
      })
  void badCountsAreRefusedWithTheirLine(String row, String message) {
    CliHarness cli = new CliHarness(folder);

    assertThat(
            cli.midwatch("fit", "depumping", cli.write("counts.csv", HEADER + row))
                .expecting(2)
                .err())
        .contains(message);
  }

  private static JsonNode find(CliHarness.Outcome outcome, String experiment, String qubits) {
    return outcome
        .json()
        .path("metrics")
        .valueStream()
        .filter(
            metric ->
                metric.path("experiment").asText().equals(experiment)
                    && metric.path("qubits").toString().equals(qubits))
        .findFirst()
        .orElseThrow();
  }
}
