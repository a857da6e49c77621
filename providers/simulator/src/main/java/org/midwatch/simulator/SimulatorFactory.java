package org.midwatch.simulator;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.device.Device;
import org.midwatch.circuit.input.Document;
import org.midwatch.circuit.input.Problems;
import org.midwatch.circuit.input.Section;
import org.midwatch.circuit.input.Setting;
import org.midwatch.circuit.provider.ProviderFactory;
import org.midwatch.circuit.provider.Simulator;
import org.midwatch.circuit.provider.Surroundings;
import org.midwatch.circuit.provider.Template;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.internal.calibration.IbmSnapshot;
import org.midwatch.simulator.internal.dense.DenseSampler;
import org.midwatch.simulator.internal.frames.FrameSampler;
import org.midwatch.simulator.internal.frames.TableauSampler;
import org.midwatch.simulator.internal.jobs.LocalSimulator;
import org.midwatch.simulator.internal.jobs.SamplerCompiler;
import org.midwatch.simulator.internal.jobs.SamplingPool;
import org.midwatch.simulator.internal.jobs.SimulatedTarget;
import org.midwatch.simulator.internal.noise.NoiseReader;
import org.midwatch.simulator.internal.noise.QuditNoise;
import org.midwatch.simulator.internal.program.ComputedBitsSampler;
import org.midwatch.simulator.internal.program.DeviceCheck;
import org.midwatch.simulator.internal.program.Noise;
import org.midwatch.simulator.internal.program.NoisyCircuit;
import org.midwatch.simulator.internal.program.NoisyTemplate;
import org.midwatch.simulator.internal.program.ParsedProgram;
import org.midwatch.simulator.internal.program.Sampler;
import org.midwatch.simulator.internal.program.Step;
import org.midwatch.simulator.internal.qudits.QuditSampler;
import org.midwatch.simulator.internal.twin.CalibratedNoise;

/** Makes the {@code simulator} provider, and twins of real devices. */
public final class SimulatorFactory implements ProviderFactory, Simulator.Twins {
  private static final String NAME = "simulator";

  private final SamplingPool sampling;

  /** Its simulators use every core. */
  public SimulatorFactory() {
    this(SamplingPool.ON_EVERY_CORE);
  }

