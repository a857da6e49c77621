package org.midwatch.internal.drift;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Steps and trends of one site, whose many metrics make one shift between them. */
final class SiteShiftDetector {
  // Of the headline's rate. An error that is rarer than this may double without mattering.
  private static final double MIN_SHARE = 0.05;

  private final TrackRegistry registry;
  private final String site;
  private final List<TrackTests> metrics;
  private final List<TrackTests.Signal> signals;

  SiteShiftDetector(TrackRegistry registry, List<TrackTests> tests) {
    this.registry = registry;
    site = tests.get(0).track().key().site();
    metrics = tests.stream().sorted(Comparator.comparing(one -> !one.track().headline())).toList();
    signals =
        metrics.stream()
            .flatMap(one -> one.signal().stream())
            .filter(
                signal ->
                    matters(
                        signal.window(),
                        signal.move().reversesSign()
                            ? -signal.window().after()
                            : signal.window().after()))
            .sorted(
                Comparator.comparing(
                        (TrackTests.Signal signal) -> !signal.window().scaled().track().headline())
                    .thenComparingDouble(signal -> -signal.move().sigmas()))
            .toList();
  }

  String site() {
    return site;
  }

  List<TrackTests> metrics() {
    return metrics;
  }

  /** The headline's first, and then the most significant. */
  List<TrackTests.Signal> signals() {
    return signals;
  }

  boolean matters(WindowTest window) {
    return matters(window, window.after());
  }

  /** Whether the latest reading alone would. */
  boolean latestMatters(WindowTest window) {
    return matters(window, window.scaled().reading(0).rate());
  }

  private boolean matters(WindowTest window, double rate) {
    MetricTrack first = metrics.get(0).track();
    return mattersAlone(window.scaled().track())
        || !first.headline()
        || Math.abs(rate - window.before()) >= MIN_SHARE * first.latest(1).get(0).rate();
  }

  // A little leakage matters however often the qubit misreports. A small imbalance does not.
  private static boolean mattersAlone(MetricTrack track) {
    return track.headline()
        || (track.role() == Observation.Role.HIGHLIGHT && !MetricDirection.isSigned(track.type()));
  }

  Optional<TrackTests> metric(String name) {
    return metrics.stream().filter(one -> one.track().key().metric().equals(name)).findFirst();
  }

  void open() {
    TrackTests.Signal lead = signals.get(0);
    int onset = lead.onset();
    registry.open(lead.kind(), Shift.Direction.WORSE, onset, moves(), level(lead.move()));
    registry.updateTracks(site::equals, track -> track.heldSince(onset));
  }

  void follow(Shift shift) {
    if (signals.stream().noneMatch(signal -> signal.kind() == Shift.Kind.STEP)
        && metric(shift.lead().metric())
            .filter(lead -> lead.hasReverted(shift.lead(), Shift.Direction.WORSE))
            .isPresent()) {
      registry.close(DriftResult.Event.RECOVERED, shift);
      registry.updateTracks(site::equals, track -> track.recovered(TrackTests.READINGS_TO_RECOVER));
    } else if (!signals.isEmpty() && leading(shift.lead()).hasDoubled(shift.level())) {
      registry.report(DriftResult.Event.WORSENED, shift.with(moves(), level(shift.lead()), 0));
    }
  }

  private List<MetricChange> moves() {
    return signals.stream().map(TrackTests.Signal::move).toList();
  }

  private TrackTests leading(MetricChange lead) {
    return metrics.get(0).track().headline()
        ? metrics.get(0)
        : metric(lead.metric()).orElse(metrics.get(0));
  }

  private double level(MetricChange lead) {
    return leading(lead).track().latest(2).stream().mapToDouble(TrackPoint::rate).max().orElse(0);
  }
}
