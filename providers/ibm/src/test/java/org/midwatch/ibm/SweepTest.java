package org.midwatch.ibm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.midwatch.ibm.Devices.circuit;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.Layer;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.Operation.Gate;
import org.midwatch.circuit.Operation.Measure;
import org.midwatch.circuit.pauli.OneQubitClifford;
import org.midwatch.circuit.provider.Program;
import org.midwatch.circuit.provider.Target;
import org.midwatch.circuit.provider.Template;
import org.midwatch.internal.numpy.CompressedData;

class SweepTest {
  private static final Target GENERIC = Devices.generic();

  private static List<JobEntry> entries(Target target, String... circuits) {
    return JobEntry.of(
        Stream.of(circuits)
            .map(gates -> target.lower(circuit(1, gates, "c[0] = measure $0;"), 1))
            .toList());
  }

  private static Stream<Integer> rows(List<JobEntry> entries) {
    return entries.stream().map(entry -> entry instanceof Sweep ? entry.tableShape().get(0) : 1);
  }

  @Test
  void onlyTheAnglesThatDifferBecomeParameters() {
    JobEntry sweep = entries(GENERIC, "x $0; z $1;", "y $0; z $1;").get(0);

    assertThat(sweep.tableShape()).containsExactly(2, 1);
    assertThat(sweep.openQasm())
        .isEqualTo(
            """
            OPENQASM 3.0;
            include "stdgates.inc";
            input float[64] p0;
            bit[1] c;
            rz(p0) $0;
            sx $0;
            sx $0;
            sx $1;
            rz(pi) $1;
            sx $1;
            barrier $0, $1;
            c[0] = measure $0;
            reset $1;
            """);
  }

  @Test
  void onlyNeighboursAreJoinedSoThatResultsKeepTheBatchsOrder() {
    assertThat(rows(entries(GENERIC, "x $0;", "h $0;", "s $0;", "x $0; x $0;", "y $0;")))
        .containsExactly(3, 1, 1);
  }

  @Test
  void equalCircuitsKeepTheirRows() {
    assertThat(entries(GENERIC, "x $0;", "x $0;").get(0).tableShape()).containsExactly(2, 1);
  }

  @Test
  void anEchoPulseIsNoTwirl() {
    String wait = "delay[100ns] $0; ";

    assertThat(
            rows(entries(GENERIC, wait + "h $0;", wait + "z $0;", wait + "x $0;", wait + "y $0;")))
        .containsExactly(2, 1, 1);
  }

  @Test
  void withoutTemplatesEachCircuitGoesByItselfAndCostsTheSame() {
    Target plain = Devices.target(GenericDevice.named("ibm_test"), "templates: false");
    Circuit source = circuit(1, "h $0;", "c[0] = measure $0;");

    assertThat(rows(entries(plain, "x $0;", "h $0;"))).containsExactly(1, 1);
    assertThat(plain.lower(source, 7)).isEqualTo(GENERIC.lower(source, 7).withoutTemplate());
  }

  @Test
  void anglesThatPackWorstStayWithinTheSizesThatJobsAreFilledBy() {
    Random random = new Random(1);
    List<Program> programs =
        Stream.generate(() -> GENERIC.lower(randomGates(random), 1)).limit(40).toList();
    Template template = programs.get(0).row().orElseThrow().template();
    List<JobEntry> sweep = JobEntry.of(programs);

    assertThat(programs).allMatch(program -> program.textLength() == program.text().length());
    assertThat(sweep).hasSize(1);
    assertThat((long) sweep.get(0).openQasm().length())
        .isBetween(template.textLength() / 2, template.textLength());
    assertThat(
            (long)
                CompressedData.encode(out -> QpyWriter.write(sweep, MidCircuitMeasure.MEASURE, out))
                    .length())
        .isLessThan(template.textLength());
    assertThat((long) CompressedData.encode(sweep.get(0)::writeTable).length())
        .isBetween(20 * template.rowLength(), 40 * template.rowLength());
  }

  private static Circuit randomGates(Random random) {
    List<Operation> gates =
        IntStream.range(0, 600)
            .<Operation>mapToObj(
                index -> new Gate(OneQubitClifford.ofOrdinal(random.nextInt(24)), index % 150))
            .toList();
    return new Circuit(1, List.of(new Layer(gates), Layer.of(new Measure(0, 0))));
  }
}