  SimulatorFactory(SamplingPool sampling) {
    this.sampling = sampling;
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String starter() {
    return """
    backend:
      provider: simulator
      qubits: 2
      noise:  # probabilities; docs/simulator.md has many more kinds
        readout: 0.01
        two_qubit: 0.005
        mid_circuit: {flip_before: 0.002, misreport: 0.008, flip_after: 0.004}
    """;
  }

  @Override
  public Simulator create(Section settings, Surroundings surroundings) {
    Problems problems = new Problems();
    problems.check(
        () -> settings.allowOnly("qubits", "dimension", "noise", "calibration", "couplers"));
    // If the device is refused, the largest one stands in, so that the noise is checked as well.
    Device device =
        problems
            .attempt(() -> device(settings))
            .orElseGet(() -> Device.fullyConnected(NAME, Circuit.MAX_QUBITS));
    Optional<Simulator> simulator =
        problems.attempt(() -> simulator(device, settings.find("noise").map(Setting::section)));
    problems.throwIfAny();
    return simulator.orElseThrow();
  }

  @Override
  public Simulator of(Device device, Optional<Section> noise) {
    return simulator(twinOf(device), noise);
  }

  private Simulator simulator(Device device, Optional<Section> noise) {
    DeviceCheck deviceCheck = new DeviceCheck(device);
    SimulatedTarget target = new SimulatedTarget(device, deviceCheck);
    if (device.dimension() > 2) {
      QuditNoise shifts =
          QuditNoise.read(noise.orElseGet(() -> Document.of(NAME, "{}").root()), device);
      return new LocalSimulator(
          target, (name, text) -> new QuditSampler(name, text, device, shifts), sampling);
    }
    List<Noise> calibrated = device.calibration().map(CalibratedNoise::of).orElse(List.of());
    List<Noise> noises =
        noise.map(section -> NoiseReader.read(section, device, calibrated)).orElse(calibrated);
    return new LocalSimulator(target, new QubitCompiler(deviceCheck, noises), sampling);
  }

  private record QubitCompiler(DeviceCheck deviceCheck, List<Noise> noises)
      implements SamplerCompiler {
    @Override
    public Sampler compile(String name, String openQasm) {
      return compile(name, openQasm, note -> {});
    }

    @Override
    public Sampler compile(String name, String text, Consumer<String> notes) {
      ParsedProgram program = ParsedProgram.read(name, text, deviceCheck, notes);
      Optional<UnaryOperator<ShotTable>> computedBits = program.computedBits();
      Sampler outcomes = samplerFor(NoisyCircuit.of(program, noises));
      return computedBits.isEmpty()
          ? outcomes
          : new ComputedBitsSampler(outcomes, computedBits.get());
    }

    @Override
    public BiFunction<String, Template.Row, Sampler> prepare(String name, Template template) {
      NoisyTemplate noisy =
          new NoisyTemplate(
              NoisyCircuit.of(ParsedProgram.of(name, template.circuit(), deviceCheck), noises));
      return (rowName, row) -> samplerFor(noisy.bind(rowName, row));
    }
  }

  /** The fastest sampler that is exact for the circuit. */
  static Sampler samplerFor(NoisyCircuit circuit) {
    if (circuit.suitsFrames()) {
      return new FrameSampler(circuit);
    }
    return circuit.steps().stream().anyMatch(Step.Channel.class::isInstance)
        ? new DenseSampler(circuit)
        : new TableauSampler(circuit);
  }

  private static Device device(Section settings) {
    Optional<Setting> qubits = settings.find("qubits");
    Optional<Setting> calibration = settings.find("calibration");
    int dimension =
        settings
            .find("dimension")
            .map(levels -> levels.integer(2, Circuit.MAX_DIMENSION))
            .orElse(2);
    if (calibration.isEmpty()) {
      Setting count =
          qubits.orElseThrow(
              () ->
                  settings.problem(
                      "the simulator has no size; add 'qubits', or 'calibration' for a twin of a"
                          + " device"));
      int size = count.integer(1, Circuit.MAX_QUBITS);
      return new Device(
          NAME,
          size,
          true,
          Optional.empty(),
          dimension,
          settings.find("couplers").map(pairs -> couplers(pairs, size)));
    }
    if (settings.find("couplers").isPresent()) {
      throw settings
          .get("couplers")
          .problem("the calibration gives the couplers; remove it or 'couplers'");
    }
    if (dimension > 2) {
      throw settings
          .get("dimension")
          .problem("a calibration describes qubits; remove it or 'dimension'");
    }
    Device real = IbmSnapshot.read(calibration.get()).device();
    if (qubits.isPresent() && qubits.get().integer(1, Circuit.MAX_QUBITS) != real.qubitCount()) {
      throw qubits
          .get()
          .problem(
              ("qubits is %s, but %s has %s; remove 'qubits', as the calibration gives the"
                      + " size")
                  .formatted(qubits.get().written(), real.name(), real.qubitCount()));
    }
    return twinOf(real);
  }

  private static List<List<Integer>> couplers(Setting pairs, int size) {
    return pairs.items().stream()
        .map(
            pair -> {
              List<Integer> ends =
                  pair.isList()
                      ? pair.items().stream().map(end -> end.integer(0, size - 1)).toList()
                      : List.of();
              if (ends.size() != 2 || ends.get(0).equals(ends.get(1))) {
                throw pair.problem(
                    "a coupler joins two different qubits; write them as in 'couplers: [[0, 1], [1,"
                        + " 2]]'");
              }
              return ends;
            })
        .toList();
  }

  private static Device twinOf(Device real) {
    return new Device(
        real.name() + "-twin",
        real.qubitCount(),
        real.fixedPlaces(),
        real.calibration(),
        real.dimension(),
        real.listedCouplers());
  }
}
