package org.midwatch.simulator.internal.noise;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.midwatch.circuit.device.Calibration;
import org.midwatch.circuit.device.Device;
import org.midwatch.circuit.input.Problems;
import org.midwatch.circuit.input.Section;
import org.midwatch.circuit.input.Setting;
import org.midwatch.internal.input.Units;
import org.midwatch.simulator.internal.program.DeviceCheck;
import org.midwatch.simulator.internal.program.Noise;

/** Reads a plan's {@code noise} section. */
public final class NoiseReader {
  private static final List<String> MID_CIRCUIT_KEYS =
      Stream.concat(
              Stream.of(
                  "flip_before", "misreport", "misreport_0_as_1", "misreport_1_as_0", "flip_after"),
              LevelChangeReader.KEYS.stream())
          .toList();

  private final Problems problems = new Problems();
  // In the order in which they act, where they meet at one statement.
  private final List<Noise> noises = new ArrayList<>();
  private final Section noise;
  private final DeviceCheck deviceCheck;
  private final RateReader rates;
  private final TableReader tables;

  private NoiseReader(Section noise, DeviceCheck deviceCheck) {
    this.noise = noise;
    this.deviceCheck = deviceCheck;
    rates = new RateReader(deviceCheck);
    tables = new TableReader(deviceCheck);
  }

  /** The plan's noise, on top of whatever the device's calibration implies. */
  public static List<Noise> read(Section noise, Device device, List<Noise> calibrated) {
    return new NoiseReader(noise, new DeviceCheck(device)).read(device.calibration(), calibrated);
  }

  private List<Noise> read(Optional<Calibration> calibration, List<Noise> calibrated) {
    problems.check(
        () ->
            noise.allowOnly(
                "preparation",
                "readout",
                "readout_0_as_1",
                "readout_1_as_0",
                "one_qubit",
                "two_qubit",
                "mid_circuit",
                "instruments",
                "gates",
                "crosstalk",
                "channels",
                "detuning",
                "durations",
                "depumping"));
    Optional<Section> midCircuit = attempt(noise.find("mid_circuit"), Setting::section);
    midCircuit.ifPresent(
        section ->
            problems.check(() -> section.allowOnly(MID_CIRCUIT_KEYS.toArray(String[]::new))));
    Function<String, Optional<Setting>> mid =
        key -> midCircuit.flatMap(section -> section.find(key));
    Optional<LevelChangeReader> levelChanges =
        midCircuit.map(section -> new LevelChangeReader(section, deviceCheck, problems));
    addDetuning(calibration);
    // Leakage sets an outcome, so it comes before all that misreports one.
    levelChanges
        .flatMap(reader -> reader.leakage(noise.find("depumping").isPresent()))
        .ifPresent(noises::add);
    attempt(noise.find("depumping"), this::depumping).ifPresent(noises::add);
    noises.addAll(calibrated);
    noises.addAll(each("channels", entry -> ChannelReader.read(entry, tables)));
    List<PauliInstrument> crosstalkTables = addCrosstalk();
    noises.add(
        new RateNoise(
            flips(noise.find("preparation")),
            flips(noise.find("readout")),
            attempt(noise.find("one_qubit"), rates::oneQubitGates).orElse(RateNoise.PerQubit.NONE),
            attempt(noise.find("two_qubit"), rates::twoQubitGates).orElse(RateNoise.PerPair.NONE),
            flips(mid.apply("flip_before")),
            flips(mid.apply("misreport")),
            flips(mid.apply("flip_after"))));
    Set<Integer> replaced = addInstruments(crosstalkTables);
    // After all flips, so that it acts on the level that they leave.
    levelChanges.flatMap(reader -> reader.decay(replaced)).ifPresent(noises::add);
    if (noise.find("gates").isPresent()) {
      noises.add(new GateNoise(each("gates", tables::gate)));
    }
    addBias(false, noise.find("readout_0_as_1"), noise.find("readout_1_as_0"));
    addBias(true, mid.apply("misreport_0_as_1"), mid.apply("misreport_1_as_0"));
    problems.throwIfAny();
    return noises;
  }

