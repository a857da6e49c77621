package org.midwatch.science.internal.mcmcb;

import java.util.List;
import org.midwatch.science.internal.options.GateSets;
import org.midwatch.science.protocol.Conditions;
import org.midwatch.science.protocol.Design;
import org.midwatch.science.protocol.Experiment;

/** A gadget with one of the two designs. */
public final class McmCbExperiment implements Experiment {
  private final Options options;
  private final Strategy strategy;

  /** A way of choosing circuits. */
  interface Strategy {
    long fewestShots();

    RouteDesign design(long shots, Conditions conditions);
  }

  public McmCbExperiment(Options options) {
    this.options = options;
    strategy = options.tuned() ? new Tuned(options) : new Published(options);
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
  public List<Integer> measuredPlaces() {
    return GateSets.measuredPlaces(options.graph().gadgets());
  }

  @Override
  public String definition() {
    return options.definition();
  }

  @Override
  public NoiseUse noiseUse() {
    return options.tuned() ? NoiseUse.DESIGN : NoiseUse.PREDICTION;
  }

  @Override
  public long fewestShots() {
    return strategy.fewestShots();
  }

  @Override
  public Design design(long shots, Conditions conditions) {
    return strategy.design(shots, conditions);
  }
}
