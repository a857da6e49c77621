package org.midwatch.science.internal.drift;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Steps and trends of one site, whose many metrics make one shift between them. */
final class SiteWatch {
  // Of the headline's rate. An error that is rarer than this may double without mattering.
  private static final double LEAST_SHARE = 0.05;

  private final Ledger ledger;
  private final String site;
  private final List<Evidence> metrics;
  private final List<Evidence.Signal> signals;

  SiteWatch(Ledger ledger, List<Evidence> evidence) {
    this.ledger = ledger;
    site = evidence.get(0).track().key().site();
    metrics =
        evidence.stream().sorted(Comparator.comparing(one -> !one.track().headline())).toList();
    signals =
        metrics.stream()
            .flatMap(one -> one.signal().stream())
            .filter(signal -> matters(signal.window()))
            .sorted(
                Comparator.comparing(
                        (Evidence.Signal signal) -> !signal.window().levels().track().headline())
                    .thenComparingDouble(signal -> -signal.window().move().sigmas()))
            .toList();
  }

  String site() {
    return site;
  }

  List<Evidence> metrics() {
    return metrics;
  }

  /** The headline's first, and then the surest. */
  List<Evidence.Signal> signals() {
    return signals;
  }

  boolean matters(Window window) {
    return matters(window, window.after());
  }

  /** Whether the latest reading alone would. */
  boolean mattersTonight(Window window) {
    return matters(window, window.levels().reading(0).rate());
  }

  private boolean matters(Window window, double rate) {
    Track first = metrics.get(0).track();
    return standsAlone(window.levels().track())
        || !first.headline()
        || Math.abs(rate - window.before()) >= LEAST_SHARE * first.latest(1).get(0).rate();
  }

  // A little leakage matters however often the qubit misreports. A small imbalance does not.
  private static boolean standsAlone(Track track) {
    return track.headline()
        || (track.role() == Observation.Role.HIGHLIGHT && !MetricDirection.isSigned(track.type()));
  }

  Optional<Evidence> metric(String name) {
    return metrics.stream().filter(one -> one.track().key().metric().equals(name)).findFirst();
  }

  void open() {
    Evidence.Signal lead = signals.get(0);
    int onset = lead.window().onset();
    ledger.open(lead.kind(), Shift.Direction.WORSE, onset, moves(), level(lead.window().move()));
    ledger.change(site::equals, track -> track.heldSince(onset));
  }

  void follow(Shift shift) {
    if (signals.stream().noneMatch(signal -> signal.kind() == Shift.Kind.STEP)
        && metric(shift.lead().metric())
            .filter(lead -> lead.hasUndone(shift.lead(), Shift.Direction.WORSE))
            .isPresent()) {
      ledger.close(Verdict.Event.RECOVERED, shift);
      ledger.change(site::equals, track -> track.recovered(Evidence.READINGS_TO_RECOVER));
    } else if (!signals.isEmpty() && leading(shift.lead()).hasDoubled(shift.level())) {
      ledger.announce(Verdict.Event.WORSENED, shift.with(moves(), level(shift.lead()), 0));
    }
  }

  private List<Move> moves() {
    return signals.stream().map(signal -> signal.window().move()).toList();
  }

  private Evidence leading(Move lead) {
    return metrics.get(0).track().headline()
        ? metrics.get(0)
        : metric(lead.metric()).orElse(metrics.get(0));
  }

  private double level(Move lead) {
    return leading(lead).track().latest(2).stream().mapToDouble(Reading::rate).max().orElse(0);
  }
}
