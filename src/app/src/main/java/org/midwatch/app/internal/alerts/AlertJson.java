package org.midwatch.app.internal.alerts;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import org.midwatch.app.internal.records.Alert;
import org.midwatch.app.internal.records.History;
import org.midwatch.internal.drift.MetricChange;

/**
 * An alert as programs see it. Its field names are promised to users. What 0.1.0 did not write is
 * optional, since its digests may still wait in the outbox.
 */
public record AlertJson(
    int id,
    String state,
    String kind,
    String direction,
    String plan,
    String device,
    boolean simulated,
    OptionalInt history,
    String title,
    List<String> details,
    Optional<CauseJson> cause,
    List<MoveJson> moves,
    Optional<List<SymptomJson>> symptoms,
    Optional<List<DiagnosisJson>> diagnoses,
    String opened,
    Optional<String> run,
    Optional<String> acknowledged,
    Optional<String> note,
    Optional<String> resolved,
    Optional<String> resolution) {
  /** The part of the device that is at fault. */
  public record CauseJson(String kind, List<Integer> qubits) {}

  /** What one metric did. For a limit, {@code before} is the limit. */
  public record MoveJson(
      List<Integer> qubits,
      String metric,
      Optional<String> kind,
      double before,
      double after,
      double sigmas) {}

  /** One step, trend, passed limit or shift of the device, in any of the device's histories. */
  public record SymptomJson(String kind, int history, List<MoveJson> moves) {}

  /** One fault, in the words of the run that opened the alert. */
  public record DiagnosisJson(String kind, List<Integer> qubits, String text) {}

  public static AlertJson of(Alert alert) {
    Alert.Subject subject = alert.subject();
    return new AlertJson(
        alert.id(),
        alert.state(),
        alert.kind().label(),
        alert.direction().name().toLowerCase(Locale.ROOT),
        subject.plan(),
        subject.device(),
        !subject.stamp().isEmpty(),
        subject.history(),
        alert.content().title(),
        alert.content().lines(),
        alert.cause().map(cause -> new CauseJson(cause.kind().label(), cause.qubits())),
        moves(alert.content().moves()),
        Optional.of(
            alert.shifts().stream()
                .map(
                    shift ->
                        new SymptomJson(
                            shift.kind().name().toLowerCase(Locale.ROOT),
                            shift.history(),
                            moves(shift.moves())))
                .toList()),
        Optional.of(
            alert.content().diagnoses().stream()
                .map(one -> new DiagnosisJson(one.kind().label(), one.qubits(), one.text()))
                .toList()),
        alert.opened().toString(),
        alert.run(),
        alert.acknowledged().map(note -> note.time().toString()),
        alert.acknowledged().map(Alert.Note::text).filter(text -> !text.isEmpty()),
        alert.resolved().map(note -> note.time().toString()),
        alert.resolved().map(Alert.Note::text));
  }

  private static List<MoveJson> moves(List<MetricChange> moves) {
    return moves.stream()
        .map(
            move ->
                new MoveJson(
                    History.qubits(move.site()),
                    move.metric(),
                    Optional.of(move.type().kind().label()),
                    move.before(),
                    move.after(),
                    move.sigmas()))
        .toList();
  }
}
