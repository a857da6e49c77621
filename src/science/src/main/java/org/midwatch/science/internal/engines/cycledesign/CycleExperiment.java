package org.midwatch.science.internal.engines.cycledesign;

import java.util.List;
import org.midwatch.science.internal.engines.options.GateSetOption;
import org.midwatch.science.protocol.Conditions;
import org.midwatch.science.protocol.Design;
import org.midwatch.science.protocol.Experiment;

/** A gadget or gate set, with a way of choosing its circuits. */
public record CycleExperiment(CycleOptions options, Designer designer) implements Experiment {
  /** A way of choosing circuits. */
  public interface Designer {
    long fewestShots();

    CycleDesign design(long shots, Conditions conditions);
  }

  /** With the design that the options name. */
  public CycleExperiment(CycleOptions options) {
    this(options, options.tuned() ? new TunedDesigner(options) : new PublishedDesigner(options));
  }

  @Override
  public int qubitsPerSite() {
    return options.gadget().qubits();
  }

  @Override
  public List<List<Integer>> coupledPairs() {
    return GateSetOption.coupledPairs(options.graph().gadgets());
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
    return designer instanceof TunedDesigner ? NoiseUse.DESIGN : NoiseUse.PREDICTION;
  }

  @Override
  public long fewestShots() {
    return designer.fewestShots();
  }

  @Override
  public Design design(long shots, Conditions conditions) {
    return designer.design(shots, conditions);
  }
}
