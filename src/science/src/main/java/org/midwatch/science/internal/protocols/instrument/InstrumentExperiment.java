package org.midwatch.science.internal.protocols.instrument;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.device.Calibration;
import org.midwatch.circuit.input.Problems;
import org.midwatch.circuit.input.Section;
import org.midwatch.circuit.input.Setting;
import org.midwatch.internal.stated.StatedErrors;
import org.midwatch.science.internal.engines.design.EvenDesign;
import org.midwatch.science.internal.engines.design.ShotShares;
import org.midwatch.science.protocol.Conditions;
import org.midwatch.science.protocol.Design;
import org.midwatch.science.protocol.Experiment;
import org.midwatch.science.twirl.TwirledCircuit;

/** Twirled instances of one sequence, which share the shots equally. */
record InstrumentExperiment(MeasurementSequence sequence, OptionalInt twirls, int qubitsPerSite)
    implements Experiment, StatedErrors {
  private static final int USUAL_ROUNDS = 50;
  private static final int FEWEST_SHOTS = 100;
  private static final int MOST_TWIRLS = 10_000;

  static InstrumentExperiment read(Section options) {
    Problems problems = new Problems();
    problems.check(() -> options.allowOnly("max_depth", "twirls", "twirl", "dimension"));
    Optional<Integer> rounds =
        problems.optional(
            options,
            "max_depth",
            setting ->
                setting.integer(
                    MeasurementSequence.FEWEST_ROUNDS, MeasurementSequence.MOST_ROUNDS));
    Optional<Integer> twirls =
        problems.optional(
            options, "twirls", setting -> setting.integer(ShotShares.FEWEST_TWIRLS, MOST_TWIRLS));
    Optional<Integer> dimension =
        problems.optional(
            options, "dimension", setting -> setting.integer(2, Circuit.MAX_DIMENSION));
    Optional<Boolean> twirled = problems.optional(options, "twirl", Setting::flag);
    problems.throwIfAny();
    return new InstrumentExperiment(
        new MeasurementSequence(
            MeasurementSequence.VERSION,
            rounds.orElse(USUAL_ROUNDS),
            dimension.orElse(2),
            twirled.orElse(true)),
        twirls.map(OptionalInt::of).orElse(OptionalInt.empty()),
        1);
  }

  @Override
  public Experiment forSitesOf(int qubits) {
    return new InstrumentExperiment(sequence, twirls, qubits);
  }

  @Override
  public int dimension() {
    return sequence.dimension();
  }

  @Override
  public List<Integer> measuredPlaces() {
    return IntStream.range(0, qubitsPerSite).boxed().toList();
  }

  @Override
  public boolean isDirected() {
    return false;
  }

  @Override
  public String definition() {
    return "dimension " + dimension() + (sequence.twirled() ? "" : ", not twirled");
  }

  @Override
  public NoiseUse noiseUse() {
    return NoiseUse.PREDICTION;
  }

  @Override
  public long fewestShots() {
    return Math.max(FEWEST_SHOTS, twirls.orElse(0));
  }

  @Override
  public Design design(long shots, Conditions conditions) {
    ShotShares shares = ShotShares.of(shots, 1, twirls, conditions.mostShotsPerCircuit());
    List<Integer> qudits = conditions.sites().stream().flatMap(List::stream).toList();
    return new EvenDesign(sequence, shots, shares.instances()) {
      @Override
      public TwirledCircuit circuit(int circuit, long seed) {
        return sequence.instance(qudits, seed);
      }

      // That of a geometric distribution's parameter, from the errors that end a run of zeros.
      @Override
      public OptionalDouble expectedError() {
        double base = 1 - conditions.noise().gadgetError();
        double errors = shots * (base - Math.pow(base, sequence.rounds()));
        return errors > 0
            ? OptionalDouble.of((1 - base) * Math.sqrt(base / errors))
            : OptionalDouble.empty();
      }
    };
  }

  @Override
  public Optional<Stated> stated(Calibration calibration, List<Integer> site) {
    double survival =
        site.stream()
            .mapToDouble(qubit -> 1 - calibration.qubits().get(qubit).midCircuitError())
            .reduce(1, (product, one) -> product * one);
    return Optional.of(new Stated(InstrumentResultBuilder.HEADLINE, 1 - survival));
  }
}
