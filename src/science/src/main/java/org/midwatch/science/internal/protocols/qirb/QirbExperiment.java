package org.midwatch.science.internal.protocols.qirb;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import org.midwatch.circuit.input.Problems;
import org.midwatch.circuit.input.Section;
import org.midwatch.circuit.input.Setting;
import org.midwatch.science.internal.engines.decoupling.EchoTiming;
import org.midwatch.science.internal.engines.design.ShotShares;
import org.midwatch.science.internal.engines.diagnosis.ReadoutCircuits;
import org.midwatch.science.internal.engines.options.ListOptions;
import org.midwatch.science.internal.engines.options.MeasurementTime;
import org.midwatch.science.internal.protocols.qirb.MeasurementVariant.AfterMeasurement;
import org.midwatch.science.protocol.Conditions;
import org.midwatch.science.protocol.Design;
import org.midwatch.science.protocol.Experiment;

/**
 * An experiment's settings.
 *
 * @param depths empty if they are to suit the device
 * @param decoupling the setting that asks for it, for a refusal to name
 */
record QirbExperiment(
    List<LayerDensity> mixes,
    List<MeasurementVariant> variants,
    List<Integer> depths,
    int circuitsPerDepth,
    MeasurementTime measurementTime,
    Optional<Setting> decoupling)
    implements Experiment {
  private static final double USUAL_P_CNOT = 0.35;
  private static final double USUAL_P_MCM = 0.25;
  private static final int USUAL_CIRCUITS = 30;
  private static final int MOST_CIRCUITS = 10_000;
  private static final int MOST_MIXES = 64;
  private static final int DEEPEST = 1000;
  private static final int FEWEST_SHOTS_PER_CIRCUIT = 10;

  static QirbExperiment read(Section options) {
    Problems problems = new Problems();
    problems.check(
        () ->
            options.allowOnly(
                "p_cnot",
                "p_mcm",
                "cnot_density",
                "mcm_density",
                "after_measurement",
                "decoupling",
                MeasurementTime.KEY,
                "depths",
                "circuits_per_depth"));
    Optional<List<LayerDensity>> mixes = problems.attempt(() -> mixes(options));
    Optional<List<MeasurementVariant>> variants = problems.attempt(() -> variants(options));
    Optional<List<Integer>> depths =
        problems.optional(options, "depths", setting -> ListOptions.depths(setting, DEEPEST));
    Optional<Integer> circuits =
        problems.optional(
            options,
            "circuits_per_depth",
            setting -> setting.integer(ShotShares.FEWEST_TWIRLS, MOST_CIRCUITS));
    Optional<MeasurementTime> time = problems.attempt(() -> MeasurementTime.read(options));
    problems.throwIfAny();
    return new QirbExperiment(
        mixes.orElseThrow(),
        variants.orElseThrow(),
        depths.orElse(List.of()),
        circuits.orElse(USUAL_CIRCUITS),
        time.orElseThrow(),
        options.find("decoupling"));
  }

  @Override
  public int qubitsPerSite() {
    return 1;
  }

  @Override
  public Extent extent() {
    return Extent.CONNECTED;
  }

  @Override
  public String definition() {
    return mixes.stream().map(LayerDensity::label).collect(joining(", "))
        + variants.stream()
            .map(variant -> "; " + variant.after() + " " + variant.decoupled())
            .collect(joining())
        + measurementTime.definition();
  }

  @Override
  public long fewestShots() {
    return (long) FEWEST_SHOTS_PER_CIRCUIT
        * circuitsPerDepth
        * mixes.size()
        * variants.size()
        * (depths.isEmpty() ? DepthChooser.MOST : depths.size());
  }

  @Override
  public Design design(long shots, Conditions conditions) {
    if (variants.stream().anyMatch(MeasurementVariant::decoupled)) {
      new EchoTiming(conditions.device(), measurementTime)
          .requireKnown(conditions.sites().get(0).get(0), decoupling.orElseThrow());
    }
    List<Integer> chosen = depths.isEmpty() ? DepthChooser.suiting(conditions, mixes) : depths;
    long copies =
        ShotShares.fewestCopies(
            shots,
            (long) mixes.size() * chosen.size() * variants.size(),
            conditions.mostShotsPerCircuit());
    int draws = (int) Math.max(circuitsPerDepth, copies);
    int checks =
        mixes.stream().anyMatch(mix -> mix.mcm() > 0)
            ? ReadoutCircuits.ALL
            : ReadoutCircuits.FINAL_ONLY;
    return new QirbDesign(
        new QirbBlueprint(mixes, chosen, draws, variants, checks),
        shots,
        conditions,
        measurementTime);
  }

  private static List<LayerDensity> mixes(Section options) {
    boolean dense = options.find("cnot_density").or(() -> options.find("mcm_density")).isPresent();
    Optional<Setting> sparse = options.find("p_cnot").or(() -> options.find("p_mcm"));
    if (dense && sparse.isPresent()) {
      throw sparse
          .get()
          .problem("p_cnot and p_mcm do not go with densities; keep one pair of keys");
    }
    List<Double> cnots =
        dense
            ? ListOptions.read(options.get("cnot_density"), Setting::probability)
            : ListOptions.read(options, "p_cnot", Setting::probability, List.of(USUAL_P_CNOT));
    List<Double> mcms =
        dense
            ? ListOptions.read(options.get("mcm_density"), Setting::probability)
            : ListOptions.read(options, "p_mcm", Setting::probability, List.of(USUAL_P_MCM));
    if (cnots.size() * mcms.size() > MOST_MIXES) {
      throw options.problem(
          "the two lists make "
              + cnots.size() * mcms.size()
              + " kinds of layer; shorten them to make at most "
              + MOST_MIXES);
    }
    return cnots.stream()
        .flatMap(cnot -> mcms.stream().map(mcm -> new LayerDensity(dense, cnot, mcm)))
        .toList();
  }

  private static List<MeasurementVariant> variants(Section options) {
    List<Boolean> decoupling =
        ListOptions.read(options, "decoupling", Setting::flag, List.of(false));
    return ListOptions.read(
            options,
            "after_measurement",
            item -> item.oneOf(AfterMeasurement.class),
            List.of(AfterMeasurement.RESET))
        .stream()
        .flatMap(
            after -> decoupling.stream().map(decoupled -> new MeasurementVariant(after, decoupled)))
        .toList();
  }
}
