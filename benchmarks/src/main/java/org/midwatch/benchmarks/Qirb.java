package org.midwatch.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.midwatch.circuit.input.Document;
import org.midwatch.internal.input.JsonFiles;
import org.midwatch.internal.random.Seeds;
import org.midwatch.science.Protocols;
import org.midwatch.science.protocol.Conditions;
import org.midwatch.science.protocol.Design;

/**
 * Goals: 75 circuits of 15 qubits are designed in under 50 ms once warm, and a dry run of 150
 * circuits of 156 qubits with 1,000 shots each takes under 20 s.
 */
final class Qirb {
  private static final String PAPERS_DEPTHS = "depths: [0, 1, 4, 32, 128]";
  private static final int WARM_UPS = 100;
  private static final int TIMED = 51;

  private Qirb() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    design();
    try (Scratch scratch = new Scratch()) {
      Usage.of(Usage.midwatch("--version"));
      dryRun("depths: [0, 1, 2, 4, 8]", scratch);
      dryRun("depths: [0, 1, 2, 4, 8], cnot_density: 0.25, mcm_density: 0.05", scratch);
      dryRun(PAPERS_DEPTHS, scratch);
    }
  }

  private static void design() {
    ThreadMXBean thread = ManagementFactory.getThreadMXBean();
    double[] wall = new double[WARM_UPS + TIMED];
    double[] cpu = new double[wall.length];
    long layers = 0;
    for (int round = 0; round < wall.length; round++) {
      long wallStart = System.nanoTime();
      long cpuStart = thread.getCurrentThreadCpuTime();
      Design design =
          Protocols.named("qirb")
              .orElseThrow()
              .configure(
                  Document.of("options", "{circuits_per_depth: 15, " + PAPERS_DEPTHS + "}").root(),
                  unused -> {
                    throw new AssertionError();
                  })
              .design(7500, Conditions.typical(List.of(IntStream.range(0, 15).boxed().toList())));
      layers = 0;
      for (int circuit = 0; circuit < design.circuitCount(); circuit++) {
        layers += design.circuit(circuit, Seeds.derive(round, circuit)).circuit().layers().size();
      }
      wall[round] = System.nanoTime() - wallStart;
      cpu[round] = thread.getCurrentThreadCpuTime() - cpuStart;
    }
    System.out.printf(
        Locale.ROOT,
        "75 circuits, %,d layers: median %.1f ms wall, %.1f ms CPU%n",
        layers,
        medianMillis(wall),
        medianMillis(cpu));
  }

  private static double medianMillis(double[] nanos) {
    return Arrays.stream(nanos).skip(WARM_UPS).sorted().toArray()[TIMED / 2] / 1e6;
  }

  // With no calibration at hand, a generic Heron stands in, all of whose 156 qubits work.
  private static void dryRun(String options, Scratch scratch)
      throws IOException, InterruptedException {
    Path plan =
        scratch.write(
            "plan.yaml",
            """
            backend: {provider: ibm, device: ibm_kingston}
            experiments:
              - {protocol: qirb, sites: all, circuits_per_depth: 30, shots: 150000, %s}
            """
                .formatted(options));
    Usage usage =
        Usage.of(
            Usage.midwatch(
                "run", plan, "--dry-run", "--seed", 1, "--json", "--home", scratch.file("home")));
    JsonNode headline = JsonFiles.parse("the run", usage.output()).at("/metrics/0");
    System.out.printf(
        Locale.ROOT,
        "%d qubits, %s: r = %.3f +- %.3f; %s%n",
        headline.path("qubits").size(),
        options,
        headline.path("value").asDouble(),
        headline.path("stderr").asDouble(),
        usage);
  }
}
