package org.midwatch.internal.stim;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.Condition;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.Operation.Gate;
import org.midwatch.circuit.Operation.PairGate;
import org.midwatch.circuit.Operation.Unitary;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.pauli.OneQubitClifford;
import org.midwatch.circuit.pauli.Pauli;
import org.midwatch.circuit.pauli.PauliString;
import org.midwatch.circuit.pauli.TwoQubitClifford;
import org.midwatch.circuit.qasm.QasmReader;
import org.midwatch.internal.gates.BitFunction;
import org.midwatch.internal.gates.CliffordSynthesis;
import org.midwatch.internal.gates.ComputedRecord;
import org.midwatch.internal.stim.PauliProduct.Factor;

/** Gives a Stim circuit to a listener as the operations that its OpenQASM would be. */
public final class StimTranslator {
  private static final int MOST_OPERATIONS = 2_000_000;

  private final String name;
  private final QasmReader.Listener listener;
  private final Map<StimGate, List<Unitary>> expansions = new EnumMap<>(StimGate.class);
  private final List<BitFunction> record = new ArrayList<>();
  private final Set<String> noted = new HashSet<>();
  private int line;
  private int firstComputed;
  private int bits;
  private int operations;

  private StimTranslator(String name, QasmReader.Listener listener) {
    this.name = name;
    this.listener = listener;
  }

  /** It declares no qubits, so only those that it names count. */
  public static QasmReader.Declarations read(
      String name, String text, QasmReader.Listener listener) {
    StimTranslator translator = new StimTranslator(name, listener);
    StimScanner scanner = new StimScanner(name, text);
    for (StimInstruction instruction :
        RepeatExpander.read(scanner, new InstructionParser(scanner))) {
      translator.line = instruction.line();
      instruction.operations().forEach(translator::add);
    }
    if (translator.firstComputed > 0) {
      listener.computedBits(
          StimScanner.place(name, translator.firstComputed), new ComputedRecord(translator.record));
    }
    return new QasmReader.Declarations(0, translator.bits);
  }

  private void add(StimOperation operation) {
    if (operation instanceof StimOperation.CliffordGate gate) {
      expansions
          .computeIfAbsent(gate.gate(), StimTranslator::expansion)
          .forEach(step -> emit(step.on(gate.qubits()::get)));
    } else if (operation instanceof StimOperation.ProductMeasurement measurement) {
      measure(measurement);
    } else if (operation instanceof StimOperation.BasisReset reset) {
      emit(new Operation.Reset(reset.qubit()));
      toZ(List.of(new Factor(reset.qubit(), reset.basis()))).forEach(this::emit);
    } else if (operation instanceof StimOperation.ProductRotation rotation) {
      PauliProduct axis = rotation.axis();
      if (!axis.factors().isEmpty()) {
        along(axis, new Operation.VirtualZ(axis.negated() ? 3 : 1, axis.qubits().get(0)));
      }
    } else if (operation instanceof StimOperation.RecordControl control) {
      feedForward(control);
    } else if (operation instanceof StimOperation.ClockTick) {
      listener.barrier(List.of(), line, 1);
    } else if (operation instanceof StimOperation.SweepControl) {
      note("sweep bits are taken as 0, so the gates that they switch on are left out");
    } else if (operation instanceof StimOperation.ErrorChannel
        || operation instanceof StimOperation.ProductError) {
      noteNoise();
    } else if (operation instanceof StimOperation.DetectorDeclaration
        || operation instanceof StimOperation.ObservableInclusion) {
      note("detectors and observables are not used; only the measurements count");
    }
  }

