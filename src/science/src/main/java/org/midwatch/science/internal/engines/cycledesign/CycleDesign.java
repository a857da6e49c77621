package org.midwatch.science.internal.engines.cycledesign;

import java.util.List;
import java.util.OptionalDouble;
import org.midwatch.science.internal.engines.design.EvenDesign;
import org.midwatch.science.internal.engines.parityfit.ParityFit;
import org.midwatch.science.internal.engines.parityfit.ParityTally;
import org.midwatch.science.internal.engines.twirling.GadgetSequence;
import org.midwatch.science.internal.engines.twirling.RandomisedCompiler;
import org.midwatch.science.learnability.Chain;
import org.midwatch.science.learnability.RateSum;
import org.midwatch.science.protocol.Conditions;
import org.midwatch.science.twirl.TwirledCircuit;

/** Twirled instances of some walks, all with the same number of shots, give or take one. */
public final class CycleDesign extends EvenDesign {
  private final CycleOptions options;
  private final List<WalkCircuit> walks;
  private final Conditions conditions;
  private final CycleBlueprint blueprint;
  private final int[] walkOfCircuit;
  private final long shots;

  public CycleDesign(
      CycleOptions options,
      List<WalkCircuit> walks,
      int[] instances,
      long shots,
      Conditions conditions) {
    this(options, walks, CycleBlueprint.of(options, walks, instances), shots, conditions);
  }

  private CycleDesign(
      CycleOptions options,
      List<WalkCircuit> walks,
      CycleBlueprint blueprint,
      long shots,
      Conditions conditions) {
    super(blueprint, shots, blueprint.sequenceOfCircuit().length);
    this.options = options;
    this.walks = walks;
    this.blueprint = blueprint;
    this.shots = shots;
    this.conditions = conditions;
    walkOfCircuit = blueprint.sequenceOfCircuit();
  }

  @Override
  public TwirledCircuit circuit(int circuit, long seed) {
    GadgetSequence sequence = walks.get(walkOfCircuit[circuit]).sequence();
    TwirledCircuit plain =
        options.twirled()
            ? RandomisedCompiler.compile(sequence, conditions.sites(), seed)
            : RandomisedCompiler.untwirled(sequence, conditions.sites());
    return options
        .decoupling()
        .map(echoes -> new TwirledCircuit(echoes.addTo(plain.circuit(), conditions), plain.twirl()))
        .orElse(plain);
  }

  /** Fits the means that the assumed noise would give. */
  @Override
  public OptionalDouble expectedError() {
    CycleLayout layout = new CycleLayout(blueprint);
    AssumedNoise noise = new AssumedNoise(layout.graph(), conditions.noise());
    List<ParityTally> tallies = layout.emptyTallies();
    for (int walk = 0; walk < walks.size() && !walks.get(walk).showsSignsOnly(); walk++) {
      tallies
          .get(walk)
          .add(
              (double) shots * blueprint.sequences().get(walk).instances() / circuitCount(),
              noise::mean);
    }
    ParityFit fit = new ParityFit(layout.graph().edgeCount(), layout.graph().perGadget(), tallies);
    if (!options.contrasts().isEmpty()) {
      Chain contrast = options.contrasts().get(0);
      double[] gradient = layout.graph().firstOrder(contrast);
      return fit.determines(gradient)
          ? OptionalDouble.of(contrast.length() * fit.standardError(gradient))
          : OptionalDouble.empty();
    }
    RateSum headline = layout.headline().errorRate();
    double[] gradient = layout.graph().firstOrder(headline);
    return layout.graph().isLearnable(headline) && fit.determines(gradient)
        ? OptionalDouble.of((1 - noise.totalError()) * fit.standardError(gradient))
        : OptionalDouble.empty();
  }
}
