package org.midwatch.benchmarks;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.midwatch.circuit.provider.Delivery;
import org.midwatch.circuit.provider.Simulator;
import org.midwatch.circuit.shots.B8Writer;
import org.midwatch.circuit.shots.ShotTable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;

/**
 * The parts of the simulator's work in a warm JVM, for tuning. {@link SimulatorSpeed} has the
 * goals.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 2)
@Measurement(iterations = 5, time = 1)
public class SimulatorBenchmark {
  private static final int SHOTS = 1 << 18;

  private final Simulator simulator = Workload.simulator(1);
  private final String large = Workload.large().openQasm();
  private final SmallCircuits small = new SmallCircuits();
  private final B8Writer writer = new B8Writer(OutputStream.nullOutputStream());
  private final ShotTable table =
      ShotTable.of(SHOTS / 16, 1000, (shot, bit) -> shot * bit % 3 == 0);

  @Benchmark
  public void compileLargeCircuit(Blackhole sink) {
    simulator.sample("large", large, 1, 1, sink::consume);
  }

  @Benchmark
  public void sampleLargeCircuit(Blackhole sink) {
    simulator.stream("large", large, SHOTS, 1, sink::consume);
  }

  @Benchmark
  public void writeLargeCircuitsShots() throws IOException {
    for (int shots = 0; shots < SHOTS; shots += table.shots()) {
      writer.write(table);
    }
  }

  @Benchmark
  public List<Delivery> runSmallCircuits() {
    return small.run();
  }
}
