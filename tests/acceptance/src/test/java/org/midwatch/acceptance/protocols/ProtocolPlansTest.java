package org.midwatch.acceptance.protocols;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.midwatch.acceptance.fakes.FakeVendor;
import org.midwatch.acceptance.fakes.Route;
import org.midwatch.app.testing.CliHarness;

class ProtocolPlansTest {
  private final CliHarness cli;

  ProtocolPlansTest(@TempDir Path folder) {
    cli = new CliHarness(folder);
  }

  @ParameterizedTest
  @Tag("slow")
  @EnumSource(names = {"IBM_EXECUTOR", "DIRECT_QASM2", "DIRECT_QASM3"})
  void andByItsOtherRoutesToo(Route route) {
    eachVendorRunsEveryProtocol(route);
  }

  @ParameterizedTest
  @EnumSource(names = {"IBM_SAMPLER", "NEXUS"})
  void eachVendorRunsEveryProtocol(Route route) {
    try (FakeVendor vendor =
        route
            .start()
            .noise(
                "{preparation: 0.01, readout: 0.02, two_qubit: 0.02, mid_circuit: {misreport:"
                    + " 0.03}}")) {
      cli.environment().putAll(vendor.environment());
      Path plan =
          cli.write(
              "plan.yaml",
              vendor.backend()
                  + """

                  experiments:
                    - {protocol: independence, gadget: measure, sites: [[0], [2]], max_depth: 4, twirls: 8, shots: 8000}
                    - {protocol: gate-cb, gadget: cnot, sites: [[1, 2]], depths: [4], twirls: 8, shots: 20000}
                    - {protocol: tomography, gadget: [sx, measure-reset], sites: [[1], [3]], shots: 36000}
                  """);
      CliHarness.Outcome outcome = cli.json("run", plan, "--seed", 1).expecting(0);
      assertThat(vendor.complaints()).isEmpty();
      outcome.assertFinds("correlation:I", -2 * Math.log(0.94));
      assertThat(outcome.metric("p_value").path("value").asDouble(1)).isLessThan(1e-6);
      outcome.of("gate-cb").assertFinds("error_rate", 0.02);
      outcome.assertFinds("intercept_fidelity:IZ", 0.98 * (1 - 0.02 * 16 / 15));
      outcome.assertFinds("spam_error", 0.01 * 0.98 + 0.99 * 0.02);
      outcome.assertFinds("over_rotation:sx", 0);
      outcome.assertFinds("error_rate:measure-reset", 0.03);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "independence | gadget: cnot | cnot measures nothing",
        "independence | gadget: cnot-measure, cycles: [Z00] | unknown key 'cycles'",
        "gate-cb | gadget: cnot-measure | use mcm-cb for it",
        "gate-cb | gadget: [cnot, CNOT] | in the set twice",
        "gate-cb | gadget: [cnot, sx] | different numbers of qubits",
        "gate-cb | gadget: [] | name from 1 to 8 gadgets",
        "gate-cb | gadget: cnot, methods: [] | list standard, interleaved or intercept",
        "gate-cb | gadget: cnot, methods: intercpt | 'intercept'",
        "gate-cb | gadget: cnot, methods: standard, cycles: [XY] | add interleaved to methods",
        "gate-cb | gadget: cnot, max_depth: 1 | a depth of at least 2",
        "gate-cb | gadget: wide.qasm | 4096 fidelities",
        "tomography | gadget: zz-check | tomography takes 1 or 2",
        "tomography | gadget: cnot, twirls: 10 | unknown key 'twirls'",
        "tomography | gadget: cnot | take at least 57,600"
      })
  void aPlanThatCannotWorkIsRefusedWithItsCure(String protocol, String options, String message) {
    cli.write("wide.qasm", "qubit[6] q; cx q[0], q[5];");
    Path plan =
        cli.write(
            "plan.yaml",
            "backend: {provider: simulator, qubits: 6}\nexperiments:\n  - {protocol: "
                + protocol
                + ", sites: [[0, 1]], shots: 50000, "
                + options
                + "}");
    assertThat(cli.midwatch("check", plan).expecting(2).err()).contains("plan.yaml:3", message);
  }
}
