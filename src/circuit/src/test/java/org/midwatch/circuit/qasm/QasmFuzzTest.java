package org.midwatch.circuit.qasm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.shots.ShotTable;

/** Programs with words dropped, swapped and added are read soundly or refused by place. */
class QasmFuzzTest {
  private static final String HEADER = "qubit[4] q; bit[4] c;\n";
  private static final List<String> PROGRAMS =
      List.of(
          HEADER
              + "const int n = 2; for int i in [0:n] { if (i == 1) continue; rz(i * pi / 2) q[i +"
              + " 1]; } int k = 0; while (k < 2) { k += 1; x q[-k]; }",
          HEADER
              + "def m(qubit a, bit f) -> bit { bit b; measure a -> b; if (f) x a; return b ^ f; }"
              + " c[0] = m(q[0], c[1]) ^ 1; bool v = measure q[2];",
          HEADER
              + "gate g(t) a, b { rzx(t / 2) a, b; gphase(sin(t)); for i in {1} { inv @ rzx(-t / 2)"
              + " a, b; } } pow(3) @ g(pi) q[0], q[1]; negctrl(1) @ pow(0.5) @ id q[2], q[3];",
          HEADER
              + "let r = q[0:2:3] ++ q[{1}]; box[1us] { c[0:2] = measure r; delay[2 * 8dt] q;"
              + " barrier r, c; } @a b\n"
              + "switch (uint[2](c[:1]) << 1) { case 0, 2 { h q; } default { c[3] = 1; } }",
          HEADER
              + "if (popcount(c) > 1 || c == \"0101\" && !c[0]) { t q[0]; tdg q[0]; } else if"
              + " (int(c) % 3 != 0x1) y q[1]; stretch s; delay[s] q; end;",
          "OPENQASM 2.0; opaque delay(t) a; qreg q[2]; creg c[2]; delay(2^3) q[0]; sleep(1e-6) q;"
              + " order2 q[0], q[1]; measure q -> c; if (c == 1) ms(0, 0) q[0], q[1];",
          "#pragma braket unitary([[0, 1.0im], [-1.0im, 0]]) $0\n"
              + "measure_ff(0) $0; cc_prx(pi, 0, 0) $1; output bit b; b = measure_2 $1; defcal x $0"
              + " { a; } angle[2] w = pi; p(w) $0;",
          """
          R 0 1
          REPEAT 2 {
          XCY 0 1
          TICK
          MRY(0.1) !1
          CZ rec[-1] 0 sweep[0] 1
          }
          MPP X0*Z1
          MPAD 1
          SPP Y0
          DETECTOR rec[-1]
          """);
  private static final Pattern WORD = Pattern.compile("[\\w.]+ ?|[-=!&|+<]{2} ?|(?s:.) ?");
  private static final List<List<String>> WORDS =
      PROGRAMS.stream()
          .map(text -> WORD.matcher(text).results().map(MatchResult::group).toList())
          .toList();
  private static final List<String> SPARE =
      Stream.concat(
              WORDS.stream().flatMap(List::stream),
              Stream.of(
                  "1e308",
                  "9223372036854775807",
                  "18446744073709551615",
                  "64",
                  "**",
                  "~",
                  "0b",
                  "break ",
                  "ctrl ",
                  "durationof",
                  "float",
                  "0.0"))
          .toList();

  @Test
  void theUndamagedProgramsAreRead() {
    PROGRAMS.forEach(text -> assertThat(HeardProgram.of(text).operations).isNotEmpty());
  }

  @Test
  void aFewThousandDamagedProgramsAreReadOrRefused() {
    fuzz(3000);
  }

  @Test
  @Tag("slow")
  void manyDamagedProgramsAreReadOrRefused() {
    fuzz(50_000);
  }

  private static void fuzz(int programs) {
    Random random = new Random(1);
    int read = 0;
    for (int trial = 0; trial < programs; trial++) {
      List<String> words = new ArrayList<>(WORDS.get(trial % WORDS.size()));
      for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
        int at = random.nextInt(words.size());
        String spare = SPARE.get(random.nextInt(SPARE.size()));
        switch (random.nextInt(4)) {
          case 0 -> words.remove(at);
          case 1 -> words.add(at, spare);
          default -> words.set(at, spare);
        }
      }
      String text = String.join("", words);
      try {
        requireSound(HeardProgram.of(text));
        read++;
      } catch (InputException refusal) {
        assertThat(refusal.getMessage()).as(text).matches("(?s)f(:\\d+)*: .+[;,] .+");
      } catch (RuntimeException | AssertionError failure) {
        throw new AssertionError(text, failure);
      }
    }
    System.out.println(read + " of " + programs + " damaged programs were read");
    assertThat(read).isGreaterThan(programs / 50);
  }

  private static void requireSound(HeardProgram program) {
    for (Operation operation : program.operations) {
      boolean sound =
          operation.qubits().stream().allMatch(qubit -> qubit >= 0 && qubit < Circuit.MAX_QUBITS)
              && !(operation instanceof Operation.Measure measure && measure.bit() >= program.bits);
      assertThat(sound).isTrue();
    }
    assertThat(program.declared.apply(ShotTable.of(1, program.bits, (shot, bit) -> true)).shots())
        .isOne();
  }
}
