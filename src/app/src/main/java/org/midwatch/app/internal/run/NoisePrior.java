package org.midwatch.app.internal.run;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.midwatch.app.internal.plan.Plan;
import org.midwatch.app.internal.plan.PlannedExperiment;
import org.midwatch.app.internal.plan.ShotTarget;
import org.midwatch.app.internal.plugins.ProviderRegistry;
import org.midwatch.app.internal.store.Store;
import org.midwatch.circuit.provider.Simulator;
import org.midwatch.circuit.provider.Target;
import org.midwatch.science.protocol.Conditions;
import org.midwatch.science.protocol.Design;
import org.midwatch.science.protocol.Experiment;
import org.midwatch.science.protocol.RoughNoise;
import org.midwatch.science.result.SiteResult;

/**
 * Finds a rough noise level to design with: from the plan, else the last run, else the calibration.
 */
public final class NoisePrior {
  private static final long PILOT_SHOTS = 240_000;
  // A pilot of a larger gadget would take as long as the run.
  private static final int MAX_PILOT_QUBITS = 3;
  private static final int MAX_PILOT_SITES = 3;
  // For a site whose last run had every shot and no diagnosis, and still gave no value.
  private static final RoughNoise TOO_NOISY_TO_FIT = new RoughNoise(0.3, 0.15);
  // A calibration usually understates the error. One so far above the last result has seen a
  // change.
  private static final double NEWLY_BROKEN = 3;

  private final Plan plan;
  private final ProviderRegistry providers;
  private final Supplier<Store> store;
  private final boolean predicting;

  /**
   * For one plan.
   *
   * @param predicting whether error bars will be predicted, which needs an estimate even for a
   *     design that does not depend on one
   */
  public NoisePrior(
      Plan plan, ProviderRegistry providers, Supplier<Store> store, boolean predicting) {
    this.plan = plan;
    this.providers = providers;
    this.store = store;
    this.predicting = predicting;
  }

  /** A plan that is only being checked needs no twin, since its circuits are not kept. */
  TwinPredictor predictor(Target target, List<Design> designs) {
    return new TwinPredictor(
        target,
        target
            .device()
            .calibration()
            .filter(
                calibration ->
                    !predicting && designs.stream().anyMatch(Design.Predicted.class::isInstance))
            .map(calibration -> providers.twins().of(target.device(), Optional.empty())));
  }

  /** One estimate for all of an experiment's sites, so that its groups share a design. */
  RoughNoise estimate(PlannedExperiment planned, Target target, List<List<List<Integer>>> groups) {
    RoughNoise calibrated =
        RoughNoise.calibrated(
            target.device(),
            groups.stream().flatMap(List::stream).toList(),
            planned.experiment().coupledPairs());
    if (planned.roughError().isPresent()) {
      return new RoughNoise(planned.roughError().get(), calibrated.spamError());
    }
    Experiment.NoiseUse use = planned.experiment().noiseUse();
    if (use == Experiment.NoiseUse.NONE
        || (use == Experiment.NoiseUse.PREDICTION
            && !predicting
            && planned.shotTarget() instanceof ShotTarget.Shots)) {
      return calibrated;
    }
    // The simulator's past runs are not used, so that one seed always gives one result.
    return RoughNoise.measured(
            plan.backend().isSimulator()
                ? pilot(planned, target, groups.get(0), calibrated)
                : new EarlierResults(store.get(), planned, target).ofLastRun())
        .orElse(calibrated);
  }

  /**
   * For a survey, an estimate for each site.
   *
   * @param typical what {@link #estimate} gave
   */
  Function<List<Integer>, RoughNoise> bySite(
      PlannedExperiment planned, Target target, List<List<Integer>> sites, RoughNoise typical) {
    boolean simulated = plan.backend().isSimulator();
    if (planned.roughError().isPresent()
        || (simulated && target.device().calibration().isEmpty())) {
      return site -> typical;
    }
    Map<List<Integer>, SiteResult> last =
        simulated ? Map.of() : new EarlierResults(store.get(), planned, target).ofEach(sites);
    return site -> {
      RoughNoise calibrated =
          RoughNoise.calibrated(
              target.device(), List.of(site), planned.experiment().coupledPairs());
      return Optional.ofNullable(last.get(site))
          .map(result -> noiseOf(result, typical))
          .filter(
              measured ->
                  target.device().calibration().isEmpty()
                      || calibrated.gadgetError() < NEWLY_BROKEN * measured.gadgetError())
          .orElse(calibrated);
    };
  }

  /** More shots would not help a site that has no value because a qubit is faulty. */
  private static RoughNoise noiseOf(SiteResult result, RoughNoise typical) {
    return RoughNoise.measured(List.of(result))
        .orElse(result.diagnoses().isEmpty() ? TOO_NOISY_TO_FIT : typical);
  }

  /**
   * A plan for the simulator states its noise, in many forms. A small pilot run covers them all.
   */
  private List<SiteResult> pilot(
      PlannedExperiment planned, Target target, List<List<Integer>> group, RoughNoise calibrated) {
    if (plan.backend().settings().find("noise").isEmpty()
        || group.get(0).size() > MAX_PILOT_QUBITS) {
      return List.of();
    }
    List<List<Integer>> sites = group.subList(0, Math.min(MAX_PILOT_SITES, group.size()));
    // With a price on circuits alone, a design takes as few as it can.
    Conditions fewestCircuits =
        new Conditions(
            target.device(), sites, calibrated, (circuit, shots) -> PILOT_SHOTS, Integer.MAX_VALUE);
    try (Simulator simulator =
        (Simulator) providers.create(plan.backend().factory(), plan.backend().settings())) {
      return InMemoryRun.of(
          planned.protocol(),
          planned
              .experiment()
              .design(Math.max(PILOT_SHOTS, planned.experiment().fewestShots()), fewestCircuits),
          sites,
          simulator,
          0);
    }
  }
}
