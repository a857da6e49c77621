package org.midwatch.simulator;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.input.Problems;
import org.midwatch.circuit.input.Section;
import org.midwatch.circuit.input.Setting;
import org.midwatch.circuit.input.Spelling;
import org.midwatch.circuit.pauli.OneQubitClifford;
import org.midwatch.circuit.pauli.TwoQubitClifford;

/** Reads one entry of {@code instruments} or of {@code gates}. */
final class TableReader {
  private static final int MOST_QUBITS = ErrorTable.MOST_TARGETS / 2;
  private static final Map<String, Operation.Unitary> GATES = gatesByName();

  private final Wiring wiring;

  TableReader(Wiring wiring) {
    this.wiring = wiring;
  }

  Instrument instrument(Section entry) {
    Problems problems = new Problems();
    problems.check(() -> entry.allowOnly("measured", "spectators", "errors"));
    List<Setting> measured = listed(entry, "measured", problems);
    List<Setting> spectators = entry.find("spectators").map(Setting::items).orElse(List.of());
    List<Integer> qubits =
        qubits(Stream.concat(spectators.stream(), measured.stream()).toList(), problems);
    Optional<ErrorTable> errors = Optional.empty();
    if (spectators.size() + measured.size() > MOST_QUBITS) {
      problems.add(entry.problem("a table may span at most " + MOST_QUBITS + " qubits; split it"));
    } else if (!measured.isEmpty()) {
      errors =
          problems.attempt(
              () -> new Labels(spectators.size(), measured.size()).read(entry.get("errors")));
    }
    problems.throwIfAny();
    return new Instrument(
        qubits.subList(spectators.size(), qubits.size()),
        qubits.subList(0, spectators.size()),
        errors.orElseThrow());
  }

  GateNoise.Table gate(Section entry) {
    Problems problems = new Problems();
    problems.check(() -> entry.allowOnly("gate", "qubits", "errors"));
    Optional<Operation.Unitary> gate =
        problems.attempt(
            () -> entry.get("gate").oneOf(GATES.entrySet(), Map.Entry::getKey).getValue());
    List<Setting> listed = listed(entry, "qubits", problems);
    List<Integer> qubits = qubits(listed, problems);
    int size = gate.map(known -> known.qubits().size()).orElse(Math.min(2, listed.size()));
    if (gate.isPresent() && !listed.isEmpty() && listed.size() != size) {
      problems.add(
          entry
              .get("qubits")
              .problem(
                  entry.get("gate").written()
                      + " acts on "
                      + (size == 1 ? "one qubit" : "two qubits")
                      + ", not "
                      + listed.size()
                      + "; give an entry for each place"));
    } else if (qubits.size() == 2) {
      wiring
          .objectionTo(qubits.get(0), qubits.get(1))
          .ifPresent(objection -> problems.add(entry.get("qubits").problem(objection)));
    }
    Optional<ErrorTable> errors =
        size == 0
            ? Optional.empty()
            : problems.attempt(() -> new Labels(size, 0).read(entry.get("errors")));
    problems.throwIfAny();
    return new GateNoise.Table(gate.orElseThrow().on(qubits::get), errors.orElseThrow());
  }

  private static List<Setting> listed(Section entry, String key, Problems problems) {
    Optional<Setting> list = problems.attempt(() -> entry.get(key));
    list.filter(present -> present.items().isEmpty())
        .ifPresent(
            empty -> problems.add(empty.problem(key + " is empty; list at least one qubit")));
    return list.map(Setting::items).orElse(List.of());
  }

  /** Those of the qubits that are sound. */
  private List<Integer> qubits(List<Setting> items, Problems problems) {
    List<Integer> qubits = new ArrayList<>();
    for (Setting item : items) {
      problems.check(
          () -> {
            int qubit = item.integer(0, Circuit.MAX_QUBITS - 1);
            Optional<String> objection = wiring.objectionTo(qubit);
            if (objection.isPresent()) {
              throw item.problem(objection.get());
            }
            if (qubits.contains(qubit)) {
              throw item.problem("qubit " + qubit + " appears twice in this table; list it once");
            }
            qubits.add(qubit);
          });
    }
    return qubits;
  }

  private static Map<String, Operation.Unitary> gatesByName() {
    Map<String, Operation.Unitary> gates = new LinkedHashMap<>();
    for (TwoQubitClifford gate : TwoQubitClifford.values()) {
      gates.put(Spelling.fold(gate.name()), new Operation.PairGate(gate, 0, 1));
    }
    gates.put("cnot", new Operation.PairGate(TwoQubitClifford.CX, 0, 1));
    BiConsumer<String, OneQubitClifford> single =
        (name, gate) -> gates.put(name, new Operation.Gate(gate, 0));
    single.accept("id", OneQubitClifford.I);
    single.accept("x", OneQubitClifford.X);
    single.accept("y", OneQubitClifford.Y);
    single.accept("z", OneQubitClifford.Z);
    single.accept("h", OneQubitClifford.H);
    single.accept("s", OneQubitClifford.S);
    single.accept("sdg", OneQubitClifford.S_DAG);
    single.accept("sx", OneQubitClifford.SQRT_X);
    single.accept("sxdg", OneQubitClifford.SQRT_X_DAG);
    return gates;
  }
}
