package org.midwatch.acceptance.fakes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The fakes refuse what the services refuse, so that a provider that passes them has shown
 * something.
 */
class ProgramRulesTest {
  private static final String IBM_HEADER = "OPENQASM 3.0; include \"stdgates.inc\"; bit[40] c; ";
  private static final String ION_HEADER =
      "OPENQASM 2.0; include \"hqslib1.inc\"; qreg q[2]; creg m[10]; ";

  private static IbmProgram ibm(String statements) {
    return new IbmProgram(IBM_HEADER + statements, IbmDevice.named(IbmDevice.TINY));
  }

  private static void assertFailsWith(int code, Runnable reading) {
    assertThatThrownBy(reading::run)
        .isInstanceOfSatisfying(
            FakeJobFailure.class, failure -> assertThat(failure.code).isEqualTo(code));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          h $0;                                   | 1517
          id $0;                                  | 1517
          cx $0, $1;                              | 1517
          cz $0, $2;                              | 1517
          x $5;                                   | 1517
          if (c[0]) { reset $0; }                 | 1517
          if (c[0]) { if (c[1]) { x $0; } }       | 1517
          if (c[0]) { x $0; } else { h $0; }      | 1517
          if (c == 5) { x $0; }                   | 1517
          ecr $0, $1;                             | 1506
          if (c[0] == 1) { x $0; }                | 1506
          if (c[0] && c[1]) { x $0; }             | 1506
          c[0] = measure_2 $0;                    | 1506
          c[40] = measure $0;                     | 1506
          measure $0;                             | 1506
          bit[2] s;                               | 1506
          qubit[2] q; x $0;                       | 1506
          rz(0,5) $0;                             | 1506
          x $0                                    | 1506
          delay[20dt] $0;                         | 8043
          delay[8dt] $0;                          | 8043
          """)
  void ibmRefuses(String statements, int code) {
    assertFailsWith(code, () -> ibm(statements));
  }

  @Test
  void ibmTakesEcrInOneDirectionOnly() {
    IbmDevice device = IbmDevice.named("ibm_strasbourg");
    JsonNode pair = device.configuration.at("/coupling_map/0");
    String program = IBM_HEADER + "gate ecr a, b { s a; sx b; cx a, b; x a; } ecr $%s, $%s;";

    assertThat(new IbmProgram(program.formatted(pair.get(0), pair.get(1)), device).seconds())
        .isPositive();
    assertFailsWith(
        1517, () -> new IbmProgram(program.formatted(pair.get(1), pair.get(0)), device));
  }

  @Test
  void ibmTimesTheLongestPathAndBroadcastsOnlyFreshBits() {
    IbmProgram program =
        ibm(
            "sx $0; cz $0, $1; c[0] = measure $1; delay[16dt] $0; barrier $0, $1; if (c[0]) { x $0;"
                + " } if (!c[0]) { x $1; }");

    assertThat(program.seconds()).isCloseTo((32 + 64 + 1200 + 32) * 1e-9, within(1e-15));
    assertThat(program.broadcasts).isEqualTo(1);
    assertThat(program.controlInstructions).startsWith(50 + 2 + 5 + 1 + 2, 50 + 5 + 10 + 2);
  }

  @ParameterizedTest
  @CsvSource({
    "2400, 1, 10, COMPLETED, 0",
    "2401, 1, 10, FAILED, 6073",
    "2, 5000001, 10800, FAILED, 1520",
    "1, 10000, 4, DEPLETED, 1305"
  })
  void ibmAppliesItsLimitsToTheWholeJobAndChargesForBreakingThem(
      int tests, int shots, int cost, LedgerEntry.State end, int code) {
    String round = "c[0] = measure $0; if (c[0]) { x $0; }";
    List<JsonNode> pubs =
        Stream.of(tests / 2, tests - tests / 2)
            .map(
                count ->
                    JsonNodes.tree(List.of(IBM_HEADER + round.repeat(count), List.of(), shots)))
            .toList();
    JsonNode request =
        JsonNodes.object(
            "backend",
            IbmDevice.TINY,
            "cost",
            cost,
            "params",
            JsonNodes.object("version", 2, "pubs", pubs));
    FakeBackend backend = new FakeBackend();

    FakeJob job =
        backend.accept(
            "key", request, IbmExecution.items(request), due -> IbmExecution.run(due, backend));

    assertThat(job.state).isEqualTo(end);
    assertThat(job.failure == null ? 0 : job.failure.code).isEqualTo(code);
    assertThat(job.charge).isBetween(2.0, (double) cost);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "h q[0];",
        "U1q(pi) q[0];",
        "RZZ(pi/2) q[0], q[0];",
        "Rz(pi) q[2];",
        "creg wide[64];",
        "creg Upper[1];",
        "measure q[0] -> m[10];",
        "m[0] = measure q[0];",
        "if (m[0]) Rz(pi) q[0];",
        "if (m[0]==1) { Rz(pi) q[0]; }",
        "if (m[0]==2) Rz(pi) q[0];"
      })
  void theDirectApiRefusesInOpenQasm2(String statements) {
    assertFailsWith(1000, () -> IonQasm.read(ION_HEADER + statements, 2));
  }

  @Test
  void theDirectApiRefusesTheWrongVersionAndUndefinedGates() {
    assertFailsWith(1000, () -> IonQasm.read(ION_HEADER, 3));
    assertFailsWith(
        1000,
        () ->
            IonQasm.read(
                "OPENQASM 3.0; include \"stdgates.inc\"; qubit[1] q; U1q(pi, 0) q[0];", 3));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'op': {'type': 'H'}, 'args': [['q',[0]]]}",
        "{'op': {'type': 'Barrier', 'signature': ['Q']}, 'args': [['q',[0]], ['q',[1]]]}",
        "{'op': {'type': 'ZZMax', 'params': ['0.5']}, 'args': [['q',[0]], ['q',[1]]]}",
        "{'op': {'type': 'Measure'}, 'args': [['q',[0]], ['c',[3]]]}",
        "{'op': {'type': 'Conditional', 'conditional': {'width': 2, 'value': 1, 'op': {'type':"
            + " 'Reset'}}}, 'args': [['c',[0]], ['c',[1]], ['q',[0]]]}"
      })
  void nexusRefuses(String command) {
    String circuit =
        "{'qubits': [['q',[0]], ['q',[1]]], 'bits': [['c',[0]], ['c',[1]], ['c',[2]]], 'commands':"
            + " [%s]}";

    assertThat(PytketParser.read(circuit.formatted("").replace('\'', '"')).bits).isEqualTo(3);
    assertFailsWith(1000, () -> PytketParser.read(circuit.formatted(command).replace('\'', '"')));
  }

  @Test
  void twentyGatesAndEightRoundsOnTwoQubitsCostSevenPointFourHqcForAHundredShots() {
    String statements =
        "U1q(pi/2, 0) q[0];".repeat(20)
            + "measure q[1] -> m[0]; reset q[1];".repeat(8)
            + "measure q[0] -> m[1]; measure q[1] -> m[2];";

    IonProgram program = IonQasm.read(ION_HEADER + statements, 2);

    assertThat(5 + 100 * program.hqcPerShot()).isCloseTo(7.4, within(1e-12));
    assertThat(program.usesMeasuredQubitWithoutReset()).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "if(m[0]==1) U1q(pi,0) q[0]; | true",
        "if(m[0]==0) U1q(pi,0) q[0]; | false",
        "if(m[1]==1) U1q(pi,0) q[0]; | false",
        "if(m[0]==1) U1q(pi/2,0) q[0]; | false"
      })
  void onlyATrueRestorationIsFoldedIntoItsMeasurement(String after, boolean folded) {
    String text =
        IonQasm.read(ION_HEADER + "measure q[0] -> m[0]; reset q[0]; " + after, 2).openQasm();

    assertThat(text.contains("reset")).isEqualTo(!folded);
  }
}
