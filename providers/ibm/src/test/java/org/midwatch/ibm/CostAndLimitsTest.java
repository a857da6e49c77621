package org.midwatch.ibm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.midwatch.ibm.Devices.circuit;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.device.Device;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.provider.Batch;
import org.midwatch.circuit.provider.JobLimits;
import org.midwatch.circuit.provider.Program;
import org.midwatch.circuit.provider.ProviderException;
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
  void testingABitAgainIsFreeAndInstructionsCarryIbmsWeights() {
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
        .hasMessageContainingAll("2401 broadcasts", "smaller depths");
  }

  @ParameterizedTest
  @CsvSource({"1, 24, 24", "60, 3, 24", "120, 3, 48"})
  void broadcastsWeighAsIbmSays(int width, int rounds, int hundredthsOfAJob) {
    assertThat(Devices.generic().lower(fedForward(width, rounds), 1).feedForwards())
        .isEqualTo(hundredthsOfAJob);
  }

  @Test
  void bitsThatAreMeasuredApartShareNoBroadcast() {
    List<String> layers = new ArrayList<>();
    IntStream.range(0, 10).forEach(bit -> layers.add("c[" + bit + "] = measure $" + bit + ";"));
    layers.add(onEach(10, qubit -> "if (c[" + qubit + "]) x $" + qubit + ";"));

    assertThat(
            Devices.generic().lower(circuit(10, layers.toArray(String[]::new)), 1).feedForwards())
        .isEqualTo(10);
  }

  @ParameterizedTest
  @CsvSource({"1, 410", "20, 820"})
  void feedForwardTakesAsLongAsInRealSchedules(int width, double nanos) {
    Target target = Devices.target(GenericDevice.named("ibm_test"), "rep_delay: 20us");
    double round =
        target.lower(fedForward(width, 3), 1).cost() - target.lower(fedForward(width, 2), 1).cost();

    // The measurement and the x pulse take 2200 and 32 ns.
    assertThat(round * 1e9 - 2232).isCloseTo(nanos, within(1e-3));
  }

  private static Circuit fedForward(int width, int rounds) {
    return circuit(
        width * rounds,
        IntStream.range(0, rounds)
            .mapToObj(
                round ->
                    onEach(
                            width,
                            qubit -> "c[" + (round * width + qubit) + "] = measure $" + qubit + ";")
                        + onEach(
                            width,
                            qubit -> "if (c[" + (round * width + qubit) + "]) x $" + qubit + ";"))
            .toArray(String[]::new));
  }

  private static String onEach(int qubits, IntFunction<String> statement) {
    return IntStream.range(0, qubits).mapToObj(statement).collect(Collectors.joining());
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "19us"})
  void aHeronRefusesARepDelayThatItsConfigurationAllowsButCannotRun(String delay) {
    IbmSnapshot kingston = Devices.recorded("kingston");

    assertThatThrownBy(() -> Devices.target(kingston, "rep_delay: " + delay))
        .hasMessageContainingAll("plan.yaml:2", "from 20.0us to 2000.0us");
    assertThat(Devices.target(kingston, "rep_delay: 20us").device().name())
        .isEqualTo("ibm_kingston");
    assertThat(Devices.target(Devices.recorded("algiers"), "rep_delay: " + delay).device().name())
        .isEqualTo("ibm_algiers");
  }

  @ParameterizedTest
  @CsvSource({"0.42, true", "0.498, false", "0.5, false", "0.5151, false"})
  void aQubitThatReadsAtRandomIsOutOfOrder(double readoutError, boolean working) {
    IbmSnapshot snapshot = GenericDevice.named("ibm_test");
    ((ObjectNode) snapshot.properties().at("/qubits/7/2")).put("value", readoutError);

    Device device = Devices.target(snapshot, "").device();

    assertThat(device.objectionTo(7).isEmpty()).isEqualTo(working);
    assertThat(device.calibration().orElseThrow().qubits().get(7).readoutError())
        .isEqualTo(readoutError);
  }

  @ParameterizedTest
  @CsvSource({"0.3, 0, FINAL", "0.3, 2, FINAL", "5, 6.9, FINAL", "10799, Infinity, TOO_LARGE"})
  void aJobThatWouldBeStoppedBeforeItsEndIsNotSent(
      double cost, double cap, ProviderException.Kind kind) {
    Batch batch =
        new Batch("key", List.of(new Batch.Item(new Program("", 1, 1, cost, 0, 0), 0)), cap);

    assertThatThrownBy(() -> CostControl.costLimit(batch))
        .hasMessageContaining("was not sent")
        .isInstanceOfSatisfying(
            ProviderException.class, refusal -> assertThat(refusal.kind()).isEqualTo(kind));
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
