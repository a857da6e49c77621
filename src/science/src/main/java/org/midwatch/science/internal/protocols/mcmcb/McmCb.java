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
import org.midwatch.science.internal.engines.cycledesign.SurveyDesigner;
import org.midwatch.science.protocol.Analysis;
import org.midwatch.science.protocol.Experiment;
import org.midwatch.science.protocol.Protocol;

/** The protocol {@code mcm-cb}. */
public final class McmCb implements Protocol {
  private static final List<String> DESIGNS = List.of("tuned", "published", SurveyDesigner.NAME);

  @Override
  public String name() {
    return "mcm-cb";
  }

  @Override
  public Experiment configure(Section options, Function<Setting, Gadget> gadgets) {
    CycleOptions read = CycleOptions.read(options, gadgets, DESIGNS);
    return options
            .find("design")
            .map(design -> design.oneOf(DESIGNS, Function.identity()))
            .filter(SurveyDesigner.NAME::equals)
            .isPresent()
        ? new CycleExperiment(read, new SurveyDesigner(read, options))
        : new CycleExperiment(read);
  }

  @Override
  public Analysis analysis(String blueprint, List<List<Integer>> sites) {
    return new CycleAnalysis(
        blueprint, sites, (fit, qubits) -> new CycleResultBuilder(fit).result(qubits));
  }
}
