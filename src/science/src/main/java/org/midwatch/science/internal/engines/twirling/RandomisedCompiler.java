package org.midwatch.science.internal.engines.twirling;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.Layer;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.Operation.Gate;
import org.midwatch.circuit.Operation.Measure;
import org.midwatch.circuit.pauli.OneQubitClifford;
import org.midwatch.circuit.pauli.Pauli;
import org.midwatch.circuit.pauli.PauliString;
import org.midwatch.internal.random.Seeds;
import org.midwatch.science.gadget.Gadget;
import org.midwatch.science.twirl.Twirl;
import org.midwatch.science.twirl.TwirledCircuit;

/**
 * Twirls the preparation, each gadget and the final measurement (Zhang et al., appendix A). Every
 * random Pauli is merged into a layer of one-qubit Cliffords, so all instances have the same gates.
 */
public final class RandomisedCompiler {
  private final GadgetSequence sequence;
  private final Gadget gadget;
  // Gives a number below its argument.
  private final IntUnaryOperator draw;
  private final BitSet flippedBits = new BitSet();
  private final BitSet flippedPreparations = new BitSet();
  private final List<List<Operation>> layers = new ArrayList<>();

  private RandomisedCompiler(GadgetSequence sequence, IntUnaryOperator draw) {
    this.sequence = sequence;
    gadget = sequence.gadget();
    this.draw = draw;
  }

  /**
   * The sequence on all the sites side by side, each with its own twirl and its own run of bits.
   */
  public static TwirledCircuit compile(
      GadgetSequence sequence, List<List<Integer>> sites, long seed) {
    // This generator's algorithm is fixed by its specification, so a seed means the same on any
    // JDK.
    return assemble(
        new RandomisedCompiler(sequence, new Random(Seeds.derive(seed))::nextInt), sites);
  }

  /** The same layers with no random Pauli in them, to show what twirling buys. */
  public static TwirledCircuit untwirled(GadgetSequence sequence, List<List<Integer>> sites) {
    return assemble(new RandomisedCompiler(sequence, bound -> 0), sites);
  }

  private static TwirledCircuit assemble(RandomisedCompiler compiler, List<List<Integer>> sites) {
    for (int site = 0; site < sites.size(); site++) {
      compiler.addSite(site, sites.get(site));
    }
    return new TwirledCircuit(
        new Circuit(
            sites.size() * compiler.sequence.bitsPerSite(),
            compiler.layers.stream().map(Layer::new).toList()),
        Twirl.of(compiler.flippedBits, compiler.flippedPreparations));
  }

  private void addSite(int site, List<Integer> qubits) {
    int firstBit = site * sequence.bitsPerSite();
    IntUnaryOperator placement = qubits::get;
    int layer = 0;
    PauliString pending = randomPauli();
    for (int qubit = 0; qubit < qubits.size(); qubit++) {
      flippedPreparations.set(site * qubits.size() + qubit, pending.at(qubit).hasX());
    }
    for (int round = 0; round < sequence.depth(); round++) {
      int firstOutcome = firstBit + sequence.outcomeBit(round, 0);
      PauliString drawn = randomPauli();
      Gadget member = sequence.rounds().get(round);
      addInterleaver(layer++, qubits, pending, round, member.beforeGates(drawn));
      IntUnaryOperator numbering = outcome -> firstOutcome + outcome;
      for (Layer part : member.layers()) {
        List<Operation> operations = layer(layer++);
        for (Operation operation : part.operations()) {
          operations.add(operation.on(placement).withBits(numbering));
        }
      }
      pending = undoing(drawn, firstOutcome);
    }
    PauliString last = randomPauli();
    addInterleaver(layer++, qubits, pending, sequence.depth(), last);
    for (int qubit = 0; qubit < qubits.size(); qubit++) {
      int bit = firstBit + sequence.finalBit(qubit);
      layer(layer).add(new Measure(qubits.get(qubit), bit));
      flippedBits.set(bit, last.at(qubit).hasX());
    }
  }

  /** Notes the outcomes that a drawn Pauli flips, and gives the Pauli to apply after the gadget. */
  private PauliString undoing(PauliString drawn, int firstOutcome) {
    PauliString after = drawn.times(gadget.feedForwardAtZero());
    for (int outcome = 0; outcome < gadget.measuredQubits(); outcome++) {
      int qubit = gadget.unmeasuredQubits() + outcome;
      boolean flipped = drawn.at(qubit).hasX();
      flippedBits.set(firstOutcome + outcome, flipped);
      // The device conditions on the raw bit, so a flipped outcome's feed-forward is put right
      // here.
      if (flipped) {
        after = after.times(gadget.feedForward(outcome));
      }
      // A Z that is independent of the one before removes any coherence that the measurement left.
      if (draw.applyAsInt(2) == 1) {
        after = after.times(PauliString.single(gadget.qubits(), qubit, Pauli.Z));
      }
    }
    return after;
  }

  private void addInterleaver(
      int layer, List<Integer> qubits, PauliString before, int round, PauliString after) {
    for (int qubit = 0; qubit < qubits.size(); qubit++) {
      // The last round's closing gate has run, and is undone at no cost in pulses.
      OneQubitClifford closing =
          round == 0 ? OneQubitClifford.I : sequence.rounds().get(round - 1).closingGate(qubit);
      OneQubitClifford merged =
          closing
              .inverse()
              .then(OneQubitClifford.of(before.at(qubit)))
              .then(sequence.interleavers().get(round).get(qubit))
              .then(OneQubitClifford.of(after.at(qubit)));
      layer(layer).add(new Gate(merged, qubits.get(qubit)));
    }
  }

  private List<Operation> layer(int index) {
    if (index == layers.size()) {
      layers.add(new ArrayList<>());
    }
    return layers.get(index);
  }

  private PauliString randomPauli() {
    return PauliString.of(gadget.qubits(), qubit -> Pauli.ofOrdinal(draw.applyAsInt(4)));
  }
}
