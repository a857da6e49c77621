package org.midwatch.science.internal.crosstalk;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.Layer;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.internal.random.Seeds;
import org.midwatch.circuit.pauli.OneQubitClifford;
import org.midwatch.circuit.pauli.Pauli;
import org.midwatch.science.internal.design.Blueprints;
import org.midwatch.science.internal.design.Facts;
import org.midwatch.science.internal.design.ShotShares;
import org.midwatch.science.protocol.Design;
import org.midwatch.science.twirl.TwirledCircuit;

/**
 * Spectators hold a Pauli eigenstate through twirled rounds. For each circuit, a coin for each
 * qubit of the group decides whether it is measured in every round or waits. So a pair is compared
 * within one set of circuits, and what other measurements do to its spectator cancels, however far
 * they are.
 */
final class CrosstalkDesign implements Design {
  private final Survey survey;
  private final List<Integer> site;
  private final ShotShares shares;

  CrosstalkDesign(Survey survey, List<Integer> site, long shots) {
    this.survey = survey;
    this.site = site;
    shares = new ShotShares(shots, survey.circuits());
  }

  @Override
  public int circuitCount() {
    return survey.circuits();
  }

  @Override
  public int shots(int circuit) {
    return shares.shotsOf(circuit);
  }

  @Override
  public TwirledCircuit circuit(int circuit, long seed) {
    Random random = new Random(Seeds.derive(seed));
    BitSet sources = new BitSet();
    BitSet measured = new BitSet();
    for (Survey.Source source : survey.groups().get(survey.groupOf(circuit))) {
      sources.set(source.qubit());
      measured.set(source.qubit(), random.nextBoolean());
    }
    int cell = survey.cellOf(circuit);
    OneQubitClifford intoBasis = OneQubitClifford.mapping(Pauli.Z, survey.basisOf(cell), false);
    int depth = survey.depthOf(cell);
    BitSet flipped = new BitSet();
    List<Layer> layers = new ArrayList<>();
    int bits = site.size();
    for (int round = 0; round <= depth; round++) {
      List<Operation> gates = new ArrayList<>();
      for (int qubit : site) {
        // A source stays along Z, so that it is in the same state whether or not it is measured.
        OneQubitClifford turn = sources.get(qubit) ? OneQubitClifford.I : intoBasis;
        Pauli twirl = Pauli.ofOrdinal(random.nextInt(4));
        if (!twirl.commutesWith(turn.image(Pauli.Z))) {
          flipped.flip(qubit);
        }
        OneQubitClifford gate =
            round == 0 ? turn.then(OneQubitClifford.of(twirl)) : OneQubitClifford.of(twirl);
        gates.add(new Operation.Gate(round == depth ? gate.then(turn.inverse()) : gate, qubit));
      }
      layers.add(new Layer(gates));
      if (round < depth) {
        layers.add(measureOrWait(measured, bits));
        bits += measured.cardinality();
      }
    }
    layers.add(
        new Layer(
            IntStream.range(0, site.size())
                .<Operation>mapToObj(place -> new Operation.Measure(site.get(place), place))
                .toList()));
    layers.removeIf(layer -> layer.operations().isEmpty());
    return new TwirledCircuit(
        new Circuit(bits, layers),
        Facts.write(
            new Choices(measured.stream().boxed().toList(), flipped.stream().boxed().toList())));
  }

  @Override
  public String blueprint() {
    return Blueprints.write(survey);
  }

  @Override
  public OptionalDouble expectedError() {
    return OptionalDouble.empty();
  }

  private Layer measureOrWait(BitSet measured, int firstBit) {
    List<Operation> operations = new ArrayList<>();
    int bit = firstBit;
    for (int qubit : site) {
      if (measured.get(qubit)) {
        operations.add(new Operation.Measure(qubit, bit++));
      } else if (survey.waitNanos() > 0) {
        operations.add(new Operation.Delay(survey.waitNanos(), Operation.Delay.Unit.NS, qubit));
      }
    }
    return new Layer(operations);
  }
}
