package org.midwatch.science.internal.protocols.qirb;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.Layer;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.internal.device.DeviceGraph;
import org.midwatch.internal.device.DeviceGraph.DeadCouplers;
import org.midwatch.internal.random.Seeds;
import org.midwatch.science.internal.engines.decoupling.EchoTiming;
import org.midwatch.science.internal.engines.design.CircuitMetadata;
import org.midwatch.science.internal.engines.design.EvenDesign;
import org.midwatch.science.internal.engines.diagnosis.ReadoutCircuits;
import org.midwatch.science.internal.engines.options.MeasurementTime;
import org.midwatch.science.protocol.Conditions;
import org.midwatch.science.protocol.Design;
import org.midwatch.science.twirl.Twirl;
import org.midwatch.science.twirl.TwirledCircuit;

/**
 * Random circuits of dressed layers. The variants of a draw share all their random gates. No error
 * is predicted, since the scatter between circuits dominates.
 */
final class QirbDesign extends EvenDesign implements Design.Predicted {
  private static final int FEWEST_TWIN_SHOTS = 4096;
  private static final int MOST_TWIN_SHOTS = 32_768;

  // However few the shots, one readout check takes no more than one in this many.
  private static final int SHOTS_PER_CHECK_SHOT = 32;

  private final QirbBlueprint blueprint;

  private final Conditions conditions;
  private final MeasurementTime measurementTime;
  private final List<DeviceGraph> couplings;

  QirbDesign(
      QirbBlueprint blueprint, long shots, Conditions conditions, MeasurementTime measurementTime) {
    super(
        blueprint,
        shots,
        blueprint.randomCircuits(),
        blueprint.readoutChecks(),
        checkShots(blueprint, shots, conditions));
    this.blueprint = blueprint;
    this.conditions = conditions;
    this.measurementTime = measurementTime;
    couplings =
        conditions.sites().stream()
            .map(site -> DeviceGraph.among(conditions.device(), site, DeadCouplers.DROPPED))
            .toList();
  }

  @Override
  public int draw(int circuit) {
    return blueprint.drawOf(circuit);
  }

  @Override
  public TwirledCircuit circuit(int circuit, long seed) {
    if (circuit >= blueprint.randomCircuits()) {
      return new TwirledCircuit(
          QirbBlueprint.checks(conditions.sites())
              .circuit(circuit - blueprint.randomCircuits())
              .circuit(),
          CircuitMetadata.write(new ExpectedParities(List.of(), List.of())));
    }
    Random random = new Random(Seeds.derive(seed));
    MeasurementVariant variant = blueprint.variants().get(blueprint.variantOf(circuit));
    List<TrackedPauli> sites =
        conditions.sites().stream()
            .map(site -> new TrackedPauli(site, variant.after(), random))
            .toList();
    AtomicInteger bits = new AtomicInteger();
    List<Layer> layers = new ArrayList<>();
    layers.add(dressing(sites, site -> place -> false));
    for (int left = blueprint.depths().get(blueprint.depthIndexOf(draw(circuit)));
        left > 0;
        left--) {
      List<CoreLayer> cores = cores(blueprint.mixOf(draw(circuit)), random);
      layers.add(dressing(sites, site -> cores.get(site)::measures));
      List<Operation> core = new ArrayList<>();
      List<Operation> feedForward = new ArrayList<>();
      for (int site = 0; site < sites.size(); site++) {
        sites.get(site).apply(cores.get(site), bits::getAndIncrement, core, feedForward);
      }
      if (variant.decoupled()) {
        core.addAll(
            new LayerDecoupling(
                    new EchoTiming(conditions.device(), measurementTime),
                    variant.after() == MeasurementVariant.AfterMeasurement.RESET)
                .after(core));
      }
      layers.add(new Layer(core));
      if (!feedForward.isEmpty()) {
        layers.add(new Layer(feedForward));
      }
      layers.add(dressing(sites, site -> place -> false));
    }
    layers.add(dressing(sites, site -> place -> true));
    List<Operation> readout = new ArrayList<>();
    List<ExpectedParity> targets = new ArrayList<>();
    sites.forEach(site -> targets.add(site.readOut(bits::getAndIncrement, readout)));
    layers.add(new Layer(readout));
    return new TwirledCircuit(
        new Circuit(bits.get(), layers),
        CircuitMetadata.write(new ExpectedParities(targets, List.of())));
  }

  @Override
  public int twinShots() {
    return Math.max(FEWEST_TWIN_SHOTS, Math.min(MOST_TWIN_SHOTS, shots(0)));
  }

  @Override
  public Twirl withPrediction(Twirl twirl, List<ShotTable> onTwin) {
    List<ExpectedParity> targets = CircuitMetadata.read(twirl, ExpectedParities.class).targets();
    return CircuitMetadata.write(
        new ExpectedParities(
            targets, targets.stream().map(target -> target.read(onTwin)).toList()));
  }

  // Sparse sites measure in the same layers, so that none waits for another's measurement.
  private List<CoreLayer> cores(LayerDensity mix, Random random) {
    boolean withCnot = random.nextDouble() < mix.cnot();
    boolean withMcm = random.nextDouble() < mix.mcm();
    List<CoreLayer> cores = new ArrayList<>();
    for (int site = 0; site < couplings.size(); site++) {
      int width = conditions.sites().get(site).size();
      cores.add(
          mix.dense()
              ? CoreLayer.dense(couplings.get(site), width, mix, random)
              : CoreLayer.sparse(couplings.get(site), width, withCnot, withMcm, random));
    }
    return cores;
  }

  private static Layer dressing(List<TrackedPauli> sites, IntFunction<IntPredicate> measuredNext) {
    List<Operation> gates = new ArrayList<>();
    for (int site = 0; site < sites.size(); site++) {
      sites.get(site).dress(measuredNext.apply(site), gates);
    }
    return new Layer(gates);
  }

  private static int checkShots(QirbBlueprint blueprint, long shots, Conditions conditions) {
    long ample = Math.min(ReadoutCircuits.AMPLE_SHOTS, shots / SHOTS_PER_CHECK_SHOT);
    long equalShare = shots / (blueprint.randomCircuits() + blueprint.readoutChecks());
    return (int) Math.min(conditions.mostShotsPerCircuit(), Math.max(ample, equalShare));
  }
}
