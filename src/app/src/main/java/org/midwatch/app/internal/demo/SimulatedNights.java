package org.midwatch.app.internal.demo;

import static java.util.stream.Collectors.joining;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.midwatch.app.internal.alerts.AlertLinks;
import org.midwatch.app.internal.host.Host;
import org.midwatch.app.internal.plan.Plan;
import org.midwatch.app.internal.plugins.ProviderRegistry;
import org.midwatch.app.internal.run.ProgressListener;
import org.midwatch.app.internal.schedule.NightlyRun;
import org.midwatch.app.internal.store.Store;
import org.midwatch.app.internal.text.NumberText;
import org.midwatch.circuit.input.Document;

/** Thirty simulated nights, in the last of which one qubit's readout decays. */
public final class SimulatedNights {
  private static final int NIGHTS = 30;
  private static final int DECAYING_NIGHTS = 4;
  private static final double NIGHTLY_DECAY = 1.35;
  private static final double SCATTER = 0.12;
  private static final int FAULTY_QUBIT = 5;
  private static final double[] MISREPORTS = {
    0.008, 0.013, 0.006, 0.010, 0.017, 0.009, 0.007, 0.012, 0.021, 0.008, 0.011, 0.006
  };
  private static final String PLAN =
      """
      name: demo-nights
      backend:
        provider: simulator
        qubits: 12
        noise:
          readout: 0.01
          two_qubit: 0.003
          mid_circuit:
            flip_after: 0.002
            misreport: {%s}
      experiments:
        - name: check
          protocol: mcm-cb
          gadget: cnot-measure
          sites: [[0, 1], [2, 3], [4, 5], [6, 7], [8, 9], [10, 11]]
          design: published
          twirls: 8
          shots: 80000
      """;

  private SimulatedNights() {}

  /** Runs them through the same code as real nights, dated to end last night. */
  public static void fill(Host host, Store store, AlertLinks links, ProgressListener progress) {
    Instant last =
        host.now()
            .minus(Duration.ofHours(2))
            .truncatedTo(ChronoUnit.DAYS)
            .plus(Duration.ofHours(2));
    Random random = new Random(1);
    ProviderRegistry providers = new ProviderRegistry(host, links.home(), progress::note);
    for (int night = 0; night < NIGHTS; night++) {
      progress.advance("Simulating nights", night, NIGHTS);
      String heading = "\nNight " + (night + 1) + " of " + NIGHTS + ":\n";
      Clock then = Clock.fixed(last.minus(Duration.ofDays(NIGHTS - 1L - night)), ZoneOffset.UTC);
      Plan plan =
          Plan.read(
              Document.of("demo-nights.yaml", PLAN.formatted(misreports(night, random))),
              providers);
      new NightlyRun(
              new Host(Map.of(), host.out(), host.err(), false, then, host.sleeper()),
              store,
              providers,
              ProgressListener.ofNotes(note -> progress.note(heading + note + "\n")),
              links)
          .run(plan, night, false);
    }
  }

  private static String misreports(int night, Random random) {
    double decay = Math.pow(NIGHTLY_DECAY, Math.max(0, night + 1 - (NIGHTS - DECAYING_NIGHTS)));
    return IntStream.range(0, MISREPORTS.length)
        .mapToObj(
            qubit ->
                qubit
                    + ": "
                    + NumberText.fixed(
                        MISREPORTS[qubit]
                            * Math.exp(SCATTER * random.nextGaussian())
                            * (qubit == FAULTY_QUBIT ? decay : 1),
                        5))
        .collect(joining(", "));
  }
}
