package org.midwatch.app.internal.store;

import static java.util.stream.Collectors.groupingBy;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import org.midwatch.app.internal.database.Database;
import org.midwatch.app.internal.plan.PlanCopy;
import org.midwatch.app.internal.text.NumberText;

/** Digests that are not yet delivered. */
public final class OutboxTable {
  /**
   * One digest for one channel.
   *
   * @param failure why the last attempt failed; empty before the first
   */
  public record Message(
      String digest,
      String channel,
      PlanCopy plan,
      String body,
      int attempts,
      Instant due,
      String failure) {}

  private static final String ONE = " WHERE digest = ? AND channel = ?";

  private final Database database;

  OutboxTable(Database database) {
    this.database = database;
  }

  public void add(String digest, String channel, PlanCopy plan, String body, Instant now) {
    database.execute(
        "INSERT INTO outbox (digest, channel, serial, plan_name, plan_file, plan_text,"
            + " body, due) VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
        digest,
        channel,
        database.nextNumber("outbox", "serial"),
        plan.name(),
        plan.file(),
        plan.text(),
        body,
        now.toEpochMilli());
  }

  /** Oldest first. */
  public List<Message> all() {
    return database.query(
        "SELECT * FROM outbox ORDER BY serial",
        row ->
            new Message(
                row.getString("digest"),
                row.getString("channel"),
                Columns.plan(row),
                row.getString("body"),
                row.getInt("attempts"),
                Columns.instant(row, "due"),
                row.getString("failure")));
  }

  public void remove(Message message) {
    database.execute("DELETE FROM outbox" + ONE, message.digest(), message.channel());
  }

  public void postpone(Message message, Instant due, String failure) {
    database.execute(
        "UPDATE outbox SET attempts = attempts + 1, due = ?, failure = ?" + ONE,
        due.toEpochMilli(),
        failure,
        message.digest(),
        message.channel());
  }

  /** A sentence for each channel that is behind. */
  public static List<String> backlog(List<Message> messages) {
    return messages.stream()
        .collect(
            groupingBy(
                message -> "channel " + message.channel() + " of " + message.plan().name(),
                LinkedHashMap::new,
                Collectors.toList()))
        .entrySet()
        .stream()
        .map(
            queue ->
                NumberText.count(queue.getValue().size(), "digest")
                    + " undelivered to "
                    + queue.getKey()
                    + ". "
                    + queue.getValue().get(0).failure())
        .toList();
  }
}
