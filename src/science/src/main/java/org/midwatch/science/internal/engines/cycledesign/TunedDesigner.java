package org.midwatch.science.internal.engines.cycledesign;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.midwatch.circuit.Circuit;
import org.midwatch.science.internal.engines.design.ShotShares;
import org.midwatch.science.internal.engines.gauge.HeadlineRate;
import org.midwatch.science.internal.engines.parityfit.FisherInformation;
import org.midwatch.science.internal.engines.twirling.RandomisedCompiler;
import org.midwatch.science.learnability.Chain;
import org.midwatch.science.learnability.PatternGraph;
import org.midwatch.science.learnability.Quantity;
import org.midwatch.science.protocol.Conditions;
import org.midwatch.science.protocol.RoughNoise;

/**
 * Chooses circuits, depths and shares of the shots for a joint fit of all short parities. Shallow
 * circuits that fix every fidelity are always among them, so a poor estimate of the noise costs
 * only precision.
 */
final class TunedDesigner implements CycleExperiment.Designer {
  /** A fit of 4^n fidelities is dense enough to take minutes beyond this. */
  static final int MAX_QUBITS = 5;

  /** A circuit's parities grow with its depth, and their covariance with the square. */
  static final int MAX_DEPTH = 128;

  private static final int MOST_QUBITS_OPTIMISED = 3;
  private static final int RANDOM_LAPS = 70;
  private static final int FEWEST_TWIRLS = 4;
  private static final int FEWEST_SHOTS_PER_WALK = 100;
  private static final int USUAL_INSTANCES = 500;
  private static final int FEWEST_INSTANCES = 64;
  private static final double SHALLOW_SHARE = 0.04;
  // Where each circuit has a price, more twirls may add this much to what the shots cost.
  private static final double TWIRL_SPENDING = 0.25;
  // A rate's error is half a fidelity's, so this makes the headline count as one more cycle.
  private static final double HEADLINE_WEIGHT = 2;

  /** A walk with its share of the shots. */
  private record Choice(WalkCircuit walk, double share) {}

  /**
   * What the choice depends on: the noise, and the price of a shot at depth 0 and of each round.
   */
  private record Assumptions(RoughNoise noise, double perShot, double perRound) {
    double price(WalkCircuit walk) {
      return perShot + perRound == 0 ? 1 : perShot + perRound * walk.rounds();
    }
  }

  private final CycleOptions options;
  private final CandidateCircuits pool;
  private final List<WalkCircuit> shallow = new ArrayList<>();
  private final Map<Assumptions, List<Choice>> cache = new ConcurrentHashMap<>();

  TunedDesigner(CycleOptions options) {
    this.options = options;
    pool = new CandidateCircuits(options);
    shallow.add(pool.reference());
    shallow.addAll(pool.shallowCover());
  }

  @Override
  public long fewestShots() {
    return (long) (shallow.size() + mostDeepWalks())
        * Math.max(FEWEST_SHOTS_PER_WALK, options.twirls().orElse(0));
  }

  @Override
  public CycleDesign design(long shots, Conditions conditions) {
    Circuit bare =
        RandomisedCompiler.compile(shallow.get(0).sequence(), conditions.sites(), 0).circuit();
    Circuit oneRound =
        RandomisedCompiler.compile(shallow.get(1).sequence(), conditions.sites(), 0).circuit();
    ToDoubleFunction<Circuit> perShot =
        circuit -> conditions.tariff().cost(circuit, 2) - conditions.tariff().cost(circuit, 1);
    Assumptions given =
        new Assumptions(
            conditions.noise(),
            perShot.applyAsDouble(bare),
            Math.max(0, perShot.applyAsDouble(oneRound) - perShot.applyAsDouble(bare)));
    List<Choice> choices = cache.computeIfAbsent(given, this::choose);
    double perCircuit = conditions.tariff().cost(bare, 1) - given.perShot();
    double shotsCost =
        shots
            * choices.stream()
                .mapToDouble(choice -> choice.share() * given.price(choice.walk()))
                .sum();
    long fewest =
        Math.max(
            Math.max(FEWEST_INSTANCES, (long) FEWEST_TWIRLS * choices.size()),
            ShotShares.fewestCopies(shots, 1, conditions.mostShotsPerCircuit()));
    double usual = Math.max(USUAL_INSTANCES, 2.0 * FEWEST_TWIRLS * choices.size());
    long wanted =
        options.twirls().isPresent()
            ? (long) options.twirls().getAsInt() * choices.size()
            : (long)
                (perCircuit > 0 ? Math.min(usual, TWIRL_SPENDING * shotsCost / perCircuit) : usual);
    int total = ShotShares.nearDivisor(shots, Math.max(fewest, wanted), fewest);
    return new CycleDesign(
        options,
        choices.stream().map(Choice::walk).toList(),
        instances(choices, total),
        shots,
        conditions);
  }

