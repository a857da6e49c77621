package org.midwatch.science.internal.protocols.qirb;

import java.util.List;
import java.util.function.Function;
import org.midwatch.circuit.input.Section;
import org.midwatch.circuit.input.Setting;
import org.midwatch.science.gadget.Gadget;
import org.midwatch.science.internal.engines.design.Blueprints;
import org.midwatch.science.protocol.Analysis;
import org.midwatch.science.protocol.Experiment;
import org.midwatch.science.protocol.Protocol;

/** The protocol {@code qirb}. */
public final class Qirb implements Protocol {
  @Override
  public String name() {
    return "qirb";
  }

  @Override
  public Experiment configure(Section options, Function<Setting, Gadget> gadgets) {
    return QirbExperiment.read(options);
  }

  @Override
  public Analysis analysis(String blueprint, List<List<Integer>> sites) {
    return new QirbAnalysis(Blueprints.parse(blueprint, QirbBlueprint.class), sites);
  }
}
