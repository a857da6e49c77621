package org.midwatch.simulator;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.midwatch.circuit.device.Device;
import org.midwatch.circuit.input.Problems;
import org.midwatch.circuit.input.Section;
import org.midwatch.circuit.input.Setting;

/**
 * The noise of qudits. Phases never show between Weyl gates and measurements, so all of it shifts
 * levels.
 *
 * @param instruments joint tables of the errors (a, b), laid out by {@link Shifts#pattern}
 */
record QuditNoise(
    RateNoise.PerQubit preparation,
    RateNoise.PerQubit readout,
    RateNoise.PerQubit gate,
    RateNoise.PerQubit flipBefore,
    RateNoise.PerQubit misreport,
    RateNoise.PerQubit flipAfter,
    List<Instrument> instruments) {

  static QuditNoise read(Section noise, Device device) {
    Problems problems = new Problems();
    problems.check(
        () -> noise.allowOnly("preparation", "readout", "one_qubit", "mid_circuit", "instruments"));
    Optional<Section> midCircuit = problems.optional(noise, "mid_circuit", Setting::section);
    midCircuit.ifPresent(section -> checkMidCircuitKeys(section, problems));
    Wiring wiring = new Wiring(device);
    int dimension = device.dimension();
    BiFunction<Optional<Setting>, Double, RateNoise.PerQubit> shifts =
        (rate, share) ->
            rate.flatMap(
                    setting ->
                        problems.attempt(
                            () ->
                                new RateReader(wiring)
                                    .perQubit(
                                        setting,
                                        total -> Shifts.uniform(dimension, share * total))))
                .orElse(RateNoise.PerQubit.NONE);
    Function<String, RateNoise.PerQubit> mid =
        key -> shifts.apply(midCircuit.flatMap(section -> section.find(key)), 1.0);
    List<Instrument> tables = new ArrayList<>();
    for (Setting entry : noise.find("instruments").map(Setting::items).orElse(List.of())) {
      problems.check(
          () -> tables.add(new TableReader(wiring).quditInstrument(entry.section(), dimension)));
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
