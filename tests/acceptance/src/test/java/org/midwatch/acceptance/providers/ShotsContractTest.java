package org.midwatch.acceptance.providers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.midwatch.acceptance.fakes.FakeVendor;
import org.midwatch.acceptance.fakes.Route;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.Condition;
import org.midwatch.circuit.Layer;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.pauli.OneQubitClifford;
import org.midwatch.circuit.pauli.TwoQubitClifford;
import org.midwatch.circuit.provider.Batch;
import org.midwatch.circuit.provider.Delivery;
import org.midwatch.circuit.provider.JobId;
import org.midwatch.circuit.provider.JobStatus;
import org.midwatch.circuit.provider.Provider;
import org.midwatch.circuit.provider.ProviderException;
import org.midwatch.circuit.provider.Target;
import org.midwatch.circuit.shots.ShotTable;

/** What every provider, the simulator included, must do with a circuit. */
class ShotsContractTest extends ProviderContract {
  private static final String NOISELESS = "{}";

  /** A provider with the given noise. */
  interface Subject extends Function<String, Provider> {}

  static Stream<Named<Subject>> providers() {
    return Stream.concat(
        Stream.of(Named.<Subject>of("SIMULATOR", noise -> vendors.simulator(noise))),
        Stream.of(Route.values())
            .map(
                route ->
                    Named.<Subject>of(
                        route.name(),
                        noise -> vendors.provider(vendors.fresh(route).noise(noise)))));
  }

  @ParameterizedTest
  @MethodSource("providers")
  void lopsidedRecordsOfAnyWidthComeBackBitForBitAndInOrder(Subject subject) {
    List<String> patterns =
        List.of(
            "1",
            "110",
            "1010000011",
            "0".repeat(33),
            "1101" + "0".repeat(66),
            "0010111".repeat(19) + "1");

    List<ShotTable> tables =
        JobFixtures.run(
            subject.apply(NOISELESS),
            67,
            patterns.stream().map(ShotsContractTest::writing).toList());

    assertThat(tables.stream().map(table -> Set.copyOf(JobFixtures.records(table))))
        .containsExactlyElementsOf(patterns.stream().map(Set::of).toList());
  }

  // From the last bit to the first, so that the order of measurement gives nothing away.
  private static Circuit writing(String pattern) {
    StringBuilder text = new StringBuilder();
    for (int bit = pattern.length() - 1; bit >= 0; bit--) {
      String qubit = " $" + (1 + bit % 3) + ";";
      text.append(
          "reset"
              + qubit
              + (pattern.charAt(bit) == '1' ? "x" + qubit : "")
              + "c["
              + bit
              + "] = measure"
              + qubit);
    }
    return JobFixtures.circuit(pattern.length(), text.toString());
  }

  @ParameterizedTest
  @MethodSource("providers")
  void feedForwardFollowsEachShotsOwnOutcomeEvenFromAHighBit(Subject subject) {
    Circuit circuit =
        JobFixtures.circuit(
            40,
            """
            h $0; barrier; c[37] = measure $0; barrier;
            if (c[37]) x $1; if (!c[37]) x $2; barrier;
            c[0] = measure $0; c[1] = measure $1; c[2] = measure $2;
            """);

    ShotTable table = JobFixtures.run(subject.apply(NOISELESS), 100, List.of(circuit)).get(0);

    assertThat(Set.copyOf(JobFixtures.records(table)))
        .containsExactlyInAnyOrder("110" + "0".repeat(34) + "100", "001" + "0".repeat(37));
  }

  @ParameterizedTest
  @MethodSource("providers")
  void lopsidedMeasurementNoiseShowsAtItsPlantedRates(Subject subject) {
    int shots = 10_000;
    Provider provider =
        subject.apply(
            "{instruments: [{measured: [1], spectators: [0], errors: {I10: 0.12, I01: 0.06, I11:"
                + " 0.02, X00: 0.09}}]}");
    Circuit circuit =
        JobFixtures.circuit(
            3, "x $1; barrier; c[0] = measure $1; barrier; c[1] = measure $1; c[2] = measure $0;");

    List<String> records =
        JobFixtures.records(JobFixtures.run(provider, shots, List.of(circuit)).get(0));

    // The outcome, the state that it left, and the spectator.
    Map<String, Double> expected =
        Map.of("000", 0.12, "100", 0.06, "010", 0.02, "111", 0.09, "110", 0.71);
    assertThat(Set.copyOf(records)).isEqualTo(expected.keySet());
    expected.forEach(
        (record, rate) ->
            assertThat(Collections.frequency(records, record) / (double) shots)
                .as(record)
                .isCloseTo(rate, within(4 * Math.sqrt(rate * (1 - rate) / shots))));
  }

