package org.midwatch.science.internal.protocols.gatecb;

import java.util.List;
import java.util.stream.IntStream;
import org.midwatch.science.internal.engines.cycledesign.CycleDesign;
import org.midwatch.science.internal.engines.cycledesign.CycleExperiment;
import org.midwatch.science.internal.engines.cycledesign.CycleOptions;
import org.midwatch.science.internal.engines.cycledesign.SignCheckCircuits;
import org.midwatch.science.internal.engines.cycledesign.WalkCircuit;
import org.midwatch.science.internal.engines.design.ShotShares;
import org.midwatch.science.protocol.Conditions;

/** Shares the shots evenly among the walks, but for more at depth 0, which all of them need. */
final class GateCbDesigner implements CycleExperiment.Designer {
  private static final int FEWEST_TWIRLS = 4;
  private static final int USUAL_INSTANCES = 500;
  private static final int FEWEST_SHOTS_PER_SHARE = 100;
  private static final int WALKS_PER_SHARE_AT_DEPTH_ZERO = 12;

  private final CycleOptions options;
  private final List<WalkCircuit> walks;
  private final SignCheckCircuits signs;
  private final int shares;

  GateCbDesigner(CycleOptions options, List<WalkCircuit> walks) {
    this.options = options;
    this.walks = walks;
    signs = new SignCheckCircuits(options.graph(), walks);
    shares = walks.size() + walks.size() / WALKS_PER_SHARE_AT_DEPTH_ZERO;
  }

  @Override
  public long fewestShots() {
    return (long) shares * Math.max(FEWEST_SHOTS_PER_SHARE, options.twirls().orElse(0));
  }

  @Override
  public CycleDesign design(long shots, Conditions conditions) {
    long fewest =
        Math.max(
            (long) FEWEST_TWIRLS * shares,
            ShotShares.fewestCopies(shots, 1, conditions.mostShotsPerCircuit()));
    long wanted =
        options.twirls().isPresent()
            ? (long) options.twirls().getAsInt() * shares
            : USUAL_INSTANCES;
    int total = ShotShares.nearDivisor(shots, Math.max(fewest, wanted), fewest);
    ShotShares even = new ShotShares(Math.min(total, shots), shares);
    int[] instances = new int[walks.size()];
    IntStream.range(0, shares)
        .forEach(share -> instances[share < walks.size() ? share : 0] += even.shotsOf(share));
    return new CycleDesign(
        options,
        signs.walks(),
        signs.instances(instances, walk -> walk.rounds() > 0),
        shots,
        conditions);
  }
}
