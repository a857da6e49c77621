package org.midwatch.internal.languages;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ForeignFormatTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "QUIL DECLARE ro BIT[1]\nCNOT 0 1",
        "QUIL H 0\nMEASURE 0 ro[0]",
        "QIR ; ModuleID = 'm'\ncall void @__quantum__qis__h__body(%Qubit* null)",
        "PYTHON import qiskit\ntext = '''\nOPENQASM 3;\n'''",
        "NOTEBOOK {\"cells\": [{\"cell_type\": \"code\"}]}",
        "IONQ_JSON {\"qubits\": 1, \"circuit\": []}",
        "Q_SHARP operation Main() : Unit {}",
        "CQASM version 3.0\nqubit[2] q",
        "ERROR_MODEL error(0.1) D0 D1"
      })
  void aTextIsKnownByItsMarks(String sample) {
    String[] parts = sample.split(" ", 2);
    assertThat(ForeignFormat.ofText(parts[1])).contains(ForeignFormat.valueOf(parts[0]));
  }

  @Test
  void bitcodeIsKnownByItsFirstBytes() {
    assertThat(ForeignFormat.ofBytes("BCÀÞ5".getBytes(ISO_8859_1)))
        .contains(ForeignFormat.QIR_BITCODE);
  }

  @Test
  void aDrawingInACommentLeavesOpenQasmItsOwnMessage() {
    assertThat(ForeignFormat.ofText("// 0: ───H───\nqubit q; hh q;")).isEmpty();
  }
}
