package org.midwatch.simulator;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.midwatch.circuit.input.Problems;
import org.midwatch.circuit.input.Section;
import org.midwatch.circuit.input.Setting;

/** Reads a plan's {@code noise} section. */
final class NoiseReader {
  private final Problems problems = new Problems();
  private final RateReader rates;
  private final TableReader tables;

  private NoiseReader(Wiring wiring) {
    rates = new RateReader(wiring);
    tables = new TableReader(wiring);
  }

  static List<Noise> read(Section noise, Wiring wiring) {
    return new NoiseReader(wiring).read(noise);
  }

  private List<Noise> read(Section noise) {
    problems.check(
        () ->
            noise.allowOnly(
                "preparation",
                "readout",
                "one_qubit",
                "two_qubit",
                "mid_circuit",
                "instruments",
                "gates"));
    Optional<Section> midCircuit = attempt(noise.find("mid_circuit"), Setting::section);
    midCircuit.ifPresent(
        section ->
            problems.check(() -> section.allowOnly("flip_before", "misreport", "flip_after")));
    List<Noise> noises = new ArrayList<>();
    noises.add(
        new RateNoise(
            flips(noise.find("preparation")),
            flips(noise.find("readout")),
            attempt(noise.find("one_qubit"), rates::oneQubitGates).orElse(RateNoise.PerQubit.NONE),
            attempt(noise.find("two_qubit"), rates::twoQubitGates).orElse(RateNoise.PerPair.NONE),
            flips(midCircuit.flatMap(section -> section.find("flip_before"))),
            flips(midCircuit.flatMap(section -> section.find("misreport"))),
            flips(midCircuit.flatMap(section -> section.find("flip_after")))));
    noise
        .find("instruments")
        .ifPresent(list -> noises.add(new InstrumentNoise(each(list, tables::instrument))));
    noise.find("gates").ifPresent(list -> noises.add(new GateNoise(each(list, tables::gate))));
    problems.throwIfAny();
    return noises;
  }

  private RateNoise.PerQubit flips(Optional<Setting> rate) {
    return attempt(rate, rates::flips).orElse(RateNoise.PerQubit.NONE);
  }

  private <T> Optional<T> attempt(Optional<Setting> setting, Function<Setting, T> reader) {
    return setting.flatMap(present -> problems.attempt(() -> reader.apply(present)));
  }

  private <T> List<T> each(Setting list, Function<Section, T> reader) {
    return list.items().stream()
        .flatMap(item -> problems.attempt(() -> reader.apply(item.section())).stream())
        .toList();
  }
}
