package org.midwatch.circuit.qasm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.Condition;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.Operation.Conditional;
import org.midwatch.circuit.Operation.Gate;
import org.midwatch.circuit.Operation.Measure;
import org.midwatch.circuit.Operation.PairGate;
import org.midwatch.circuit.RandomCircuits;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.pauli.OneQubitClifford;
import org.midwatch.circuit.pauli.TwoQubitClifford;

class QasmTest {
  private static final String HEADER = "OPENQASM 3.0;\nqubit[2] q; bit[2] c;\n";

  @Property(seed = "1", tries = 200)
  void whatIsWrittenIsReadBack(@ForAll long seed, @ForAll QasmWriter writer) {
    Circuit circuit = RandomCircuits.circuit(seed);
    assertThat(QasmReader.read("test", writer.write(circuit))).isEqualTo(circuit);
  }

  @Test
  void aRepeatedLineKeepsItsOwnPlaceAndFollowsANewDefinition() {
    List<String> heard = new ArrayList<>();
    QasmReader.read(
        "test",
        new StringReader(
            HEADER
                + " x q[1];\n"
                + "barrier;\n"
                + " x q[1];\n"
                + "barrier;\n"
                + "// x q[1];\n"
                + " x q[1];\n"
                + "gate x a { z a; }\n"
                + " x q[1];\n"),
        new QasmReader.Listener() {
          @Override
          public void operation(Operation operation, int line, int column) {
            heard.add(((Operation.Gate) operation).clifford() + "@" + line + ":" + column);
          }

          @Override
          public void barrier() {
            heard.add("|");
          }
        });

    assertThat(heard).containsExactly("X@3:2", "|", "X@5:2", "|", "X@8:2", "Z@10:2");
  }

  @Property(seed = "2", tries = 1500)
  void damagedTextIsReadOrRefusedByPlace(@ForAll long seed) {
    Random random = new Random(seed);
    StringBuilder text = new StringBuilder(QasmWriter.REGISTER.write(RandomCircuits.circuit(seed)));
    String alphabet = "[](){};,$=!&-/*\"'._e019qcπ \n";
    for (int edit = 0; edit < 3; edit++) {
      int at = random.nextInt(text.length());
      text.replace(
          at,
          at + random.nextInt(3),
          String.valueOf(alphabet.charAt(random.nextInt(alphabet.length()))));
    }
    try {
      Circuit circuit = QasmReader.read("test", text.toString());
      assertThat(QasmReader.read("again", QasmWriter.PHYSICAL.write(circuit))).isEqualTo(circuit);
    } catch (InputException refusal) {
      assertThat(refusal).hasMessageMatching("(?s)test:\\d+:\\d+: .+");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "t q[0];                          # 1  # not a Clifford",
        "h q[0]; rx(0.3) q[1];            # 9  # multiples of pi/2",
        "rz(1/0) q[1];                    # 1  # multiples of pi/2",
        "x q[2];                          # 5  # use 0 to 1",
        "cx q[0], q[0];                   # 1  # 2 different qubits",
        "x r[0];                          # 3  # declare it first",
        "x $0;                            # 3  # mixes $n",
        "measure q[0];                    # 1  # needs a declared bit",
        "c[0] = 1;                        # 1  # only by a measurement",
        "if (c == 4) x q[0];              # 10 # can never equal",
        "if (c[0]) { reset q[0]; }        # 13 # only gates",
        "delay[5] q[0];                   # 8  # no unit",
        "sgd q[0];                        # 1  # did you mean 'sdg'",
        "x q[0] x q[1];                   # 8  # expected ';'",
        "qubit[999999] big;               # 15 # 4096 qubits",
        "include \"mine.inc\";            # 9  # copy the definitions",
        "gate g a { g a; }                # 12 # unknown gate",
        "/* x q[0];                       # 1  # does not end"
      })
  void whatIsOutsideTheSubsetIsRefusedByLineAndColumn(String statement, int column, String words) {
    assertThatThrownBy(() -> QasmReader.read("f.qasm", HEADER + statement))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("f.qasm:3:" + column + ": ")
        .hasMessageContaining(words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "u2(0, pi) q[0];                                    # h q[0];",
        "U(1.570796, 0, 3.141593) q[0];                     # h q[0];",
        "rx(π / 2) q[0];                                    # sx q[0];",
        "U1q(pi, 0.5*pi) q[0];                              # y q[0];",
        "U(0, pi/4, pi/4) q[0];                             # s q[0];",
        "x q;                                               # x q[0]; x q[1];",
        "measure q -> c;                                    # c[0] = measure q[0]; c[1] = measure"
            + " q[1];",
        "if (c == 2) x q[0];                                # if (c[1] && !c[0]) x q[0];",
        "if (c == \"10\") x q[0];                           # if (c == 0b10) x q[0];",
        "if (c[0] == 1) x q[0]; else z q[0];                # if (c[0]) x q[0]; if (c[0] == false)"
            + " z q[0];",
        "delay[1.5us] q[0];                                 # delay[1500ns] q[0];",
        "gate g(t) a, b { ry(2*t) b; cx b, a; } g(pi/2) q[0], q[1]; # y q[1]; cx q[1], q[0];",
        "gate ecr a, b { s a; sx b; cx a, b; x a; } ecr q[1], q[0]; # ecr q[1], q[0];",
        "gate ecr a, b { cz a, b; } ecr q[1], q[0];         # cz q[1], q[0];"
      })
  void spellingsOfOneProgramAgree(String one, String other) {
    assertThat(QasmReader.read("one", HEADER + one))
        .isEqualTo(QasmReader.read("other", HEADER + other));
  }

  @Test
  void versionTwoRegistersAreNumberedThrough() {
    String text =
        "OPENQASM 2.0; include \"qelib1.inc\"; qreg d[2]; qreg a[1]; creg s[1]; creg m[1];"
            + "cx d[1],a[0]; measure a[0] -> m[0]; if(m==1) x a[0];";
    assertThat(QasmReader.read("old", text).operations())
        .containsExactly(
            new PairGate(TwoQubitClifford.CX, 1, 2),
            new Measure(2, 1),
            new Conditional(Condition.bitIs(1, true), new Gate(OneQubitClifford.X, 2)));
  }

  @Test
  void definitionsCannotExplode() {
    StringBuilder text = new StringBuilder("gate g0 a { x a; }\n");
    for (int level = 1; level < 60; level++) {
      text.append("gate g%d a { g%d a; g%d a; }\n".formatted(level, level - 1, level - 1));
    }
    assertThatThrownBy(() -> QasmReader.read("bomb", text.toString()))
        .hasMessageContaining("expands to over");
  }
}
