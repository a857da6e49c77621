package org.midwatch.science.gadget;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.Layer;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.Operation.Conditional;
import org.midwatch.circuit.Operation.Gate;
import org.midwatch.circuit.Operation.Measure;
import org.midwatch.circuit.Operation.PairGate;
import org.midwatch.circuit.Operation.Reset;
import org.midwatch.circuit.Operation.Unitary;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.pauli.Clifford;
import org.midwatch.circuit.pauli.OneQubitClifford;
import org.midwatch.circuit.pauli.Pauli;
import org.midwatch.circuit.pauli.PauliString;
import org.midwatch.circuit.qasm.QasmWriter;
import org.midwatch.internal.patterns.SupportPatterns;

/**
 * A Clifford G, a measurement of the last n qubits, Paulis that depend on the outcomes, and closing
 * one-qubit gates. That is what it amounts to; its {@link #layers} keep the order and timing that
 * were written. Qubits count from 0 with the unmeasured ones first, and outcome j belongs to the
 * j-th measured qubit.
 */
public final class Gadget {
  /** Beyond this the 4^n fidelities need more shots than anyone can buy. */
  public static final int MAX_QUBITS = 6;

  private final String name;
  private final String source;
  private final Labels labels;
  private final List<Layer> layers;
  private final Optional<InputException> objection;
  private final List<String> notes;
  private final List<Unitary> gates = new ArrayList<>();
  private final OneQubitClifford[] closingGates;
  private final Clifford clifford;
  private final Clifford inverse;
  private final PauliString[] feedForward;
  private final PauliString feedForwardAtZero;

  Gadget(
      String name,
      String source,
      Labels labels,
      List<Layer> layers,
      Optional<InputException> objection,
      List<String> notes) {
    this.notes = List.copyOf(notes);
    this.name = name;
    this.source = source;
    this.labels = labels;
    this.layers = List.copyOf(layers);
    this.objection = objection;
    int qubits = labels.unmeasured() + labels.measured();
    Clifford product = Clifford.identity(qubits);
    PauliString atZero = PauliString.identity(qubits);
    feedForward = new PauliString[labels.measured()];
    Arrays.fill(feedForward, atZero);
    closingGates = new OneQubitClifford[qubits];
    Arrays.fill(closingGates, OneQubitClifford.I);
    // Until its own measurement or feed-forward, a qubit's gates commute with those of the others.
    boolean[] finished = new boolean[qubits];
    for (Operation operation : new Circuit(0, layers).operations().toList()) {
      int qubit = operation.qubits().get(0);
      if (operation instanceof Unitary gate && finished[qubit]) {
        closingGates[qubit] =
            closingGates[qubit].then(GadgetReader.oneQubitClifford(gate).orElseThrow());
      } else if (operation instanceof Unitary gate) {
        gates.add(gate);
        product = gate.appendTo(product);
      } else if (operation instanceof Measure) {
        finished[qubit] = true;
      } else if (operation instanceof Reset) {
        // Without noise, a reset is an X that depends on the qubit's own outcome.
        int outcome = qubit - labels.unmeasured();
        feedForward[outcome] =
            feedForward[outcome].times(PauliString.single(qubits, qubit, Pauli.X));
        closingGates[qubit] = OneQubitClifford.I;
      } else if (operation instanceof Conditional conditional
          && conditional.gate() instanceof Gate gate) {
        Pauli letter = closingGates[qubit].inverse().image(gate.clifford().asPauli().orElseThrow());
        PauliString pauli = PauliString.single(qubits, qubit, letter);
        int outcome = conditional.condition().bits().get(0);
        feedForward[outcome] = feedForward[outcome].times(pauli);
        atZero = conditional.condition().ones().isEmpty() ? atZero.times(pauli) : atZero;
        finished[qubit] = true;
      }
    }
    clifford = product;
    inverse = product.inverse();
    feedForwardAtZero = atZero;
  }

