package org.midwatch.science.internal.engines.cycledesign;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.midwatch.science.internal.engines.fitting.LinearFit;

/**
 * Shares effort among circuits so that the summed variance of some targets is least, by the
 * multiplicative algorithm for A-optimal designs.
 */
final class OptimalAllocation {
  private static final int STEPS_PER_CUT = 12;
  private static final int LAST_STEPS = 60;
  private static final double KEPT_PER_CUT = 0.8;

  private final List<DMatrixRMaj> information;
  private final DMatrixRMaj targets;
  private final double[] floors;
  private final double[] shares;

  private OptimalAllocation(List<DMatrixRMaj> information, DMatrixRMaj targets, double[] floors) {
    this.information = information;
    this.targets = targets;
    this.floors = floors;
    shares = new double[floors.length];
    Arrays.fill(shares, 1.0 / floors.length);
  }

  /**
   * Shares that add up to 1.
   *
   * @param information of each circuit, for one unit of effort
   * @param targets a gradient in each column
   * @param floors the least share of each circuit; those above 0 must alone fix every parameter
   * @param most how many other circuits may get a share
   */
  static double[] optimal(
      List<DMatrixRMaj> information, DMatrixRMaj targets, double[] floors, int most) {
    OptimalAllocation allocation = new OptimalAllocation(information, targets, floors);
    // Circuits that are nearly alike split their share, so the weakest are dropped a few at a time.
    for (List<Integer> optional = allocation.optional();
        optional.size() > most;
        optional = allocation.optional()) {
      allocation.improve(STEPS_PER_CUT);
      int kept =
          Math.max(
              most,
              optional.size() < 3 * most
                  ? optional.size() - 2
                  : (int) (KEPT_PER_CUT * optional.size()));
      allocation.optional().stream().skip(kept).forEach(circuit -> allocation.shares[circuit] = 0);
    }
    allocation.improve(LAST_STEPS);
    return allocation.shares;
  }

  /** The circuits that have a share and need not, from the largest down. */
  private List<Integer> optional() {
    return IntStream.range(0, shares.length)
        .filter(circuit -> floors[circuit] == 0 && shares[circuit] > 0)
        .boxed()
        .sorted(Comparator.comparingDouble(circuit -> -shares[circuit]))
        .toList();
  }

  private void improve(int steps) {
    for (int step = 0; step < steps; step++) {
      DMatrixRMaj total = new DMatrixRMaj(targets.numRows, targets.numRows);
      total.set(0, 0, 1); // The trivial fidelity is no unknown.
      IntStream.range(0, shares.length)
          .filter(circuit -> shares[circuit] > 0)
          .forEach(
              circuit ->
                  CommonOps_DDRM.addEquals(total, shares[circuit], information.get(circuit)));
      DMatrixRMaj solved = targets.createLike();
      CommonOps_DDRM.solve(total, targets, solved);
      double[] sensitivity = CommonOps_DDRM.multTransB(solved, solved, null).data;
      Arrays.setAll(
          shares,
          circuit ->
              shares[circuit] == 0
                  ? 0
                  : shares[circuit]
                      * Math.sqrt(
                          Math.max(0, LinearFit.dot(sensitivity, information.get(circuit).data))));
      double sum = Arrays.stream(shares).sum();
      Arrays.setAll(shares, circuit -> Math.max(floors[circuit], shares[circuit] / sum));
    }
    double sum = Arrays.stream(shares).sum();
    Arrays.setAll(shares, circuit -> shares[circuit] / sum);
  }
}
