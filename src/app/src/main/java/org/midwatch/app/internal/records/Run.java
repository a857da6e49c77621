package org.midwatch.app.internal.records;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.midwatch.app.internal.plan.Cost;
import org.midwatch.app.internal.plan.PlanCopy;

/**
 * A run's state when it was read.
 *
 * @param version of the Midwatch that designed it
 * @param estimate what it should cost, or would have on the device that a twin stood in for
 */
public record Run(
    String id,
    Instant started,
    String version,
    long seed,
    PlanCopy plan,
    RunOrigin origin,
    Cost estimate,
    Limits limits,
    Outcome outcome) {

  /** When the run must stop sending jobs. */
  public record Limits(OptionalDouble budget, Optional<Instant> deadline) {
    public static final Limits NONE = new Limits(OptionalDouble.empty(), Optional.empty());
  }

  /**
   * How far it has come.
   *
   * @param shots those that have arrived
   * @param charged the sum of the vendor's own figures, if it gave any
   * @param notes what is missing or amiss, in sentences
   */
  public record Outcome(
      Status status,
      long shots,
      OptionalDouble charged,
      List<String> notes,
      Optional<Instant> finished) {
    public static final Outcome JUST_STARTED =
        new Outcome(Status.WAITING, 0, OptionalDouble.empty(), List.of(), Optional.empty());

    private static final String UNUSED = "Not used: ";
    private static final String ASSUMED = "Taken on trust: ";

    /** The start of an imported run, with what its files held in vain and what was assumed. */
    public static Outcome ofImport(List<String> unused, List<String> assumed) {
      List<String> notes =
          Stream.of(Map.entry(UNUSED, unused), Map.entry(ASSUMED, assumed))
              .filter(entry -> !entry.getValue().isEmpty())
              .map(entry -> entry.getKey() + String.join("; ", entry.getValue()) + ".")
              .toList();
      return new Outcome(Status.WAITING, 0, OptionalDouble.empty(), notes, Optional.empty());
    }

    /** Those of {@link #ofImport}, which no later analysis could find again. */
    public List<String> notesOfImport() {
      return notes.stream()
          .filter(note -> note.startsWith(UNUSED) || note.startsWith(ASSUMED))
          .toList();
    }
  }

  /** Every status but {@code WAITING} is final. */
  public enum Status {
    WAITING,
    COMPLETE,
    PARTIAL,
    FAILED,
    CANCELLED;

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public boolean hasEnded() {
    return outcome.status() != Status.WAITING;
  }

  public String statusOrFallback() {
    return origin.route() == RunOrigin.Route.FALLBACK ? "fallback" : outcome.status().label();
  }
}