  /**
   * Reads a gadget from OpenQASM, or from a circuit in Stim's language.
   *
   * @param name how results and messages call it
   */
  public static Gadget parse(String name, String openQasm) {
    return GadgetReader.read(name, openQasm);
  }

  public String name() {
    return name;
  }

  /** The text that it was read from. */
  public String source() {
    return source;
  }

  /** What it does, whatever its name and however its file is laid out. */
  public String definition() {
    return qubits()
        + " qubits\n"
        + QasmWriter.REGISTER.write(new Circuit(measuredQubits(), layers));
  }

  public Labels labels() {
    return labels;
  }

  public int qubits() {
    return labels.unmeasured() + labels.measured();
  }

  public int unmeasuredQubits() {
    return labels.unmeasured();
  }

  public int measuredQubits() {
    return labels.measured();
  }

  /** What is run, with the order, barriers and delays that were written. */
  public List<Layer> layers() {
    return layers;
  }

  /** Why its layers cannot keep its timing; empty if they do. It can be analysed either way. */
  public Optional<InputException> objectionToRunning() {
    return objection;
  }

  /** What its text holds that is not used as written, each with its place. */
  public List<String> notes() {
    return notes;
  }

  /** The gates that make up G, in order. */
  public List<Unitary> gates() {
    return List.copyOf(gates);
  }

  /**
   * The product of the gates that follow a qubit's own measurement or feed-forward. Errors,
   * fidelities and feed-forward are all stated as they are before it.
   */
  public OneQubitClifford closingGate(int qubit) {
    return closingGates[qubit];
  }

  /** The pairs of qubits that must be coupled. */
  public List<List<Integer>> coupledPairs() {
    return new Circuit(0, layers)
        .operations()
        .filter(PairGate.class::isInstance)
        .map(Operation::qubits)
        .distinct()
        .toList();
  }

  /** G P G†. */
  public PauliString throughGates(PauliString pauli) {
    return clifford.apply(pauli);
  }

  /** G† P G. */
  public PauliString beforeGates(PauliString pauli) {
    return inverse.apply(pauli);
  }

  /** G†(Q ⊗ Z^x)G: the operator that a fidelity takes in. */
  public PauliString incoming(int fidelity) {
    return beforeGates(withZs(fidelity, labels.before(fidelity)));
  }

  /** Q ⊗ Z^y: the operator that a fidelity gives out. */
  public PauliString outgoing(int fidelity) {
    return withZs(fidelity, labels.after(fidelity));
  }

  /**
   * The Pauli, up to phase, by which the feed-forward differs when this outcome is 1 rather than 0.
   */
  public PauliString feedForward(int outcome) {
    return feedForward[outcome];
  }

  /** The Pauli, up to phase, that the feed-forward applies when every outcome is 0. */
  public PauliString feedForwardAtZero() {
    return feedForwardAtZero;
  }

  /**
   * The errors (S, 0, 0) for each S that the gadget measures on the other qubits when its measured
   * qubits start in the given basis. The identity is among them.
   */
  public Set<Integer> stabiliserErrors(Pauli basis) {
    Set<Integer> errors = new TreeSet<>();
    for (int subset = 0; subset < 1 << measuredQubits(); subset++) {
      int pattern = subset << unmeasuredQubits();
      PauliString image =
          throughGates(
              PauliString.of(
                  qubits(), qubit -> SupportPatterns.has(pattern, qubit) ? basis : Pauli.I));
      if (IntStream.range(unmeasuredQubits(), qubits())
          .noneMatch(qubit -> image.at(qubit).hasX())) {
        errors.add(labels.of(image::at, 0, 0));
      }
    }
    return errors;
  }

  private PauliString withZs(int fidelity, int zs) {
    int first = unmeasuredQubits();
    return PauliString.of(
        qubits(),
        qubit ->
            qubit < first
                ? labels.letter(fidelity, qubit)
                : Pauli.of(false, SupportPatterns.has(zs, qubit - first)));
  }

  @Override
  public String toString() {
    return name;
  }
}
