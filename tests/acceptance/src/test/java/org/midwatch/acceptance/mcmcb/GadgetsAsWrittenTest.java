package org.midwatch.acceptance.mcmcb;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.midwatch.app.testing.CliHarness;

/** A detuned spectator tells when its pulses ran: it dephases unless they cover the measurement. */
class GadgetsAsWrittenTest {
  private static final String DETUNED =
      "{mid_circuit: {misreport: 0.005}, detuning: {default: 40kHz}, durations: {measure: 1us}}";
  private static final String MEASURE = "c[0] = measure q[1];";
  private static final String ECHO =
      "delay[250ns] q[0]; x q[0]; delay[500ns] q[0]; x q[0]; delay[250ns] q[0];";
  private static final String SIMULATOR = "{provider: simulator, qubits: 3, noise: %s}";

  private final CliHarness cli;

  GadgetsAsWrittenTest(@TempDir Path folder) {
    cli = new CliHarness(folder);
  }

  /** The chance of Z after a wait of so many microseconds at 40 kHz. */
  private static double dephasing(double micros) {
    return Math.pow(Math.sin(Math.PI * 0.04 * micros), 2);
  }

  private Path plan(String backend, int qubits, String statements, String keys) {
    cli.write("g.qasm", "qubit[" + qubits + "] q; bit[2] c;\n" + statements);
    return cli.write(
        "plan.yaml",
        """
        seed: 1
        backend: %s
        experiments:
          - {name: e, gadget: g.qasm, sites: [%s], shots: 40000, %s}
        """
            .formatted(backend, List.of(0, 1, 2).subList(0, qubits), keys));
  }

  private CliHarness.Outcome run(String noise, int qubits, String statements, String more) {
    return cli.json(
            "run",
            plan(
                SIMULATOR.formatted(noise),
                qubits,
                statements,
                "protocol: mcm-cb, max_depth: 4, rough_error: 0.02" + more))
        .expecting(0);
  }

  static Stream<Arguments> waits() {
    return Stream.of(
        Arguments.of(MEASURE + ECHO, 0),
        Arguments.of(ECHO + MEASURE, 0),
        Arguments.of(MEASURE + ECHO.replace("x q[0];", "x q[0]; barrier q[0];"), 0),
        Arguments.of(MEASURE + ECHO + "if (c[0]) x q[1];", 0),
        Arguments.of(MEASURE + ECHO + "if (c[0]) z q[0]; h q[0]; sx q[1];", 0),
        Arguments.of(ECHO + "barrier;" + MEASURE, 1),
        Arguments.of("delay[500ns] q[0]; barrier;" + MEASURE, 1.5),
        Arguments.of(MEASURE + "delay[500ns] q[0];", 1),
        Arguments.of("delay[1us] q[0]; x q[0]; barrier;" + MEASURE + "barrier; x q[0];", 0));
  }

  @ParameterizedTest
  @MethodSource("waits")
  void aSpectatorDephasesForTheTimeThatNoEchoCovers(String statements, double micros) {
    CliHarness.Outcome outcome = run(DETUNED, 2, statements, "");
    outcome.assertFinds("error:Z00", dephasing(micros));
    outcome.assertFinds("error_rate", 1 - 0.995 * (1 - dephasing(micros)));
    assertThat(outcome.metric("error:Z00").path("stderr").asDouble()).isLessThan(dephasing(1) / 5);
  }

