package org.midwatch.science.internal.crosstalk;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.Layer;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.internal.random.Seeds;
import org.midwatch.science.internal.algebra.Patterns;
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

  /** The circuits of one probe share a seed, from which they all work out the same coins. */
  @Override
  public int draw(int circuit) {
    return circuit >= survey.firstProbe() && circuit < survey.firstCheck()
        ? circuit - survey.placeInProbe(circuit)
        : circuit;
  }

  @Override
  public TwirledCircuit circuit(int circuit, long seed) {
    if (circuit >= survey.firstCheck()) {
      return survey.checks(site).circuit(circuit - survey.firstCheck());
    }
    return circuit < survey.firstProbe() ? twirled(circuit, seed) : probe(circuit, seed);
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

  private TwirledCircuit twirled(int circuit, long seed) {
    Random random = new Random(Seeds.derive(seed));
    BitSet measured = new BitSet();
    Map<Integer, Pulses> pulses = new HashMap<>();
    int cell = survey.cellOf(circuit);
    int depth = survey.depthOf(cell);
    for (Survey.Source source : survey.groups().get(survey.groupOf(circuit))) {
      measured.set(source.qubit(), random.nextBoolean());
      pulses.put(source.qubit(), Pulses.source(random.nextBoolean(), depth, random));
    }
    site.forEach(
        qubit ->
            pulses.computeIfAbsent(
                qubit, unused -> Pulses.twirled(survey.basisOf(cell), depth, random)));
    return assemble(depth, measured, pulses);
  }

  private TwirledCircuit probe(int circuit, long seed) {
    ProbeSetting probe = survey.probeOf(circuit);
    int place = survey.placeInProbe(circuit);
    List<Survey.Source> group = survey.groups().get(survey.groupOf(circuit));
    List<BalancedCoins.Coins> coins = BalancedCoins.toss(group, new Random(Seeds.derive(seed)));
    Random random = new Random(Seeds.derive(seed, place));
    BitSet measured = new BitSet();
    Map<Integer, Pulses> pulses = new HashMap<>();
    for (int index = 0; index < group.size(); index++) {
      int qubit = group.get(index).qubit();
      measured.set(qubit, Patterns.has(coins.get(index).measured(), place));
      pulses.put(
          qubit,
          Pulses.source(Patterns.has(coins.get(index).startsInOne(), place), probe.depth, random));
    }
    site.forEach(
        qubit ->
            pulses.computeIfAbsent(
                qubit,
                unused ->
                    probe.ramsey
                        ? Pulses.ramsey(probe.basis, probe.depth, random)
                        : Pulses.twirled(probe.basis, probe.depth, random)));
    return assemble(probe.depth, measured, pulses);
  }

  private TwirledCircuit assemble(int depth, BitSet measured, Map<Integer, Pulses> pulses) {
    List<Layer> layers = new ArrayList<>();
    int bits = site.size();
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
    layers.add(
        new Layer(
            IntStream.range(0, site.size())
                .<Operation>mapToObj(place -> new Operation.Measure(site.get(place), place))
                .toList()));
    layers.removeIf(layer -> layer.operations().isEmpty());
    List<Integer> flipped =
        site.stream()
            .filter(qubit -> requireNonNull(pulses.get(qubit)).flipped())
            .sorted()
            .toList();
    return new TwirledCircuit(
        new Circuit(bits, layers),
        Facts.write(new Choices(measured.stream().boxed().toList(), flipped)));
  }
}
