package org.midwatch.science.internal.protocols.tomography;

import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.midwatch.science.gadget.Gadget;
import org.midwatch.science.internal.engines.design.EvenDesign;
import org.midwatch.science.internal.engines.design.ShotShares;
import org.midwatch.science.internal.engines.options.GateSetOption;
import org.midwatch.science.protocol.Conditions;
import org.midwatch.science.protocol.Design;
import org.midwatch.science.protocol.Experiment;
import org.midwatch.science.protocol.RoughNoise;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.SiteResult;
import org.midwatch.science.twirl.Twirl;
import org.midwatch.science.twirl.TwirledCircuit;

/** Shares the shots evenly among the circuits. */
record TomographyExperiment(TomographyCircuits circuits) implements Experiment {
  private static final int FEWEST_SHOTS_PER_SETTING = 200;

  @Override
  public int qubitsPerSite() {
    return circuits.qubits();
  }

  @Override
  public List<List<Integer>> coupledPairs() {
    return GateSetOption.coupledPairs(circuits.operations());
  }

  @Override
  public List<Integer> measuredPlaces() {
    return GateSetOption.measuredPlaces(circuits.operations());
  }

  @Override
  public String definition() {
    return circuits.operations().stream().map(Gadget::definition).collect(Collectors.joining("\n"));
  }

  @Override
  public long fewestShots() {
    return (long) FEWEST_SHOTS_PER_SETTING * circuits.count();
  }

  @Override
  public Design design(long shots, Conditions conditions) {
    long copies =
        ShotShares.fewestCopies(shots, circuits.count(), conditions.mostShotsPerCircuit());
    // Circuit i is setting i modulo their number. Nothing is random.
    return new EvenDesign(circuits.stored(), shots, Math.toIntExact(copies * circuits.count())) {
      @Override
      public TwirledCircuit circuit(int circuit, long seed) {
        return new TwirledCircuit(
            circuits.circuit(circuit % circuits.count(), conditions.sites()),
            Twirl.ofOutcomes(new BitSet()));
      }

      /** Analyses the counts that depolarising noise of the rough size would give. */
      @Override
      public OptionalDouble expectedError() {
        RoughNoise noise = conditions.noise();
        TomographyCounts counts =
            new IdealOperations(circuits)
                .counts((double) shots / circuits.count(), noise.gadgetError(), noise.spamError());
        SiteResult result =
            new TomographyResultBuilder(circuits, counts).result(conditions.sites().get(0));
        return result.metric(result.headline()).stream()
            .mapToDouble(metric -> ((Finding.Estimate) metric.finding()).standardError())
            .findFirst();
      }
    };
  }
}
