package org.midwatch.benchmarks;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.midwatch.circuit.provider.Simulator;
import org.midwatch.circuit.shots.ShotTable;

/**
 * Compares the simulator's shots with Stim's, on the mean of every bit and of every near pair of
 * bits. A control with slightly more noise shows how small a fault would be found.
 */
public final class SimulatorAgreement {
  private static final int WIDE_SHOTS = 1_000_000;
  private static final int SMALL_SHOTS = 100_000;
  private static final int SMALL_CIRCUITS = 200;
  private static final int NEAR = 14;
  private static final double CONTROL = 1.05;
  private static final double FALSE_ALARM = 0.001;

  private final SummaryStatistics scores = new SummaryStatistics();
  private int biased;

  private SimulatorAgreement() {}

  /** Takes the path of a {@code stim} executable, and ends with status 1 if the two disagree. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    if (arguments.length != 1) {
      System.err.println("usage: benchmarks/run SimulatorAgreement STIM");
      System.exit(2);
    }
    boolean agree;
    try (Scratch scratch = new Scratch()) {
      Stim stim = new Stim(arguments[0], scratch);
      agree = compare("large", List.of(Workload.large()), WIDE_SHOTS, stim);
      agree &= compare("echo", List.of(Workload.echo()), WIDE_SHOTS, stim);
      agree &= compare("small", Workload.small().subList(0, SMALL_CIRCUITS), SMALL_SHOTS, stim);
    }
    System.exit(agree ? 0 : 1);
  }

  private static boolean compare(String name, List<Workload> workloads, int shots, Stim stim)
      throws IOException, InterruptedException {
    SimulatorAgreement same = new SimulatorAgreement();
    SimulatorAgreement control = new SimulatorAgreement();
    for (int seed = 0; seed < workloads.size(); seed++) {
      Workload workload = workloads.get(seed);
      ShotTable theirs = stim.shots(workload, shots, seed);
      same.add(shots(workload, 1, shots, seed), theirs);
      control.add(shots(workload, CONTROL, shots, seed), theirs);
    }
    System.out.println(
        name + ": " + same + "\n  with gate errors times " + CONTROL + ": " + control);
    return same.agrees();
  }

  // By way of the b8 layout, so that it is compared too.
  private static ShotTable shots(Workload workload, double gateErrorFactor, int shots, long seed) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (Simulator simulator = Workload.simulator(gateErrorFactor)) {
      simulator.stream(
          "workload",
          workload.openQasm(),
          shots,
          seed,
          table -> {
            try {
              table.writeB8(out);
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          });
    }
    return Stim.fromB8(out.toByteArray(), shots, workload.circuit().bits());
  }

  private void add(ShotTable ours, ShotTable theirs) {
    for (int bit = 0; bit < ours.bits(); bit++) {
      add(ours.mean(bit), theirs.mean(bit), ours.shots());
      for (int earlier = Math.max(0, bit - NEAR); earlier < bit; earlier++) {
        add(ours.mean(earlier, bit), theirs.mean(earlier, bit), ours.shots());
      }
    }
  }

  private void add(double ours, double theirs, int shots) {
    double mean = (ours + theirs) / 2;
    scores.addValue((ours - theirs) / Math.sqrt(2 * (1 - mean * mean) / shots));
    biased += Math.abs(mean) > 5 / Math.sqrt(shots) ? 1 : 0;
  }

  private double largest() {
    return Math.max(scores.getMax(), -scores.getMin());
  }

  // Bonferroni's bound, since the means are not independent.
  private double limit() {
    return -new NormalDistribution()
        .inverseCumulativeProbability(FALSE_ALARM / 2 / (double) scores.getN());
  }

  private boolean agrees() {
    return largest() < limit();
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%s on %d means (%d not 0), differences of %.2f errors r.m.s. and %.1f at most (limit"
            + " %.1f)",
        agrees() ? "agree" : "differ",
        scores.getN(),
        biased,
        scores.getQuadraticMean(),
        largest(),
        limit());
  }
}
