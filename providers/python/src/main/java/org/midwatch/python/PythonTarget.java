package org.midwatch.python;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.Layer;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.device.Calibration;
import org.midwatch.circuit.device.Device;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.provider.DataSource;
import org.midwatch.circuit.provider.JobLimits;
import org.midwatch.circuit.provider.Pricing;
import org.midwatch.circuit.provider.Program;
import org.midwatch.circuit.provider.Target;
import org.midwatch.circuit.qasm.QasmWriter;
import org.midwatch.internal.codec.CircuitCodec;

/**
 * A backend as its description gives it. A program's text is the circuit itself, with its delays on
 * the backend's grid; Python puts its gates into the backend's own.
 */
final class PythonTarget implements Target {
  private static final int USUAL_JOB_CIRCUITS = 200;
  private static final int USUAL_MOST_SHOTS = 100_000;
  private static final double USUAL_SHOT_SECONDS = 250e-6;
  private static final double LOADING_SECONDS = 2e-3;

  private final JsonNode description;
  private final PythonSettings settings;
  private final Device device;
  private final Set<String> instructions = ConcurrentHashMap.newKeySet();

  PythonTarget(JsonNode description, PythonSettings settings) {
    this.description = description;
    this.settings = settings;
    device = BackendDevice.of(description);
  }

  static Circuit circuitOf(Program program) {
    return CircuitCodec.decode(Base64.getDecoder().decode(program.text()));
  }

  /** All that its circuits have held so far, so that Python can check them before the first job. */
  Set<String> instructions() {
    return instructions;
  }

  @Override
  public Device device() {
    return device;
  }

  @Override
  public DataSource source() {
    return settings.simulated().orElse(description.path("simulated").asBoolean())
        ? DataSource.EMULATOR
        : DataSource.HARDWARE;
  }

  @Override
  public JobLimits limits() {
    return new JobLimits(
        positive("max_circuits", USUAL_JOB_CIRCUITS),
        Long.MAX_VALUE,
        positive("max_shots", USUAL_MOST_SHOTS),
        1 << 24,
        Integer.MAX_VALUE,
        Long.MAX_VALUE,
        description.path("uniform_shots").asBoolean());
  }

  @Override
  public Pricing pricing() {
    return new Pricing(Pricing.Unit.QPU_SECONDS, 0);
  }

  @Override
  public Program lower(Circuit circuit, int shots) {
    device.requireDimension(circuit.dimension(), "the circuit");
    Set<Integer> measured = new HashSet<>();
    List<Layer> layers = new ArrayList<>();
    for (Layer layer : circuit.layers()) {
      layers.add(
          new Layer(
              layer.operations().stream().map(operation -> checked(operation, measured)).toList()));
    }
    if (layers.size() > 1) {
      require(
          "barrier",
          "barriers, without which a compiler would cancel repeated gates",
          "use its Qiskit backend");
    }
    Circuit lowered = new Circuit(circuit.bits(), layers);
    instructions.addAll(Instructions.ofGates(lowered));
    double shotSeconds =
        settings
            .shotTime()
            .map(time -> time.toNanos() / 1e9)
            .orElse(description.path("shot_time").asDouble(USUAL_SHOT_SECONDS));
    double cost =
        LOADING_SECONDS
            + shots * (shotSeconds + layers.stream().mapToDouble(this::nanos).sum() / 1e9);
    return new Program(
        Base64.getEncoder().encodeToString(CircuitCodec.encode(lowered)),
        circuit.bits(),
        shots,
        cost,
        0,
        0);
  }

  @Override
  public String asOpenQasm(Program program) {
    return QasmWriter.REGISTER.write(circuitOf(program));
  }

  private Operation checked(Operation operation, Set<Integer> measured) {
    List<Integer> qubits = operation.qubits();
    (qubits.size() == 1
            ? device.objectionTo(qubits.get(0))
            : device.objectionTo(qubits.get(0), qubits.get(1)))
        .ifPresent(
            objection -> {
              throw new InputException("the circuit", objection);
            });
    if (qubits.stream().anyMatch(measured::contains)) {
      require(
          "mid_circuit",
          "mid-circuit measurement",
          "only protocols of gates, such as gate-cb, can run on it");
    }
    if (operation instanceof Operation.Measure) {
      measured.addAll(qubits);
    } else if (operation instanceof Operation.Reset) {
      require("reset", "reset", "choose a gadget or an option without one");
    } else if (operation instanceof Operation.Conditional conditional) {
      require("feed_forward", "feed-forward (if_else)", "choose a gadget or an option without it");
      if (conditional.condition().bits().size() > 1) {
        throw new InputException(
            "the circuit",
            "a condition tests several bits, and "
                + device.name()
                + " is given tests of one; test each bit by itself");
      }
    } else if (operation instanceof Operation.Delay delay) {
      require("delay", "delay", "leave out decoupling, delays and crosstalk, which need one");
      return onTheGrid(delay);
    }
    return operation;
  }

  private Operation.Delay onTheGrid(Operation.Delay delay) {
    boolean inTicks = delay.unit() == Operation.Delay.Unit.DT;
    if (tickNanos() == 0) {
      if (inTicks) {
        throw new InputException(
            "the circuit",
            "a delay is in dt, which " + device.name() + " does not state; write it in ns");
      }
      return delay;
    }
    int step = positive("delay_step", 1);
    double steps = Math.rint((inTicks ? delay.length() : delay.length() / tickNanos()) / step);
    double fewest = Math.ceil((double) positive("shortest_delay", 1) / step);
    return new Operation.Delay(
        step * Math.max(fewest, steps), Operation.Delay.Unit.DT, delay.qubit());
  }

  private void require(String feature, String title, String cure) {
    if (description.path("features").valueStream().noneMatch(has -> has.asText().equals(feature))) {
      throw new InputException(
          device.name(), "this backend offers no " + title + ", which the plan needs; " + cure);
    }
  }

  /** That of the qubit which is busy longest, as far as the backend states lengths. */
  private double nanos(Layer layer) {
    Map<Integer, Double> busy = new HashMap<>();
    for (Operation operation : layer.operations()) {
      double length = device.calibration().map(known -> nanos(operation, known)).orElse(0.0);
      operation.qubits().forEach(qubit -> busy.merge(qubit, length, Double::sum));
    }
    return busy.values().stream().mapToDouble(Double::doubleValue).max().orElse(0);
  }

  private double nanos(Operation operation, Calibration calibration) {
    Calibration.Qubit qubit = calibration.qubits().get(operation.qubits().get(0));
    if (operation instanceof Operation.PairGate gate) {
      return calibration.coupler(gate.first(), gate.second()).orElseThrow().nanos();
    }
    if (operation instanceof Operation.Delay delay) {
      return delay.length() * (delay.unit() == Operation.Delay.Unit.DT ? tickNanos() : 1);
    }
    return operation instanceof Operation.Measure
        ? qubit.readoutNanos()
        : operation instanceof Operation.Reset ? qubit.resetNanos() : qubit.pulseNanos();
  }

  private double tickNanos() {
    return description.path("dt").asDouble() * 1e9;
  }

  private int positive(String field, int usual) {
    int value = description.path(field).asInt();
    return value > 0 ? value : usual;
  }
}
