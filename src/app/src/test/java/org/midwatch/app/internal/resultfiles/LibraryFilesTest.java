package org.midwatch.app.internal.resultfiles;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.midwatch.app.internal.exchange.Manifest;
import org.midwatch.app.internal.exchange.ShotScreening;
import org.midwatch.app.testing.CliHarness;
import org.midwatch.app.testing.OtherMachine;
import org.midwatch.circuit.input.TextFiles;
import org.midwatch.testing.Prerequisites;

/** Qiskit, pytket, Cirq, Braket, NumPy and pandas write the files themselves. */
class LibraryFilesTest {
  // Thirteen bits span two bytes, and sort differently by name.
  private static final String PLAN =
      """
      backend: {provider: simulator, qubits: 3}
      experiments:
        - {name: m, protocol: mcm-cb, gadget: measure, design: published, sites: [[2]], depths: [0, 12], twirls: 8, shots: 1280}
      """;

  @Test
  void everyLibrarysFileGivesTheResultOfACleanOne(@TempDir Path folder)
      throws IOException, InterruptedException {
    Path python = Prerequisites.python();
    CliHarness cli = new CliHarness(folder);
    Path exported = folder.resolve("exported");
    Path saved = folder.resolve("saved");
    cli.midwatch("export", cli.write("plan.yaml", PLAN), "--out", exported, "--seed", 1)
        .expecting(0);
    Path log = folder.resolve("python.log");
    Process script =
        new ProcessBuilder(
                python.toString(),
                ReportedCasesTest.resource("save_results.py").toString(),
                exported.toString(),
                saved.toString())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    assertThat(script.waitFor()).as(() -> TextFiles.read(log, 1)).isZero();

    Manifest manifest = Manifest.read(exported);
    int forms = 0;
    for (String library : List.of("aer", "measure-all", "sampler", "pytket", "cirq", "braket")) {
      Path clean = saved.resolve(library + ".json");
      JsonNode metrics =
          cli.json("import", exported, clean).expecting(0).json().required("metrics");
      List<Path> files;
      try (Stream<Path> listed = Files.list(saved.resolve(library))) {
        files = listed.sorted().toList();
      }
      assertThat(cli.json("import", exported, files.get(0)).expecting(0).json().required("metrics"))
          .isEqualTo(metrics);
      for (Path file : files) {
        assertThat(records(manifest, file, Optional.empty()))
            .as("%s", file)
            .isEqualTo(records(manifest, clean, Optional.empty()));
        assertThat(
                List.of(
                    records(manifest, file, Optional.of(BitOrder.LEFT)),
                    records(manifest, file, Optional.of(BitOrder.RIGHT))))
            .as("--first-bit on %s", file)
            .contains(records(manifest, clean, Optional.empty()))
            .doesNotHaveDuplicates();
        forms++;
      }
    }
    assertThat(forms).isEqualTo(29);
  }

  private static List<List<String>> records(
      Manifest manifest, Path file, Optional<BitOrder> order) {
    ImportedShots shots =
        ShotFileReader.read(ShotScreening.circuitsOf(manifest), List.of(file), order);
    return IntStream.range(0, manifest.circuits().size())
        .mapToObj(
            position ->
                OtherMachine.strings(shots.of(position).orElseThrow()).stream().sorted().toList())
        .toList();
  }
}
