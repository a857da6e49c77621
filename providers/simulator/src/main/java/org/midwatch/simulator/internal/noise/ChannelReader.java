package org.midwatch.simulator.internal.noise;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.input.Problems;
import org.midwatch.circuit.input.Section;
import org.midwatch.circuit.input.Setting;
import org.midwatch.internal.input.Units;
import org.midwatch.simulator.internal.dense.Clusters;
import org.midwatch.simulator.internal.dense.GateMatrices;
import org.midwatch.simulator.internal.errors.Kraus;
import org.midwatch.simulator.internal.errors.Matrix;
import org.midwatch.simulator.internal.program.Noise;
import org.midwatch.simulator.internal.program.Statement;

/** Reads one entry of {@code channels}: when it acts, on which qubits, and what it does. */
final class ChannelReader {
  private static final String ANY_GATE = "one_qubit";
  private static final String START = "preparation";
  private static final String MEASURE = "measure";
  private static final String RESET = "reset";
  private static final String READOUT = "readout";
  private static final List<String> EFFECTS = List.of("axis", "over_rotation", "damping", "kraus");

  private final TableReader tables;
  private final Section entry;
  private final Problems problems = new Problems();

  private ChannelReader(TableReader tables, Section entry) {
    this.tables = tables;
    this.entry = entry;
  }

  static Noise read(Section entry, TableReader tables) {
    return new ChannelReader(tables, entry).read();
  }

  private Noise read() {
    problems.check(
        () ->
            entry.allowOnly(
                "before",
                "after",
                "qubits",
                "acts_on",
                "axis",
                "angle",
                "over_rotation",
                "damping",
                "kraus"));
    Optional<String> event = problems.attempt(this::event);
    Optional<Operation.Unitary> gate = event.map(TableReader.GATES::get);
    boolean pair = gate.filter(Operation.PairGate.class::isInstance).isPresent();
    List<Integer> qubits =
        pair ? tables.gateQubits(entry, "after", gate, problems) : optionalQubits("qubits");
    List<Integer> actsOn = optionalQubits("acts_on");
    if (entry.find("acts_on").isEmpty() && pair) {
      actsOn = qubits;
    }
    int size = entry.find("acts_on").map(list -> list.items().size()).orElse(pair ? 2 : 1);
    Optional<Function<Operation, Optional<Kraus>>> channel =
        event
            .filter(known -> size > 0)
            .flatMap(known -> problems.attempt(() -> effect(known, size)));
    problems.throwIfAny();
    return new ChannelNoise(moment(event.orElseThrow(), qubits), actsOn, channel.orElseThrow());
  }

  private String event() {
    Optional<Setting> before = entry.find("before");
    if (before.isPresent() == entry.find("after").isPresent()) {
      throw entry.problem(
          "a channel needs one moment; give either 'before' or 'after', as in after: measure");
    }
    if (before.isPresent()) {
      return before.get().oneOf(List.of(MEASURE, READOUT), name -> name);
    }
    List<String> events = new ArrayList<>(List.of(START, ANY_GATE, MEASURE, RESET));
    events.addAll(TableReader.GATES.keySet());
    return entry.get("after").oneOf(events, name -> name);
  }

  private List<Integer> optionalQubits(String key) {
    return entry.find(key).isEmpty() ? List.of() : tables.qubits(entry, key, problems);
  }

  private ChannelNoise.Moment moment(String event, List<Integer> qubits) {
    Predicate<Statement> kind =
        switch (event) {
          case START, RESET -> statement -> statement.operation() instanceof Operation.Reset;
          case ANY_GATE -> statement -> statement.action() instanceof Operation.Gate;
          case MEASURE -> Statement::midCircuit;
          case READOUT ->
              statement ->
                  statement.operation() instanceof Operation.Measure && !statement.midCircuit();
          default -> isGate(requireNonNull(TableReader.GATES.get(event)), qubits);
        };
    ChannelNoise.Side side =
        entry.find("before").isPresent() ? ChannelNoise.Side.BEFORE : ChannelNoise.Side.AFTER;
    return new ChannelNoise.Moment(
        event.equals(START) ? ChannelNoise.Side.START : side,
        kind.and(
            statement -> qubits.isEmpty() || qubits.containsAll(statement.operation().qubits())));
  }

  private static Predicate<Statement> isGate(Operation.Unitary gate, List<Integer> qubits) {
    if (gate instanceof Operation.Gate single) {
      return statement ->
          statement.action() instanceof Operation.Gate met && met.clifford() == single.clifford();
    }
    List<Operation> spellings = GateNoise.equivalents(gate.on(qubits::get));
    return statement -> spellings.contains(statement.action());
  }

  private Function<Operation, Optional<Kraus>> effect(String event, int size) {
    List<String> given = EFFECTS.stream().filter(key -> entry.find(key).isPresent()).toList();
    if (given.size() != 1 || (entry.find("angle").isPresent() && !given.contains("axis"))) {
      throw entry.problem(
          "a channel does one thing; give 'axis' with 'angle', or 'over_rotation', 'damping' or"
              + " 'kraus'");
    }
    if (size > Clusters.MOST_QUBITS) {
      throw entry.problem(
          "a channel may span at most " + Clusters.MOST_QUBITS + " qubits; split it");
    }
    Setting setting = entry.get(given.get(0));
    if (given.contains("over_rotation")) {
      return overRotation(setting, event);
    }
    Optional<Kraus> kraus =
        Optional.of(
            switch (given.get(0)) {
              case "axis" -> rotation(entry, size);
              case "damping" -> damping(setting, size);
              default -> new KrausReader(size).channel(setting);
            });
    return action -> kraus;
  }

  /** From an entry's {@code axis} and {@code angle}, on this many qubits. */
  static Kraus rotation(Section entry, int size) {
    Problems problems = new Problems();
    Optional<Double> angle = problems.attempt(() -> Units.RADIANS.read(entry.get("angle")));
    Optional<Matrix> axis = problems.attempt(() -> axis(entry.get("axis"), size));
    problems.throwIfAny();
    return Kraus.of(axis.orElseThrow().rotation(angle.orElseThrow()));
  }

  private static Matrix axis(Setting axis, int size) {
    String letters = axis.text().toUpperCase(Locale.ROOT);
    if (!letters.matches("[IXYZ]{" + size + "}")) {
      throw axis.problem(
          "the axis '"
              + axis.written()
              + "' does not fit; write one of I, X, Y and Z for each qubit that it acts on, as in "
              + "Z".repeat(size));
    }
    return Matrix.pauli(letters);
  }

  private static Kraus damping(Setting probability, int size) {
    if (size > 1) {
      throw probability.problem("damping acts on one qubit; name it in acts_on");
    }
    return Kraus.damping(probability.probability());
  }

  private Function<Operation, Optional<Kraus>> overRotation(Setting setting, String event) {
    double angle = Units.RADIANS.read(setting);
    Operation.Unitary gate = TableReader.GATES.get(event);
    boolean hasAxis =
        gate == null ? event.equals(ANY_GATE) : GateMatrices.overRotation(gate, angle).isPresent();
    if (!hasAxis || entry.find("acts_on").isPresent()) {
      throw setting.problem(
          (hasAxis
                  ? "over_rotation acts on the gate's own qubits"
                  : event + " has no axis of its own")
              + "; give 'axis' and 'angle' instead");
    }
    return action -> GateMatrices.overRotation((Operation.Unitary) action, angle).map(Kraus::of);
  }
}
