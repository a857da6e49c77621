package org.midwatch.circuit.qasm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.shots.ShotTable;

class QasmLanguageTest {
  private static final String HEADER = "qubit[4] q; bit[4] c;\n";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "for int i in [0:2] x q[i]; => x q[0]; x q[1]; x q[2];",
        "for uint i in [3:-2:0] { x q[i]; } => x q[3]; x q[1];",
        "for i in {2, 0} for j in [1:i] cx q[0], q[j]; => cx q[0], q[1]; cx q[0], q[2];",
        "for int i in [0:3] { if (i == 1) continue; if (i > 2) break; h q[i]; } => h q[0]; h q[2];",
        "int n = 0; while (n < 2) { z q[n]; n += 1; } => z q[0]; z q[1];",
        "const int n = 5; const float a = pi / 4; rz(2 * a) q[n / 2]; => rz(pi/2) q[2];",
        "rx(arccos(0) * 2 ** 2 - -pi) q[-1]; => x q[3];",
        "const duration d = 100ns; delay[2 * d + 0.1us] q[0]; => delay[300ns] q[0];",
        "let r = q[2:3] ++ q[0]; let d = c[{3, 1, 0}]; d = measure r; => c[3] = measure q[2]; c[1]"
            + " = measure q[3]; c[0] = measure q[0];",
        "x q[0:2:3]; y q[2:]; => x q[0]; x q[2]; y q[2]; y q[3];",
        "def f(qubit[2] r, int k) { cx r[k], r[1 - k]; return; x r; } f(q[1:2], 1); => cx q[2],"
            + " q[1];",
        "def half(float a) -> float { return a / 2; } rz(half(pi)) q[0]; => rz(pi/2) q[0];",
        "ctrl @ x q[1], q[0]; ctrl @ ctrl @ gphase(pi) q[0], q[1]; => cx q[1], q[0]; cz q[0],"
            + " q[1];",
        "inv @ s q[0]; pow(0.5) @ x q[1]; pow(2) @ t q[2]; => sdg q[0]; sx q[1]; rz(pi/2) q[2];",
        "gate g a, b { h a; cx a, b; s b; } inv @ g q[0], q[1]; => sdg q[1]; cx q[0], q[1]; h"
            + " q[0];",
        "gate g a { x a; gphase(pi); } ctrl @ g q[0], q[1]; => rz(pi) q[0]; cx q[0], q[1];",
        "gate g a { for int i in [1:2] { t a; } } g q[0]; => rz(pi/2) q[0];",
        "gate e a, b { rzx(pi/4) a, b; x a; rzx(-pi/4) a, b; } e q[1], q[0]; => ecr q[1], q[0];",
        "t q[0]; h q[1]; t q[0]; => h q[1]; rz(pi/2) q[0];",
        "ccx q[0], q[1], q[2]; ccx q[0], q[1], q[2]; h q[0]; => h q[0];",
        "box { x q[0]; h q[1]; } z q[2]; => x q[0]; h q[1]; barrier; z q[2];",
        "if (c[0] ^ c[2]) x q[0]; => if (c[0]) x q[0]; if (c[2]) x q[0];",
        "if (c[0]) { if (!c[1]) h q[0]; } => if (c[0] && !c[1]) h q[0];",
        "if (int[2](c[0:1]) == 3) h q[0]; => if (int[2](c[0:1]) == -1) h q[0];",
        "if (c == 0x3) h q[0]; => if (c == 3) h q[0];",
        "switch (int(c[0])) { case 0 { x q[0]; } default { z q[0]; } } => if (!c[0]) x q[0]; else z"
            + " q[0];",
        "c[0] = measure_reset q[0]; reset_2 q[1]; => c[0] = measure q[0]; reset q[0]; reset q[1];",
        "input float unused; nop q[0]; x q[0]; end; t q[0]; => x q[0];",
        "rz(−pi/2) q[0]; include “stdgates.inc”; => rz(-pi/2) q[0];"
      })
  void aProgramIsWhatItWritesOutTo(String pair) {
    String[] sides = pair.split("=>", -1);
    assertThat(QasmReader.read("short", HEADER + sides[0]))
        .isEqualTo(QasmReader.read("long", HEADER + sides[1]));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1 while (c[0]) { x q[0]; } => depends on outcomes",
        "20 for int i in [0:3] if (c[i]) break; => an outcome decides",
        "19 input float a; rz(a) q[0]; => bind the circuit's parameters",
        "1 ctrl(6) @ x q[0]; => at most 6 qubits",
        "8 ctrl @ h q[0], q[1]; => not a Clifford",
        "1 t q[0]; barrier; t q[0]; => not a Clifford",
        "1 t q[0]; if (c[0]) t q[0]; => not a Clifford",
        "11 if (c[0]) t q[0]; c[0] = measure q[1]; if (c[0]) t q[0]; => not a Clifford",
        "24 gate ecr a, b { t a; } ecr q[0], q[1]; => not a Clifford",
        "16 opaque mine a; mine q[0]; => does not say which gate",
        "17 gate g a { x a; x q[0]; } => only on its own qubits",
        "5 x q[c[0]]; => depends on outcomes",
        "1 array[int, 2] a; => not supported",
        "1 delay[-1ns] q[0]; => negative",
        "20 for int i in [0:3] { x q[i]; => never closed",
        "1 OPENQASM 3; => one circuit in a file"
      })
  void whatCannotBeWrittenOutIsRefusedByPlace(String line) {
    String[] parts = line.split(" => |(?<=^\\d{1,2}) ", -1);
    assertThatThrownBy(() -> QasmReader.read("f", HEADER + parts[1]))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("f:2:" + parts[0] + ": ")
        .hasMessageContaining(parts[2]);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "pragma qiskit.twirl on => 'pragma qiskit.twirl on' is not used",
        "@dd xy4\nx q[0]; => the annotation '@dd xy4' is not used",
        "defcal x $0 { play(f, w); } => the pulses of 'defcal' are not used",
        "box[1us] { x q[0]; } => fill a box",
        "delay[durationof({x q[0];})] q[1]; => has no length",
        "gate g a { barrier a; } => a barrier inside a gate's definition",
        "gate czyx a { U(pi/2, pi/2, pi/2) a; } => not Stim's C_ZYX",
        "rz(1/2*pi) q[0]; => keeps its fraction",
        "t q[0]; t q[0]; => replaced by their product",
        "measure q[0]; => has no bit"
      })
  void whatIsNotUsedAsWrittenIsNamedOnce(String line) {
    String[] parts = line.split(" => ", -1);
    String again = parts[0].startsWith("gate") ? "" : "\n" + parts[0];
    assertThat(HeardProgram.of(HEADER + parts[0] + again).notes)
        .singleElement()
        .asString()
        .startsWith("f:2:")
        .contains(parts[1]);
  }

  @Test
  void aRepeatedLineFollowsTheVariablesAndTheProductsBeforeIt() {
    String lines =
        "int k = 0;\n" + "x q[k];\nk += 1;\n".repeat(2) + "x q[3];\nt q[3];\nx q[3];\nt q[3];\n";
    assertThat(QasmReader.read("f", HEADER + lines))
        .isEqualTo(QasmReader.read("g", HEADER + "x q[0]; x q[1]; x q[3]; x q[3];"));
  }

  @Property(seed = "4", tries = 100)
  void linesMeanTheSameWhetherOrNotTheyAreRemembered(@ForAll long seed) {
    Random random = new Random(seed);
    List<String> forms =
        List.of(
            "c[#] = measure q[1];",
            "c[#] = measure q[k];",
            "r[#] = measure q[0];",
            "c[#] = measure_reset q[2];",
            "k = #;",
            "x q[k];",
            "if (c[#]) x q[0];",
            "if (c[#]) { x q[0]; }",
            "if (!r[#]) { h q[k]; }",
            "if (c[#]) { x q[0]; }\nelse { z q[0]; }",
            "if (c[#]) { x q[0]; y q[1]; }",
            "c[#] = !c[0];");
    int kinds = forms.size() - Math.min(1, random.nextInt(4));
    String lines =
        IntStream.range(0, 60)
            .mapToObj(line -> forms.get(random.nextInt(kinds)).replace("#", "" + random.nextInt(4)))
            .collect(Collectors.joining("\n", HEADER + "int k = 0; let r = c[3:-1:0];\n", "\n"));
    assertThat(HeardProgram.of(lines).operations)
        .isEqualTo(HeardProgram.of(lines.replace('\n', ' ')).operations);
  }

  @Test
  void aCopyOfABitKeepsItsValueWhenTheBitIsMeasuredAgain() {
    HeardProgram program =
        HeardProgram.of("bit a; bit b; a = measure $0; b = !a; a = measure $1; if (b) x $0;");
    assertThat(program.operations)
        .extracting(Object::toString)
        .hasSize(3)
        .last()
        .asString()
        .contains("zeros=[0]");
    // The outcomes are 1 and then 0, or 0 and then 1.
    int second = ((Operation.Measure) program.operations.get(1)).bit();
    assertThat(program.declared.apply(ShotTable.of(2, 3, (shot, bit) -> bit == shot * second)))
        .isEqualTo(ShotTable.of(2, 2, (shot, bit) -> shot == 1));
  }

  private record Formula(String text, IntUnaryOperator value) {}

  @Property(seed = "3", tries = 300)
  void aTestOfOutcomesActsAndIsStoredAsJavaWorksItOut(@ForAll long seed) {
    Formula formula = formula(new Random(seed), 3);
    HeardProgram program =
        HeardProgram.of(
            HEADER + "if (%1$s) h q[0]; if (%1$s) x q[1]; bit d = %1$s;".formatted(formula.text()));
    ShotTable stored =
        program.declared.apply(ShotTable.of(16, 5, (shot, bit) -> (shot >> bit & 1) == 1));
    for (int record : IntStream.range(0, 16).toArray()) {
      int expected = formula.value().applyAsInt(record);
      int[] acting = new int[2];
      for (Operation operation : program.operations) {
        if (!(operation instanceof Operation.Conditional guarded)
            || guarded.condition().holds(bit -> (record >> bit & 1) == 1)) {
          acting[operation.qubits().get(0)]++;
        }
      }
      assertThat(List.of(acting[0], acting[1] % 2, stored.isSet(record, 4) ? 1 : 0))
          .as(formula.text() + " at " + record)
          .containsOnly(expected);
    }
  }

  private static Formula formula(Random random, int depth) {
    int k = random.nextInt(4);
    if (depth == 0) {
      return switch (random.nextInt(7)) {
        case 0 -> new Formula("(c == " + 5 * k + ")", c -> c == 5 * k ? 1 : 0);
        case 1 -> new Formula("(uint[4](c) > " + 3 * k + ")", c -> c > 3 * k ? 1 : 0);
        case 2 -> new Formula("(int[4](c) < " + -k + ")", c -> (c << 28 >> 28) < -k ? 1 : 0);
        case 3 -> new Formula("(popcount(c) >= " + k + ")", c -> Integer.bitCount(c) >= k ? 1 : 0);
        case 4 -> new Formula("((~c >> 1 & 3) != " + k + ")", c -> (~c >> 1 & 3) != k ? 1 : 0);
        default -> new Formula("c[" + k + "]", c -> c >> k & 1);
      };
    }
    Formula a = formula(random, random.nextInt(depth));
    Formula b = formula(random, random.nextInt(depth));
    String both = "(" + a.text() + " OP " + b.text() + ")";
    IntUnaryOperator sum = c -> a.value().applyAsInt(c) + b.value().applyAsInt(c);
    return switch (k) {
      case 0 -> new Formula(both.replace("OP", "&&"), c -> sum.applyAsInt(c) / 2);
      case 1 -> new Formula(both.replace("OP", "||"), c -> Math.min(1, sum.applyAsInt(c)));
      case 2 -> new Formula(both.replace("OP", "^"), c -> sum.applyAsInt(c) % 2);
      default -> new Formula("!" + a.text(), c -> 1 - a.value().applyAsInt(c));
    };
  }
}
