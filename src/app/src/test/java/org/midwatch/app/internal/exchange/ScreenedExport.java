package org.midwatch.app.internal.exchange;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.midwatch.app.internal.output.JsonOutput;
import org.midwatch.app.internal.resultfiles.BitOrder;
import org.midwatch.app.internal.resultfiles.ShotFileReader;
import org.midwatch.app.testing.CliHarness;
import org.midwatch.app.testing.OtherMachine;
import org.midwatch.circuit.input.TextFiles;
import org.midwatch.internal.predictions.BitNumbering;

/** One experiment, exported, whose shots are screened as various machines would return them. */
final class ScreenedExport {
  static final Map<String, String> EXPERIMENTS =
      new TreeMap<>(
          Map.of(
              "mcm-cb",
                  "protocol: mcm-cb, gadget: cnot-measure, sites: [[0, 1], [4, 5]], max_depth: 6,"
                      + " shots: 4000",
              "published",
                  "protocol: mcm-cb, gadget: measure, design: published, sites: [[1]], depths: [0,"
                      + " 12], twirls: 8, shots: 1600",
              "independence",
                  "protocol: independence, gadget: measure, sites: [[1]], max_depth: 12, shots:"
                      + " 4000",
              "gate-cb",
                  "protocol: gate-cb, gadget: cnot, sites: [[0, 1]], max_depth: 4, shots: 6000",
              "instrument",
                  "protocol: instrument, sites: [[1], [4]], max_depth: 6, twirls: 20, shots: 2000",
              "tomography", "protocol: tomography, gadget: measure, sites: [[1]], shots: 4800",
              "qirb",
                  "protocol: qirb, sites: [[0, 1, 2]], depths: [0, 2, 8], circuits_per_depth: 16,"
                      + " shots: 4800",
              "crosstalk",
                  "protocol: crosstalk, sites: [[0, 1, 2]], measured: [1], depths: [2, 10], twirls:"
                      + " 16, shots: 8000",
              "depumping",
                  "protocol: depumping, sites: [[0, 1, 2]], depths: [2, 12], shots: 2000"));

  private static final Pattern MEASUREMENT = Pattern.compile("c\\[(\\d+)] = measure.*\\n");

  final Path folder;
  final Manifest manifest;
  private final CliHarness cli;

  ScreenedExport(CliHarness cli, String experiment, long seed) {
    this.cli = cli;
    folder = cli.folder().resolve(experiment + seed);
    cli.midwatch(
            "export", cli.write("plan.yaml", plan(experiment)), "--out", folder, "--seed", seed)
        .expecting(0);
    manifest = Manifest.read(folder);
  }

  static String plan(String... experiments) {
    return Stream.of(experiments)
        .map(name -> "  - {name: " + name + ", " + EXPERIMENTS.get(name) + "}\n")
        .collect(
            Collectors.joining(
                "", "backend: {provider: simulator, qubits: 6}\nexperiments:\n", ""));
  }

  /** Moves every measurement to the end, as some backends do. */
  static String measuringLast(String circuit) {
    return MEASUREMENT.matcher(circuit).replaceAll("")
        + MEASUREMENT
            .matcher(circuit)
            .results()
            .map(MatchResult::group)
            .collect(Collectors.joining());
  }

  /** The bits of a circuit as its text measures them. */
  List<Integer> byTime(int position) {
    return MEASUREMENT
        .matcher(TextFiles.read(folder.resolve(manifest.circuits().get(position).file()), 10))
        .results()
        .map(match -> Integer.valueOf(match.group(1)))
        .toList();
  }

  List<List<String>> run(String noise, long seed, UnaryOperator<String> edit) {
    return OtherMachine.run(folder, noise, seed, edit).stream().map(OtherMachine::strings).toList();
  }

  ShotScreening screen(
      List<List<String>> records, BitNumbering numbering, Optional<BitOrder> firstBit) {
    Path file = cli.write("results.json", JsonOutput.write(records));
    return new ShotScreening(
        manifest,
        ShotFileReader.read(ShotScreening.circuitsOf(manifest), List.of(file), firstBit),
        numbering);
  }

  ShotScreening screen(List<List<String>> records) {
    return screen(records, BitNumbering.INDEX, Optional.empty());
  }
}
