package org.midwatch.simulator.internal.noise;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.input.Problems;
import org.midwatch.circuit.input.Section;
import org.midwatch.circuit.input.Setting;
import org.midwatch.circuit.pauli.OneQubitClifford;
import org.midwatch.circuit.pauli.TwoQubitClifford;
import org.midwatch.internal.text.Spelling;
import org.midwatch.simulator.internal.dense.Clusters;
import org.midwatch.simulator.internal.errors.ErrorTable;
import org.midwatch.simulator.internal.errors.LevelShifts;
import org.midwatch.simulator.internal.program.DeviceCheck;

/** Reads the entries of the lists in a plan's noise, and the qubits that they name. */
final class TableReader {
  private static final int MOST_QUBITS = ErrorTable.MOST_TARGETS / 2;
  private static final List<String> CROSSTALK_KEYS = List.of("errors", "axis", "angle");
  static final Map<String, Operation.Unitary> GATES = gatesByName();

  private final DeviceCheck deviceCheck;

  TableReader(DeviceCheck deviceCheck) {
    this.deviceCheck = deviceCheck;
  }

  PauliInstrument instrument(Section entry) {
    return onSite(
        entry,
        "errors",
        MOST_QUBITS,
        (site, errors) -> new ErrorLabels(site.spectators(), site.measured()).read(errors),
        PauliInstrument::new);
  }

  PauliInstrument quditInstrument(Section entry, int dimension) {
    entry.allowOnly("measured", "errors");
    return onSite(
        entry,
        "errors",
        LevelShifts.MOST_NUMBERS / 2,
        (site, errors) -> new ErrorLabels(0, site.measured()).readDigits(errors, dimension),
        PauliInstrument::new);
  }

  /** Refuses a qubit that an earlier one has {@code replaced} the measurement of. */
  KrausInstrument krausInstrument(Section entry, Set<Integer> replaced) {
    KrausInstrument instrument =
        onSite(
            entry,
            "kraus",
            Clusters.MOST_QUBITS,
            (site, kraus) ->
                new KrausReader(site.spectators() + site.measured())
                    .instrument(kraus, site.measured()),
            KrausInstrument::new);
    for (int qubit : instrument.measured()) {
      if (!replaced.add(qubit)) {
        throw entry.problem(
            "qubit " + qubit + " is already measured by Kraus operators; keep one set of them");
      }
    }
    return instrument;
  }

  /** One table for each measured qubit, with errors on the spectators alone. */
  List<PauliInstrument> crosstalk(Section entry) {
    PauliInstrument all =
        onSite(
            entry,
            CROSSTALK_KEYS,
            "errors",
            MOST_QUBITS,
            (site, errors) -> new ErrorLabels(crosstalkSpectators(entry, site), 0).read(errors),
            PauliInstrument::new);
    return all.measured().stream()
        .map(qubit -> new PauliInstrument(List.of(qubit), all.spectators(), all.errors()))
        .toList();
  }

  /** A rotation of the spectators after each mid-circuit measurement of a measured qubit. */
  ChannelNoise crosstalkRotation(Section entry) {
    if (entry.find("errors").isPresent()) {
      throw entry.problem(
          "a crosstalk entry does one thing; give 'errors' in one entry, and 'axis' with 'angle' in"
              + " another");
    }
    return onSite(
        entry,
        CROSSTALK_KEYS,
        "axis",
        Circuit.MAX_QUBITS,
        (site, axis) -> {
          if (site.spectators() > Clusters.MOST_QUBITS) {
            throw entry.problem(
                "a rotation may span at most " + Clusters.MOST_QUBITS + " spectators; split it");
          }
          return Optional.of(ChannelReader.rotation(entry, crosstalkSpectators(entry, site)));
        },
        (measured, spectators, rotation) ->
            new ChannelNoise(
                new ChannelNoise.Moment(
                    ChannelNoise.Side.AFTER,
                    statement ->
                        statement.midCircuit()
                            && measured.containsAll(statement.operation().qubits())),
                spectators,
                action -> rotation));
  }

  private static int crosstalkSpectators(Section entry, Counts site) {
    if (site.spectators() == 0) {
      throw entry.problem("crosstalk needs a qubit to harm; add 'spectators'");
    }
    return site.spectators();
  }

  DepumpingNoise.StrayLight strayLight(Section entry) {
    return onSite(
        entry,
        "rate",
        Circuit.MAX_QUBITS,
        (site, rate) -> rate.probability(),
        (measured, spectators, rate) ->
            new DepumpingNoise.StrayLight(
                measured::contains,
                ion -> spectators.isEmpty() || spectators.contains(ion) ? rate : 0));
  }

