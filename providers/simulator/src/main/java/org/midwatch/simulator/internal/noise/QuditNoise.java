package org.midwatch.simulator.internal.noise;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.midwatch.circuit.device.Device;
import org.midwatch.circuit.input.Problems;
import org.midwatch.circuit.input.Section;
import org.midwatch.circuit.input.Setting;
import org.midwatch.simulator.internal.errors.LevelShifts;
import org.midwatch.simulator.internal.program.DeviceCheck;

/**
 * The noise of qudits. Phases never show between Weyl gates and measurements, so all of it shifts
 * levels.
 *
 * @param instruments joint tables of the errors (a, b), laid out by {@link LevelShifts#pattern}
 */
public record QuditNoise(
    RateNoise.PerQubit preparation,
    RateNoise.PerQubit readout,
    RateNoise.PerQubit gate,
    RateNoise.PerQubit flipBefore,
    RateNoise.PerQubit misreport,
    RateNoise.PerQubit flipAfter,
    List<PauliInstrument> instruments) {

  public static QuditNoise read(Section noise, Device device) {
    Problems problems = new Problems();
    problems.check(
        () -> noise.allowOnly("preparation", "readout", "one_qubit", "mid_circuit", "instruments"));
    Optional<Section> midCircuit = problems.optional(noise, "mid_circuit", Setting::section);
    midCircuit.ifPresent(section -> checkMidCircuitKeys(section, problems));
    DeviceCheck deviceCheck = new DeviceCheck(device);
    int dimension = device.dimension();
    BiFunction<Optional<Setting>, Double, RateNoise.PerQubit> shifts =
        (rate, share) ->
            rate.flatMap(
                    setting ->
                        problems.attempt(
                            () ->
                                new RateReader(deviceCheck)
                                    .perQubit(
                                        setting,
                                        total -> LevelShifts.uniform(dimension, share * total))))
                .orElse(RateNoise.PerQubit.NONE);
    Function<String, RateNoise.PerQubit> mid =
        key -> shifts.apply(midCircuit.flatMap(section -> section.find(key)), 1.0);
    List<PauliInstrument> tables = new ArrayList<>();
    for (Setting entry : noise.find("instruments").map(Setting::items).orElse(List.of())) {
      problems.check(
          () ->
              tables.add(new TableReader(deviceCheck).quditInstrument(entry.section(), dimension)));
    }
    QuditNoise read =
        new QuditNoise(
            shifts.apply(noise.find("preparation"), 1.0),
            shifts.apply(noise.find("readout"), 1.0),
            // Of the d² - 1 Weyl errors, d² - d shift the level.
            shifts.apply(noise.find("one_qubit"), dimension / (dimension + 1.0)),
            mid.apply("flip_before"),
            mid.apply("misreport"),
            mid.apply("flip_after"),
            tables);
    problems.throwIfAny();
    return read;
  }

  private static void checkMidCircuitKeys(Section midCircuit, Problems problems) {
    List<Setting> forQubits =
        LevelChangeReader.KEYS.stream().flatMap(key -> midCircuit.find(key).stream()).toList();
    for (Setting entry : forQubits) {
      problems.add(
          entry.problem(
              entry.key()
                  + " describes qubits, not qudits; remove it, or give the shifts of levels under"
                  + " 'instruments'"));
    }
    Section others =
        midCircuit.without(forQubits.stream().map(Setting::key).toArray(String[]::new));
    problems.check(() -> others.allowOnly("flip_before", "misreport", "flip_after"));
  }
}
