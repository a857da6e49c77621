package org.midwatch.app.internal.exchange;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.midwatch.app.testing.CliHarness;
import org.midwatch.circuit.input.TextFiles;

/** A plan gives the couplers of a machine that Midwatch does not know, so nothing needs routing. */
class ListedCouplersTest {
  private static final String STAR = "[[0, 2], [2, 1], [3, 2]]";

  private CliHarness cli;

  @BeforeEach
  void start(@TempDir Path folder) {
    cli = new CliHarness(folder);
  }

  private Path plan(String couplers, String experiment) {
    return cli.write(
        "plan.yaml",
        "seed: 1\nbackend: {provider: simulator, qubits: 4, couplers: "
            + couplers
            + "}\nexperiments: [{name: m, "
            + experiment
            + "}]");
  }

  private Manifest export(String experiment) {
    cli.midwatch("export", plan(STAR, experiment), "--out", cli.folder().resolve("out"))
        .expecting(0);
    return Manifest.read(cli.folder().resolve("out"));
  }

  @Test
  void qirbUsesEveryCouplerAndNoOtherPair() {
    Pattern gate = Pattern.compile("cx q\\[(\\d)], q\\[(\\d)]");
    assertThat(
            export(
                    "protocol: qirb, sites: all, depths: [0, 16], circuits_per_depth: 16, shots:"
                        + " 4000")
                .circuits()
                .stream()
                .flatMap(
                    entry ->
                        gate.matcher(
                                TextFiles.read(
                                    cli.folder().resolve("out").resolve(entry.file()), 1))
                            .results())
                .map(match -> Set.of(match.group(1), match.group(2))))
        .containsOnly(Set.of("0", "2"), Set.of("1", "2"), Set.of("3", "2"));
  }

  @Test
  void allSitesAreTheCoupledPairs() {
    assertThat(
            export("protocol: mcm-cb, gadget: cnot-measure, sites: all, max_depth: 2, shots: 4000")
                .groups()
                .stream()
                .flatMap(group -> group.sites().stream()))
        .containsExactlyInAnyOrder(List.of(0, 2), List.of(1, 2), List.of(2, 3));
  }

  @Test
  void crosstalkLooksAtNeighboursAndFindsNoNoise() {
    CliHarness.Outcome run =
        cli.json(
                "run",
                plan(
                    STAR,
                    "protocol: crosstalk, sites: all, measured: [0], reach: 1, depths: [2, 4],"
                        + " twirls: 16, shots: 4000"))
            .expecting(0);
    assertThat(
            run.json()
                .required("metrics")
                .valueStream()
                .map(metric -> metric.path("qubits").toString())
                .filter(qubits -> qubits.contains(",")))
        .containsOnly("[2,0]");
    assertThat(run.metric("crosstalk_error").required("value").asDouble()).isZero();
  }

  @Test
  void anUncoupledSiteAndABadCouplerAreRefused() {
    String pair = "protocol: mcm-cb, gadget: cnot-measure, sites: [[0, 1]], shots: 4000";
    assertThat(cli.midwatch("check", plan(STAR, pair)).expecting(2).err())
        .contains("not coupled", "coupled to 2");
    assertThat(cli.midwatch("check", plan("[0, 1]", pair)).expecting(2).err())
        .contains("plan.yaml:2", "two different qubits");
    assertThat(cli.midwatch("check", plan("[[0, 4]]", pair)).expecting(2).err())
        .contains("from 0 to 3");
  }
}
