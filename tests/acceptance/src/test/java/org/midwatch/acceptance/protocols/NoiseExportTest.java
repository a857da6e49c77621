package org.midwatch.acceptance.protocols;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.midwatch.acceptance.SimulatedExperiment;
import org.midwatch.app.testing.CliHarness;
import org.midwatch.circuit.input.Document;
import org.midwatch.circuit.input.Setting;
import org.midwatch.science.gadget.Labels;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.Metric;
import org.midwatch.science.result.SiteResult;

class NoiseExportTest {
  private static final String PLAN =
      """
      experiments:
        - {name: check, protocol: mcm-cb, gadget: cnot-measure, sites: [[1, 0]], twirls: 8, rough_error: 0.02, shots: 300000}
        - {name: gates, protocol: gate-cb, gadget: [turned.qasm, swap], sites: [[3, 2]], depths: [12], methods: interleaved, twirls: 8, shots: 600000}
      """;
  private static final String NOISE =
      """
      noise:
        preparation: 0.004
        readout: 0.02
        instruments: [{measured: [0], spectators: [1], errors: {I01: 0.006, I10: 0.002, I11: 0.004, X10: 0.003, Z00: 0.005}}]
        gates:
          - {gate: cx, qubits: [2, 3], errors: {XI: 0.005, IZ: 0.002, ZY: 0.003}}
          - {gate: swap, qubits: [2, 3], errors: {IX: 0.007, YY: 0.002}}
      """;

  private final CliHarness cli;

  NoiseExportTest(@TempDir Path folder) {
    cli = new CliHarness(folder);
    cli.write("turned.qasm", "qubit[2] q; cx q[1], q[0]; h q[0]; s q[1];");
  }

  private CliHarness.Outcome run(String noise, String experiments, int seed) {
    return cli.json(
            "run",
            cli.write(
                "plan.yaml",
                "backend:\n  provider: simulator\n  qubits: 4\n" + noise.indent(2) + experiments),
            "--seed",
            seed)
        .expecting(0);
  }

  private Path export(CliHarness.Outcome outcome) {
    Path out = cli.folder().resolve("out");
    cli.midwatch("export", outcome.run(), "--out", out).expecting(0);
    return out.resolve("noise");
  }

