package org.midwatch.app.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.midwatch.app.internal.host.Host;
import org.midwatch.app.testing.CliHarness;

class CommandsTest {
  static final String PLAN =
      """
      name: small
      backend:
        provider: simulator
        qubits: 4
        noise: {readout: 0.01, mid_circuit: {misreport: 0.01, flip_after: 0.003}}
      experiments:
        - {name: check, protocol: mcm-cb, gadget: measure, sites: [0, 2], shots: 20000, twirls: 8, max_depth: 6}
      """;

  private final CliHarness cli;

  CommandsTest(@TempDir Path folder) {
    cli = new CliHarness(folder);
  }

  private CliHarness.Outcome run(String plan) {
    return cli.json("run", cli.write("plan.yaml", plan), "--seed", 1);
  }

  @Test
  void aStoredRunIsListedShownAndAnalysedAgainWithoutItsFiles() throws IOException {
    cli.write("mine.qasm", "OPENQASM 3.0; qubit[2] q; bit c; c = measure q[1]; if (c) z q[0];");
    CliHarness.Outcome first =
        run(PLAN.replace("measure, sites: [0, 2]", "mine.qasm, sites: [[0, 2]]")).expecting(0);
    Files.delete(cli.folder().resolve("mine.qasm"));
    Files.delete(cli.folder().resolve("plan.yaml"));
    assertThat(cli.json("runs").json().at("/runs/0/run").asText()).isEqualTo(first.run());
    assertThat(cli.json("show", first.run().substring(14)).json()).isEqualTo(first.json());
    assertThat(cli.json("reanalyse", "last").expecting(0).json()).isEqualTo(first.json());
    assertThat(Stream.of("runs", "show", "reanalyse").map(command -> cli.midwatch(command).out()))
        .allMatch(text -> text.contains("SIMULATED"));
    cli.midwatch("report", "--out", cli.folder().resolve("a b/r.html")).expecting(0);
    assertThat(cli.folder().resolve("a b/r.html"))
        .content(UTF_8)
        .contains("Decays", "Cycle fidelities", "Error rates", "Pattern transfer graph");
  }