  private void measure(StimOperation.ProductMeasurement measurement) {
    if (measurement.misreport() > 0) {
      noteNoise();
    }
    PauliProduct product = measurement.product();
    if (record.size() == StimLimits.MEASUREMENTS) {
      throw problem(
          StimLimits.exceeded(StimLimits.MEASUREMENTS, "measurements") + "; use fewer rounds");
    }
    if (firstComputed == 0 && (product.negated() || product.factors().isEmpty())) {
      firstComputed = line;
    }
    if (product.factors().isEmpty()) {
      record.add(BitFunction.constant(product.negated()));
    } else {
      record.add(new BitFunction.BitParity(List.of(bits), product.negated()));
      along(product, new Operation.Measure(product.qubits().get(0), bits++));
    }
  }

  private void feedForward(StimOperation.RecordControl control) {
    if (control.lookback() > record.size()) {
      throw problem(
          "this looks back past the first measurement; count back from rec[-1], the latest");
    }
    BitFunction result = record.get(record.size() - control.lookback());
    for (Factor factor : control.pauli().factors()) {
      Gate pauli = new Gate(OneQubitClifford.of(factor.pauli()), factor.qubit());
      if (result.is(true)) {
        emit(pauli);
      } else if (!result.is(false)) {
        emit(
            new Operation.Conditional(
                Condition.bitIs(result.bits().get(0), result.holds(bit -> true)), pauli));
      }
    }
  }

  /** Does to the product what the operation does to Z on the product's first qubit. */
  private void along(PauliProduct product, Operation operation) {
    List<Unitary> gates = toZ(product.factors());
    gates.forEach(this::emit);
    emit(operation);
    CliffordSynthesis.inverse(gates).forEach(this::emit);
  }

  private static List<Unitary> toZ(List<Factor> factors) {
    List<Unitary> gates = new ArrayList<>();
    for (Factor factor : factors) {
      if (factor.pauli() != Pauli.Z) {
        gates.add(
            new Gate(
                factor.pauli() == Pauli.X ? OneQubitClifford.H : OneQubitClifford.H_YZ,
                factor.qubit()));
      }
    }
    factors.stream()
        .skip(1)
        .forEach(
            factor ->
                gates.add(
                    new PairGate(TwoQubitClifford.CX, factor.qubit(), factors.get(0).qubit())));
    return gates;
  }

  private static List<Unitary> expansion(StimGate gate) {
    if (gate.qubits() == 1) {
      return List.of(new Gate(OneQubitClifford.valueOf(gate.name()), 0));
    }
    if (gate == StimGate.II) {
      return List.of(new Gate(OneQubitClifford.I, 0), new Gate(OneQubitClifford.I, 1));
    }
    List<PauliString> preimages = new ArrayList<>();
    for (int qubit = 0; qubit < 2; qubit++) {
      for (Pauli letter : List.of(Pauli.X, Pauli.Z)) {
        int after = letter.ordinal() << (2 * qubit);
        int before = gate.preimage(after);
        preimages.add(
            PauliString.parse(
                (gate.negates(after) ? "-" : "+")
                    + Pauli.ofOrdinal(before & 3)
                    + Pauli.ofOrdinal(before >> 2)));
      }
    }
    return CliffordSynthesis.inverse(CliffordSynthesis.gates(preimages));
  }

  private void emit(Operation operation) {
    if (++operations > MOST_OPERATIONS) {
      throw problem(StimLimits.exceeded(MOST_OPERATIONS, "operations") + "; use fewer rounds");
    }
    if (operation.qubits().stream().anyMatch(qubit -> qubit >= Circuit.MAX_QUBITS)) {
      throw problem("qubit numbers must be below " + Circuit.MAX_QUBITS + "; renumber them");
    }
    listener.operation(operation, line, 1);
  }

  private void noteNoise() {
    note("the circuit's own noise is not applied, here or below; noise comes from the plan");
  }

  private void note(String text) {
    if (noted.add(text)) {
      listener.note(StimScanner.place(name, line) + ": " + text);
    }
  }

  private InputException problem(String causeAndCure) {
    return new InputException(StimScanner.place(name, line), causeAndCure);
  }
}
