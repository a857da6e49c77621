package org.midwatch.acceptance.fakes;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A program in Quantinuum's native operations, whichever format it came in. */
final class IonProgram {
  static final int NOT_COMPILED = 1000;

  /** An operation, with how many angles and qubits it takes and its weight in the HQC formula. */
  enum Kind {
    U1Q("U1q", 2, 1, 1),
    RZ("Rz", 1, 1, 0),
    RZZ("RZZ", 1, 2, 10),
    ZZ("ZZ", 0, 2, 10),
    MEASURE("measure", 0, 1, 5),
    RESET("reset", 0, 1, 5),
    BARRIER("barrier", 0, 0, 0);

    private final String word;
    private final int angles;
    private final int qubits;
    private final int weight;

    Kind(String word, int angles, int qubits, int weight) {
      this.word = word;
      this.angles = angles;
      this.qubits = qubits;
      this.weight = weight;
    }
  }

  /**
   * One operation.
   *
   * @param bit what a measurement writes
   * @param guard the values that bits must have for it to act
   */
  record Step(
      Kind kind,
      List<Double> halfTurns,
      List<Integer> qubits,
      int bit,
      Map<Integer, Boolean> guard) {
    boolean restores(Step measurement) {
      return kind == Kind.U1Q
          && Math.abs(Math.abs(halfTurns.get(0)) - 1) < 1e-9
          && guard.equals(Map.of(measurement.bit, true));
    }
  }

  final Map<String, Integer> registers = new LinkedHashMap<>();
  private final Map<String, Integer> firstBits = new HashMap<>();
  private final List<Step> steps = new ArrayList<>();
  int qubits;
  int bits;

  static void compiles(boolean holds, String rule) {
    FakeJobFailure.require(holds, NOT_COMPILED, rule);
  }

  void declare(String register, int width) {
    compiles(
        register.matches("[a-z][a-zA-Z0-9_]*")
            && !register.equals("q")
            && !registers.containsKey(register),
        "a register cannot be called " + register);
    compiles(
        width > 0 && width <= IonMachine.WIDEST_REGISTER,
        "the register " + register + " is too wide");
    compiles(registers.size() < IonMachine.MOST_REGISTERS, "there are too many registers");
    registers.put(register, width);
    firstBits.put(register, bits);
    bits += width;
  }

  int bit(String register, int index) {
    compiles(
        index >= 0 && index < registers.getOrDefault(register, 0),
        register + "[" + index + "] is not a bit");
    return firstBits.get(register) + index;
  }

  List<Integer> bitsOf(String register) {
    return IntStream.range(0, registers.getOrDefault(register, 1))
        .mapToObj(index -> bit(register, index))
        .toList();
  }

  /** A test of bits, the least significant first. */
  Map<Integer, Boolean> guard(List<Integer> tested, long value) {
    compiles(
        tested.size() == 1
            || registers.keySet().stream().map(this::bitsOf).anyMatch(tested::equals),
        "a condition must test one bit or one whole register");
    compiles(value >>> tested.size() == 0, "the tested bits cannot equal " + value);
    Map<Integer, Boolean> guard = new TreeMap<>();
    for (int place = 0; place < tested.size(); place++) {
      guard.put(tested.get(place), (value >> place & 1) == 1);
    }
    return guard;
  }

  void add(Step step) {
    compiles(
        step.halfTurns.size() == step.kind.angles
            && (step.kind == Kind.BARRIER || step.qubits.size() == step.kind.qubits)
            && Set.copyOf(step.qubits).size() == step.qubits.size()
            && step.qubits.stream().allMatch(qubit -> qubit >= 0 && qubit < qubits),
        step.kind.word + " has the wrong angles or qubits");
    steps.add(step);
  }

  /** Whether Rz is charged is not known; here it is free. */
  double hqcPerShot() {
    return (Kind.RESET.weight * qubits + steps.stream().mapToInt(step -> step.kind.weight).sum())
        / 5000.0;
  }

  /**
   * Puts off each one-qubit gate until its qubit is next used, as merging across barriers would.
   */
  IonProgram mergedAcrossBarriers() {
    List<Step> original = List.copyOf(steps);
    Map<Integer, List<Step>> pending = new HashMap<>();
    steps.clear();
    for (Step step : original) {
      if ((step.kind == Kind.U1Q || step.kind == Kind.RZ) && step.guard.isEmpty()) {
        pending.computeIfAbsent(step.qubits.get(0), unused -> new ArrayList<>()).add(step);
        continue;
      }
      if (step.kind != Kind.BARRIER) {
        step.qubits.stream().map(pending::remove).filter(Objects::nonNull).forEach(steps::addAll);
      }
      steps.add(step);
    }
    return this;
  }

  boolean hasCondition() {
    return steps.stream().anyMatch(step -> !step.guard.isEmpty());
  }

  /** The ion may have left the qubit's two levels, which the simulator cannot show. */
  boolean usesMeasuredQubitWithoutReset() {
    return histories().stream()
        .anyMatch(
            history ->
                IntStream.range(1, history.size())
                    .anyMatch(
                        at ->
                            steps.get(history.get(at - 1)).kind == Kind.MEASURE
                                && steps.get(history.get(at)).kind != Kind.RESET));
  }

  /**
   * For the simulator. Measure, reset and restore become one measurement: gate for gate, the reset
   * would wipe out every error that a test plants on the state after a measurement.
   */
  String openQasm() {
    BitSet folded = new BitSet();
    for (List<Integer> history : histories()) {
      for (int at = 2; at < history.size(); at++) {
        Step first = steps.get(history.get(at - 2));
        if (first.kind == Kind.MEASURE
            && steps.get(history.get(at - 1)).kind == Kind.RESET
            && steps.get(history.get(at)).restores(first)) {
          folded.set(history.get(at - 1));
          folded.set(history.get(at));
        }
      }
    }
    return IntStream.range(0, steps.size())
        .filter(index -> !folded.get(index))
        .mapToObj(index -> statement(steps.get(index)))
        .collect(
            joining(
                ";\n", "OPENQASM 3.0;\nqubit[" + qubits + "] q;\nbit[" + bits + "] c;\n", ";\n"));
  }

  /** For each qubit, the numbers of the steps that act on it. */
  private List<List<Integer>> histories() {
    List<List<Integer>> histories =
        Stream.<List<Integer>>generate(ArrayList::new).limit(qubits).toList();
    for (int index = 0; index < steps.size(); index++) {
      if (steps.get(index).kind != Kind.BARRIER) {
        for (int qubit : steps.get(index).qubits) {
          histories.get(qubit).add(index);
        }
      }
    }
    return histories;
  }

  private static String statement(Step step) {
    String test =
        step.guard.entrySet().stream()
            .map(bit -> (bit.getValue() ? "c[" : "!c[") + bit.getKey() + "]")
            .collect(joining(" && ", "if (", ") "));
    return (step.guard.isEmpty() ? "" : test)
        + (step.kind == Kind.MEASURE ? "c[" + step.bit + "] = " : "")
        + step.kind.word
        + (step.halfTurns.isEmpty()
            ? ""
            : step.halfTurns.stream().map(turns -> turns + "*pi").collect(joining(", ", "(", ")")))
        + step.qubits.stream().map(qubit -> " q[" + qubit + "]").collect(joining(","));
  }
}
