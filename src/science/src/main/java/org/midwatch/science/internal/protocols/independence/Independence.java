package org.midwatch.science.internal.protocols.independence;

import java.util.List;
import java.util.function.Function;
import org.midwatch.circuit.input.Section;
import org.midwatch.circuit.input.Setting;
import org.midwatch.science.gadget.Gadget;
import org.midwatch.science.internal.engines.cycleanalysis.CycleAnalysis;
import org.midwatch.science.internal.engines.cycledesign.CycleExperiment;
import org.midwatch.science.internal.engines.cycledesign.CycleOptions;
import org.midwatch.science.internal.engines.results.Wording;
import org.midwatch.science.protocol.Analysis;
import org.midwatch.science.protocol.Experiment;
import org.midwatch.science.protocol.Protocol;

/** The protocol {@code independence}: the circuits of {@code mcm-cb}, aimed at the correlations. */
public final class Independence implements Protocol {
  // The joint test inverts a matrix with a row for each correlation.
  private static final int MAX_QUBITS = 5;

  @Override
  public String name() {
    return "independence";
  }

  @Override
  public Experiment configure(Section section, Function<Setting, Gadget> gadgets) {
    section.allowOnly("gadget", "design", "max_depth", "depths", "twirl", "twirls");
    CycleOptions options = CycleOptions.read(section, gadgets, List.of("tuned", "published"));
    Gadget gadget = options.gadget();
    Setting setting = section.get("gadget");
    if (gadget.measuredQubits() == 0) {
      throw setting.problem(
          gadget.name()
              + " measures nothing, so there is nothing to test; name a gadget with a measurement,"
              + " such as cnot-measure");
    }
    if (gadget.qubits() > MAX_QUBITS) {
      throw setting.problem(
          Wording.format(
              "%s has %d qubits, and independence takes up to %d; test it in parts",
              gadget.name(), gadget.qubits(), MAX_QUBITS));
    }
    return new CycleExperiment(
        options.withContrasts(
            Correlation.allOf(gadget.labels()).stream().map(Correlation::ratio).toList()));
  }

  @Override
  public Analysis analysis(String blueprint, List<List<Integer>> sites) {
    return new CycleAnalysis(
        blueprint, sites, (fit, qubits) -> new IndependenceResultBuilder(fit).result(qubits));
  }
}
