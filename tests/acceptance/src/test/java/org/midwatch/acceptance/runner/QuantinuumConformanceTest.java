package org.midwatch.acceptance.runner;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.midwatch.acceptance.fakes.LedgerEntry;
import org.midwatch.acceptance.fakes.QuantinuumLibraries;
import org.midwatch.acceptance.fakes.Route;
import org.midwatch.circuit.provider.DataSource;

/**
 * Quantinuum's own libraries read each job that a run sends, and write the results that it reads.
 */
class QuantinuumConformanceTest {
  private static final String EVERY_PROTOCOL =
      """
      experiments:
        - {name: cb, protocol: mcm-cb, gadget: measure-reset, sites: [0, 2], max_depth: 2, twirls: 8, design: published, shots: 1600}
        - {name: split, protocol: independence, gadget: measure, sites: [1], max_depth: 2, twirls: 8, shots: 1600}
        - {name: repeat, protocol: instrument, sites: [0, 1], max_depth: 20, twirls: 8, shots: 200}
        - {name: gate, protocol: gate-cb, gadget: cz, methods: standard, depths: [2], twirls: 8, sites: [[0, 1]], shots: 4000}
        - {name: matrix, protocol: tomography, gadget: measure, sites: [0], shots: 4800}
        - {name: layers, protocol: qirb, sites: [[0, 1, 2]], depths: [0, 4], p_mcm: 0.5, circuits_per_depth: 8, after_measurement: [reset, feed-forward], shots: 2000}
        - {name: harm, protocol: crosstalk, sites: [0, 1], measured: [0], depths: [2], twirls: 16, shots: 4000}
        - {name: light, protocol: depumping, sites: [0, 1], depths: [0, 2, 4], shots: 2000}
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(names = {"NEXUS", "HELIOS"})
  void everyProtocolIsAcceptedAndGivesTheSameMetricsFromTheVendorsResults(Route route) {
    assertConforms(route, DataSource.HARDWARE, EVERY_PROTOCOL);
  }

  @Tag("slow")
  @ParameterizedTest
  @EnumSource(names = {"NEXUS", "HELIOS"})
  void soAreAParityCheckDeepCircuitsAndTheWholeMachine(Route route) {
    assertConforms(
        route,
        DataSource.HARDWARE,
        """
        experiments:
          - {name: check, protocol: mcm-cb, gadget: cnot-measure, sites: [[0, 1], [3, 2]], twirls: 8, shots: 20000}
          - {name: repeat, protocol: instrument, sites: all, max_depth: 8, twirls: 8, shots: 200}
          - {name: layers, protocol: qirb, sites: all, depths: [0, 4], circuits_per_depth: 8, shots: 2000}
          - {name: light, protocol: depumping, sites: [0, 1, 2], shots: 2000}
        """);
  }

  // In release 0.1.0 half of these circuits failed the vendor's check for its stabilizer simulator.
  @ParameterizedTest
  @EnumSource(names = {"NEXUS", "HELIOS"})
  void anEmulatorAcceptsMeasurementsOnHighQubitNumbers(Route route) {
    assertConforms(
        route,
        DataSource.EMULATOR,
        "experiments: [{name: far, protocol: qirb, sites: [[38, 39]], depths: [0, 4], p_mcm: 0.5,"
            + " circuits_per_depth: 8, after_measurement: nothing, shots: 2000}]");
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "NEXUS, H2-1E, 33, false", "NEXUS, H2-Emulator, 20, true", "NEXUS, H2-1SC, 56, true",
    "HELIOS, Helios-1E, 40, true", "HELIOS, Helios-1E-lite, 3, true", "HELIOS, Helios-1SC, 98, true"
  })
  void eachOtherMachinesConfigurationIsAcceptedWithWideCircuits(
      Route route, String device, int qubits, boolean measuring) {
    QuantinuumLibraries libraries = QuantinuumLibraries.writingResults(folder);
    String sites = IntStream.range(0, qubits).boxed().toList().toString();
    String experiment =
        measuring
            ? "protocol: instrument, max_depth: 4"
            : "protocol: gate-cb, gadget: x, methods: standard, depths: [2]";
    try (VendorAccount account = new VendorAccount(folder, route)) {
      account.vendor.device(device).using(libraries);

      account.run(
          "  compiler_options: {no-reduce: true}",
          "experiments: [{name: wide, %s, sites: %s, twirls: 8, shots: 2000}]"
              .formatted(experiment, sites));

      assertThat(libraries.programsChecked()).isEqualTo(programsSent(account)).isPositive();
    }
  }

  private void assertConforms(Route route, DataSource source, String experiments) {
    QuantinuumLibraries libraries = QuantinuumLibraries.writingResults(folder);
    try (VendorAccount account = new VendorAccount(folder, route)) {
      account.vendor.device(source).using(libraries);

      JsonNode run = account.run(experiments).json();

      assertThat(libraries.programsChecked()).isEqualTo(programsSent(account)).isPositive();
      assertThat(run.path("shots").asLong())
          .isEqualTo(account.vendor.ledger().stream().mapToLong(LedgerEntry::shotsTaken).sum());
      account.vendor.reset().noise(VendorAccount.NOISE).device(source);
      // A second run in one home would be designed from the first one's result.
      account.cli.environment().put("MIDWATCH_HOME", folder.resolve("second").toString());
      assertThat(run.path("metrics"))
          .isNotEmpty()
          .isEqualTo(account.run(experiments).json().path("metrics"));
    }
  }

  private static int programsSent(VendorAccount account) {
    return account.vendor.ledger().stream().mapToInt(job -> job.programs().size()).sum();
  }
}
