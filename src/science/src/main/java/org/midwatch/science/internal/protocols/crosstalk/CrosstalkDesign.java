package org.midwatch.science.internal.protocols.crosstalk;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.Layer;
import org.midwatch.circuit.Operation;
import org.midwatch.internal.patterns.SupportPatterns;
import org.midwatch.internal.random.Seeds;
import org.midwatch.science.internal.engines.design.CircuitMetadata;
import org.midwatch.science.internal.engines.design.EvenDesign;
import org.midwatch.science.internal.engines.diagnosis.ReadoutCircuits;
import org.midwatch.science.twirl.TwirledCircuit;

/**
 * Spectators hold a Pauli eigenstate through twirled rounds. For each circuit, a random bit for
 * each qubit of the group decides whether it is measured in every round or waits. So a pair is
 * compared within one set of circuits, and what other measurements do to its spectator cancels,
 * however far they are.
 */
final class CrosstalkDesign extends EvenDesign {
  private final CrosstalkBlueprint blueprint;
  private final List<Integer> site;

  CrosstalkDesign(CrosstalkBlueprint blueprint, List<Integer> site, long shots) {
    super(blueprint, shots, blueprint.circuits());
    this.blueprint = blueprint;
    this.site = site;
  }

  /** The circuits of one probe share a seed, from which they all derive the same assignments. */
  @Override
  public int draw(int circuit) {
    return circuit >= blueprint.firstProbe() && circuit < blueprint.firstCheck()
        ? circuit - blueprint.placeInProbe(circuit)
        : circuit;
  }

  @Override
  public TwirledCircuit circuit(int circuit, long seed) {
    if (circuit >= blueprint.firstCheck()) {
      return blueprint.checks(site).circuit(circuit - blueprint.firstCheck());
    }
    return circuit < blueprint.firstProbe() ? twirled(circuit, seed) : probe(circuit, seed);
  }

  private Layer measureOrWait(BitSet measured, int firstBit) {
    List<Operation> operations = new ArrayList<>();
    int bit = firstBit;
    for (int qubit : site) {
      if (measured.get(qubit)) {
        operations.add(new Operation.Measure(qubit, bit++));
      } else if (blueprint.waitNanos() > 0) {
        operations.add(new Operation.Delay(blueprint.waitNanos(), Operation.Delay.Unit.NS, qubit));
      }
    }
    return new Layer(operations);
  }

  private TwirledCircuit twirled(int circuit, long seed) {
    Random random = new Random(Seeds.derive(seed));
    BitSet measured = new BitSet();
    Map<Integer, QubitGates> pulses = new HashMap<>();
    int cell = blueprint.cellOf(circuit);
    int depth = blueprint.depthOf(cell);
    for (CrosstalkBlueprint.Source source : blueprint.groups().get(blueprint.groupOf(circuit))) {
      measured.set(source.qubit(), random.nextBoolean());
      pulses.put(source.qubit(), QubitGates.source(random.nextBoolean(), depth, random));
    }
    site.forEach(
        qubit ->
            pulses.computeIfAbsent(
                qubit, unused -> QubitGates.twirled(blueprint.basisOf(cell), depth, random)));
    return assemble(depth, measured, pulses);
  }

  private TwirledCircuit probe(int circuit, long seed) {
    ProbeSetting probe = blueprint.probeOf(circuit);
    int place = blueprint.placeInProbe(circuit);
    List<CrosstalkBlueprint.Source> group = blueprint.groups().get(blueprint.groupOf(circuit));
    List<BalancedRandomBits.Assignment> assignments =
        BalancedRandomBits.draw(group, new Random(Seeds.derive(seed)));
    Random random = new Random(Seeds.derive(seed, place));
    BitSet measured = new BitSet();
    Map<Integer, QubitGates> pulses = new HashMap<>();
    for (int index = 0; index < group.size(); index++) {
      int qubit = group.get(index).qubit();
      measured.set(qubit, SupportPatterns.has(assignments.get(index).measured(), place));
      boolean startsInOne = SupportPatterns.has(assignments.get(index).startsInOne(), place);
      pulses.put(qubit, QubitGates.source(startsInOne, probe.depth, random));
    }
    Function<Integer, QubitGates> spectator =
        qubit ->
            probe.ramsey
                ? QubitGates.ramsey(probe.basis, probe.depth, random)
                : QubitGates.twirled(probe.basis, probe.depth, random);
    site.forEach(qubit -> pulses.computeIfAbsent(qubit, spectator));
    return assemble(probe.depth, measured, pulses);
  }

  private TwirledCircuit assemble(int depth, BitSet measured, Map<Integer, QubitGates> pulses) {
    List<Layer> layers = new ArrayList<>();
    int bits = 0;
    for (int round = 0; round <= depth; round++) {
      List<Operation> gates = new ArrayList<>();
      for (int qubit : site) {
        gates.add(new Operation.Gate(requireNonNull(pulses.get(qubit)).gates().get(round), qubit));
      }
      layers.add(new Layer(gates));
      if (round < depth) {
        layers.add(measureOrWait(measured, bits));
        bits += measured.cardinality();
      }
    }
    layers.add(ReadoutCircuits.measure(site, bits));
    layers.removeIf(layer -> layer.operations().isEmpty());
    List<Integer> flipped =
        site.stream()
            .filter(qubit -> requireNonNull(pulses.get(qubit)).flipped())
            .sorted()
            .toList();
    return new TwirledCircuit(
        new Circuit(bits + site.size(), layers),
        CircuitMetadata.write(new CrosstalkTwirl(measured.stream().boxed().toList(), flipped)));
  }
}
