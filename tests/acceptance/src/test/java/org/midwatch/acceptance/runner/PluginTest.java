package org.midwatch.acceptance.runner;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.midwatch.app.testing.CliHarness;
import org.midwatch.circuit.device.Device;
import org.midwatch.circuit.input.Document;
import org.midwatch.circuit.provider.ProviderFactory;
import org.midwatch.circuit.provider.Simulator;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.simulator.SimulatorFactory;
import org.midwatch.testing.Prerequisites;

/** The example provider, as a jar in the plugins folder. */
class PluginTest {
  private static final String PLAN =
      """
      backend: {provider: spool, folder: spool, qubits: 2}
      experiments: [{protocol: mcm-cb, gadget: measure, sites: [1], twirls: 8, shots: 40000}]
      """;

  private final CliHarness cli;

  PluginTest(@TempDir Path folder) {
    cli = new CliHarness(folder);
  }

  @Test
  void aProviderFromThePluginsFolderRunsAPlan() throws IOException {
    Path plan = cli.write("plan.yaml", PLAN);
    assertThat(cli.midwatch("run", plan).expecting(2).err()).contains("spool", "simulator");
    install(Prerequisites.checkout().resolve("examples/spool/src/main"));
    Path spool = Files.createDirectory(cli.folder().resolve("spool"));
    try (Simulator rig =
        new SimulatorFactory()
            .of(
                Device.fullyConnected("rig", 2),
                Optional.of(Document.of("noise", "mid_circuit: {misreport: 0.03}").root()))) {
      cli.onWait(() -> work(spool, rig));

      CliHarness.Outcome outcome = cli.json("run", plan, "--seed", 1).expecting(0);

      assertThat(outcome.json().path("provider").asText()).isEqualTo("spool");
      outcome.assertFinds("error:11", 0.03);
    }
  }

  @Test
  void aBrokenPluginIsNamedAndStopsNoOtherPlan() throws IOException {
    cli.write("broken/META-INF/services/" + ProviderFactory.class.getName(), "org.example.Absent");
    pack(cli.folder().resolve("broken"));

    CliHarness.Outcome outcome =
        cli.midwatch(
                "check", cli.write("plan.yaml", PLAN.replace("spool, folder: spool", "simulator")))
            .expecting(0);

    assertThat(outcome.err()).contains("plugin could not be loaded", "org.example.Absent");
  }

  private void install(Path sources) throws IOException {
    Path classes = cli.folder().resolve("classes");
    String services = "META-INF/services/" + ProviderFactory.class.getName();
    cli.write("classes/" + services, Files.readString(sources.resolve("resources/" + services)));
    try (Stream<Path> files = Files.list(sources.resolve("java/org/example/spool"))) {
      use(
          "javac",
          Stream.concat(
              Stream.of("-proc:none", "-d", classes, "-cp", System.getProperty("java.class.path")),
              files));
    }
    pack(classes);
  }

  private void pack(Path classes) throws IOException {
    Path jar = Files.createDirectories(cli.home().resolve("plugins")).resolve("my plugin.jar");
    use("jar", Stream.of("--create", "--file", jar, "-C", classes, "."));
  }

  private static void use(String tool, Stream<?> arguments) {
    assertThat(
            ToolProvider.findFirst(tool)
                .orElseThrow()
                .run(System.out, System.err, arguments.map(String::valueOf).toArray(String[]::new)))
        .isZero();
  }

  /** What the control computer does. */
  private static void work(Path spool, Simulator rig) {
    try (Stream<Path> jobs = Files.list(spool)) {
      for (Path job : jobs.filter(folder -> !Files.exists(folder.resolve("done"))).toList()) {
        for (int index = 0; Files.exists(job.resolve(index + ".qasm")); index++) {
          String program = Files.readString(job.resolve(index + ".qasm"));
          StringBuilder records = new StringBuilder();
          rig.sample(
              "job",
              program,
              Long.parseLong(Files.readString(job.resolve(index + ".shots")).strip()),
              program.hashCode() + index,
              table -> append(table, records));
          Files.writeString(job.resolve(index + ".01"), records);
        }
        Files.createFile(job.resolve("done"));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void append(ShotTable table, StringBuilder records) {
    for (int shot = 0; shot < table.shots(); shot++) {
      for (int bit = 0; bit < table.bits(); bit++) {
        records.append(table.isSet(shot, bit) ? '1' : '0');
      }
      records.append('\n');
    }
  }
}
