package org.midwatch.acceptance.mcmcb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.midwatch.acceptance.SimulatedExperiment;
import org.midwatch.app.testing.CliHarness;
import org.midwatch.internal.input.JsonFiles;
import org.midwatch.science.result.Figure;
import org.midwatch.science.result.SiteResult;
import org.midwatch.testing.Prerequisites;

/** Many sites at once, and what can go wrong at one of them. */
class WholeDeviceTest {
  private final CliHarness cli;

  WholeDeviceTest(@TempDir Path folder) {
    cli = new CliHarness(folder);
  }

  private Path algiers(String noise, String more) {
    return cli.write(
        "plan.yaml",
        """
        backend:
          provider: simulator
          calibration: {configuration: '%s', properties: '%s'}
          noise: %s
        experiments:
          - {name: check, protocol: mcm-cb, gadget: cnot-measure, sites: all, max_depth: 4,
             twirls: 8, rough_error: 3%%, shots: 60000%s}
        """
            .formatted(
                Prerequisites.shared("data/ibm/conf_algiers.json"),
                Prerequisites.shared("data/ibm/props_algiers.json"),
                noise,
                more));
  }

  @Test
  void aBadQubitShowsAtItsOwnSitesAlone() throws IOException {
    CliHarness.Outcome outcome =
        cli.json("run", algiers("{mid_circuit: {misreport: {14: 0.15}}}", ""), "--seed", 1)
            .expecting(0);

    Map<Boolean, List<Double>> misreports =
        outcome
            .json()
            .path("metrics")
            .valueStream()
            .filter(metric -> metric.path("name").asText().equals("error:I11"))
            .collect(
                Collectors.partitioningBy(
                    metric -> metric.at("/qubits/1").asInt() == 14,
                    Collectors.mapping(
                        metric -> metric.path("value").asDouble(), Collectors.toList())));
    assertThat(misreports.get(true)).isNotEmpty().allMatch(rate -> rate > 0.13);
    assertThat(misreports.get(false)).hasSizeGreaterThan(20).allMatch(rate -> rate < 0.1);
    Path report = Path.of(outcome.json().path("report").asText());
    assertThat(Files.readString(report))
        .containsIgnoringCase("worst sites")
        .contains("given without plots");
    int sites = outcome.json().path("sites").size();
    assertThat(occurrences("<summary>All ", report)).isEqualTo(sites);
    assertThat(occurrences("<h3>Decays", report)).isEqualTo(20);
    cli.midwatch("report", "last").expecting(0);
    assertThat(occurrences("<h3>Decays", report)).isEqualTo(sites);
  }

  private static long occurrences(String text, Path file) throws IOException {
    return Pattern.compile(text, Pattern.LITERAL).matcher(Files.readString(file)).results().count();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void sitesThatRunTogetherKeepTheirSpacing(int spacing) {
    Path out = cli.folder().resolve("out");
    cli.midwatch("export", algiers("{}", ", spacing: " + spacing).toString(), "--out", out)
        .expecting(0);

    JsonNode couplers =
        JsonFiles.read(Prerequisites.shared("data/ibm/conf_algiers.json"), 10).path("coupling_map");
    List<Set<Integer>> covered = new ArrayList<>();
    for (JsonNode group : JsonFiles.read(out.resolve("manifest.json"), 100).path("groups")) {
      Set<Integer> taken = new HashSet<>();
      for (JsonNode site : group.path("sites")) {
        Set<Integer> qubits = Set.of(site.path(0).asInt(), site.path(1).asInt());
        assertThat(qubits).noneMatch(taken::contains);
        taken.addAll(widened(qubits, couplers, spacing));
        covered.add(qubits);
      }
    }
    assertThat(covered).doesNotHaveDuplicates().hasSizeGreaterThan(24);
  }

  private static Set<Integer> widened(Set<Integer> qubits, JsonNode couplers, int steps) {
    Set<Integer> wider = new HashSet<>(qubits);
    couplers
        .valueStream()
        .filter(pair -> qubits.contains(pair.path(0).asInt()))
        .forEach(pair -> wider.add(pair.path(1).asInt()));
    return steps == 0 ? qubits : widened(wider, couplers, steps - 1);
  }

  @Test
  void leakageFailsTheTestOfFitAndWidensTheErrors() {
    SimulatedExperiment simulation =
        new SimulatedExperiment("mcm-cb", "gadget: cnot-measure", List.of(0, 1), 240_000);

    SiteResult sound = simulation.run("mid_circuit: {misreport: 0.01}", 1);

    assertThat(sound.notes()).isEmpty();
    assertThat(sound.fitPValue().orElseThrow()).isGreaterThan(1e-3);
    for (int seed = 0; seed < 3; seed++) {
      SiteResult leaking = simulation.run("mid_circuit: {misreport: 0.01, leakage: 0.002}", seed);

      assertThat(leaking.notes())
          .anyMatch(note -> note.contains("leakage") && note.contains("widened"));
      assertThat(leaking.fitPValue().orElseThrow()).isLessThan(1e-4);
    }
  }

  @Test
  void aZzCheckIsLearnedFromSimulatedShots() {
    SiteResult result =
        new SimulatedExperiment(
                "mcm-cb", "{gadget: zz-check, twirls: 8}", List.of(0, 1, 2), 2_000_000)
            .run(
                "{readout: 0.01, instruments: [{spectators: [0, 1], measured: [2], errors: {II11:"
                    + " 0.01, XI11: 0.004, IZ11: 0.002, ZZ00: 0.02}}]}",
                1);

    assertThat(result.complete()).isTrue();
    Map.of(
            "error_rate",
            0.016,
            "error:II11",
            0.01,
            "error:XI11",
            0.004,
            "error:IZ11",
            0.002,
            "error:IX11",
            0.0)
        .forEach(
            (name, truth) ->
                assertThat(SimulatedExperiment.estimate(result, name).value())
                    .as(name)
                    .isCloseTo(
                        truth,
                        within(4 * SimulatedExperiment.estimate(result, name).standardError())));
  }

  @Test
  void aGadgetPastTheSizeLimitIsRefused() {
    cli.write("wide.qasm", "qubit[7] q; bit c; h q; c = measure q[6];");

    assertThat(cli.midwatch("learnability", cli.folder().resolve("wide.qasm")).expecting(2).err())
        .contains("wide.qasm", "6");
  }

  @Test
  void aCycleHasOneDecayCurveHoweverManyCircuitsRepeatIt() {
    SiteResult result =
        new SimulatedExperiment("mcm-cb", "gadget: measure", List.of(0), 100_000)
            .run("mid_circuit: {misreport: 0.01}", 1);

    assertThat(((Figure.Decays) result.figures().get(0)).curves())
        .extracting(Figure.Curve::label)
        .contains("11")
        .doesNotContain("11 11", "11 11 11");
  }
}
