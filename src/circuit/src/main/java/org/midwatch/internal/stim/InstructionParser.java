package org.midwatch.internal.stim;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.midwatch.circuit.pauli.Pauli;
import org.midwatch.internal.stim.StimOperation.BasisReset;
import org.midwatch.internal.stim.StimOperation.CliffordGate;
import org.midwatch.internal.stim.StimOperation.ClockTick;
import org.midwatch.internal.stim.StimOperation.DetectorDeclaration;
import org.midwatch.internal.stim.StimOperation.ErrorChannel;
import org.midwatch.internal.stim.StimOperation.ObservableInclusion;
import org.midwatch.internal.stim.StimOperation.OriginShift;
import org.midwatch.internal.stim.StimOperation.ProductError;
import org.midwatch.internal.stim.StimOperation.ProductMeasurement;
import org.midwatch.internal.stim.StimOperation.ProductRotation;
import org.midwatch.internal.stim.StimOperation.QubitPosition;
import org.midwatch.internal.stim.StimOperation.RecordControl;
import org.midwatch.internal.stim.StimOperation.SweepControl;
import org.midwatch.internal.text.Spelling;

/** Turns each line of a circuit into operations. */
final class InstructionParser implements RepeatExpander.Language<StimInstruction> {
  // A near spelling would be bad advice for these.
  private static final Set<String> NOT_CLIFFORD =
      Set.of("T", "T_DAG", "TDG", "CCX", "CCZ", "TOFFOLI", "U", "U3");

  // Stim's allowance for probabilities that were rounded before they were written.
  private static final double SUM_TOLERANCE = 1e-7;

  private final Map<String, Supplier<List<? extends StimOperation>>> meanings = new TreeMap<>();
  private final StimScanner scanner;
  private String name = "";
  private List<Double> arguments = List.of();
  private TargetParser targets;

  /** The chance that no error of the chain of E and ELSE that ends here has happened. */
  private OptionalDouble chainUnspent = OptionalDouble.empty();

  InstructionParser(StimScanner scanner) {
    this.scanner = scanner;
    this.targets = new TargetParser(scanner, name, List.of());
    for (StimGate gate : StimGate.values()) {
      gate.names().forEach(alias -> meanings.put(alias, () -> gates(gate)));
    }
    for (Pauli basis : List.of(Pauli.X, Pauli.Y, Pauli.Z)) {
      for (String suffix : basis == Pauli.Z ? List.of("", "Z") : List.of(basis.name())) {
        meanings.put("M" + suffix, () -> measurements(basis, 1));
        meanings.put("MR" + suffix, () -> measurementsWithResets(basis));
        meanings.put("R" + suffix, () -> resets(basis));
      }
      meanings.put("M" + basis + basis, () -> measurements(basis, 2));
      meanings.put(basis + "_ERROR", () -> flips(basis));
    }
    meanings.put("MPP", () -> measurements(targets.products()));
    meanings.put("MPAD", () -> measurements(targets.words().stream().map(this::padding).toList()));
    meanings.put("SPP", () -> rotations(false));
    meanings.put("SPP_DAG", () -> rotations(true));
    for (int qubits : List.of(1, 2)) {
      meanings.put("DEPOLARIZE" + qubits, () -> depolarizing(qubits));
      meanings.put("PAULI_CHANNEL_" + qubits, () -> pauliChannels(qubits));
      meanings.put("I".repeat(qubits) + "_ERROR", () -> identityErrors(qubits));
    }
    meanings.put("E", () -> chainedError(false));
    meanings.put("CORRELATED_ERROR", () -> chainedError(false));
    meanings.put("ELSE_CORRELATED_ERROR", () -> chainedError(true));
    meanings.put("DETECTOR", this::detector);
    meanings.put("OBSERVABLE_INCLUDE", this::observable);
    meanings.put("QUBIT_COORDS", this::qubitPositions);
    meanings.put("SHIFT_COORDS", this::shift);
    meanings.put("TICK", this::tick);
  }

