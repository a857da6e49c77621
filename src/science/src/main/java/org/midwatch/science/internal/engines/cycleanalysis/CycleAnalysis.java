package org.midwatch.science.internal.engines.cycleanalysis;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.internal.noisemodels.NoiseModelAnalysis;
import org.midwatch.internal.predictions.IdealRecord;
import org.midwatch.internal.predictions.PredictingAnalysis;
import org.midwatch.science.internal.engines.cycledesign.CycleBlueprint;
import org.midwatch.science.internal.engines.cycledesign.CycleLayout;
import org.midwatch.science.internal.engines.diagnosis.RangeCheck;
import org.midwatch.science.internal.engines.parityfit.ParityTally;
import org.midwatch.science.internal.engines.twirling.ParityReader;
import org.midwatch.science.result.NoiseModel;
import org.midwatch.science.result.SiteResult;
import org.midwatch.science.twirl.Twirl;

/** Counts each site's parities from its own bits. */
public final class CycleAnalysis implements NoiseModelAnalysis, PredictingAnalysis {
  private final CycleLayout layout;
  private final int[] walkOfCircuit;
  private final List<List<Integer>> sites;
  private final List<List<ParityTally>> talliesBySite;
  private final List<List<ParityReader>> readersByWalk;
  private final List<List<OutcomeProbes>> probesByWalk;
  private final List<QubitChecks> checksBySite;
  private final Map<Integer, IdealSequence> idealByWalk = new HashMap<>();
  private final BiFunction<SiteFit, List<Integer>, SiteResult> resultOf;

  /**
   * Starts on the circuits of a {@code CycleDesign}.
   *
   * @param resultOf makes a site's result from its fit and its qubits
   */
  public CycleAnalysis(
      String stored,
      List<List<Integer>> sites,
      BiFunction<SiteFit, List<Integer>, SiteResult> resultOf) {
    CycleBlueprint blueprint = CycleBlueprint.parse(stored);
    this.resultOf = resultOf;
    layout = new CycleLayout(blueprint);
    walkOfCircuit = blueprint.sequenceOfCircuit();
    this.sites = sites;
    talliesBySite = sites.stream().map(site -> layout.emptyTallies()).toList();
    readersByWalk = IntStream.range(0, layout.walks().size()).mapToObj(layout::readers).toList();
    probesByWalk = layout.walks().stream().map(walk -> OutcomeProbes.of(walk.sequence())).toList();
    checksBySite = sites.stream().map(QubitChecks::new).toList();
  }

  @Override
  public void add(int circuit, Twirl twirl, ShotTable shots) {
    add(circuit, twirl, shots, 0);
  }

  @Override
  public void add(int circuit, Twirl twirl, ShotTable shots, int position) {
    int walk = walkOfCircuit[circuit];
    for (int site = 0; site < sites.size(); site++) {
      talliesBySite
          .get(site)
          .get(walk)
          .add(shots.shots(), position, means(readersByWalk.get(walk), site, twirl, shots));
      checksBySite.get(site).add(probesByWalk.get(walk), site, twirl, shots);
    }
  }

  @Override
  public IdealRecord idealRecord(int circuit, Twirl twirl, int bits) {
    return idealByWalk
        .computeIfAbsent(
            walkOfCircuit[circuit],
            walk -> new IdealSequence(layout.walks().get(walk).sequence(), sites))
        .under(twirl);
  }

  @Override
  public List<SiteResult> finish() {
    return results(SiteFit::model);
  }

  @Override
  public List<SiteResult> finishWithoutNoiseModels() {
    return results(fit -> Optional.empty());
  }

  private static double[] means(
      List<ParityReader> readers, int site, Twirl twirl, ShotTable shots) {
    double[] means = new double[readers.size()];
    for (int parity = 0; parity < means.length; parity++) {
      means[parity] = readers.get(parity).mean(site, twirl, shots);
    }
    return means;
  }

  private List<SiteResult> results(Function<SiteFit, Optional<NoiseModel>> modelOf) {
    return IntStream.range(0, sites.size())
        .parallel()
        .mapToObj(site -> result(site, modelOf))
        .toList();
  }

  private SiteResult result(int site, Function<SiteFit, Optional<NoiseModel>> modelOf) {
    SiteFit fit = new SiteFit(layout, talliesBySite.get(site), checksBySite.get(site));
    SiteResult result = resultOf.apply(fit, sites.get(site)).withDiagnoses(fit.diagnoses());
    return RangeCheck.screened(result.withNoiseModel(modelOf.apply(fit)));
  }
}
