package org.midwatch.benchmarks;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The simulator's CPU time against Stim's. The goals are a ratio of at most 1 on both workloads,
 * and 0.5 on the large circuit.
 */
public final class SimulatorSpeed {
  private static final int LARGE_SHOTS = 10_000_000;
  private static final int LARGE_TURNS = 3;
  private static final int WARMING_TURNS = 100;
  private static final int SMALL_TURNS = 50;

  private static final String SMALL_IN_STIM =
      """
      import statistics, sys, time, stim
      circuits = open(sys.argv[1]).read().split("\\n\\n")
      def turn():
          start = time.process_time()
          for seed, text in enumerate(circuits):
              stim.Circuit(text).compile_sampler(seed=seed).sample(int(sys.argv[2]), bit_packed=True)
          return time.process_time() - start
      print(statistics.median(turn() for _ in range(9)))
      """;

  private SimulatorSpeed() {}

  /** Takes the path of a {@code stim} executable, and perhaps that of a Python that has Stim. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    if (arguments.length < 1 || arguments.length > 2) {
      System.err.println("usage: benchmarks/run SimulatorSpeed STIM [PYTHON_WITH_STIM]");
      System.exit(2);
    }
    try (Scratch scratch = new Scratch()) {
      double stimSeconds = large(arguments[0], scratch);
      double small = small();
      print(
          "small circuits, against 0.12 of Stim's million large shots",
          small,
          0.12 * stimSeconds * 1e6 / LARGE_SHOTS);
      if (arguments.length == 2) {
        Path circuits =
            scratch.write(
                "small.stim",
                Workload.small().stream().map(Workload::stim).collect(Collectors.joining("\n")));
        Usage python =
            Usage.of(
                List.of(
                    arguments[1],
                    "-c",
                    SMALL_IN_STIM,
                    circuits.toString(),
                    String.valueOf(SmallCircuits.SHOTS)));
        print(
            "small circuits, against Stim in one Python process",
            small,
            Double.parseDouble(python.output()));
      }
    }
  }

  /** Runs the two in turns, so that both meet the same load, and gives Stim's median. */
  private static double large(String stim, Scratch scratch)
      throws IOException, InterruptedException {
    Workload workload = Workload.large();
    Path out = scratch.file("shots.b8");
    List<String> ours =
        Usage.midwatch(
            "simulate",
            scratch.write("large.qasm", workload.openQasm()),
            "--plan",
            scratch.write("plan.yaml", Workload.plan()),
            "--out",
            out,
            "--shots");
    // This lets the launcher build, if it must.
    Usage.of(Stream.concat(ours.stream(), Stream.of("1")).toList());
    double[] ourSeconds = new double[LARGE_TURNS];
    double[] stimSeconds = new double[LARGE_TURNS];
    for (int turn = 0; turn < LARGE_TURNS; turn++) {
      Files.delete(out);
      Usage midwatch =
          Usage.of(Stream.concat(ours.stream(), Stream.of(String.valueOf(LARGE_SHOTS))).toList());
      Files.delete(out);
      Usage theirs = new Stim(stim, scratch).sample(workload, LARGE_SHOTS, turn, out);
      System.out.println("midwatch: " + midwatch + "; stim: " + theirs);
      ourSeconds[turn] = midwatch.cpuSeconds();
      stimSeconds[turn] = theirs.cpuSeconds();
    }
    print("large circuit", median(ourSeconds), median(stimSeconds));
    return median(stimSeconds);
  }

  /** Of the whole process, so with every thread and the garbage collector. */
  private static double small() {
    OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    SmallCircuits circuits = new SmallCircuits();
    double[] seconds = new double[WARMING_TURNS + SMALL_TURNS];
    for (int turn = 0; turn < seconds.length; turn++) {
      long start = system.getProcessCpuTime();
      circuits.run();
      seconds[turn] = (system.getProcessCpuTime() - start) * 1e-9;
    }
    System.out.printf(
        Locale.ROOT,
        "small circuits, while the JVM warms: %.2f s in turn 1, %.2f s in turns 11 to 20%n",
        seconds[0],
        StatUtils.mean(seconds, 10, 10));
    // The clock ticks a hundred times a second, too coarsely for a median.
    return StatUtils.mean(seconds, WARMING_TURNS, SMALL_TURNS);
  }

  private static double median(double[] values) {
    return StatUtils.percentile(values, 50);
  }

  private static void print(String what, double ours, double stim) {
    System.out.printf(
        Locale.ROOT,
        "%s: %.3f s against %.3f s of CPU time, a ratio of %.2f%n",
        what,
        ours,
        stim,
        ours / stim);
  }
}
