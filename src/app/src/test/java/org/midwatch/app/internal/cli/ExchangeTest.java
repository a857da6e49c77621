package org.midwatch.app.internal.cli;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.midwatch.app.internal.output.JsonOutput;
import org.midwatch.app.internal.output.OutputFiles;
import org.midwatch.app.testing.CliHarness;
import org.midwatch.circuit.device.Device;
import org.midwatch.circuit.input.Document;
import org.midwatch.circuit.provider.Simulator;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.internal.input.JsonFiles;
import org.midwatch.simulator.SimulatorFactory;

/**
 * Circuits out to another machine, here a simulator that is given only the files, and shots back.
 */
class ExchangeTest {
  private record Taken(String name, ShotTable shots) {
    /** As Qiskit writes them, with bit 0 on the right. */
    List<String> records() {
      return IntStream.range(0, shots.shots())
          .mapToObj(
              shot ->
                  IntStream.range(0, shots.bits())
                      .mapToObj(bit -> shots.isSet(shot, shots.bits() - 1 - bit) ? "1" : "0")
                      .collect(joining()))
          .toList();
    }

    Map<String, Long> counts() {
      return records().stream().collect(groupingBy(record -> record, Collectors.counting()));
    }
  }

  private static CliHarness cli;
  private static Path exported;
  private static List<Taken> taken;
  private static CliHarness.Outcome fromCounts;

  @BeforeAll
  static void exportAndRunElsewhere(@TempDir Path folder) throws IOException {
    cli = new CliHarness(folder);
    exported = folder.resolve("out");
    cli.midwatch(
            "export", cli.write("plan.yaml", CommandsTest.PLAN), "--out", exported, "--seed", 1)
        .expecting(0);
    taken = new ArrayList<>();
    try (Simulator machine =
        new SimulatorFactory()
            .of(
                Device.fullyConnected("other", 4),
                Optional.of(
                    Document.of("noise", "mid_circuit: {misreport: {0: 0.04, 2: 0.01}}").root()))) {
      for (JsonNode entry :
          JsonFiles.read(exported.resolve("manifest.json"), 10).path("circuits")) {
        machine.sample(
            "circuit",
            Files.readString(exported.resolve(entry.path("file").asText())),
            entry.path("shots").asInt(),
            taken.size(),
            shots -> taken.add(new Taken(entry.path("name").asText(), shots)));
      }
    }
    fromCounts =
        importing("counts.json", JsonOutput.write(taken.stream().map(Taken::counts).toList()))
            .expecting(0);
  }

  private static CliHarness.Outcome importing(String name, String text) {
    return cli.json("import", exported, cli.write(name, text));
  }

  private static String table(String separator) {
    return taken.stream()
        .flatMap(
            circuit ->
                circuit.counts().entrySet().stream()
                    .map(
                        count ->
                            String.join(
                                separator,
                                circuit.name(),
                                count.getKey(),
                                count.getValue().toString())))
        .collect(joining("\r\n"));
  }

  private static void assertSameMetrics(CliHarness.Outcome outcome) {
    assertThat(outcome.expecting(0).json().path("metrics"))
        .isEqualTo(fromCounts.json().path("metrics"));
  }

  @Test
  void qiskitCountsRecoverTheOtherMachinesNoise() {
    fromCounts.assertFinds("error:11", 0.04);
    assertThat(fromCounts.json().required("simulated").asBoolean()).isFalse();
  }

  @Test
  void recordsInHexadecimalByNameGiveTheSame() {
    assertSameMetrics(
        importing(
            "memory.json",
            JsonOutput.write(
                taken.stream()
                    .collect(
                        Collectors.toMap(
                            circuit -> circuit.name() + ".qasm",
                            circuit ->
                                circuit.records().stream()
                                    .map(record -> "0x" + new BigInteger(record, 2).toString(16))
                                    .toList())))));
  }

  @Test
  void aSpreadsheetsTableGivesTheSame() {
    assertSameMetrics(
        importing(
            "table.csv",
            "\uFEFFRun of Tuesday;;\r\n;;\r\n Circuit ;BITS;Count\r\n"
                + table(";")
                + "\r\n;;\r\n"));
  }

  @Test
  void aFolderOfStimsFilesGivesTheSame() {
    for (Taken circuit : taken) {
      if (taken.indexOf(circuit) % 2 == 0) {
        OutputFiles.write(
            cli.folder().resolve("stim/" + circuit.name() + ".b8"), circuit.shots()::writeB8);
      } else {
        cli.write(
            "stim/" + circuit.name() + ".01",
            circuit.records().stream()
                .map(record -> new StringBuilder(record).reverse())
                .collect(joining("\n")));
      }
    }
    assertSameMetrics(cli.json("import", exported, cli.folder().resolve("stim")));
  }

  @Test
  void lostLeadingZerosAreRefusedWithTheirCause() {
    assertThat(
            importing(
                    "lost.csv", "circuit,bits,count\n" + table(",").replaceAll(",0+(?=[01])", ","))
                .expecting(2)
                .err())
        .containsPattern("lost.csv:\\d+: .*leading zeros");
  }

  @Test
  void missingCircuitsAreNamedAndTheRestAnalysed() {
    CliHarness.Outcome outcome =
        importing(
                "some.json",
                JsonOutput.write(
                    taken.stream().skip(5).collect(Collectors.toMap(Taken::name, Taken::counts))))
            .expecting(3);
    assertThat(outcome.json().path("notes").toString()).contains("missing from 5 of the");
    outcome.assertFinds("error:11", 0.04);
  }

  @Test
  void anExportedSimulatedRunComesBackTheSameAndStillSimulated() {
    CliHarness.Outcome run = cli.json("run", cli.folder().resolve("plan.yaml")).expecting(0);
    Path out = cli.folder().resolve("again");
    cli.midwatch("export", run.run(), "--out", out).expecting(0);
    JsonNode back = cli.json("import", out, out.resolve("shots.csv")).expecting(0).json();
    assertThat(back.path("metrics")).isEqualTo(run.json().path("metrics"));
    assertThat(back.path("simulated").asBoolean()).isTrue();
  }

  @Test
  void anExportNeverOverwritesAnother() {
    assertThat(
            cli.midwatch("export", cli.folder().resolve("plan.yaml"), "--out", exported)
                .expecting(2)
                .err())
        .contains("not empty");
  }

  @Test
  void aDamagedManifestIsRefused() throws IOException {
    Path manifest =
        cli.write(
            "bad/manifest.json",
            Files.readString(exported.resolve("manifest.json"))
                .replaceFirst("\"number\" : \\d+,\\s*\"twirl", "\"number\" : 99999, \"twirl"));
    assertThat(
            cli.midwatch("import", manifest, cli.folder().resolve("counts.json"))
                .expecting(2)
                .err())
        .contains("not a manifest");
  }
}
