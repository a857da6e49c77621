package org.midwatch.simulator.internal.errors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.internal.random.Seeds;
import org.midwatch.simulator.SimulatorHarness;
import org.midwatch.simulator.internal.frames.Frames;

/** Hits that fall on one shot multiply, and that must leave no trace in the statistics. */
class PoissonErrorSamplerTest {
  private static final int SHOTS = PoissonErrorSampler.FEWEST_SHOTS;
  private static final int CHUNKS = 2000;
  private static final int[] TARGETS = {
    FaultTargets.bit(0), FaultTargets.bit(1), FaultTargets.bit(2), FaultTargets.bit(3)
  };

  private static List<ShotTable> chunks(ErrorTable errors, int targets) {
    assertThat(errors.suitsPoissonSampling()).isTrue();
    return IntStream.range(0, CHUNKS)
        .mapToObj(
            seed -> {
              Frames frames = new Frames(0, targets, SHOTS);
              frames.start(Seeds.derive(seed));
              frames.injectUnrecorded(errors, Arrays.copyOf(TARGETS, targets));
              return ShotTable.wrap(SHOTS, frames.record(targets));
            })
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"1, 0.25", "2, 0.25", "2, 0.001"})
  void everyPauliGetsAnEqualShare(int qubits, double probability) {
    long[] counts = new long[1 << (2 * qubits)];
    for (ShotTable chunk :
        chunks(ErrorTable.depolarising(qubits, probability - 1e-9), 2 * qubits)) {
      for (int shot = 0; shot < SHOTS; shot++) {
        int pauli = 0;
        for (int bit = 0; bit < chunk.bits(); bit++) {
          pauli |= chunk.isSet(shot, bit) ? 1 << bit : 0;
        }
        counts[pauli]++;
      }
    }

    for (int pauli = 0; pauli < counts.length; pauli++) {
      SimulatorHarness.assertCount(
          "Pauli " + pauli,
          counts[pauli],
          (long) CHUNKS * SHOTS,
          pauli == 0 ? 1 - probability : probability / (counts.length - 1));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.25, 0.02})
  void flipsFallOnEveryShotAlikeAndIndependently(double probability) {
    List<ShotTable> chunks = chunks(ErrorTable.flip(probability), 2);
    double variance = SHOTS * probability * (1 - probability);

    assertThat(chunks).allMatch(chunk -> chunk.countOdd(0, 1) == 0);
    assertThat(
            chunks.stream()
                .mapToDouble(chunk -> Math.pow(chunk.countOdd(0) - SHOTS * probability, 2))
                .average()
                .orElseThrow())
        .isCloseTo(variance, within(5 * variance * Math.sqrt(2.0 / CHUNKS)));
    for (int shot : new int[] {0, 63, 64, SHOTS / 2, SHOTS - 1}) {
      SimulatorHarness.assertCount(
          "shot " + shot,
          chunks.stream().filter(chunk -> chunk.isSet(shot, 0)).count(),
          CHUNKS,
          probability);
    }
  }
}
