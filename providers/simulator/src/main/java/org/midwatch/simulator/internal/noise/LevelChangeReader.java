package org.midwatch.simulator.internal.noise;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.midwatch.circuit.input.Problems;
import org.midwatch.circuit.input.Section;
import org.midwatch.circuit.input.Setting;
import org.midwatch.simulator.internal.program.DeviceCheck;
import org.midwatch.simulator.internal.program.Noise;

/** Reads the keys of {@code mid_circuit} that give leakage, seepage, decay and excitation. */
final class LevelChangeReader {
  private static final List<String> LEAKAGE_DETAILS =
      List.of("leakage_from_0", "leakage_from_1", "seepage", "leaked_reads_1");
  private static final List<String> DECAY = List.of("decay_before", "decay_after", "excitation");
  static final List<String> KEYS =
      Stream.of(List.of("leakage"), LEAKAGE_DETAILS, DECAY).flatMap(List::stream).toList();

  private final Section midCircuit;
  private final int qubits;
  private final RateReader rates;
  private final Problems problems;

  LevelChangeReader(Section midCircuit, DeviceCheck deviceCheck, Problems problems) {
    this.midCircuit = midCircuit;
    this.problems = problems;
    qubits = deviceCheck.qubitCount();
    rates = new RateReader(deviceCheck);
  }

  Optional<Noise> leakage(boolean withDepumping) {
    Optional<Setting> detail = firstOf(LEAKAGE_DETAILS);
    if (detail.isEmpty()) {
      return problems.optional(midCircuit, "leakage", rates::flips).map(LeakageNoise::new);
    }
    if (withDepumping) {
      problems.add(
          detail
              .get()
              .problem(
                  detail.get().key()
                      + " cannot be combined with depumping, which has leaked levels of its own;"
                      + " remove one of them, or give only 'leakage'"));
    }
    IntToDoubleFunction fromBoth = chance("leakage", 0);
    IntFunction<JumpRates> leakage =
        JumpRates.byQubit(
            qubits,
            either(fromBoth, chance("leakage_from_0", 0)),
            either(fromBoth, chance("leakage_from_1", 0)));
    IntToDoubleFunction readsOne = chance("leaked_reads_1", 1);
    return Optional.of(
        new LeakageAndSeepageNoise(
            leakage,
            rates.flips(chance("seepage", 0)),
            rates.flips(qubit -> 1 - readsOne.applyAsDouble(qubit))));
  }

  Optional<Noise> decay(Set<Integer> replaced) {
    return firstOf(DECAY)
        .map(
            given ->
                new ReadoutDecayNoise(
                    JumpRates.byQubit(qubits, qubit -> 0, chance("decay_before", 0)),
                    JumpRates.byQubit(qubits, chance("excitation", 0), chance("decay_after", 0)),
                    replaced));
  }

  private Optional<Setting> firstOf(List<String> keys) {
    return keys.stream().flatMap(key -> midCircuit.find(key).stream()).findFirst();
  }

  private IntToDoubleFunction chance(String key, double unstated) {
    return problems
        .optional(midCircuit, key, setting -> rates.probabilities(setting, unstated))
        .orElse(qubit -> unstated);
  }

  private static IntToDoubleFunction either(IntToDoubleFunction first, IntToDoubleFunction second) {
    return qubit -> 1 - (1 - first.applyAsDouble(qubit)) * (1 - second.applyAsDouble(qubit));
  }
}