  @ParameterizedTest
  @EnumSource
  void randomCircuitsHaveTheOutcomesThatTheyHaveUnlowered(Route route) {
    assertSameOutcomesAsUnlowered(vendors.fresh(route));
  }

  @ParameterizedTest
  @ValueSource(strings = {"ibm_kingston", "ibm_algiers", "ibm_strasbourg"})
  void soTheyDoOnRecordedDevicesWithEachNativeGate(String device) {
    assertSameOutcomesAsUnlowered(vendors.fresh(Route.IBM_SAMPLER).device(device));
  }

  // Each of at most 8 outcomes is equally likely, so 200 shots miss one once in 10^10 runs.
  private static void assertSameOutcomesAsUnlowered(FakeVendor vendor) {
    Random random = new Random(1);
    List<Circuit> circuits =
        Stream.of(TwoQubitClifford.values())
            .flatMap(gate -> Stream.of(0, 1, 0, 1).map(first -> around(gate, first, random)))
            .toList();
    Function<Provider, List<Set<String>>> outcomes =
        provider ->
            JobFixtures.run(provider, 200, circuits).stream()
                .map(table -> Set.copyOf(JobFixtures.records(table)))
                .toList();

    assertThat(outcomes.apply(vendors.provider(vendor)))
        .isEqualTo(outcomes.apply(vendors.simulator(NOISELESS)));
    assertThat(vendor.complaints()).isEmpty();
  }

  private static Circuit around(TwoQubitClifford gate, int first, Random random) {
    IntFunction<Operation.Gate> any =
        qubit -> new Operation.Gate(OneQubitClifford.ofOrdinal(random.nextInt(24)), qubit);
    return new Circuit(
        3,
        List.of(
            Layer.of(any.apply(0), any.apply(1)),
            Layer.of(new Operation.PairGate(gate, first, 1 - first)),
            Layer.of(any.apply(0), any.apply(1)),
            Layer.of(new Operation.Measure(1, 0)),
            Layer.of(
                new Operation.Conditional(Condition.bitIs(0, random.nextBoolean()), any.apply(0))),
            Layer.of(new Operation.Measure(0, 1), new Operation.Measure(1, 2))));
  }

  @ParameterizedTest
  @MethodSource("providers")
  void aJobIsFoundByItsWholeKeyAloneOrTheProviderSaysThatItCannotLook(Subject subject) {
    Provider provider = subject.apply(NOISELESS);
    Target target = provider.connect();
    JobId job = provider.submit(JobFixtures.batch("run-1", target));
    provider.submit(JobFixtures.batch("run-10", target));

    if (provider.findsJobs()) {
      assertThat(provider.find("run-1")).containsExactly(job);
      assertThat(provider.find("run")).isEmpty();
    } else {
      assertFails(ProviderException.Kind.FINAL, () -> provider.find("run-1"));
    }
  }

  @ParameterizedTest
  @MethodSource("providers")
  void cancellingAJobThatHasEndedLosesNothing(Subject subject) {
    Provider provider = subject.apply(NOISELESS);
    Batch batch = JobFixtures.batch(JobFixtures.KEY, provider.connect());
    JobId job = provider.submit(batch);

    provider.cancel(job);

    assertThat(provider.poll(job).state()).isEqualTo(JobStatus.State.COMPLETED);
    assertThat(JobFixtures.tables(provider.fetch(job, batch.outline())))
        .hasSameSizeAs(batch.items());
  }

  @ParameterizedTest
  @MethodSource("providers")
  void aQubitThatTheDeviceLacksIsRefusedBeforeAnythingIsSent(Subject subject) {
    Target target = subject.apply(NOISELESS).offlineTarget();

    assertThatThrownBy(() -> target.lower(JobFixtures.circuit(1, "c[0] = measure $300;"), 1))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("300");
  }

  @Test
  void theSimulatorCallsAJobOfAnEarlierProcessInterrupted() {
    Provider first = vendors.simulator(NOISELESS);
    Batch batch = JobFixtures.batch(JobFixtures.KEY, first.connect());
    JobId job = first.submit(batch);
    Provider later = vendors.simulator(NOISELESS);

    assertThat(later.poll(job).state()).isEqualTo(JobStatus.State.INTERRUPTED);
    assertThat(later.fetch(job, batch.outline()))
        .hasSameSizeAs(batch.items())
        .hasOnlyElementsOfType(Delivery.Missing.class);
  }
}
