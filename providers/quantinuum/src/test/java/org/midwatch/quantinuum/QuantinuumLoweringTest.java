package org.midwatch.quantinuum;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.Layer;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.pauli.OneQubitClifford;
import org.midwatch.circuit.pauli.TwoQubitClifford;
import org.midwatch.circuit.provider.Batch;
import org.midwatch.circuit.provider.Program;
import org.midwatch.circuit.provider.Target;
import org.midwatch.quantinuum.QuantinuumSettings.Route;

class QuantinuumLoweringTest {
  private final Target h2 = QuantinuumTestUser.target("H2-1", Route.NEXUS);

  @Test
  void aMeasuredQubitThatIsUsedAgainIsResetAndRestored() {
    assertThat(
            lowered("qubit[2] q; bit[2] c; c[0] = measure q[1]; barrier q; c[1] = measure q[1];"))
        .isEqualTo(
            """
            OPENQASM 2.0;
            include "hqslib1.inc";
            qreg q[2];
            creg c0[2];
            measure q[1] -> c0[0];
            reset q[1];
            if(c0[0]==1) U1q(pi,0) q[1];
            barrier q[1];
            measure q[1] -> c0[1];
            """);
  }

  @Test
  void aMeasurementBeforeAResetIsNotRestored() {
    assertThat(lowered("qubit q; bit c; c = measure q; barrier q; reset q; x q;"))
        .containsOnlyOnce("reset")
        .doesNotContain("if(");
  }

  @ParameterizedTest
  @EnumSource(OneQubitClifford.class)
  void everyCliffordTakesTheSameTwoPulses(OneQubitClifford gate) {
    String text =
        h2.asOpenQasm(h2.lower(new Circuit(0, List.of(Layer.of(new Operation.Gate(gate, 0)))), 1));
    assertThat(text.lines().filter(line -> line.startsWith("U1q")))
        .hasSize(2)
        .allMatch(line -> line.startsWith("U1q(pi/2,"));
  }

  @Test
  void registersHaveNoGapsAndAtMost32Bits() {
    assertThat(lowered("qubit[6] q; bit[70] c; c[69] = measure q[4];"))
        .contains("qreg q[5];\ncreg c0[32];\ncreg c1[32];\ncreg c2[6];\nmeasure q[4] -> c2[5];");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          qubit q; delay[1us] q;                                  | no timed idle
          qubit q; bit c; c = measure q; c = measure q;           | bit 0 is written twice
          qubit[2] q; bit[2] c; c = measure q; if (c == 3) x q[0]; | only one bit
          qubit[57] q; x q[56];                                   | there is no qubit 56
          qubit q; bit[128001] c; x q;                            | do not fit
          qubit q;                                                | acts on no qubit
          """)
  void whatTheMachineWouldRefuseIsRefusedBeforePaying(String source, String cause) {
    assertThatThrownBy(() -> lowered(source))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("H2-1: ")
        .hasMessageContaining(cause);
  }

  @Test
  void shotsAndTheCostOfOneShotAreLimited() {
    Circuit flip = QuantinuumTestUser.circuit("qubit q; x q;");
    assertThat(h2.lower(flip, 10_000).shots()).isEqualTo(10_000);
    assertThatThrownBy(() -> h2.lower(flip, 10_001)).hasMessageContaining("10000 shots");
    Circuit dear =
        new Circuit(
            0,
            List.of(
                new Layer(
                    Collections.nCopies(
                        25_000, new Operation.PairGate(TwoQubitClifford.ZZ, 0, 1)))));
    assertThatThrownBy(() -> h2.lower(dear, 1)).hasMessageContaining("50 HQC");
  }

  @Test
  void theCostFollowsTheVendorsFormula() {
    // 2 preparations, 8 measurements with their resets, 2 final measurements and 20 gates.
    String rounds =
        IntStream.range(0, 8)
            .mapToObj(round -> "c[" + round + "] = measure q[1]; reset q[1];")
            .collect(joining());
    Circuit example =
        QuantinuumTestUser.circuit(
            "qubit[2] q; bit[10] c;" + "rz(pi) q[0];".repeat(20) + rounds + "c[8:9] = measure q;");
    assertThat(h2.lower(example, 100).cost()).isEqualTo(7.4);
    // 4 preparations, ZZ, a measurement, its reset and conditional X, and a last measurement.
    Circuit restored =
        QuantinuumTestUser.circuit(
            "qubit[4] q; bit[2] c; ZZ q[0], q[3]; c[0] = measure q[3]; c[1] = measure q[3];");
    assertThat(h2.lower(restored, 5000).cost()).isEqualTo(5 + 20 + 10 + 5 + 5 + 1 + 5);
  }

  @Property(tries = 300, seed = "5")
  void capsCoverEachEstimateAndTogetherStayWithinTheBudget(
      @ForAll long seed, @ForAll @IntRange(min = 0, max = 30) int tenthsSpare) {
    List<Batch.Item> items =
        new Random(seed)
            .ints(40, 25_000, 900_000)
            .mapToObj(weight -> new Batch.Item(new Program("", 1, 1, weight / 5000.0, 0, 0), 0))
            .toList();
    double estimate = items.stream().mapToDouble(item -> item.program().cost()).sum();
    double cap = estimate * (1 + tenthsSpare / 10.0);
    List<OptionalDouble> caps = HqcCost.caps(new Batch("key", items, cap));
    for (int index = 0; index < items.size(); index++) {
      assertThat(caps.get(index).orElseThrow())
          .isGreaterThanOrEqualTo(items.get(index).program().cost());
    }
    double allowed = Math.min(cap, 2 * estimate);
    assertThat(caps.stream().mapToDouble(OptionalDouble::orElseThrow).sum())
        .isBetween(allowed - 0.01, allowed);
  }

  @Test
  void aBatchWithoutABudgetIsStillCapped() {
    Batch batch =
        new Batch(
            "key",
            List.of(new Batch.Item(new Program("", 1, 1, 6, 0, 0), 0)),
            Double.POSITIVE_INFINITY);
    assertThat(HqcCost.caps(batch).get(0).orElseThrow()).isCloseTo(12, within(0.001));
  }

  private String lowered(String source) {
    return h2.asOpenQasm(h2.lower(QuantinuumTestUser.circuit(source), 1));
  }
}
