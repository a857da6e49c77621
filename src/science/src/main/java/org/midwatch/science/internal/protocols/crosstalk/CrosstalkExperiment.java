package org.midwatch.science.internal.protocols.crosstalk;

import java.util.List;
import java.util.Optional;
import org.midwatch.circuit.input.Problems;
import org.midwatch.circuit.input.Section;
import org.midwatch.science.internal.engines.design.ShotShares;
import org.midwatch.science.internal.engines.diagnosis.ReadoutCircuits;
import org.midwatch.science.internal.engines.options.ListOptions;
import org.midwatch.science.internal.engines.options.MeasuredQubitsOption;
import org.midwatch.science.internal.engines.options.MeasurementTime;
import org.midwatch.science.internal.engines.results.Wording;
import org.midwatch.science.protocol.Conditions;
import org.midwatch.science.protocol.Design;
import org.midwatch.science.protocol.Experiment;

/**
 * An experiment's settings.
 *
 * @param reach the most couplers between a measured qubit and a spectator that is watched
 * @param significance the chance that a run names any pair when there is no crosstalk
 */
record CrosstalkExperiment(
    Section options,
    int reach,
    Optional<MeasuredQubitsOption> measured,
    List<Integer> depths,
    int twirls,
    double significance,
    MeasurementTime measurementTime)
    implements Experiment {
  private static final int USUAL_REACH = 2;
  private static final int FURTHEST = 1000;
  private static final List<Integer> USUAL_DEPTHS = List.of(2, 24);
  private static final int DEEPEST = 1000;
  private static final int USUAL_TWIRLS = 32;
  // The test's score cannot pass the root of the number of circuits that it compares.
  private static final int FEWEST_TWIRLS = 16;
  private static final int MOST_TWIRLS = 10_000;
  private static final double USUAL_SIGNIFICANCE = 0.01;
  private static final int FEWEST_SHOTS_PER_CIRCUIT = 10;

  static CrosstalkExperiment read(Section options) {
    Problems problems = new Problems();
    problems.check(
        () ->
            options.allowOnly(
                "reach",
                MeasuredQubitsOption.KEY,
                "depths",
                "twirls",
                "significance",
                MeasurementTime.KEY));
    Optional<Integer> reach =
        problems.optional(options, "reach", setting -> setting.integer(1, FURTHEST));
    Optional<MeasuredQubitsOption> measured =
        problems.optional(options, MeasuredQubitsOption.KEY, MeasuredQubitsOption::read);
    Optional<List<Integer>> depths =
        problems.attempt(
            () ->
                ListOptions.read(
                    options, "depths", item -> item.integer(1, DEEPEST), USUAL_DEPTHS));
    Optional<Integer> twirls =
        problems.optional(
            options, "twirls", setting -> setting.integer(FEWEST_TWIRLS, MOST_TWIRLS));
    Optional<Double> significance =
        problems.optional(options, "significance", setting -> setting.number(1e-9, 0.5));
    Optional<MeasurementTime> time = problems.attempt(() -> MeasurementTime.read(options));
    problems.throwIfAny();
    return new CrosstalkExperiment(
        options,
        reach.orElse(USUAL_REACH),
        measured,
        depths.orElseThrow(),
        twirls.orElse(USUAL_TWIRLS),
        significance.orElse(USUAL_SIGNIFICANCE),
        time.orElseThrow());
  }

  @Override
  public int qubitsPerSite() {
    return 2;
  }

  @Override
  public Extent extent() {
    return Extent.POOLED;
  }

  @Override
  public String definition() {
    return "reach "
        + reach
        + measured.map(given -> " of " + given.qubits()).orElse("")
        + measurementTime.definition();
  }

  /** For one group; how many there are depends on the device. */
  @Override
  public long fewestShots() {
    return (long) FEWEST_SHOTS_PER_CIRCUIT
        * twirls
        * depths.size()
        * CrosstalkBlueprint.BASES.size();
  }

  @Override
  public Design design(long shots, Conditions conditions) {
    List<Integer> site = conditions.sites().get(0);
    List<List<CrosstalkBlueprint.Source>> groups =
        SourceGroups.of(
            conditions.device(),
            site,
            measured.map(given -> given.within(site)).orElse(site),
            reach);
    if (groups.isEmpty()) {
      throw options.problem(
          "no qubit in 'sites' is within a reach of "
              + reach
              + " of a measured one; raise 'reach', or list nearer qubits");
    }
    if (shots < fewestShots() * groups.size()) {
      throw options.problem(
          Wording.format(
              "%,d shots are too few for the %d groups that these qubits need on %s; take at least"
                  + " %,d",
              shots, groups.size(), conditions.device().name(), fewestShots() * groups.size()));
    }
    long copies =
        ShotShares.fewestCopies(
            shots,
            (long) groups.size() * depths.size() * CrosstalkBlueprint.BASES.size(),
            conditions.mostShotsPerCircuit());
    double waitNanos =
        groups.stream()
            .flatMap(List::stream)
            .mapToDouble(source -> measurementTime.of(conditions.device(), source.qubit(), false))
            .max()
            .orElseThrow();
    return new CrosstalkDesign(
        new CrosstalkBlueprint(
            groups,
            depths,
            (int) Math.max(twirls, copies),
            waitNanos,
            significance,
            BalancedRandomBits.CIRCUITS,
            ReadoutCircuits.ALL,
            true),
        site,
        shots);
  }
}