  @Override
  public StimInstruction instruction(String name, List<Double> arguments, List<String> targets) {
    Supplier<List<? extends StimOperation>> meaning = meanings.get(name);
    if (NOT_CLIFFORD.contains(name)) {
      throw scanner.problem(
          StimScanner.quote(name)
              + " is no instruction of a Stim circuit, which has only Clifford gates; write it as"
              + " those, such as S or SQRT_X, or leave it out if no detector depends on it");
    }
    if (meaning == null) {
      throw scanner.problem(
          name.startsWith("HERALDED_")
              ? StimScanner.quote(name)
                  + " is not supported, since heralded noise is no set of independent errors;"
                  + " write it as DEPOLARIZE1 or PAULI_CHANNEL_1, with an MPAD 0 for each herald"
              : StimScanner.quote(name)
                  + " is no instruction of a Stim circuit; "
                  + Spelling.suggest(name, meanings.keySet()));
    }
    this.name = name;
    this.arguments = arguments;
    this.targets = new TargetParser(scanner, name, targets);
    if (!name.equals("ELSE_CORRELATED_ERROR")) {
      chainUnspent = OptionalDouble.empty();
    }
    return new StimInstruction(scanner.line(), List.copyOf(meaning.get()));
  }

  @Override
  public void blockBoundary() {
    chainUnspent = OptionalDouble.empty();
  }

  private void requireArguments(int count) {
    if (arguments.size() != count) {
      throw scanner.problem(
          "%s has %d in parentheses; give it %s, directly after its name"
              .formatted(
                  name,
                  arguments.size(),
                  count == 0 ? "no numbers" : count == 1 ? "one number" : count + " numbers"));
    }
  }

  private List<Double> probabilities(int count) {
    requireArguments(count);
    if (arguments.stream().anyMatch(chance -> chance < 0 || chance > 1)
        || arguments.stream().mapToDouble(chance -> chance).sum() > 1 + SUM_TOLERANCE) {
      throw scanner.problem(
          name + " takes probabilities; give numbers from 0 to 1 that add up to at most 1");
    }
    return arguments;
  }

  private List<StimOperation> gates(StimGate gate) {
    requireArguments(0);
    List<StimOperation> operations = new ArrayList<>();
    for (List<String> group : targets.groups(gate.qubits())) {
      if (group.stream().noneMatch(InstructionParser::isClassical)) {
        operations.add(new CliffordGate(gate, targets.qubits(group)));
        continue;
      }
      for (int side = 0; side < group.size(); side++) {
        if (isClassical(group.get(side))) {
          operations.add(controlled(gate, group, side));
        }
      }
    }
    return operations;
  }

  private static boolean isClassical(String word) {
    return TargetParser.isRecord(word) || TargetParser.isSweep(word);
  }

  private StimOperation controlled(StimGate gate, List<String> pair, int side) {
    String control = pair.get(side);
    Pauli letter =
        gate.controlledFrom(side)
            .orElseThrow(
                () -> targets.unfit(control, "a qubit there, as a bit can only be a Z control"));
    String other = pair.get(1 - side);
    PauliProduct pauli =
        isClassical(other)
            ? new PauliProduct(List.of(), false)
            : PauliProduct.of(targets.qubit(other), letter, false);
    return TargetParser.isRecord(control)
        ? new RecordControl(targets.lookback(control), pauli)
        : new SweepControl(targets.sweepBit(control), pauli);
  }

  private List<ProductRotation> rotations(boolean inverse) {
    requireArguments(0);
    return targets.products().stream()
        .map(
            axis ->
                new ProductRotation(new PauliProduct(axis.factors(), axis.negated() != inverse)))
        .toList();
  }

  private List<ProductMeasurement> measurements(Pauli basis, int qubits) {
    return measurements(
        targets.groups(qubits).stream().map(group -> targets.product(group, basis)).toList());
  }

