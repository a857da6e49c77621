package org.midwatch.science.internal.depumping;

import java.util.List;
import java.util.function.Function;
import org.midwatch.circuit.input.Section;
import org.midwatch.circuit.input.Setting;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.internal.tables.TableAnalysis;
import org.midwatch.internal.tables.TableProtocol;
import org.midwatch.science.gadget.Gadget;
import org.midwatch.science.internal.brightstate.BrightStateCounts;
import org.midwatch.science.internal.design.Blueprints;
import org.midwatch.science.protocol.Analysis;
import org.midwatch.science.protocol.Experiment;
import org.midwatch.science.result.SiteResult;
import org.midwatch.science.twirl.Twirl;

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
    Exposures exposures = Blueprints.parse(blueprint, Exposures.class);
    List<Integer> site = sites.get(0);
    BrightStateCounts counts = new BrightStateCounts();
    return new Analysis() {
      @Override
      public void add(int circuit, Twirl twirl, ShotTable shots) {
        for (int place = 0; place < site.size(); place++) {
          if (!exposures.measuredIn(circuit).contains(site.get(place))) {
            counts.add(
                site.get(place),
                exposures.depthOf(circuit),
                shots.shots(),
                shots.shots() - shots.countOdd(place));
          }
        }
      }

      @Override
      public List<SiteResult> finish() {
        return counts.results();
      }
    };
  }

  @Override
  public TableAnalysis tableAnalysis() {
    return new CountTable();
  }
}
