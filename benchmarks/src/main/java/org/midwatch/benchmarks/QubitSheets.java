package org.midwatch.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Locale;
import org.midwatch.internal.calibration.IbmSnapshot;
import org.midwatch.internal.input.JsonFiles;

/**
 * A dry run of the sheet of every qubit of a device that leaks. Goal: 30 s and 2 GB on two cores.
 */
final class QubitSheets {
  private static final String PLAN =
      """
      backend:
        provider: ibm
        device: %s
        calibration: {configuration: '%s', properties: '%s'}
        noise:
          mid_circuit:
            {leakage_from_0: 0.0003, leakage_from_1: 0.003, seepage: 0.05,
             decay_before: 0.004, decay_after: 0.004, excitation: 0.001}
      experiments:
        - {name: sheet, protocol: instrument, sites: all, max_depth: 64, shots: 4000}
      """;

  private QubitSheets() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    if (arguments.length != 2) {
      System.err.println("usage: benchmarks/run QubitSheets CONFIGURATION PROPERTIES");
      System.exit(2);
    }
    Path configuration = Path.of(arguments[0]).toAbsolutePath();
    Path properties = Path.of(arguments[1]).toAbsolutePath();
    try (Scratch scratch = new Scratch()) {
      Path plan =
          scratch.write(
              "sheets.yaml",
              PLAN.formatted(
                  IbmSnapshot.read(configuration, properties).device().name(),
                  configuration,
                  properties));
      Usage.of(Usage.midwatch("--version"));
      Usage usage =
          Usage.of(
              Usage.midwatch(
                  "run", plan, "--dry-run", "--seed", 1, "--json", "--home", scratch.file("home")));
      JsonNode run = JsonFiles.parse("the run", usage.output());
      System.out.printf(
          Locale.ROOT,
          "%d qubits, %d with a leakage, %d diagnoses, costed at %.0f %s: %s%n",
          run.path("sites").size(),
          Collections.frequency(run.path("metrics").findValuesAsText("name"), "leakage"),
          run.path("diagnoses").size(),
          run.at("/cost/estimated").asDouble(),
          run.at("/cost/unit").asText(),
          usage);
    }
  }
}
