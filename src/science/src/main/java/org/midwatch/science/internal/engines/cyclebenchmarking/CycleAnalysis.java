package org.midwatch.science.internal.engines.cyclebenchmarking;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.science.internal.engines.diagnosis.RangeCheck;
import org.midwatch.science.internal.engines.parityfit.ParityTally;
import org.midwatch.science.internal.engines.twirling.GadgetSequence;
import org.midwatch.science.protocol.Analysis;
import org.midwatch.science.result.SiteResult;
import org.midwatch.science.twirl.Twirl;

/** Counts each site's parities from its own bits. */
public final class CycleAnalysis implements Analysis {
  private final CycleLayout layout;
  private final int[] routeOfCircuit;
  private final List<List<Integer>> sites;
  private final List<List<ParityTally>> talliesBySite;
  private final List<List<OutcomeProbes>> probesByRoute;
  private final List<QubitChecks> checksBySite;
  private final BiFunction<SiteFit, List<Integer>, SiteResult> reading;

  /**
   * Starts on the circuits of a {@link CycleDesign}.
   *
   * @param reading makes a site's result from its fit and its qubits
   */
  public CycleAnalysis(
      String stored,
      List<List<Integer>> sites,
      BiFunction<SiteFit, List<Integer>, SiteResult> reading) {
    CycleBlueprint blueprint = CycleBlueprint.parse(stored);
    this.reading = reading;
    layout = new CycleLayout(blueprint);
    routeOfCircuit = blueprint.sequenceOfCircuit();
    this.sites = sites;
    talliesBySite = sites.stream().map(site -> layout.emptyTallies()).toList();
    probesByRoute =
        layout.routes().stream()
            .map(
                route ->
                    IntStream.range(0, layout.graph().qubits())
                        .mapToObj(place -> OutcomeProbes.of(route.sequence(), place))
                        .toList())
            .toList();
    checksBySite = sites.stream().map(QubitChecks::new).toList();
  }

  @Override
  public void add(int circuit, Twirl twirl, ShotTable shots) {
    add(circuit, twirl, shots, 0);
  }

  @Override
  public void add(int circuit, Twirl twirl, ShotTable shots, int position) {
    int route = routeOfCircuit[circuit];
    GadgetSequence sequence = layout.routes().get(route).sequence();
    for (int site = 0; site < sites.size(); site++) {
      int place = site;
      talliesBySite
          .get(site)
          .get(route)
          .add(shots.shots(), position, parity -> sequence.mean(parity, place, twirl, shots));
      checksBySite.get(site).add(probesByRoute.get(route), site, twirl, shots);
    }
  }

  @Override
  public List<SiteResult> finish() {
    return IntStream.range(0, sites.size()).parallel().mapToObj(this::result).toList();
  }

  private SiteResult result(int site) {
    SiteFit fit = new SiteFit(layout, talliesBySite.get(site), checksBySite.get(site));
    return RangeCheck.screened(reading.apply(fit, sites.get(site)).withDiagnoses(fit.diagnoses()));
  }
}
