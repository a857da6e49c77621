package org.midwatch.science.internal.protocols.crosstalk;

import java.util.List;
import java.util.function.Function;
import org.midwatch.circuit.input.Section;
import org.midwatch.circuit.input.Setting;
import org.midwatch.science.gadget.Gadget;
import org.midwatch.science.internal.engines.design.Blueprints;
import org.midwatch.science.protocol.Analysis;
import org.midwatch.science.protocol.Experiment;
import org.midwatch.science.protocol.Protocol;

/** The protocol {@code crosstalk}. */
public final class Crosstalk implements Protocol {
  @Override
  public String name() {
    return "crosstalk";
  }

  @Override
  public Experiment configure(Section options, Function<Setting, Gadget> gadgets) {
    return CrosstalkExperiment.read(options);
  }

  @Override
  public Analysis analysis(String blueprint, List<List<Integer>> sites) {
    return new CrosstalkAnalysis(
        Blueprints.parse(blueprint, CrosstalkBlueprint.class), sites.get(0));
  }
}
