package org.midwatch.app.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.midwatch.app.testing.CliHarness;
import org.midwatch.internal.input.JsonFiles;
import org.midwatch.testing.JsonMutator;

/** Files with random faults are used or refused by name, and never meet a fault of ours. */
class DamagedInputTest {
  private static final int TRIES = Integer.getInteger("damage.tries", 40);
  private static final String BACKEND =
      """
      {"provider": "simulator", "qubits": 3, "noise": {"readout": {"0": 0.01, "default": 0.02},
        "instruments": [{"measured": [1], "spectators": [0], "errors": {"I11": 0.01}}],
        "gates": [{"gate": "cx", "qubits": [0, 1], "errors": {"ZI": 0.01}}],
        "channels": [{"after": "sx", "qubits": [2], "over_rotation": "2deg"}]}}\
      """;
  private static final String PLAN =
      """
      {"name": "p", "seed": 1, "budget": {"qpu_seconds": 60}, "backend": %s,
       "schedule": {"cron": "0 2 * * *", "zone": "UTC"}, "keep_shots": "30d",
       "alerts": {"limits": [{"metric": "error_rate", "above": 0.1}]},
       "experiments": [%s]}
      """;
  private static final String SMALL =
      """
      {"protocol": "mcm-cb", "gadget": "measure-spectator", "sites": [[0, 1]], "design": "published",
       "twirls": 8, "depths": [0, 2], "cycles": ["X00"], "shots": 4000}\
      """;

  private final CliHarness cli;
  private final Random random = new Random(1);

  DamagedInputTest(@TempDir Path folder) {
    cli = new CliHarness(folder);
  }

  @Test
  void plans() {
    survives(
        PLAN.formatted(BACKEND, SMALL),
        text -> cli.midwatch("check", cli.write("plan.json", text)));
  }

  @Test
  void calibrations() {
    Path plan =
        cli.write(
            "plan.json",
            PLAN.formatted(
                "{\"provider\": \"ibm\", \"device\": \"tiny\", \"calibration\": {\"configuration\":"
                    + " \"conf.json\", \"properties\": \"props.json\"}}",
                SMALL));
    cli.write("props.json", TwoQubitCalibration.PROPERTIES);
    survives(
        TwoQubitCalibration.CONFIGURATION,
        text -> {
          cli.write("conf.json", text);
          return cli.midwatch("check", plan);
        });
    cli.write("conf.json", TwoQubitCalibration.CONFIGURATION);
    survives(
        TwoQubitCalibration.PROPERTIES,
        text -> {
          cli.write("props.json", text);
          return cli.midwatch("check", plan);
        });
  }

  @Test
  void manifestsAndImportedCounts() throws IOException {
    Path out = cli.folder().resolve("out");
    cli.midwatch(
            "export",
            cli.write(
                "plan.yaml",
                "{backend: {provider: simulator, qubits: 1}, experiments: [{protocol: mcm-cb,"
                    + " gadget: measure, sites: [0], design: published, max_depth: 2, twirls: 8,"
                    + " shots: 3200}]}"),
            "--out",
            out,
            "--seed",
            1)
        .expecting(0);
    String manifest = Files.readString(out.resolve("manifest.json"));
    String counts =
        JsonFiles.parse("manifest", manifest)
            .path("circuits")
            .valueStream()
            .limit(3)
            .map(
                circuit ->
                    "%s: {\"%s\": 5, \"0x1\": 2}"
                        .formatted(circuit.path("name"), "0".repeat(circuit.path("bits").asInt())))
            .collect(Collectors.joining(", ", "{", "}"));

    survives(counts, text -> cli.midwatch("import", out, cli.write("counts.json", text)));
    Path results = cli.write("counts.json", counts);
    survives(
        manifest, text -> cli.midwatch("import", cli.write("out/manifest.json", text), results));
  }

  private void survives(String sound, Function<String, CliHarness.Outcome> use) {
    assertThat(use.apply(sound).err()).isEmpty();
    SoftAssertions all = new SoftAssertions();
    int refused = 0;
    for (int attempt = 0; attempt < TRIES; attempt++) {
      CliHarness.Outcome outcome = use.apply(JsonMutator.to(sound, random));
      all.assertThat(
              outcome
                  .err()
                  .lines()
                  .filter(
                      line ->
                          line.contains("has a fault")
                              || line.contains("at org.midwatch")
                              || line.contains("out of memory"))
                  .limit(2))
          .isEmpty();
      all.assertThat(outcome.out()).doesNotContain("NaN", "Infinity");
      refused += outcome.exit() == 2 ? 1 : 0;
    }
    all.assertAll();
    assertThat(refused).isPositive();
  }
}
