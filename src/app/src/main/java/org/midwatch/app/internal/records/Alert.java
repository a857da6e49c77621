package org.midwatch.app.internal.records;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.midwatch.app.internal.text.NumberText;
import org.midwatch.internal.cause.Cause;
import org.midwatch.internal.drift.MetricChange;
import org.midwatch.internal.drift.Shift;
import org.midwatch.science.result.Diagnosis;

/**
 * An alert's state when it was read.
 *
 * @param run the one that opened it, or last made it worse
 */
public record Alert(
    int id,
    Kind kind,
    Shift.Direction direction,
    Subject subject,
    Content content,
    Instant opened,
    Optional<String> run,
    Optional<Note> acknowledged,
    Optional<Note> resolved) {
  /** The number of an alert that could not be stored. */
  public static final int UNSTORED = 0;

  /** Changes for the worse come first, by their kind's rank and then by their severity. */
  public static final Comparator<Alert> WORST_FIRST =
      Comparator.comparing(Alert::direction)
          .thenComparingInt(alert -> alert.kind().rank)
          .thenComparingDouble(alert -> -alert.content().severity())
          .thenComparingInt(Alert::id);

  /** What is wrong. */
  public enum Kind {
    FAILED(0),
    STALLED(0),
    MISSED(0),
    FALLBACK(0),
    DIAGNOSIS(1),
    DEVICE(1),
    LIMIT(2),
    STEP(2),
    TREND(2),
    PARTIAL(3),
    EXPIRY(3),
    DELIVERY(3);

    private final int rank;

    Kind(int rank) {
      this.rank = rank;
    }

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * What an alert is about.
   *
   * @param stamp empty if it concerns hardware
   * @param history that of its leading shift, if it has any
   * @param topic distinguishes it from others of its kind
   */
  public record Subject(
      String plan,
      String provider,
      String device,
      String stamp,
      OptionalInt history,
      String topic) {}

  /**
   * One of the shifts that an alert is about.
   *
   * @param experiment empty if 0.1.0 stored it
   * @param id its number in its history's detector
   */
  public record StoredShift(
      int history, String experiment, int id, Shift.Kind kind, List<MetricChange> moves) {
    public boolean isLimit() {
      return kind == Shift.Kind.LIMIT;
    }
  }

  /**
   * Its text and figures, stored as JSON in the column {@code story}.
   *
   * @param moves those in the subject's history
   * @param diagnosed when the run began that first showed a diagnosis, in milliseconds since 1970
   */
  public record Content(
      String title,
      List<String> lines,
      List<MetricChange> moves,
      double severity,
      // 0.1.0 stored none.
      @JsonSetter(nulls = Nulls.AS_EMPTY) List<Diagnosis> diagnoses,
      Optional<Cause> cause,
      @JsonSetter(nulls = Nulls.AS_EMPTY) List<StoredShift> shifts,
      OptionalLong diagnosed) {
    public Content(String title, List<String> lines) {
      this(
          title, lines, List.of(), 0, List.of(), Optional.empty(), List.of(), OptionalLong.empty());
    }
  }

  /** The time of an acknowledgement or resolution, and its comment. */
  public record Note(Instant time, String text) {
    private String describe(String event) {
      return (event + " " + NumberText.time(time) + ". " + text).strip();
    }
  }

  /** What is at fault; empty if the alert is about a run, and not about what it measured. */
  public Optional<Cause> cause() {
    return content.cause().or(this::untracedCause);
  }

  // 0.1.0 stored no cause.
  private Optional<Cause> untracedCause() {
    return switch (kind) {
      case DEVICE -> Optional.of(Cause.DEVICE);
      case LIMIT, STEP, TREND ->
          content.moves().stream()
              .findFirst()
              .map(move -> Cause.within(History.qubits(move.site())));
      case DIAGNOSIS ->
          Optional.of(
              Cause.eachOf(
                  content.diagnoses().stream()
                      .flatMap(diagnosis -> diagnosis.qubits().stream().limit(1))
                      .distinct()
                      .sorted()
                      .toList()));
      default -> Optional.empty();
    };
  }

  /** In all histories, the leading one first. One that ends before the others is dropped. */
  public List<StoredShift> shifts() {
    // 0.1.0 had an alert for each shift.
    return content.shifts().isEmpty() && subject.history().isPresent()
        ? List.of(
            new StoredShift(
                subject.history().getAsInt(),
                "",
                Integer.parseInt(subject.topic()),
                Shift.Kind.valueOf(kind.name()),
                content.moves()))
        : content.shifts();
  }

  /** Whether one of its shifts is on this site of this history. */
  public boolean concerns(int history, String site) {
    return shifts().stream()
        .filter(shift -> shift.history() == history)
        .flatMap(shift -> shift.moves().stream())
        .anyMatch(move -> move.site().equals(site));
  }

  public boolean isOpen() {
    return resolved.isEmpty();
  }

  public String state() {
    return resolved.isPresent() ? "resolved" : acknowledged.isPresent() ? "acknowledged" : "open";
  }

  /** What has happened to it, in sentences. */
  public List<String> events() {
    return Stream.of(
            Optional.of(new Note(opened, "").describe("Opened")),
            acknowledged.map(note -> note.describe("Acknowledged")),
            resolved.map(note -> note.describe("Resolved")))
        .flatMap(Optional::stream)
        .toList();
  }
}
