package org.midwatch.science.internal.depumping;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.midwatch.circuit.input.Problems;
import org.midwatch.circuit.input.Section;
import org.midwatch.science.internal.design.ShotShares;
import org.midwatch.science.internal.engines.diagnosis.ReadoutChecks;
import org.midwatch.science.internal.options.Lists;
import org.midwatch.science.internal.options.MeasuredQubits;
import org.midwatch.science.protocol.Conditions;
import org.midwatch.science.protocol.Design;
import org.midwatch.science.protocol.Experiment;

/** An experiment's settings. Unless the measured ions are named, every other one takes a turn. */
record DepumpingExperiment(Optional<MeasuredQubits> measured, List<Integer> depths)
    implements Experiment {
  private static final List<Integer> USUAL_DEPTHS = List.of(0, 50, 100, 150, 200);
  private static final int DEEPEST = 10_000;
  private static final int FEWEST_SHOTS_PER_CIRCUIT = 50;

  static DepumpingExperiment read(Section options) {
    Problems problems = new Problems();
    problems.check(() -> options.allowOnly(MeasuredQubits.KEY, "depths"));
    Optional<List<Integer>> depths =
        problems.optional(options, "depths", setting -> Lists.depths(setting, DEEPEST));
    Optional<MeasuredQubits> measured =
        problems.optional(options, MeasuredQubits.KEY, MeasuredQubits::read);
    problems.throwIfAny();
    return new DepumpingExperiment(measured, depths.orElse(USUAL_DEPTHS));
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
    return measured.map(given -> given.qubits().toString()).orElse("in turns");
  }

  @Override
  public long fewestShots() {
    return (long) FEWEST_SHOTS_PER_CIRCUIT * depths.size() * (measured.isPresent() ? 1 : 2);
  }

  @Override
  public Design design(long shots, Conditions conditions) {
    List<Integer> site = conditions.sites().get(0);
    List<List<Integer>> turns =
        measured
            .map(given -> List.of(given.within(site)))
            .orElseGet(() -> List.of(everyOther(site, 0), everyOther(site, 1)));
    if (turns.get(0).size() == site.size()) {
      throw measured
          .orElseThrow()
          .setting()
          .problem("every qubit is measured, so none is left to watch; add one to 'sites'");
    }
    long copies =
        ShotShares.fewestCopies(
            shots, (long) turns.size() * depths.size(), conditions.mostShotsPerCircuit());
    Exposures exposures = new Exposures(turns, depths, (int) copies, true);
    int checkShots = (int) Math.min(ReadoutChecks.AMPLE_SHOTS, shots / exposures.circuits());
    long fittedShots =
        shots - (long) checkShots * (exposures.circuits() - exposures.fittedCircuits());
    return new DepumpingDesign(
        exposures, site, new ShotShares(fittedShots, exposures.fittedCircuits()), checkShots);
  }

  private static List<Integer> everyOther(List<Integer> site, int first) {
    return IntStream.range(0, site.size())
        .filter(place -> place % 2 == first)
        .mapToObj(site::get)
        .toList();
  }
}
