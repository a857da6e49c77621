package org.midwatch.ibm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.midwatch.ibm.Devices.circuit;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.provider.Batch;
import org.midwatch.circuit.provider.JobLimits;
import org.midwatch.circuit.provider.Program;
import org.midwatch.circuit.provider.Target;
import org.midwatch.internal.calibration.IbmSnapshot;

class CostAndLimitsTest {
  private static final Circuit READ_ONE = circuit(1, "c[0] = measure $0;");

  @ParameterizedTest
  @CsvSource({"100, 2048, 56", "10, 100000, 263"})
  void estimatesMatchWhatIbmChargedForRealJobs(int circuits, int shots, double charged) {
    Target target = Devices.target("kingston");
    assertThat(target.pricing().perJob() + circuits * target.lower(READ_ONE, shots).cost())
        .isCloseTo(charged, withinPercentage(2));
  }

  @Test
  void parallelMeasurementsCostTheTimeOfOne() {
    Target target = Devices.generic();
    double one = target.lower(READ_ONE, 1000).cost();
    assertThat(target.lower(circuit(2, "c[0] = measure $0; c[1] = measure $1;"), 1000).cost())
        .isEqualTo(one);
    assertThat(target.lower(circuit(2, "c[0] = measure $0;", "c[1] = measure $1;"), 1000).cost())
        .isCloseTo(one + 1000 * 2200e-9, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(strings = {"1ms", "1000 us", "0.001"})
  void repDelayIsPricedInAnyUnit(String delay) {
    Target slow = Devices.target(GenericDevice.named("ibm_test"), "rep_delay: " + delay);
    assertThat(slow.lower(READ_ONE, 1000).cost() - Devices.generic().lower(READ_ONE, 1000).cost())
        .isCloseTo(0.75, within(1e-9));
  }

  @Test
  void aRepDelayOutsideTheDevicesRangeIsRefused() {
    IbmSnapshot algiers = Devices.recorded("algiers");
    assertThatThrownBy(() -> Devices.target(algiers, "rep_delay: 1ms"))
        .hasMessageContainingAll("plan.yaml:2", "500");
  }

  @Test
  void eachTestedBitIsOneBroadcastAndInstructionsCarryIbmsWeights() {
    Program program =
        Devices.generic()
            .lower(
                circuit(
                    3,
                    "c[0] = measure $0; c[1] = measure $1;",
                    "if (c[0]) x $0; if (c[0]) x $1; if (c[1]) x $1;",
                    "reset $0; reset $1;",
                    "cz $0, $1;",
                    "c[2] = measure $0;"),
                1);
    assertThat(program.feedForwards()).isEqualTo(2);
    // Qubit 1: initialisation, measure, two x, reset, cz and the closing reset.
    assertThat(program.instructions()).isEqualTo(50 + 10 + 2 * 2 + 17 + 5 + 17);
  }

  @Test
  void aCircuitBeyondAWholeJobsFeedForwardIsRefused() {
    String[] layers =
        IntStream.range(0, 2401)
            .mapToObj(bit -> "c[" + bit + "] = measure $0; if (c[" + bit + "]) x $0;")
            .toArray(String[]::new);
    Circuit deep = circuit(layers.length, layers);
    assertThatThrownBy(() -> Devices.generic().lower(deep, 1))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("2401 fed-forward bits", "smaller depths");
  }

  @Test
  void aFullJobStaysInsideIbmsLimits() {
    JobLimits limits = Devices.generic().limits();
    assertThat(limits.uniformShots()).isTrue();
    assertThat(limits.shots()).isLessThanOrEqualTo(10_000_000);
    assertThat(limits.feedForwards()).isLessThanOrEqualTo(2400);
    assertThat(limits.instructions()).isLessThanOrEqualTo(26_800_000);
    String densest = "x $0;\n";
    assertThat(limits.textLength() * (densest.length() + 1) / densest.length())
        .isLessThan(50_000_000);
  }

  @Test
  void aFullJobOfSlowShotsEndsWithinThreeHours() {
    Target slow = Devices.target(GenericDevice.named("ibm_test"), "rep_delay: 100ms");
    assertThat(slow.lower(READ_ONE, 1).cost() * slow.limits().shots()).isLessThan(10_800);
  }

  @Test
  void wideResultsFillAJobBeforeTheyOutgrowAReply() {
    Target target = Devices.generic();
    Program wide = target.lower(circuit(2000, "c[0] = measure $0;"), 10_000);
    long perJob = target.limits().instructions() / wide.instructions();
    assertThat(perJob * 10_000 * (2000 / 4)).isBetween(50_000_000L, 100_000_000L);
  }

  @ParameterizedTest
  @CsvSource({"0.3, 60, 60", "0.3, 12.7, 12", "0.3, 2.4, 3", "0.3, Infinity, 10800"})
  void theCostLimitIsTheCapInWholeSecondsThatStillHoldTheJob(double cost, double cap, int limit) {
    Batch batch =
        new Batch("key", List.of(new Batch.Item(new Program("", 1, 1, cost, 0, 0), 0)), cap);
    assertThat(CostControl.costLimit(batch)).isEqualTo(limit);
  }
}
