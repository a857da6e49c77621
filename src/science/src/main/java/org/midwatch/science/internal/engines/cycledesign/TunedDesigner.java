package org.midwatch.science.internal.engines.cycledesign;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.midwatch.science.internal.engines.design.ShotShares;
import org.midwatch.science.internal.engines.gauge.HeadlineRate;
import org.midwatch.science.internal.engines.parityfit.FisherInformation;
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

  static final int MOST_QUBITS_OPTIMISED = 3;
  private static final int RANDOM_LAPS = 70;
  static final int FEWEST_TWIRLS = 4;
  static final int FEWEST_SHOTS_PER_WALK = 100;
  private static final int USUAL_INSTANCES = 500;
  private static final int FEWEST_INSTANCES = 64;
  private static final double SHALLOW_SHARE = 0.04;
  // A rate's error is half a fidelity's, so this makes the headline count as one more cycle.
  private static final double HEADLINE_WEIGHT = 2;

  /** A walk with its share of the shots. */
  private record Choice(WalkCircuit walk, double share) {}

  /** What the choice depends on. */
  private record Assumptions(RoughNoise noise, WalkPrices prices) {
    double price(WalkCircuit walk) {
      return prices.ofShot(walk.rounds());
    }
  }

  private final CycleOptions options;
  private final CandidateCircuits pool;
  private final List<WalkCircuit> shallow;
  private final Map<Assumptions, List<Choice>> cache = new ConcurrentHashMap<>();

  TunedDesigner(CycleOptions options) {
    this.options = options;
    pool = new CandidateCircuits(options);
    shallow = pool.shallow();
  }

  @Override
  public long fewestShots() {
    return (long) (shallow.size() + mostDeepWalks())
        * Math.max(FEWEST_SHOTS_PER_WALK, options.twirls().orElse(0));
  }

  @Override
  public CycleDesign design(long shots, Conditions conditions) {
    Assumptions given =
        new Assumptions(
            conditions.noise(), WalkPrices.of(conditions, shallow.get(0), shallow.get(1)));
    List<Choice> choices = cache.computeIfAbsent(given, this::choose);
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
            : given.prices().affordableCircuits(usual, shotsCost);
    int total = ShotShares.nearDivisor(shots, Math.max(fewest, wanted), fewest);
    return new CycleDesign(
        options,
        choices.stream().map(Choice::walk).toList(),
        ShotShares.apportion(
            choices.stream().mapToDouble(Choice::share).toArray(), total, FEWEST_TWIRLS),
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
      List<WalkCircuit> deep = pool.deepCover(deepest, List.of());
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
}
