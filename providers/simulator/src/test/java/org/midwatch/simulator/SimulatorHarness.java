package org.midwatch.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Clock;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.midwatch.circuit.input.Document;
import org.midwatch.circuit.provider.Batch;
import org.midwatch.circuit.provider.Delivery;
import org.midwatch.circuit.provider.JobId;
import org.midwatch.circuit.provider.JobStatus;
import org.midwatch.circuit.provider.Program;
import org.midwatch.circuit.provider.Simulator;
import org.midwatch.circuit.provider.Surroundings;
import org.midwatch.circuit.shots.ShotTable;

/** A simulator as a plan would make it, with ways to run programs and check their shots. */
public record SimulatorHarness(Simulator simulator) {
  static final int SHOTS = 200_000;
  static final Surroundings NOWHERE =
      new Surroundings(
          Map.of(),
          Path.of("home"),
          Path.of("cache"),
          Clock.systemUTC(),
          warning -> {},
          expiry -> {});

  public static SimulatorHarness of(String backend) {
    return new SimulatorHarness(
        new SimulatorFactory().create(Document.of("plan.yaml", backend).root(), NOWHERE));
  }

  public static SimulatorHarness withNoise(String noise) {
    return of("qubits: 6\nnoise: " + noise);
  }

  /** Runs statements on {@code $n} and a register {@code c}. */
  public ShotTable run(int bits, String statements) {
    return run(Program.free("bit[" + bits + "] c;" + statements, bits, SHOTS), 1);
  }

  public ShotTable run(Program program, long seed) {
    return run(List.of(new Batch.Item(program, seed))).get(0);
  }

  List<ShotTable> run(List<Batch.Item> items) {
    Batch batch = new Batch("test", items, 0);
    JobId job = simulator.submit(batch);
    assertThat(simulator.poll(job)).isEqualTo(JobStatus.of(JobStatus.State.COMPLETED));
    return simulator.fetch(job, batch.outline()).stream()
        .map(delivery -> ((Delivery.Shots) delivery).table())
        .toList();
  }

  /** The records, written with bit 0 first, have these probabilities, and no other occurs. */
  public static void assertDistribution(ShotTable table, Map<String, Double> expected) {
    Map<String, Integer> counts = new TreeMap<>();
    char[] record = new char[table.bits()];
    for (int shot = 0; shot < table.shots(); shot++) {
      for (int bit = 0; bit < record.length; bit++) {
        record[bit] = table.isSet(shot, bit) ? '1' : '0';
      }
      counts.merge(new String(record), 1, Integer::sum);
    }
    assertThat(expected.keySet()).containsAll(counts.keySet());
    expected.forEach(
        (key, chance) -> assertCount(key, counts.getOrDefault(key, 0), table.shots(), chance));
  }

  /** The sum of these bits is odd with this probability. */
  public static void assertOdd(ShotTable table, double chance, int... bits) {
    assertCount("bits " + Arrays.toString(bits), table.countOdd(bits), table.shots(), chance);
  }

  /** Five standard errors, as the tests make some thousands of these comparisons. */
  public static void assertCount(String what, long count, long trials, double chance) {
    double error = Math.sqrt(Math.max(0, chance * (1 - chance)) / trials);
    assertThat((double) count / trials).as(what).isCloseTo(chance, within(5 * error + 1e-9));
  }
}