  @Test
  void aSecondRunWithTheSameSeedIsNotChangedByTheFirst() {
    assertThat(run(PLAN).json().path("metrics"))
        .isNotEmpty()
        .isEqualTo(run(PLAN).json().path("metrics"))
        .isNotEqualTo(
            cli.json("run", cli.folder().resolve("plan.yaml"), "--seed", 2).json().path("metrics"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"tuned", "published"})
  void noiseTooStrongToFitIsSaidSo(String design) {
    CliHarness.Outcome outcome =
        cli.midwatch(
                "run",
                cli.write(
                    "plan.yaml",
                    PLAN.replace(
                            "misreport: 0.01, flip_after: 0.003",
                            "misreport: 0.5, flip_after: 0.5, flip_before: 0.5")
                        .replace("twirls", "design: " + design + ", twirls")),
                "--seed",
                1)
            .expecting(3);
    assertThat(outcome.out())
        .contains("too strong to fit", "nearly at random")
        .doesNotContain("NaN");
  }

  @Test
  void anUnlearnableProductGetsAnIntervalAndTheReason() {
    JsonNode metric =
        run(PLAN.replace("twirls", "cycles: ['01'], twirls")).expecting(0).metric("cycle:01");
    assertThat(metric.has("value")).isFalse();
    assertThat(metric.path("reason").asText()).contains("gauge");
  }

  @Test
  void precisionChoosesTheShots() {
    CliHarness.Outcome outcome = run(PLAN.replace("shots: 20000", "precision: 0.01%")).expecting(0);
    assertThat(outcome.metric("error_rate").path("stderr").asDouble())
        .isCloseTo(1e-4, withinPercentage(20));
  }

  @Test
  void allOfAPlansErrorsComeAtOnceWithTheirLines() {
    CliHarness.Outcome outcome =
        run(PLAN.replace("readout", "redout")
                .replace("gadget: measure", "gadget: mesure")
                .replace("name: small", "nmae: small"))
            .expecting(2);
    assertThat(outcome.err().lines())
        .hasSize(3)
        .anyMatch(line -> line.contains("plan.yaml:1:") && line.contains("name"))
        .anyMatch(line -> line.contains(":5:") && line.contains("readout"))
        .anyMatch(line -> line.contains(":7:") && line.contains("'measure'"));
    assertThat(outcome.json().path("errors")).hasSize(3);
    assertThat(cli.home()).doesNotExist();
  }

  @Test
  void aSiteThatTheDeviceLacksIsRefused() {
    assertThat(run(PLAN.replace("[0, 2]", "[0, 9]")).expecting(2).err())
        .contains("plan.yaml:7", "no qubit 9");
  }

  @Test
  void usersTextStaysTextInTheReportAndTheTables() throws IOException {
    CliHarness.Outcome outcome =
        run(PLAN.replace("name: small", "name: \"<img src=x>'; DROP TABLE runs;--\"")
                .replace("name: check", "name: \"=1+1<b>\""))
            .expecting(0);
    assertThat(Files.readString(Path.of(outcome.json().path("report").asText())))
        .doesNotContain("<img", "1<b>")
        .contains("&lt;img");
    cli.midwatch("export", "last", "--out", cli.folder().resolve("out")).expecting(0);
    assertThat(cli.folder().resolve("out/metrics.csv"))
        .content()
        .contains("\n'=1+1")
        .doesNotContain("\n=");
  }

  @ParameterizedTest
  @CsvSource({
    "measure,4,3,1",
    "measure-spectator,16,14,2",
    "cnot-measure,16,13,3",
    "zz-check,64,57,7",
    "zzzz-check,1024,993,31",
    "bell-measure,16,13,3",
    "cnot,16,14,2",
    "cz,16,14,2",
    "swap,16,15,1",
    "cnot swap,32,30,2"
  })
  void learnabilityGivesTheKnownDimensions(String gadgets, int edges, int learnable, int gauge) {
    JsonNode answer =
        cli.json((Object[]) ("learnability " + gadgets).split(" ", -1)).expecting(0).json();
    assertThat(Stream.of("edges", "learnable", "gauge").map(field -> answer.path(field).asInt()))
        .containsExactly(edges, learnable, gauge);
    assertThat(answer.path("cycle_basis")).hasSize(learnable);
    assertThat(answer.path("cut_basis")).hasSize(gauge);
  }

  @Test
  void learnabilityAnswersQuestionsAndDrawsTheGraph() throws Exception {
    Path picture = cli.folder().resolve("graph.svg");
    assertThat(
            cli.midwatch(
                    "learnability",
                    "cnot-measure",
                    "--product",
                    "Z01 X00",
                    "--sum",
                    "I01",
                    "--svg",
                    picture)
                .expecting(0)
                .out())
        .contains("Z01 X00 can be learned", "I01 cannot be learned, because");
    assertThat(
            DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(picture.toFile())
                .getDocumentElement()
                .getTextContent())
        .contains("X01 X11 Y01 Y11");
  }

  @Test
  void simulateWritesShotsInStimsLayout() throws IOException {
    Path circuit =
        cli.write(
            "c.qasm",
            "qubit[2] q; bit[10] c; x q[1]; c[9] = measure q[1]; c[1] = measure q[1]; c[0] ="
                + " measure q[0];");
    cli.midwatch(
            "simulate",
            circuit,
            "--plan",
            cli.write("p.yaml", "backend: {provider: simulator, qubits: 2}"),
            "--shots",
            "3e0",
            "--out",
            cli.folder().resolve("s.b8"))
        .expecting(0);
    assertThat(Files.readAllBytes(cli.folder().resolve("s.b8"))).containsExactly(2, 2, 2, 2, 2, 2);
  }

  @Test
  void aMisspeltCommandIsBadInput() {
    assertThat(cli.midwatch("rnu").expecting(2).err()).contains("'rnu'", "did you mean 'run'");
    assertThat(cli.midwatch("run", "p.yaml", "--dryrun").expecting(2).err())
        .contains("did you mean '--dry-run'");
    assertThat(cli.midwatch("show", "nothing").expecting(2).err()).contains("no such run");
  }

  @Test
  void theProgressBarAppearsOnlyOnATerminal() {
    assertThat(run(PLAN).err()).isEmpty();
    StringWriter err = new StringWriter();
    Host plain = cli.host(new StringWriter(), err);
    MidwatchCommand.execute(
        new Host(
            plain.environment(), plain.out(), plain.err(), true, plain.clock(), plain.sleeper()),
        "run",
        cli.folder().resolve("plan.yaml").toString());
    assertThat(err.toString()).contains("\rDesigning", "\rRunning");
  }
}
