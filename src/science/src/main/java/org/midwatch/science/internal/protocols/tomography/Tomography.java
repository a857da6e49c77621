package org.midwatch.science.internal.protocols.tomography;

import java.util.List;
import java.util.function.Function;
import org.midwatch.circuit.input.Section;
import org.midwatch.circuit.input.Setting;
import org.midwatch.science.gadget.Gadget;
import org.midwatch.science.internal.engines.options.GateSetOption;
import org.midwatch.science.protocol.Analysis;
import org.midwatch.science.protocol.Experiment;
import org.midwatch.science.protocol.Protocol;

/** The protocol {@code tomography}. */
public final class Tomography implements Protocol {
  private static final int MAX_QUBITS = 2;

  @Override
  public String name() {
    return "tomography";
  }

  @Override
  public Experiment configure(Section section, Function<Setting, Gadget> gadgets) {
    Setting setting = section.allowOnly("gadget").get("gadget");
    List<Gadget> operations = GateSetOption.read(setting, gadgets);
    Gadget first = operations.get(0);
    if (first.qubits() > MAX_QUBITS) {
      throw setting.problem(
          first.name()
              + " has "
              + first.qubits()
              + " qubits, and tomography takes 1 or 2; use mcm-cb or gate-cb for it");
    }
    return new TomographyExperiment(new TomographyCircuits(operations));
  }

  @Override
  public Analysis analysis(String blueprint, List<List<Integer>> sites) {
    return new TomographyAnalysis(TomographyCircuits.parse(blueprint), sites);
  }
}
