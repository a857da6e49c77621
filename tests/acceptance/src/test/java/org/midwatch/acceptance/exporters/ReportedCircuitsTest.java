package org.midwatch.acceptance.exporters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.midwatch.app.testing.CliHarness;

/** Ordinary files that release 0.1.0 refused. */
class ReportedCircuitsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "reset-first, 57, 64, is moved to the end of the round",
    "stim-mr, 57, 64, ''",
    "measure-2, 14, 16, is read as a plain 'measure'",
    "scheduled, 14, 16, 10 qubits only wait",
    "else-delay, 14, 16, a delay inside an 'if' is left out",
    "if-barrier, 14, 16, ''",
    "if-sx-sx, 14, 16, is run as the Paulis that it comes to",
    "box, 13, 16, ''",
    "alias, 13, 16, ''",
    "qasm2-delay, 13, 16, is taken in dt",
    "qasm2-wide-if, 13, 16, ''",
    "rxx, 13, 16, ''",
    "braket-cnot, 13, 16, ''",
    "ecr-suffixed, 13, 16, ''",
    "crz, 14, 16, ''",
    "braket-verbatim, 14, 16, ''"
  })
  void aGadgetIsLearnableAsFarAsItsCleanForm(String name, int learnable, int edges, String note)
      throws Exception {
    CliHarness.Outcome analysed =
        new CliHarness(folder)
            .json("learnability", LibraryScripts.file("cases/" + name + ".qasm"))
            .expecting(0);

    JsonNode answer = analysed.json();
    assertThat(answer.get("learnable").asInt()).isEqualTo(learnable);
    assertThat(answer.get("edges").asInt()).isEqualTo(edges);
    assertThat(analysed.err().lines()).hasSize(note.isEmpty() ? 0 : 1);
    assertThat(analysed.err()).contains(note);
  }

  @ParameterizedTest
  @CsvSource({"reset-first, '[0, 1, 2]'", "if-sx-sx, '[0, 1]'"})
  void aRewrittenGadgetRunsWithoutErrorsAndIsNoted(String name, String site) throws Exception {
    CliHarness cli = new CliHarness(folder);
    Path file = LibraryScripts.file("cases/" + name + ".qasm");
    Path plan =
        cli.write(
            "plan.yaml",
            """
            seed: 1
            backend: {provider: simulator, qubits: 3}
            experiments:
              - {protocol: mcm-cb, gadget: '%s', sites: [%s], depths: [2, 4], twirls: 8, shots: 30000}
            """
                .formatted(file, site));

    CliHarness.Outcome run = cli.json("run", plan, "--dry-run").expecting(0);

    assertThat(run.err()).contains(name + ".qasm:");
    // Less than one error in all the shots.
    assertThat(run.metric("error_rate").get("value").asDouble()).isCloseTo(0, within(1.0 / 30_000));
  }

  @Test
  void aCastRegisterIsTested() throws Exception {
    CliHarness cli = new CliHarness(folder);
    Path plan = cli.write("plan.yaml", "backend: {provider: simulator, qubits: 3}");
    Path out = folder.resolve("cast.b8");

    cli.midwatch(
            "simulate",
            LibraryScripts.file("cases/cast.qasm"),
            "--plan",
            plan,
            "--shots",
            10,
            "--out",
            out)
        .expecting(0);

    assertThat(Files.readAllBytes(out)).hasSize(10).containsOnly(0x05);
  }

  @Test
  void simulateNamesNoiseThatItDoesNotApply() {
    CliHarness cli = new CliHarness(folder);
    Path plan = cli.write("plan.yaml", "backend: {provider: simulator, qubits: 1}");
    Path file =
        cli.write("c.qasm", "bit b;\n#pragma braket noise bit_flip(0.1) $0\nb = measure $0;");

    assertThat(
            cli.midwatch(
                    "simulate", file, "--plan", plan, "--shots", 1, "--out", folder.resolve("s.b8"))
                .expecting(0)
                .err())
        .contains("c.qasm:2:1: the noise of 'pragma braket noise bit_flip' is not applied");
  }

  @Test
  void aDelayWithNoLengthIsAnalysedButNotRun() {
    CliHarness cli = new CliHarness(folder);
    Path file = cli.write("g.qasm", "stretch s; bit b;\ndelay[s] $0; x $0; b = measure $1;");
    Path plan =
        cli.write(
            "plan.yaml",
            "backend: {provider: simulator, qubits: 2}\n"
                + "experiments: [{protocol: mcm-cb, gadget: g.qasm, sites: [[0, 1]], shots:"
                + " 9000}]");

    assertThat(cli.midwatch("learnability", file).expecting(0).err())
        .contains("g.qasm:2:1", "stretch");
    assertThat(cli.midwatch("check", plan).expecting(2).err()).contains("g.qasm:2:1", "stretch");
  }
}
