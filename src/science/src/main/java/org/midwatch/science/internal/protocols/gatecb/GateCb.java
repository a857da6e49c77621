package org.midwatch.science.internal.protocols.gatecb;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.midwatch.circuit.input.Problems;
import org.midwatch.circuit.input.Section;
import org.midwatch.circuit.input.Setting;
import org.midwatch.science.gadget.Gadget;
import org.midwatch.science.internal.engines.cycleanalysis.CycleAnalysis;
import org.midwatch.science.internal.engines.cycledesign.CycleExperiment;
import org.midwatch.science.internal.engines.cycledesign.CycleOptions;
import org.midwatch.science.internal.engines.options.GateSetOption;
import org.midwatch.science.learnability.PatternGraph;
import org.midwatch.science.protocol.Analysis;
import org.midwatch.science.protocol.Experiment;
import org.midwatch.science.protocol.Protocol;

/** The protocol {@code gate-cb}. */
public final class GateCb implements Protocol {
  private static final int USUAL_DEPTH = 32;
  private static final int MOST_FIDELITIES = 1024;

  @Override
  public String name() {
    return "gate-cb";
  }

  @Override
  public Experiment configure(Section section, Function<Setting, Gadget> gadgets) {
    Problems problems = new Problems();
    problems.check(
        () ->
            section.allowOnly(
                "gadget", "methods", "max_depth", "depths", "twirl", "twirls", "cycles", "sums"));
    Optional<Set<GateCbMethod>> methods = problems.attempt(() -> methods(section));
    CycleOptions options =
        CycleOptions.read(
            section, problems, () -> graph(section.get("gadget"), gadgets), USUAL_DEPTH);
    GateCbCircuits circuits = new GateCbCircuits(options, methods.orElseThrow());
    CycleOptions.requireDepthFor(circuits.laps(), Collections.max(options.depths()), section);
    CycleOptions reporting =
        options.withCycles(
            Stream.concat(circuits.laps().stream(), options.cycles().stream()).toList());
    return new CycleExperiment(reporting, new GateCbDesigner(reporting, circuits.walks()));
  }

  @Override
  public Analysis analysis(String blueprint, List<List<Integer>> sites) {
    return new CycleAnalysis(
        blueprint, sites, (fit, qubits) -> new GateCbResultBuilder(fit, qubits).result());
  }

  private static Set<GateCbMethod> methods(Section section) {
    Optional<Setting> setting = section.find("methods");
    if (setting.isEmpty()) {
      return EnumSet.allOf(GateCbMethod.class);
    }
    Set<GateCbMethod> methods = EnumSet.noneOf(GateCbMethod.class);
    setting.get().items().forEach(item -> methods.add(item.oneOf(GateCbMethod.class)));
    if (methods.isEmpty()) {
      throw setting.get().problem("methods is empty; list standard, interleaved or intercept");
    }
    Optional<Setting> extra = section.find("cycles").or(() -> section.find("sums"));
    if (extra.isPresent() && !methods.contains(GateCbMethod.INTERLEAVED)) {
      throw extra
          .get()
          .problem(extra.get().key() + " needs all that is learnable; add interleaved to methods");
    }
    return methods;
  }

  private static PatternGraph graph(Setting setting, Function<Setting, Gadget> gadgets) {
    List<Gadget> gates = GateSetOption.read(setting, gadgets);
    for (Gadget gate : gates) {
      if (gate.measuredQubits() > 0) {
        throw setting.problem(
            gate.name() + " holds a measurement, and gate-cb takes gates alone; use mcm-cb for it");
      }
    }
    int fidelities = gates.size() * gates.get(0).labels().count();
    if (fidelities > MOST_FIDELITIES) {
      throw setting.problem(
          "this has "
              + fidelities
              + " fidelities, and gate-cb fits up to "
              + MOST_FIDELITIES
              + "; take fewer gates, or use mcm-cb with 'design: published'");
    }
    return PatternGraph.of(gates);
  }
}