  /** Says which qubits are measured by Kraus operators. */
  private Set<Integer> addInstruments(List<PauliInstrument> crosstalkTables) {
    List<PauliInstrument> pauliTables = new ArrayList<>();
    Set<Integer> replaced = new HashSet<>();
    for (Section entry : each("instruments", entry -> entry)) {
      if (entry.find("kraus").isEmpty()) {
        problems.check(() -> pauliTables.add(tables.instrument(entry)));
      } else {
        problems.check(() -> noises.add(tables.krausInstrument(entry, replaced)));
      }
    }
    pauliTables.addAll(crosstalkTables);
    if (!pauliTables.isEmpty()) {
      noises.add(new InstrumentNoise(pauliTables));
    }
    return replaced;
  }

  /** Adds the rotations, and gives back the tables of Pauli errors. */
  private List<PauliInstrument> addCrosstalk() {
    List<PauliInstrument> pauliTables = new ArrayList<>();
    for (Section entry : each("crosstalk", entry -> entry)) {
      if (entry.find("axis").isEmpty() && entry.find("angle").isEmpty()) {
        problems.check(() -> pauliTables.addAll(tables.crosstalk(entry)));
      } else {
        problems.check(() -> noises.add(tables.crosstalkRotation(entry)));
      }
    }
    return pauliTables;
  }

  private void addBias(
      boolean midCircuit, Optional<Setting> zeroAsOne, Optional<Setting> oneAsZero) {
    if (zeroAsOne.isPresent() || oneAsZero.isPresent()) {
      noises.add(new BiasedReadout(midCircuit, flips(zeroAsOne), flips(oneAsZero)));
    }
  }

  private void addDetuning(Optional<Calibration> calibration) {
    Optional<Setting> durations = noise.find("durations");
    Optional<Setting> detuning = noise.find("detuning");
    if (calibration.isPresent() && durations.isPresent()) {
      problems.add(
          durations.get().problem("the calibration gives the durations; remove them here"));
    } else if (calibration.isEmpty() && durations.isEmpty() && detuning.isPresent()) {
      problems.add(
          detuning
              .get()
              .problem(
                  "detuning acts while a qubit waits, but nothing takes time; add durations:"
                      + " {measure: 1us}, or a calibration"));
    }
    Optional<Timing> timing =
        calibration.map(Timing::of).or(() -> attempt(durations, this::timing));
    attempt(detuning, setting -> rates.byQubit(setting, Units.HERTZ::read))
        .flatMap(hertz -> timing.map(known -> new DetuningNoise(hertz, known)))
        .ifPresent(noises::add);
  }

  private Timing timing(Setting durations) {
    Section section = durations.section();
    problems.check(() -> section.allowOnly("measure", "reset", "one_qubit", "two_qubit", "dt"));
    Function<String, Optional<Double>> nanos = key -> attempt(section.find(key), Units.NANOS::read);
    double measure = nanos.apply("measure").orElse(0.0);
    return new Timing.Stated(
        measure,
        nanos.apply("reset").orElse(measure),
        nanos.apply("one_qubit").orElse(0.0),
        nanos.apply("two_qubit").orElse(0.0),
        nanos.apply("dt").orElse(1.0));
  }

  private Noise depumping(Setting setting) {
    return new DepumpingNoise(
        setting.isList()
            ? each("depumping", tables::strayLight)
            : List.of(
                new DepumpingNoise.StrayLight(
                    source -> true, rates.byQubit(setting, Setting::probability))));
  }

  private RateNoise.PerQubit flips(Optional<Setting> rate) {
    return attempt(rate, rates::flips).orElse(RateNoise.PerQubit.NONE);
  }

  private <T> Optional<T> attempt(Optional<Setting> setting, Function<Setting, T> reader) {
    return setting.flatMap(present -> problems.attempt(() -> reader.apply(present)));
  }

  private <T> List<T> each(String key, Function<Section, T> reader) {
    return noise.find(key).map(Setting::items).orElse(List.of()).stream()
        .flatMap(item -> problems.attempt(() -> reader.apply(item.section())).stream())
        .toList();
  }
}
