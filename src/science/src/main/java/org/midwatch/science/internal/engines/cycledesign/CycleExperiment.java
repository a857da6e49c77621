package org.midwatch.science.internal.engines.cycledesign;

import java.util.List;
import java.util.Optional;
import org.midwatch.circuit.device.Calibration;
import org.midwatch.internal.stated.StatedErrors;
import org.midwatch.internal.survey.Survey;
import org.midwatch.science.internal.engines.options.GateSetOption;
import org.midwatch.science.protocol.Conditions;
import org.midwatch.science.protocol.Design;
import org.midwatch.science.protocol.Experiment;

/** A gadget or gate set, with a way of choosing its circuits. */
public record CycleExperiment(CycleOptions options, Designer designer)
    implements Experiment, StatedErrors, Survey.Source {
  /** A way of choosing circuits. */
  public interface Designer {
    long fewestShots();

    Design design(long shots, Conditions conditions);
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
    return designer instanceof TunedDesigner || designer instanceof Survey
        ? NoiseUse.DESIGN
        : NoiseUse.PREDICTION;
  }

  @Override
  public long fewestShots() {
    return designer.fewestShots();
  }

  @Override
  public Design design(long shots, Conditions conditions) {
    return designer.design(shots, conditions);
  }

  @Override
  public Optional<Stated> stated(Calibration calibration, List<Integer> site) {
    return options.graph().gadgets().size() > 1 || !options.twirled()
        ? Optional.empty()
        : StatedGadgetError.of(options.graph(), calibration, site).stream()
            .mapToObj(error -> new Stated("error_rate", error))
            .findFirst();
  }

  @Override
  public Optional<Survey> survey() {
    return designer instanceof Survey survey ? Optional.of(survey) : Optional.empty();
  }
}
