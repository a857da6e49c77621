package org.midwatch.science.internal.engines.cyclebenchmarking;

import java.util.List;
import org.midwatch.science.internal.engines.options.GateSetOption;
import org.midwatch.science.protocol.Conditions;
import org.midwatch.science.protocol.Design;
import org.midwatch.science.protocol.Experiment;

/** A gadget with one of the two designs. */
public final class CycleExperiment implements Experiment {
  private final CycleOptions options;
  private final Strategy strategy;

  /** A way of choosing circuits. */
  interface Strategy {
    long fewestShots();

    CycleDesign design(long shots, Conditions conditions);
  }

  public CycleExperiment(CycleOptions options) {
    this.options = options;
    strategy = options.tuned() ? new TunedDesigner(options) : new PublishedDesigner(options);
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
    return GateSetOption.measuredPlaces(options.graph().gadgets());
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
