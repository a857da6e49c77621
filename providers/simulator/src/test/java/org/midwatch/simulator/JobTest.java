package org.midwatch.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.ForkJoinPool;
import org.junit.jupiter.api.Test;
import org.midwatch.circuit.input.Document;
import org.midwatch.circuit.provider.Batch;
import org.midwatch.circuit.provider.Delivery;
import org.midwatch.circuit.provider.JobId;
import org.midwatch.circuit.provider.JobStatus;
import org.midwatch.circuit.provider.Program;
import org.midwatch.circuit.provider.Simulator;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.simulator.internal.jobs.SamplingPool;

class JobTest {
  private static final String BACKEND =
      "qubits: 2\nnoise: {one_qubit: 0.05, two_qubit: 0.1, readout: 0.02}";
  private static final String BELL =
      "bit[2] c; h $0; cx $0, $1; c[0] = measure $0; c[1] = measure $1;";
  private static final String CONDITIONAL =
      "bit[2] c; h $0; c[0] = measure $0; if (c[0]) { h $1; } c[1] = measure $1;";

  private final Simulator simulator = SimulatorHarness.of(BACKEND).simulator();

  private static Batch.Item item(String text, int shots, long seed) {
    return new Batch.Item(Program.free(text, 2, shots), seed);
  }

  private static List<ShotTable> runOn(int threads, List<Batch.Item> items) {
    ForkJoinPool pool = new ForkJoinPool(threads);
    try {
      return new SimulatorHarness(
              new SimulatorFactory(new SamplingPool(pool))
                  .create(Document.of("plan", BACKEND).root(), SimulatorHarness.NOWHERE))
          .run(items);
    } finally {
      pool.shutdown();
    }
  }

  @Test
  void shotsDependOnlyOnTheProgramAndItsSeed() {
    List<Batch.Item> items =
        List.of(
            item(BELL, 100_001, 1),
            item(BELL, 300, 2),
            item(CONDITIONAL, 3000, 3),
            item(BELL, 300, 4));
    List<ShotTable> alone = items.stream().map(item -> runOn(1, List.of(item)).get(0)).toList();
    assertThat(runOn(7, items)).isEqualTo(alone).doesNotHaveDuplicates();
    assertThat(runOn(2, List.of(items.get(2), items.get(0))))
        .containsExactly(alone.get(2), alone.get(0));
  }

  @Test
  void aStreamIsTheJobsShotsInDistinctBoundedTables() throws IOException {
    List<ShotTable> tables = new ArrayList<>();
    simulator.sample("bell", BELL, 100_001, 5, tables::add);
    assertThat(tables).hasSizeGreaterThan(3).doesNotHaveDuplicates();
    assertThat(b8(tables))
        .hasSize(100_001)
        .isEqualTo(b8(runOn(3, List.of(item(BELL, 100_001, 5)))));
  }

  @Test
  void overwrittenTablesHoldTheSameShotsAsKeptOnes() {
    // Leakage remembers its draws in hidden bits, and the first test reads a bit before it is
    // written.
    Simulator leaky =
        SimulatorHarness.withNoise("{one_qubit: 0.4, readout: 0.02, mid_circuit: {leakage: 0.1}}")
            .simulator();
    String text = "bit[2] c; if (c[1]) { x $0; } c[0] = measure $0; h $0; c[1] = measure $0;";
    int shots = 40_000 * (2 + Runtime.getRuntime().availableProcessors());
    List<ShotTable> kept = new ArrayList<>();
    leaky.sample("text", text, shots, 1, kept::add);
    List<ShotTable> copied = new ArrayList<>();
    leaky.stream(
        "text",
        text,
        shots,
        1,
        table -> copied.add(ShotTable.fromBytes(table.shots(), table.bits(), table.toBytes())));

    assertThat(copied).isEqualTo(kept);
  }

  @Test
  void aSinkThatFailsStopsAnEndlessStream() {
    assertThatThrownBy(
            () ->
                simulator.sample(
                    "bell",
                    BELL,
                    Long.MAX_VALUE,
                    1,
                    table -> {
                      throw new IllegalStateException("full");
                    }))
        .hasMessage("full");
  }

  @Test
  void aJobIsKnownUntilItIsFetchedAndNeverToAnotherSimulator() {
    Batch batch = new Batch("night-1", List.of(item(BELL, 10, 1)), 0);
    JobId job = simulator.submit(batch);
    assertThat(simulator.find("night-1")).containsExactly(job);
    assertThat(simulator.find("night-2")).isEmpty();
    assertForgotten(SimulatorHarness.of(BACKEND).simulator(), batch, job);
    assertThat(simulator.fetch(job, batch.outline()))
        .singleElement()
        .isInstanceOf(Delivery.Shots.class);
    assertForgotten(simulator, batch, job);
  }

  @Test
  void refusedProgramsFailTheJobAndSpareTheOthers() {
    Batch batch =
        new Batch(
            "key",
            List.of(item(BELL, 10, 1), item("bit[2] c;\nx $2;", 10, 1), item("bit c;", 10, 1)),
            0);
    JobId job = simulator.submit(batch);
    String noQubit = "program 2:2:1: simulator has no qubit 2; its qubits are 0 to 1";
    assertThat(simulator.poll(job))
        .isEqualTo(new JobStatus(JobStatus.State.FAILED, noQubit, OptionalDouble.empty()));
    List<Delivery> deliveries = simulator.fetch(job, batch.outline());
    assertThat(deliveries.get(0)).isInstanceOf(Delivery.Shots.class);
    assertThat(deliveries.subList(1, 3))
        .containsExactly(
            new Delivery.Missing(noQubit),
            new Delivery.Missing(
                "program 3: it declares 1 bits, but 2 are wanted; declare them all"));
  }

  @Test
  void quantinuumsOpenQasm2Runs() {
    String text =
        """
        OPENQASM 2.0;
        include "hqslib1.inc";
        qreg q[2];
        creg a[1];
        creg b[1];
        U1q(0.5*pi, 0.5*pi) q[0];
        measure q[0] -> a[0];
        if (a == 1) U1q(pi, 0) q[1];
        RZZ(0.5*pi) q[0], q[1];
        measure q[1] -> b[0];
        """;
    SimulatorHarness.assertDistribution(
        SimulatorHarness.of("qubits: 2").run(Program.free(text, 2, 10_000), 1),
        Map.of("00", 0.5, "11", 0.5));
  }

  @Test
  void bitsThatNothingWritesAreZero() {
    SimulatorHarness.assertDistribution(
        SimulatorHarness.of(BACKEND).run(3, ""), Map.of("000", 1.0));
  }

  private static void assertForgotten(Simulator simulator, Batch batch, JobId job) {
    assertThat(simulator.poll(job).state()).isEqualTo(JobStatus.State.INTERRUPTED);
    assertThat(simulator.find(batch.key())).isEmpty();
    assertThat(simulator.fetch(job, batch.outline()))
        .singleElement()
        .isInstanceOf(Delivery.Missing.class);
  }

  private static byte[] b8(List<ShotTable> tables) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (ShotTable table : tables) {
      table.writeB8(out);
    }
    return out.toByteArray();
  }
}
