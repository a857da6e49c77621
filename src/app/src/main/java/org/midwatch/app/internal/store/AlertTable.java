package org.midwatch.app.internal.store;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.midwatch.app.internal.database.Database;
import org.midwatch.app.internal.records.Alert;
import org.midwatch.internal.drift.Shift;

/** The table of alerts. Whoever changes it holds {@link ReviewTable#lock}. */
public final class AlertTable {
  private final Database database;

  AlertTable(Database database) {
    this.database = database;
  }

  public Alert add(
      Alert.Kind kind,
      Shift.Direction direction,
      Alert.Subject subject,
      Alert.Content content,
      Instant now,
      Optional<String> run) {
    int id = database.nextNumber("alerts", "id");
    database.update(
        """
        INSERT INTO alerts (id, kind, direction, plan, provider, device, stamp, history, topic, story, opened, run)
        VALUES (:id, :kind, :direction, :plan, :provider, :device, :stamp, :history, :topic, :story, :opened, :run)\
        """,
        update ->
            update
                .bind("id", id)
                .bind("kind", kind.name())
                .bind("direction", direction.name())
                .bind("story", Columns.json(content))
                .bind("opened", now.toEpochMilli())
                .bind("run", run.orElse(null))
                .bindMethods(subject));
    return get(id);
  }

  public Alert updateContent(int id, Alert.Content content) {
    return change(id, "story = ?", Columns.json(content));
  }

  /** For an alert whose leading symptom is now another. */
  public void reclassify(int id, Alert.Kind kind, OptionalInt history, String topic) {
    database.update(
        "UPDATE alerts SET kind = :kind, history = :history, topic = :topic WHERE id = :id",
        update ->
            update
                .bind("kind", kind.name())
                .bind("history", history)
                .bind("topic", topic)
                .bind("id", id));
  }

  /** Also clears the acknowledgement, which was for the milder state. */
  public Alert worsen(int id, Alert.Content content, String run) {
    return change(
        id, "story = ?, run = ?, acknowledged = NULL, note = ''", Columns.json(content), run);
  }

  public Alert acknowledge(int id, Alert.Note note) {
    return change(id, "acknowledged = ?, note = ?", note.time().toEpochMilli(), note.text());
  }

  public Alert resolve(int id, Alert.Note note) {
    return change(id, "resolved = ?, resolution = ?", note.time().toEpochMilli(), note.text());
  }

  public Optional<Alert> find(int id) {
    return select("WHERE id = ?", id).stream().findFirst();
  }

  /** Worst first. */
  public List<Alert> open() {
    return select("WHERE resolved IS NULL").stream().sorted(Alert.WORST_FIRST).toList();
  }

  public List<Alert> openIn(int history) {
    return open().stream().filter(alert -> isIn(alert, history)).toList();
  }

  /** Open or not, from the one before this number backwards. */
  public List<Alert> before(int id, int most) {
    return select("WHERE id < ? ORDER BY id DESC LIMIT ?", id, most);
  }

  /** Newest first. */
  public List<Alert> ofDevice(int history) {
    return select("WHERE kind = 'DEVICE' ORDER BY id DESC").stream()
        .filter(alert -> isIn(alert, history))
        .toList();
  }

  /** Newest first, with those of the whole device that the site was part of. */
  public List<Alert> ofSite(int history, String site) {
    return select("WHERE story LIKE ? ORDER BY id DESC", "%\"site\":" + Columns.json(site) + "%")
        .stream()
        .filter(alert -> alert.concerns(history, site))
        .toList();
  }

  public boolean exists(Alert.Kind kind, String plan, String topic) {
    return !select("WHERE kind = ? AND plan = ? AND topic = ?", kind.name(), plan, topic).isEmpty();
  }

  private static boolean isIn(Alert alert, int history) {
    return alert.shifts().stream().anyMatch(shift -> shift.history() == history);
  }

  private Alert get(int id) {
    return find(id).orElseThrow();
  }

  private Alert change(int id, String assignments, Object... values) {
    database.execute("UPDATE alerts SET " + assignments + " WHERE id = " + id, values);
    return get(id);
  }

  private List<Alert> select(String rest, Object... values) {
    return database.query("SELECT * FROM alerts " + rest, AlertTable::alert, values);
  }

  private static Alert alert(ResultSet row) throws SQLException {
    int history = row.getInt("history");
    return new Alert(
        row.getInt("id"),
        Alert.Kind.valueOf(row.getString("kind")),
        Shift.Direction.valueOf(row.getString("direction")),
        new Alert.Subject(
            row.getString("plan"),
            row.getString("provider"),
            row.getString("device"),
            row.getString("stamp"),
            history == 0 ? OptionalInt.empty() : OptionalInt.of(history),
            row.getString("topic")),
        Columns.fromJson(row.getString("story"), Alert.Content.class),
        Columns.instant(row, "opened"),
        Optional.ofNullable(row.getString("run")),
        note(row, "acknowledged", "note"),
        note(row, "resolved", "resolution"));
  }

  private static Optional<Alert.Note> note(ResultSet row, String timeColumn, String textColumn)
      throws SQLException {
    String text = row.getString(textColumn);
    return Columns.optionalInstant(row, timeColumn).map(time -> new Alert.Note(time, text));
  }
}