  private int mostDeepWalks() {
    return options.gadget().qubits() > MOST_QUBITS_OPTIMISED
        ? 2 * shallow.size()
        : options.basis().directed().size() + 4;
  }

  private List<Choice> choose(Assumptions given) {
    AssumedNoise noise = new AssumedNoise(options.graph(), given.noise());
    // A lone parity is most informative where about one error is expected.
    int best =
        (int) Math.max(2, Math.min(Collections.max(options.depths()), 1 / noise.totalError()));
    int deepest = Math.min(best, Collections.max(options.depths()));
    if (options.gadget().qubits() > MOST_QUBITS_OPTIMISED) {
      List<WalkCircuit> deep = pool.deepCover(deepest);
      List<Choice> choices = new ArrayList<>();
      for (WalkCircuit walk : shallow) {
        choices.add(new Choice(walk, SHALLOW_SHARE / (walk.rounds() == 0 ? 1 : shallow.size())));
      }
      deep.forEach(walk -> choices.add(new Choice(walk, (1 - 2 * SHALLOW_SHARE) / deep.size())));
      return choices;
    }
    List<Integer> depths =
        options.depthsListed()
            ? options.depths()
            : IntStream.of(2, deepest / 3, deepest - 1, deepest)
                .filter(depth -> depth > 0 && depth <= deepest)
                .distinct()
                .boxed()
                .toList();
    List<WalkCircuit> walks =
        Stream.concat(shallow.stream(), pool.candidates(depths, RANDOM_LAPS).stream())
            .distinct()
            .toList();
    FisherInformation assumed =
        new FisherInformation(
            noise.fidelities(), shallow.get(0).parities(options.graph()), noise::meanAtDepthZero);
    double[] prices = walks.stream().mapToDouble(given::price).toArray();
    List<DMatrixRMaj> perPrice = new ArrayList<>();
    double[] floors = new double[walks.size()];
    for (int index = 0; index < walks.size(); index++) {
      perPrice.add(assumed.of(walks.get(index).parities(options.graph())));
      CommonOps_DDRM.divide(perPrice.get(index), prices[index]);
      if (index < shallow.size()) {
        floors[index] = SHALLOW_SHARE / shallow.size() * prices[index] / prices[prices.length - 1];
      }
    }
    double[] spending =
        OptimalAllocation.optimal(
            perPrice, targets(perPrice.get(0).numRows), floors, mostDeepWalks());
    double[] shots = MathArrays.ebeDivide(spending, prices);
    double total = Arrays.stream(shots).sum();
    return IntStream.range(0, walks.size())
        .mapToObj(index -> new Choice(walks.get(index), shots[index] / total))
        .filter(choice -> shallow.contains(choice.walk()) || choice.share() * USUAL_INSTANCES >= 1)
        .toList();
  }

  private DMatrixRMaj targets(int parameters) {
    PatternGraph graph = options.graph();
    List<Quantity> quantities =
        new ArrayList<>(
            options.contrasts().isEmpty() ? options.basis().chains() : options.contrasts());
    Optional.of(HeadlineRate.of(graph).errorRate())
        .filter(headline -> options.contrasts().isEmpty() && graph.isLearnable(headline))
        .ifPresent(quantities::add);
    DMatrixRMaj targets = new DMatrixRMaj(parameters, quantities.size());
    for (int column = 0; column < quantities.size(); column++) {
      double[] gradient = graph.firstOrder(quantities.get(column));
      double weight = quantities.get(column) instanceof Chain ? 1 : HEADLINE_WEIGHT;
      for (int edge = 1; edge < gradient.length; edge++) {
        targets.set(edge, column, gradient[edge] * weight);
      }
    }
    return targets;
  }

  /**
   * The fewest twirls for each, and then one at a time to whichever is furthest below its share.
   */
  private static int[] instances(List<Choice> choices, int total) {
    int[] instances = new int[choices.size()];
    Arrays.fill(instances, FEWEST_TWIRLS);
    PriorityQueue<Integer> furthestBelow =
        new PriorityQueue<>(
            Comparator.comparingDouble(
                    (Integer index) -> (instances[index] + 0.5) / choices.get(index).share())
                .thenComparing(Comparator.naturalOrder()));
    IntStream.range(0, instances.length).forEach(furthestBelow::add);
    for (int given = FEWEST_TWIRLS * instances.length; given < total; given++) {
      int index = furthestBelow.remove();
      instances[index]++;
      furthestBelow.add(index);
    }
    return instances;
  }
}