  private record Counts(int spectators, int measured) {}

  @FunctionalInterface
  private interface Placing<V, T> {
    T place(List<Integer> measured, List<Integer> spectators, V value);
  }

  /** Reads an entry that has measured qubits, spectators and one more key. */
  private <V, T> T onSite(
      Section entry,
      String key,
      int mostQubits,
      BiFunction<Counts, Setting, V> reader,
      Placing<V, T> placing) {
    return onSite(entry, List.of(key), key, mostQubits, reader, placing);
  }

  /** The same, where the entry may have any of {@code allowed} beside its qubits. */
  private <V, T> T onSite(
      Section entry,
      List<String> allowed,
      String key,
      int mostQubits,
      BiFunction<Counts, Setting, V> reader,
      Placing<V, T> placing) {
    Problems problems = new Problems();
    problems.check(
        () ->
            entry.allowOnly(
                Stream.concat(Stream.of("measured", "spectators"), allowed.stream())
                    .toArray(String[]::new)));
    List<Setting> measured = listed(entry, "measured", problems);
    List<Setting> spectators = entry.find("spectators").map(Setting::items).orElse(List.of());
    List<Integer> qubits =
        qubits(Stream.concat(spectators.stream(), measured.stream()).toList(), problems);
    Optional<V> value = Optional.empty();
    if (spectators.size() + measured.size() > mostQubits) {
      problems.add(entry.problem("a table may span at most " + mostQubits + " qubits; split it"));
    } else if (!measured.isEmpty()) {
      value =
          problems.attempt(
              () -> reader.apply(new Counts(spectators.size(), measured.size()), entry.get(key)));
    }
    problems.throwIfAny();
    return placing.place(
        qubits.subList(spectators.size(), qubits.size()),
        qubits.subList(0, spectators.size()),
        value.orElseThrow());
  }

  GateNoise.Table gate(Section entry) {
    Problems problems = new Problems();
    problems.check(() -> entry.allowOnly("gate", "qubits", "errors"));
    Optional<Operation.Unitary> gate =
        problems.attempt(
            () -> entry.get("gate").oneOf(GATES.entrySet(), Map.Entry::getKey).getValue());
    List<Integer> qubits = gateQubits(entry, "gate", gate, problems);
    int size =
        gate.map(known -> known.qubits().size())
            .orElse(Math.min(2, listed(entry, "qubits", problems).size()));
    Optional<ErrorTable> errors =
        size == 0
            ? Optional.empty()
            : problems.attempt(() -> new ErrorLabels(size, 0).read(entry.get("errors")));
    problems.throwIfAny();
    return new GateNoise.Table(gate.orElseThrow().on(qubits::get), errors.orElseThrow());
  }

  /** The qubits of the gate that an entry names under {@code key}. */
  List<Integer> gateQubits(
      Section entry, String key, Optional<Operation.Unitary> gate, Problems problems) {
    List<Setting> listed = listed(entry, "qubits", problems);
    List<Integer> qubits = qubits(listed, problems);
    int size = gate.map(known -> known.qubits().size()).orElse(listed.size());
    if (!listed.isEmpty() && listed.size() != size) {
      problems.add(
          entry
              .get("qubits")
              .problem(
                  entry.get(key).written()
                      + " acts on "
                      + (size == 1 ? "one qubit" : "two qubits")
                      + ", not "
                      + listed.size()
                      + "; give an entry for each place"));
    } else if (qubits.size() == 2) {
      deviceCheck
          .objectionTo(qubits.get(0), qubits.get(1))
          .ifPresent(objection -> problems.add(entry.get("qubits").problem(objection)));
    }
    return qubits;
  }

  private static List<Setting> listed(Section entry, String key, Problems problems) {
    Optional<Setting> list = problems.attempt(() -> entry.get(key));
    list.filter(present -> present.items().isEmpty())
        .ifPresent(
            empty -> problems.add(empty.problem(key + " is empty; list at least one qubit")));
    return list.map(Setting::items).orElse(List.of());
  }

  List<Integer> qubits(Section entry, String key, Problems problems) {
    return qubits(listed(entry, key, problems), problems);
  }

  /** Those of the qubits that are sound. */
  private List<Integer> qubits(List<Setting> items, Problems problems) {
    List<Integer> qubits = new ArrayList<>();
    for (Setting item : items) {
      problems.check(
          () -> {
            int qubit = item.integer(0, Circuit.MAX_QUBITS - 1);
            Optional<String> objection = deviceCheck.objectionTo(qubit);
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
