package org.midwatch.science.internal.engines.cyclebenchmarking;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.midwatch.science.internal.engines.design.ShotShares;
import org.midwatch.science.learnability.Chain;
import org.midwatch.science.protocol.Conditions;

/**
 * The paper's design: each cycle of a basis is repeated in a circuit of its own, beside a circuit
 * of depth 0 that measures its SPAM. Edges that no directed cycle can settle are run once, as open
 * paths. The circuits of depth 0 give up a few instances to show the signs.
 */
final class PublishedDesigner implements CycleExperiment.Designer {
  private static final int FEWEST_SHOTS_PER_ROUTE = 100;

  private final CycleOptions options;
  private final List<WalkCircuit> routes = new ArrayList<>();
  private final SignCheckCircuits signs;

  PublishedDesigner(CycleOptions options) {
    this.options = options;
    for (Chain cycle : options.basis().directed()) {
      addRoutes(
          cycle.multiplied(),
          false,
          options.depths().stream().mapToInt(depth -> depth - depth % cycle.length()));
    }
    options.basis().openEdges().forEach(edge -> addRoutes(List.of(edge), true, IntStream.of(1)));
    signs = new SignCheckCircuits(options.graph(), routes);
  }

  @Override
  public long fewestShots() {
    return (long) routes.size() * Math.max(FEWEST_SHOTS_PER_ROUTE, options.twirls().orElse(0));
  }

  @Override
  public CycleDesign design(long shots, Conditions conditions) {
    int total =
        ShotShares.of(shots, routes.size(), options.twirls(), conditions.mostShotsPerCircuit())
            .instances();
    return new CycleDesign(
        options,
        signs.routes(),
        signs.instances(
            IntStream.range(0, routes.size())
                .map(new ShotShares(total, routes.size())::shotsOf)
                .toArray(),
            route -> route.rounds() == 0),
        shots,
        conditions);
  }

  private void addRoutes(List<Integer> lap, boolean open, IntStream depths) {
    IntStream.concat(IntStream.of(0), depths)
        .distinct()
        .sorted()
        .forEach(rounds -> routes.add(WalkCircuit.along(options.graph(), lap, open, rounds)));
  }
}
