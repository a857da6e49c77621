package org.midwatch.science.internal.engines.cycledesign;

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
  private static final int FEWEST_SHOTS_PER_WALK = 100;

  private final CycleOptions options;
  private final List<WalkCircuit> walks = new ArrayList<>();
  private final SignCheckCircuits signs;

  PublishedDesigner(CycleOptions options) {
    this.options = options;
    for (Chain cycle : options.basis().directed()) {
      addWalks(
          cycle.multiplied(),
          false,
          options.depths().stream().mapToInt(depth -> depth - depth % cycle.length()));
    }
    options.basis().openEdges().forEach(edge -> addWalks(List.of(edge), true, IntStream.of(1)));
    signs = new SignCheckCircuits(options.graph(), walks);
  }

  @Override
  public long fewestShots() {
    return (long) walks.size() * Math.max(FEWEST_SHOTS_PER_WALK, options.twirls().orElse(0));
  }

  @Override
  public CycleDesign design(long shots, Conditions conditions) {
    int total =
        ShotShares.of(shots, walks.size(), options.twirls(), conditions.mostShotsPerCircuit())
            .instances();
    return new CycleDesign(
        options,
        signs.walks(),
        signs.instances(
            IntStream.range(0, walks.size())
                .map(new ShotShares(total, walks.size())::shotsOf)
                .toArray(),
            walk -> walk.rounds() == 0),
        shots,
        conditions);
  }

  private void addWalks(List<Integer> lap, boolean open, IntStream depths) {
    IntStream.concat(IntStream.of(0), depths)
        .distinct()
        .sorted()
        .forEach(rounds -> walks.add(WalkCircuit.along(options.graph(), lap, open, rounds)));
  }
}
