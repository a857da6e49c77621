package org.midwatch.science.internal.protocols.mcmcb;

import java.util.List;
import java.util.function.Function;
import org.midwatch.circuit.input.Section;
import org.midwatch.circuit.input.Setting;
import org.midwatch.science.gadget.Gadget;
import org.midwatch.science.internal.engines.cycleanalysis.CycleAnalysis;
import org.midwatch.science.internal.engines.cycleanalysis.CycleResultBuilder;
import org.midwatch.science.internal.engines.cycledesign.CycleExperiment;
import org.midwatch.science.internal.engines.cycledesign.CycleOptions;
import org.midwatch.science.protocol.Analysis;
import org.midwatch.science.protocol.Experiment;
import org.midwatch.science.protocol.Protocol;

/** The protocol {@code mcm-cb}. */
public final class McmCb implements Protocol {
  @Override
  public String name() {
    return "mcm-cb";
  }

  @Override
  public Experiment configure(Section options, Function<Setting, Gadget> gadgets) {
    return new CycleExperiment(CycleOptions.read(options, gadgets));
  }

  @Override
  public Analysis analysis(String blueprint, List<List<Integer>> sites) {
    return new CycleAnalysis(
        blueprint, sites, (fit, qubits) -> new CycleResultBuilder(fit).result(qubits));
  }
}
