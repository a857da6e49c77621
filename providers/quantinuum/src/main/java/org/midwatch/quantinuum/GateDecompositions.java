package org.midwatch.quantinuum;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.pauli.OneQubitClifford;
import org.midwatch.internal.gates.EulerAngles;
import org.midwatch.quantinuum.Instruction.Gate;

/** Each Clifford gate in native gates, up to a global phase. */
final class GateDecompositions {
  private static final Map<OneQubitClifford, List<Gate>> TWO_PULSES = table(twoPulses());
  private static final Map<OneQubitClifford, List<Gate>> FEWEST_PULSES = table(atMostOnePulse());

  private GateDecompositions() {}

  /**
   * Every one-qubit Clifford takes two equal pulses, so that its noise does not depend on the
   * twirl.
   */
  static List<Gate> uniform(Operation.Unitary gate) {
    return of(gate, TWO_PULSES);
  }

  /** For feed-forward, which is the same in every instance of a twirl, and for Helios. */
  static List<Gate> shortest(Operation.Unitary gate) {
    return of(gate, FEWEST_PULSES);
  }

  private static List<Gate> of(Operation.Unitary gate, Map<OneQubitClifford, List<Gate>> table) {
    if (gate instanceof Operation.Gate single) {
      return requireNonNull(table.get(single.clifford())).stream()
          .map(step -> step.on(single.qubit()))
          .toList();
    }
    if (gate instanceof Operation.VirtualZ turn) {
      return turn.quarterTurns() == 0
          ? List.of()
          : List.of(Gate.turn(turn.quarterTurns(), turn.qubit()));
    }
    Operation.PairGate pair = (Operation.PairGate) gate;
    int a = pair.first();
    int b = pair.second();
    return switch (pair.clifford()) {
      case ZZ -> List.of(Gate.entangler(a, b));
      case CZ -> List.of(Gate.entangler(a, b), Gate.turn(-1, a), Gate.turn(-1, b));
      case CX -> cx(a, b);
      case CY -> inTurn(List.of(Gate.turn(-1, b)), cx(a, b), List.of(Gate.turn(1, b)));
      case ECR ->
          inTurn(
              List.of(Gate.turn(1, a), Gate.pulse(1, 0, b)),
              cx(a, b),
              List.of(Gate.pulse(2, 0, a)));
      // Relabelling the ions would be free, but then no gate would be measured.
      case SWAP -> inTurn(cx(a, b), cx(b, a), cx(a, b));
    };
  }

  // A pulse of -π/2 is written as +π/2 about the opposite axis, so no angle exceeds π.
  private static List<Gate> cx(int control, int target) {
    return List.of(
        Gate.pulse(1, 3, target),
        Gate.entangler(control, target),
        Gate.turn(-1, control),
        Gate.pulse(1, 2, target),
        Gate.turn(-1, target));
  }

  private static List<Gate> inTurn(List<Gate> first, List<Gate> second, List<Gate> third) {
    return Stream.of(first, second, third).flatMap(List::stream).toList();
  }

  private static List<List<Gate>> twoPulses() {
    return IntStream.range(0, 16)
        .mapToObj(axes -> List.of(Gate.pulse(1, axes / 4, 0), Gate.pulse(1, axes % 4, 0)))
        .toList();
  }

  private static List<List<Gate>> atMostOnePulse() {
    return Stream.concat(
            Stream.of(List.<Gate>of()),
            IntStream.range(0, 8).mapToObj(code -> List.of(Gate.pulse(1 + code / 4, code % 4, 0))))
        .toList();
  }

  /** For each Clifford, the first of these pulse sequences that a closing turn completes. */
  private static Map<OneQubitClifford, List<Gate>> table(List<List<Gate>> sequences) {
    Map<OneQubitClifford, List<Gate>> table = new EnumMap<>(OneQubitClifford.class);
    for (int turn = 0; turn < 4; turn++) {
      for (List<Gate> pulses : sequences) {
        OneQubitClifford product =
            pulses.stream()
                .map(GateDecompositions::action)
                .reduce(OneQubitClifford.I, OneQubitClifford::then);
        table.putIfAbsent(
            product.then(OneQubitClifford.aboutZ(turn)),
            inTurn(pulses, turn == 0 ? List.of() : List.of(Gate.turn(turn, 0)), List.of()));
      }
    }
    return table;
  }

  private static OneQubitClifford action(Gate pulse) {
    int axis = pulse.quarterTurns().get(1);
    return EulerAngles.ofQuarterTurns(pulse.quarterTurns().get(0), axis - 1, 1 - axis)
        .asClifford()
        .orElseThrow();
  }
}
