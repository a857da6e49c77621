package org.midwatch.science.internal.mcmcb;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.midwatch.science.gadget.Gadget;
import org.midwatch.science.internal.fit.ParityFit;
import org.midwatch.science.internal.fit.ParityTally;
import org.midwatch.science.learnability.Chain;
import org.midwatch.science.learnability.Notation;
import org.midwatch.science.protocol.Conditions;
import org.midwatch.science.protocol.Design;
import org.midwatch.science.protocol.Experiment;
import org.midwatch.science.protocol.RoughNoise;
import org.midwatch.science.protocol.ShotShares;
import org.midwatch.science.twirl.GadgetSequence;
import org.midwatch.science.twirl.RandomisedCompiler;
import org.midwatch.science.twirl.TwirledCircuit;

/**
 * The paper's design: each cycle of a basis is repeated in a circuit of its own, beside a circuit
 * of depth 0 that measures its SPAM. Edges that no directed cycle can settle are run once, as open
 * paths.
 */
final class PublishedExperiment implements Experiment {
  private static final int FEWEST_SHOTS_PER_SEQUENCE = 100;

  private final Options options;
  private final Blueprint blueprint;
  private final List<GadgetSequence> sequences = new ArrayList<>();

  PublishedExperiment(Options options) {
    this.options = options;
    Notation notation = new Notation(options.graph());
    List<Blueprint.Walk> walks = new ArrayList<>();
    for (Chain cycle : options.basis().directed()) {
      IntStream laps = options.depths().stream().mapToInt(depth -> depth / cycle.length());
      walks.add(
          new Blueprint.Walk(notation.name(cycle), false, addSequences(cycle.multiplied(), laps)));
    }
    for (int edge : options.basis().openEdges()) {
      walks.add(
          new Blueprint.Walk(
              options.graph().label(edge), true, addSequences(List.of(edge), IntStream.of(1))));
    }
    Gadget gadget = options.gadget();
    blueprint =
        new Blueprint(
            Blueprint.VERSION,
            gadget.name(),
            gadget.source(),
            walks,
            options.cycles().stream().map(notation::name).toList(),
            options.sums().stream().map(notation::name).toList());
  }

  private List<Blueprint.Sequence> addSequences(List<Integer> lap, IntStream lapCounts) {
    List<Blueprint.Sequence> added = new ArrayList<>();
    for (int laps : IntStream.concat(IntStream.of(0), lapCounts).distinct().sorted().toArray()) {
      GadgetSequence sequence =
          GadgetSequence.along(
              options.gadget(), options.graph().from(lap.get(0)), Walk.repeated(lap, laps));
      sequences.add(sequence);
      added.add(Blueprint.Sequence.of(laps, sequence));
    }
    return added;
  }

  @Override
  public int qubitsPerSite() {
    return options.gadget().qubits();
  }

  @Override
  public List<List<Integer>> coupledPairs() {
    return options.gadget().coupledPairs();
  }

  @Override
  public String definition() {
    return options.gadget().definition();
  }

  @Override
  public long fewestShots() {
    return (long) sequences.size()
        * Math.max(FEWEST_SHOTS_PER_SEQUENCE, options.twirls().orElse(0));
  }

  @Override
  public Design design(long shots, Conditions conditions) {
    ShotShares shares =
        ShotShares.of(shots, sequences.size(), options.twirls(), conditions.mostShotsPerCircuit());
    return new Design() {
      @Override
      public int circuitCount() {
        return shares.instances();
      }

      @Override
      public int shots(int circuit) {
        return shares.shotsOf(circuit);
      }

      @Override
      public TwirledCircuit circuit(int circuit, long seed) {
        return RandomisedCompiler.compile(
            sequences.get(circuit % sequences.size()), conditions.sites(), seed);
      }

      @Override
      public String blueprint() {
        return blueprint.toJson();
      }

      @Override
      public OptionalDouble expectedError() {
        return PublishedExperiment.this.expectedError(
            conditions.noise(), (double) shots / sequences.size());
      }
    };
  }

  /** Fits the means that evenly spread errors would give. */
  private OptionalDouble expectedError(RoughNoise noise, double shotsPerSequence) {
    Layout layout = new Layout(blueprint);
    double fidelity =
        1 - noise.gadgetError() * layout.graph().edgeCount() / (layout.graph().edgeCount() - 1);
    List<ParityTally> tallies = layout.emptyTallies();
    tallies.forEach(
        tally ->
            tally.add(
                shotsPerSequence,
                parity ->
                    Math.pow(1 - 2 * noise.spamError(), Integer.bitCount(parity.startPattern()))
                        * Math.pow(
                            fidelity,
                            (double) parity.edges().stream().filter(edge -> edge != 0).count())));
    ParityFit fit = new ParityFit(layout.graph().edgeCount(), tallies);
    double[] gradient = layout.graph().firstOrder(layout.headline().errorRate());

    return layout.graph().isLearnable(layout.headline().errorRate()) && fit.determines(gradient)
        ? OptionalDouble.of(fidelity * fit.standardError(gradient))
        : OptionalDouble.empty();
  }
}
