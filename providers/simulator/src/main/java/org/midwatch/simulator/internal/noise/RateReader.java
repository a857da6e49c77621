package org.midwatch.simulator.internal.noise;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.midwatch.circuit.input.Problems;
import org.midwatch.circuit.input.Section;
import org.midwatch.circuit.input.Setting;
import org.midwatch.simulator.internal.errors.ErrorTable;
import org.midwatch.simulator.internal.program.DeviceCheck;

/** Reads a rate that is one number for all qubits, or a map such as {@code {3: 0.02}}. */
final class RateReader {
  private static final String OTHERS = "default";
  private static final Pattern QUBITS = Pattern.compile("(\\d{1,9})(?:[-_, ]+(\\d{1,9}))?");

  private final DeviceCheck deviceCheck;

  RateReader(DeviceCheck deviceCheck) {
    this.deviceCheck = deviceCheck;
  }

  private record Rates(
      double others, Map<Integer, Double> byQubit, Map<DeviceCheck.Pair, Double> byPair) {
    double on(int qubit) {
      return byQubit.getOrDefault(qubit, others);
    }

    double on(int first, int second) {
      return byPair.getOrDefault(DeviceCheck.Pair.of(first, second), (on(first) + on(second)) / 2);
    }
  }

  RateNoise.PerQubit flips(Setting setting) {
    return perQubit(setting, ErrorTable::flip);
  }

  RateNoise.PerQubit flips(IntToDoubleFunction chances) {
    return tables(chances, ErrorTable::flip);
  }

  RateNoise.PerQubit oneQubitGates(Setting setting) {
    return perQubit(setting, rate -> ErrorTable.depolarising(1, rate));
  }

  RateNoise.PerPair twoQubitGates(Setting setting) {
    Rates rates = read(setting, true, Setting::probability, 0);
    if (rates.byQubit().isEmpty() && rates.byPair().isEmpty()) {
      ErrorTable everywhere = ErrorTable.depolarising(2, rates.others());
      return (first, second) -> everywhere;
    }
    // Built on demand, as a fully connected device has too many pairs to list.
    Map<Double, ErrorTable> tables = new ConcurrentHashMap<>();
    return (first, second) ->
        tables.computeIfAbsent(rates.on(first, second), rate -> ErrorTable.depolarising(2, rate));
  }

  RateNoise.PerQubit perQubit(Setting setting, Function<Double, ErrorTable> table) {
    return tables(probabilities(setting, 0), table);
  }

  /** Qubits that a map without a default leaves out take the {@code unstated} value. */
  IntToDoubleFunction probabilities(Setting setting, double unstated) {
    return read(setting, false, Setting::probability, unstated)::on;
  }

  private RateNoise.PerQubit tables(IntToDoubleFunction rates, Function<Double, ErrorTable> table) {
    Map<Double, ErrorTable> tables = new HashMap<>();
    ErrorTable[] byQubit = new ErrorTable[deviceCheck.qubitCount()];
    Arrays.setAll(byQubit, qubit -> tables.computeIfAbsent(rates.applyAsDouble(qubit), table));
    return qubit -> byQubit[qubit];
  }

  IntToDoubleFunction byQubit(Setting setting, ToDoubleFunction<Setting> value) {
    return read(setting, false, value, 0)::on;
  }

  private Rates read(
      Setting setting, boolean takesPairs, ToDoubleFunction<Setting> value, double unstated) {
    if (setting.isList()) {
      throw setting.problem(
          setting.key() + " is a list; write one value, or a map from qubits to values");
    }
    if (!setting.isSection()) {
      return new Rates(value.applyAsDouble(setting), Map.of(), Map.of());
    }
    Problems problems = new Problems();
    Section map = setting.section();
    double others =
        problems.optional(map, OTHERS, rate -> value.applyAsDouble(rate)).orElse(unstated);
    Rates rates = new Rates(others, new HashMap<>(), new HashMap<>());
    for (Setting entry : map.without(OTHERS).entries()) {
      double rate = problems.attempt(() -> value.applyAsDouble(entry)).orElse(0.0);
      problems.check(() -> add(rates, entry, rate, setting.key(), takesPairs));
    }
    problems.throwIfAny();
    return rates;
  }

  private void add(Rates rates, Setting entry, double rate, String owner, boolean takesPairs) {
    Matcher key = QUBITS.matcher(entry.key());
    if (!key.matches() || (key.group(2) != null && !takesPairs)) {
      throw entry.problem(
          "'%s' in %s is not a qubit; use a qubit's number%s or '%s'"
              .formatted(entry.key(), owner, takesPairs ? ", a pair such as 0-1" : "", OTHERS));
    }
    int first = Integer.parseInt(key.group(1));
    Optional<String> objection;
    boolean repeated;
    if (key.group(2) == null) {
      objection = deviceCheck.objectionTo(first);
      repeated = rates.byQubit().put(first, rate) != null;
    } else {
      int second = Integer.parseInt(key.group(2));
      objection =
          first == second
              ? Optional.of("'" + entry.key() + "' names one qubit twice; name two")
              : deviceCheck.objectionTo(first, second);
      repeated = rates.byPair().put(DeviceCheck.Pair.of(first, second), rate) != null;
    }
    if (objection.isPresent()) {
      throw entry.problem(objection.get());
    }
    if (repeated) {
      throw entry.problem(
          owner + " already has a rate for '" + entry.key() + "'; keep one of them");
    }
  }
}