  @Test
  void echoesOnTwoSpectatorsBothCoverTheMeasurement() {
    CliHarness.Outcome outcome =
        run(DETUNED, 3, "c[0] = measure q[2];" + ECHO + ECHO.replace("q[0]", "q[1]"), "");
    outcome.assertFinds("error_rate", 0.005);
    assertThat(outcome.metric("error_rate").path("stderr").asDouble()).isLessThan(0.002);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "c[0] = measure q[1];                                    # 1us",
        "c[0] = measure q[1]; reset q[1];                        # 2us",
        "s q[0]; c[0] = measure q[1]; if (c[0]) x q[0]; h q[1];  # 1us"
      })
  void decouplingRemovesDetuning(String statements, String time) {
    CliHarness.Outcome outcome =
        run(DETUNED, 2, statements, ", decoupling: true, measurement_time: " + time);
    outcome.assertFinds("error_rate", 0.005);
    assertThat(outcome.metric("error_rate").path("stderr").asDouble())
        .isLessThan(dephasing(1) / 10);
  }

  @Test
  void decouplingLeavesDepolarisationAndStartsAHistoryOfItsOwn() throws IOException {
    String noise =
        "{instruments: [{spectators: [0], measured: [1], errors: {X00: 0.01, Y00: 0.01, Z00:"
            + " 0.01}}], durations: {measure: 1us}}";
    CliHarness.Outcome outcome =
        run(noise, 2, MEASURE, ", decoupling: true, measurement_time: 1us");
    outcome.assertFinds("error:Z00", 0.01);
    outcome.assertFinds("error_rate", 0.03);
    assertThat(definition("true")).isNotEqualTo(definition("false"));
  }

  private String definition(String decoupling) throws IOException {
    Path out = cli.folder().resolve(decoupling);
    Path plan =
        plan(
            SIMULATOR.formatted("{}"),
            2,
            MEASURE,
            "protocol: mcm-cb, design: published, twirls: 8, measurement_time: 1us, decoupling: "
                + decoupling);
    cli.midwatch("export", plan, "--out", out).expecting(0);
    return Files.readAllLines(out.resolve("manifest.json")).stream()
        .filter(line -> line.contains("\"definition\""))
        .findFirst()
        .orElseThrow();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "2 # c[0] = measure q[1]; # decoupling: true # plan.yaml:4 # add 'measurement_time",
        "2 # c[0] = measure q[1]; # measurement_time: 1us # plan.yaml:4 # add 'decoupling: true'",
        "2 # c[0] = measure q[1]; # decoupling: [false, true] # plan.yaml:4 # two experiments",
        "2 # c[0] = measure q[1]; # decoupling: true, measurement_time: 1ns # plan.yaml:4 # too"
            + " short",
        "1 # c[0] = measure q[0]; # decoupling: true # plan.yaml:4 # no qubit of g waits",
        "2 # c[0] = measure q[1]; delay[9ns] q[0]; # decoupling: true # plan.yaml:4 # delays of its"
            + " own",
        "3 # c[0] = measure q[2]; x q[0]; barrier q[0], q[1]; x q[1]; # twirls: 8 # g.qasm:2:30 #"
            + " name all"
      })
  void whatCannotBeRunAsAskedIsRefused(
      int qubits, String statements, String keys, String place, String words) {
    Path plan =
        plan(
            SIMULATOR.formatted("{}"),
            qubits,
            statements,
            "protocol: mcm-cb, design: published, " + keys);
    assertThat(cli.midwatch("check", plan).expecting(2).err()).contains(place, words);
  }

  @Test
  void quantinuumRefusesAnEchoByItsExperiment() {
    Path plan =
        plan(
            "{provider: quantinuum, device: H2-1E}",
            2,
            MEASURE + ECHO,
            "protocol: mcm-cb, design: published");
    assertThat(cli.midwatch("check", plan).expecting(2).err())
        .contains("experiment e", "no timed idle", "remove the delay");
  }

  @Test
  void anEchoCoversTheMeasurementInWhatIsSentToIbm() {
    // The generic device measures for 2.2 µs, and a pulse takes some 30 ns.
    String backend = "{provider: ibm, device: ibm_test, noise: {detuning: {0: 40kHz}}}";
    String keys = "protocol: mcm-cb, max_depth: 4, rough_error: 0.03";
    String echo = ECHO.replace("250", "536").replace("500", "1072");
    double plain = zError(plan(backend, 2, MEASURE, keys));
    assertThat(plain).isGreaterThan(0.8 * dephasing(2.2));
    assertThat(zError(plan(backend, 2, MEASURE + echo + "if (c[0]) x q[1];", keys)))
        .isLessThan(plain - 0.8 * dephasing(2.2));
    assertThat(zError(plan(backend, 2, MEASURE, keys + ", decoupling: true")))
        .isLessThan(plain - 0.8 * dephasing(2.2));
  }

  private double zError(Path plan) {
    return cli.json("run", plan, "--dry-run")
        .expecting(0)
        .metric("error:Z00")
        .path("value")
        .asDouble();
  }

  @Test
  void exportedNoiseGivesTheSameErrorsAgainAndKeepsTheClosingGate() throws IOException {
    // The simulator's X acts at the measurement, and the gadget's H then makes it a Z.
    String statements = MEASURE + "h q[0]; sx q[1];";
    CliHarness.Outcome outcome =
        run(
            "{instruments: [{spectators: [0], measured: [1], errors: {X11: 0.03}}]}",
            2,
            statements,
            "");
    outcome.assertFinds("error:Z11", 0.03);
    Path out = cli.folder().resolve("out");
    cli.midwatch("export", outcome.run(), "--out", out).expecting(0);
    assertThat(Files.readString(out.resolve("noise/e.yaml"))).containsPattern("\"X11\": 0.0[23]");
    assertThat(Files.readAllLines(out.resolve("noise/e.stim")))
        .containsSubsequence("H 0", "M 3", "SQRT_X 1")
        .containsOnlyOnce("SQRT_X 1");
  }

  @Test
  void tomographyShowsTheClosingGateUnlessTheRunLeftItOut() throws SQLException {
    String noiseless = SIMULATOR.formatted("{}");
    cli.json("run", plan(noiseless, 1, "c[0] = measure q[0]; h q[0];", "protocol: tomography"))
        .expecting(0)
        .assertFinds("error_rate", 0);

    // Release 0.1.0 stored the source with the gate, and ran the circuits without it.
    CliHarness.Outcome old =
        cli.json("run", plan(noiseless, 1, "c[0] = measure q[0];", "protocol: tomography"))
            .expecting(0);
    cli.alterStore(
        "UPDATE site_groups SET blueprint = replace(replace(blueprint, ',\"closingGatesRun\":true',"
            + " ''), 'measure q[0];', 'measure q[0]; h q[0];')");
    assertThat(cli.json("reanalyse", old.run()).expecting(0).metric("error_rate"))
        .isEqualTo(old.metric("error_rate"));
  }
}
