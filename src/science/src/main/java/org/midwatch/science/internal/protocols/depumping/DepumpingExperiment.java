package org.midwatch.science.internal.protocols.depumping;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.midwatch.circuit.input.Problems;
import org.midwatch.circuit.input.Section;
import org.midwatch.science.internal.engines.design.ShotShares;
import org.midwatch.science.internal.engines.options.ListOptions;
import org.midwatch.science.internal.engines.options.MeasuredQubitsOption;
import org.midwatch.science.protocol.Conditions;
import org.midwatch.science.protocol.Design;
import org.midwatch.science.protocol.Experiment;

/** An experiment's settings. Unless the measured ions are named, every other one takes a turn. */
record DepumpingExperiment(Optional<MeasuredQubitsOption> measured, List<Integer> depths)
    implements Experiment {
  private static final List<Integer> USUAL_DEPTHS = List.of(0, 50, 100, 150, 200);
  private static final int DEEPEST = 10_000;
  private static final int FEWEST_SHOTS_PER_CIRCUIT = 50;

  static DepumpingExperiment read(Section options) {
    Problems problems = new Problems();
    problems.check(() -> options.allowOnly(MeasuredQubitsOption.KEY, "depths"));
    Optional<List<Integer>> depths =
        problems.optional(options, "depths", setting -> ListOptions.depths(setting, DEEPEST));
    Optional<MeasuredQubitsOption> measured =
        problems.optional(options, MeasuredQubitsOption.KEY, MeasuredQubitsOption::read);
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
    return new DepumpingDesign(
        new DepumpingBlueprint(turns, depths, (int) copies, true, true), site, shots);
  }

  private static List<Integer> everyOther(List<Integer> site, int first) {
    return IntStream.range(0, site.size())
        .filter(place -> place % 2 == first)
        .mapToObj(site::get)
        .toList();
  }
}
