package org.midwatch.app.internal.cli;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.midwatch.app.internal.fit.Fit;
import org.midwatch.app.internal.history.TimeColumnParser;
import org.midwatch.app.internal.plan.PlanNames;
import org.midwatch.circuit.input.InputException;
import picocli.CommandLine.Option;

/** The options that make a fit a stored run. */
final class FitStoreOptions {
  // A date without a zone is read in UTC, and a lab's own date may be a day ahead of that.
  private static final Duration FURTHEST_AHEAD = Duration.ofDays(1);

  @Option(
      names = "--device",
      paramLabel = "NAME",
      description = "Store the fit as a run, in the history of this machine.")
  Optional<String> device = Optional.empty();

  @Option(
      names = "--time",
      paramLabel = "TIME",
      description =
          "When the stored run's shots were taken, as in 2026-05-17T02:00Z (default: a table's"
              + " date, or now).")
  Optional<String> time = Optional.empty();

  @Option(names = "--simulated", description = "The stored run's shots are not from hardware.")
  boolean simulated;

  /** Refuses what is wrong before any time is spent on the fit. */
  void check(Instant now) {
    if (device.isEmpty() && (time.isPresent() || simulated)) {
      throw new InputException(
          time.isPresent() ? "--time" : "--simulated",
          "this describes a stored run; add --device NAME, or leave it out");
    }
    device.ifPresent(name -> PlanNames.checked("--device", name));
    if (time.isPresent()) {
      parse("--time", time.get(), now);
    }
  }

  Instant time(Fit fit, Instant now) {
    return time.map(text -> parse("--time", text, now))
        .or(
            () ->
                fit.identity().date().map(text -> parse(fit.source() + ", column date", text, now)))
        .orElse(now);
  }

  private static Instant parse(String place, String text, Instant now) {
    Instant taken =
        TimeColumnParser.instant(text)
            .orElseThrow(
                () ->
                    new InputException(
                        place,
                        "'"
                            + text
                            + "' is no clear date; give --time as in 2026-05-17 or"
                            + " 2026-05-17T02:00Z"));
    // One mistyped year would keep every later fit out of the history.
    if (taken.isAfter(now.plus(FURTHEST_AHEAD))) {
      throw new InputException(
          place, "'" + text + "' is in the future; give the time at which the shots were taken");
    }
    return taken;
  }
}
