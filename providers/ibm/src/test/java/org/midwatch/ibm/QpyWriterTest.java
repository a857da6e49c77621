package org.midwatch.ibm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.midwatch.circuit.provider.Program;
import org.midwatch.circuit.provider.ProviderException;
import org.midwatch.testing.Prerequisites;

/** Against bytes that Qiskit wrote. The conformance tests have Qiskit read whole jobs. */
class QpyWriterTest {
  private static final int INSTRUCTION_HEADER = 33;

  private static String written(MidCircuitMeasure measure, String statements) throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    QpyWriter.write(
        List.of(new JobEntry.Plain(Program.free("bit[2] c; " + statements, 2, 1))), measure, file);
    return file.toString(StandardCharsets.ISO_8859_1);
  }

  private static String qiskits(String name) throws IOException {
    return Files.readString(
        Prerequisites.shared("data/qpy/" + name + ".qpy"), StandardCharsets.ISO_8859_1);
  }

  @Test
  void aGateAndTheEndOfItsCircuitAreQiskitsBytes() throws IOException {
    String golden = qiskits("cz_v14");
    String ours = written(MidCircuitMeasure.MEASURE, "cz $0, $1;");

    assertThat(ours)
        .startsWith(golden.substring(0, 7))
        .endsWith(golden.substring(golden.indexOf("CZGate") - INSTRUCTION_HEADER - Long.BYTES));
    assertThat(ours.substring(10, 20)).isEqualTo(golden.substring(10, 20));
  }

  @Test
  void aBarrierIsQiskitsBytes() throws IOException {
    assertThat(written(MidCircuitMeasure.MEASURE, "x $0; x $1; barrier; x $2; x $3;"))
        .contains(
            qiskits("barrier_measure_v10").substring(630, 630 + INSTRUCTION_HEADER + 7 + 4 * 5));
  }

  @Test
  void measure2HasASuffixAndIsNeverTheFinalReadout() throws IOException {
    String ours = written(MidCircuitMeasure.MEASURE_2, "c[0] = measure $0; c[1] = measure $0;");

    assertThat(
            Pattern.compile("measure_2_0{32}|Measure")
                .matcher(ours)
                .results()
                .map(name -> name.group().replace("0", "")))
        .as("a definition, its use, and the readout")
        .containsExactly("measure_2_", "measure_2_", "Measure");
  }

  @Test
  void aCircuitThatWasNotLoweredIsRefused() {
    assertThatThrownBy(() -> written(MidCircuitMeasure.MEASURE, "h $0;"))
        .isInstanceOf(ProviderException.class)
        .hasMessageContaining("lower the circuit first");
  }
}
