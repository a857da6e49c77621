package org.midwatch.science.internal.protocols.instrument;

import java.util.List;
import java.util.function.Function;
import org.midwatch.circuit.input.Section;
import org.midwatch.circuit.input.Setting;
import org.midwatch.internal.tables.TableAnalysis;
import org.midwatch.internal.tables.TableProtocol;
import org.midwatch.science.gadget.Gadget;
import org.midwatch.science.protocol.Analysis;
import org.midwatch.science.protocol.Experiment;

/** The protocol {@code instrument}. */
public final class InstrumentBenchmark implements TableProtocol {
  @Override
  public String name() {
    return "instrument";
  }

  @Override
  public Experiment configure(Section options, Function<Setting, Gadget> gadgets) {
    return InstrumentExperiment.read(options);
  }

  @Override
  public Analysis analysis(String blueprint, List<List<Integer>> sites) {
    return new InstrumentAnalysis(MeasurementSequence.parse(blueprint), sites);
  }

  @Override
  public TableAnalysis tableAnalysis() {
    return new RecordTable();
  }
}
