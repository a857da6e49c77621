package org.midwatch.acceptance.runner;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.midwatch.acceptance.fakes.QuantinuumLibraries;
import org.midwatch.acceptance.fakes.Route;
import org.midwatch.app.testing.CliHarness;

/**
 * Known noise through the Helios route: the vendor's compiler reads the bitcode, its emulator takes
 * the shots, and its formatter writes them.
 */
class SeleneRecoveryTest {
  // The restoring X follows the outcome, so a wrong one is a flip before the measurement. A bad
  // reset is a flip after it.
  private static final double BEFORE = 0.025;
  private static final double AFTER = 0.008;
  private static final double TWO_QUBIT = 0.015;

  @TempDir Path folder;

  @Test
  void theFlipsOfAMeasurementAreRecoveredAndNoMisreportIsInvented() {
    CliHarness.Outcome run =
        run(
            "{name: repeat, protocol: instrument, sites: [1], max_depth: 30, twirls: 12, shots:"
                + " 6000}");

    run.assertFinds("fidelity:11", (1 - 2 * BEFORE) * (1 - 2 * AFTER));
    run.assertFinds("error:11", BEFORE * AFTER);
    run.assertFinds("error:10", BEFORE * (1 - AFTER));
    run.assertFinds("error:01", AFTER * (1 - BEFORE));
    assertThat(run.metric("fidelity:11").path("stderr").asDouble()).isLessThan(AFTER / 4);
  }

  @Tag("slow")
  @Test
  void everyCycleOfACheckIsRecovered() {
    CliHarness.Outcome run =
        run(
            "{name: check, protocol: mcm-cb, gadget: cnot-measure, sites: [[2, 0]], twirls: 8,"
                + " shots: 100000}");

    List<String> cycles =
        run.json().path("metrics").findValuesAsText("name").stream()
            .filter(name -> name.startsWith("cycle:"))
            .toList();
    assertThat(cycles).hasSize(12);
    for (String cycle : cycles) {
      List<String> labels = List.of(cycle.substring("cycle:".length()).split(" "));
      double truth =
          Math.exp(
              labels.stream()
                  .mapToDouble(label -> Math.log(fidelity(label)))
                  .average()
                  .orElseThrow());
      run.assertFinds(cycle, truth);
      assertThat(run.metric(cycle).path("stderr").asDouble()).as(cycle).isLessThan(AFTER / 4);
    }
  }

  /**
   * Of (Q, x, y). The gate's 15 Paulis are equally likely, and 8 flip any parity that sees them.
   */
  private static double fidelity(String label) {
    boolean seesBefore = label.charAt(1) == '1';
    return (seesBefore ? 1 - 2 * BEFORE : 1)
        * (label.charAt(2) == '1' ? 1 - 2 * AFTER : 1)
        * (seesBefore || label.charAt(0) != 'I' ? 1 - 16 * TWO_QUBIT / 15 : 1);
  }

  private CliHarness.Outcome run(String experiment) {
    QuantinuumLibraries selene =
        QuantinuumLibraries.takingShots(
            folder, new QuantinuumLibraries.SeleneNoise(TWO_QUBIT, BEFORE, AFTER));
    try (VendorAccount account = new VendorAccount(folder, Route.HELIOS)) {
      account.vendor.noise("{}").using(selene);
      return account.run("experiments: [" + experiment + "]").expecting(0);
    }
  }
}
