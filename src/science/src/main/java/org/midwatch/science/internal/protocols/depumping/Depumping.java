package org.midwatch.science.internal.protocols.depumping;

import java.util.List;
import java.util.function.Function;
import org.midwatch.circuit.input.Section;
import org.midwatch.circuit.input.Setting;
import org.midwatch.internal.tables.TableAnalysis;
import org.midwatch.internal.tables.TableProtocol;
import org.midwatch.science.gadget.Gadget;
import org.midwatch.science.internal.engines.design.Blueprints;
import org.midwatch.science.protocol.Analysis;
import org.midwatch.science.protocol.Experiment;

/** The protocol {@code depumping}. */
public final class Depumping implements TableProtocol {
  @Override
  public String name() {
    return "depumping";
  }

  @Override
  public Experiment configure(Section options, Function<Setting, Gadget> gadgets) {
    return DepumpingExperiment.read(options);
  }

  @Override
  public Analysis analysis(String blueprint, List<List<Integer>> sites) {
    return new DepumpingAnalysis(
        Blueprints.parse(blueprint, DepumpingBlueprint.class), sites.get(0));
  }

  @Override
  public TableAnalysis tableAnalysis() {
    return new CountTable();
  }
}