  private List<ProductMeasurement> measurements(List<PauliProduct> products) {
    double misreport = arguments.isEmpty() ? 0 : probabilities(1).get(0);
    return products.stream().map(product -> new ProductMeasurement(product, misreport)).toList();
  }

  private List<StimOperation> measurementsWithResets(Pauli basis) {
    List<StimOperation> operations = new ArrayList<>();
    for (ProductMeasurement measurement : measurements(basis, 1)) {
      operations.add(measurement);
      operations.add(new BasisReset(measurement.product().qubits().get(0), basis));
    }
    return operations;
  }

  private PauliProduct padding(String word) {
    long value = StimScanner.index(word, "", "");
    if (value != 0 && value != 1) {
      throw targets.unfit(word, "0 or 1");
    }
    return new PauliProduct(List.of(), value == 1);
  }

  private List<BasisReset> resets(Pauli basis) {
    requireArguments(0);
    return targets.words().stream()
        .map(word -> new BasisReset(targets.qubit(word), basis))
        .toList();
  }

  private List<ProductError> flips(Pauli pauli) {
    double chance = probabilities(1).get(0);
    return targets.words().stream()
        .map(
            word ->
                new ProductError(PauliProduct.of(targets.qubit(word), pauli, false), chance, false))
        .toList();
  }

  private List<ErrorChannel> depolarizing(int qubits) {
    double strength = probabilities(1).get(0);
    double most = NoiseChannels.fullDepolarizing(qubits);
    if (strength > most) {
      throw scanner.problem(
          name + " above " + most + " is no set of independent errors; lower its probability");
    }
    return targets.groups(qubits).stream()
        .map(group -> NoiseChannels.depolarizing(targets.qubits(group), strength))
        .toList();
  }

  private List<ErrorChannel> pauliChannels(int qubits) {
    List<Double> chances = probabilities((1 << (2 * qubits)) - 1);
    return targets.groups(qubits).stream()
        .map(group -> NoiseChannels.pauli(targets.qubits(group), chances))
        .toList();
  }

  private List<StimOperation> identityErrors(int qubits) {
    probabilities(arguments.size());
    targets.groups(qubits).forEach(targets::qubits);
    return List.of();
  }

  private List<ProductError> chainedError(boolean continues) {
    if (continues && chainUnspent.isEmpty()) {
      throw scanner.problem(
          name + " continues no error; put it directly after an E or another ELSE");
    }
    double unspent = chainUnspent.orElse(1);
    double chance = probabilities(1).get(0);
    chainUnspent = OptionalDouble.of(unspent * (1 - chance));
    return List.of(new ProductError(targets.error(), unspent * chance, continues));
  }

  private List<DetectorDeclaration> detector() {
    return List.of(
        new DetectorDeclaration(
            scanner.coordinates(arguments),
            targets.words().stream().map(targets::lookback).toList()));
  }

  private List<ObservableInclusion> observable() {
    requireArguments(1);
    double index = arguments.get(0);
    if (index < 0 || index != Math.rint(index)) {
      throw scanner.problem(name + " takes the observable's number; give a whole number from 0");
    }
    return List.of(
        new ObservableInclusion(
            scanner.below((long) index, StimLimits.OBSERVABLES, "observables"),
            targets.words().stream().filter(TargetParser::isRecord).map(targets::lookback).toList(),
            targets.words().stream()
                .filter(word -> !TargetParser.isRecord(word))
                .map(targets::pauli)
                .toList()));
  }

  private List<QubitPosition> qubitPositions() {
    return targets.words().stream()
        .map(word -> new QubitPosition(targets.qubit(word), scanner.coordinates(arguments)))
        .toList();
  }

  private List<OriginShift> shift() {
    targets.requireNone();
    return List.of(new OriginShift(scanner.coordinates(arguments)));
  }

  private List<ClockTick> tick() {
    requireArguments(0);
    targets.requireNone();
    return List.of(new ClockTick());
  }
}