  private static List<String> names(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString()).toList();
    }
  }

  @Test
  void anExportedModelGivesBackTheSameLearnableValues() throws IOException {
    CliHarness.Outcome first = run(NOISE, PLAN, 1);
    Path folder = export(first);
    assertThat(names(folder))
        .containsExactlyInAnyOrder(
            "check.yaml", "check.stim", "gates.yaml", "gates-turned.stim", "gates-swap.stim");
    for (String experiment : List.of("check", "gates")) {
      String model = Files.readString(folder.resolve(experiment + ".yaml"));
      assertThat(model).contains("SIMULATED", "Gauge: central");
      CliHarness.Outcome again =
          run(
              model,
              "experiments:\n"
                  + PLAN.lines()
                      .filter(line -> line.contains(experiment))
                      .findFirst()
                      .orElseThrow(),
              2);

      List<JsonNode> learnable =
          first
              .of(experiment)
              .json()
              .path("metrics")
              .valueStream()
              .filter(metric -> metric.has("stderr"))
              .toList();
      assertThat(learnable)
          .hasSizeGreaterThan(20)
          .allSatisfy(
              metric -> {
                JsonNode found = again.metric(metric.path("name").asText());
                assertThat(found.path("value").asDouble())
                    .isCloseTo(
                        metric.path("value").asDouble(),
                        within(
                            4
                                * Math.hypot(
                                    found.path("stderr").asDouble(),
                                    metric.path("stderr").asDouble())));
              });
    }
    assertStimHasTheTable(
        Files.readString(folder.resolve("check.stim")),
        Files.readString(folder.resolve("check.yaml")));
  }

  @Test
  void makingAModelPhysicalKeepsItsErrorRateAndMovesNoFidelityFar() {
    SiteResult result =
        new SimulatedExperiment(
                "mcm-cb", "{gadget: zz-check, max_depth: 8, twirls: 8}", List.of(0, 1, 2), 300_000)
            .run(
                "{readout: 0.01, two_qubit: 0.005, mid_circuit: {misreport: 0.01, flip_after:"
                    + " 0.004}}",
                1);
    Map<String, Double> rates = result.noiseModel().orElseThrow().gadgets().get(0).rates();
    assertThat(result.metrics())
        .anyMatch(
            metric ->
                metric.finding() instanceof Finding.Estimate estimate && estimate.value() < 0);
    assertThat(rates.values()).allMatch(rate -> rate > 0);
    assertThat(
            rates.values().stream().mapToDouble(Double::doubleValue).sum()
                - rates.getOrDefault("ZZ00", 0.0))
        .isCloseTo(SimulatedExperiment.estimate(result, "error_rate").value(), within(1e-7));
    Labels labels = new Labels(2, 1);
    double[] table =
        IntStream.range(0, labels.count())
            .mapToDouble(error -> rates.getOrDefault(labels.name(error), 0.0))
            .toArray();
    table[0] = 1 - Arrays.stream(table).sum();
    for (Metric metric : result.metrics()) {
      if (metric.name().startsWith("fidelity:")
          && metric.finding() instanceof Finding.Estimate estimate) {
        assertThat(labels.fidelities(table)[labels.parse(metric.label()).orElseThrow()])
            .as(metric.name())
            .isCloseTo(estimate.value(), within(3 * estimate.standardError()));
      }
    }
  }

  /** Follows each error of the chain to the outcome and the qubits, as Stim would. */
  private static void assertStimHasTheTable(String fragment, String block) {
    List<String> lines =
        fragment
            .lines()
            .map(line -> line.replaceFirst("#.*", "").strip())
            .filter(line -> !line.isEmpty())
            .toList();
    assertThat(lines).startsWith("CX 1 0", "R 4", "CX 0 4").endsWith("M 4");
    Map<String, Double> rates = new HashMap<>();
    for (String line : lines.subList(3, lines.size() - 1)) {
      Matcher error =
          Pattern.compile(
                  (rates.isEmpty() ? "E" : "ELSE_CORRELATED_ERROR")
                      + "\\((.*)\\)(?: ([XYZ])1)?( X0)?( X4)?")
              .matcher(line);
      assertThat(error.matches()).as(line).isTrue();
      int outcomeFlip = error.group(4) == null ? 0 : 1;
      int stateFlip = error.group(3) == null ? 0 : 1;
      double none = 1 - rates.values().stream().mapToDouble(Double::doubleValue).sum();
      rates.put(
          Objects.requireNonNullElse(error.group(2), "I") + outcomeFlip + (outcomeFlip ^ stateFlip),
          none * Double.parseDouble(error.group(1)));
    }
    List<Setting> table =
        Document.of("block", block)
            .root()
            .get("noise")
            .section()
            .get("instruments")
            .items()
            .get(0)
            .section()
            .get("errors")
            .section()
            .entries();
    assertThat(table)
        .hasSize(rates.size())
        .allSatisfy(
            entry ->
                assertThat(rates.get(entry.key())).isCloseTo(entry.probability(), within(1e-8)));
  }

  @Test
  void overlappingSitesGetFilesOfTheirOwnAndWhatAPlanCannotHoldGoesToStimAlone()
      throws IOException {
    cli.write("reset.qasm", "qubit q; bit c; c = measure q; reset q;");
    Path folder =
        export(
            run(
                NOISE,
                """
                experiments:
                  - {name: ../a b, protocol: gate-cb, gadget: cz, sites: [[0, 1], [1, 2]], methods: interleaved, depths: [2], twirls: 8, shots: 5000}
                  - {name: reset, protocol: mcm-cb, gadget: reset.qasm, sites: [[0]], design: published, twirls: 8, shots: 5000}
                  - {name: states, protocol: tomography, gadget: x, sites: [[0]], shots: 5000}
                """,
                1));
    assertThat(names(folder))
        .containsExactlyInAnyOrder(
            "_a_b.yaml", "_a_b.stim", "_a_b-2.yaml", "_a_b-2.stim", "reset.stim");
    assertThat(Files.readString(folder.resolve("reset.stim")))
        .contains("no noise block")
        .endsWith("M 4\nCX rec[-1] 0\n");
    assertThat(Files.readAllLines(folder.resolveSibling("matrices.csv")))
        .hasSize(1 + 72)
        .anyMatch(
            line ->
                line.matches("states,0,Transfer matrix of x,x,I,I,(1\\.0|0\\.9999).*,simulat.*"));
  }
}
