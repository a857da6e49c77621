package org.midwatch.app.internal.alerts;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.midwatch.app.internal.records.Alert;
import org.midwatch.app.internal.text.NumberText;

/**
 * One run's changes to alerts, as a webhook gets them. Its field names are promised to users.
 *
 * @param id the same on every attempt to deliver it
 * @param entries worst first; none in a test
 * @param stillOpen the plan's other alerts
 */
public record Digest(
    String id,
    String time,
    String plan,
    String device,
    boolean simulated,
    Optional<String> run,
    Optional<String> link,
    List<Entry> entries,
    int stillOpen) {
  private static final int MAX_LISTED = 20;

  /** An alert that was {@code opened}, {@code worsened} or {@code resolved}. */
  public record Entry(String event, AlertJson alert, Optional<String> link) {}

  public static Digest test(String plan, Instant now) {
    return new Digest(
        UUID.randomUUID().toString(),
        now.toString(),
        plan,
        "",
        false,
        Optional.empty(),
        Optional.empty(),
        List.of(),
        0);
  }

  /** One line, for the subject of a mail. */
  public String headline() {
    if (entries.isEmpty()) {
      return plan + ": a test of this channel";
    }
    Entry first = entries.get(0);
    return ((simulated ? "SIMULATED " : "")
            + plan
            + " on "
            + device
            + ": "
            + (first.event().equals("opened") ? "" : first.event() + ": ")
            + first.alert().title()
            + (entries.size() > 1 ? ", and " + (entries.size() - 1) + " more" : ""))
        .replaceAll("\\p{Cc}", " ");
  }

  public String text() {
    if (entries.isEmpty()) {
      return "The alerts of " + plan + " will arrive here.";
    }
    List<String> paragraphs =
        new ArrayList<>(entries.stream().limit(MAX_LISTED).map(Digest::paragraph).toList());
    if (entries.size() > MAX_LISTED) {
      paragraphs.add(
          "... and "
              + (entries.size() - MAX_LISTED)
              + " more; 'midwatch alerts --all' lists them.");
    }
    if (stillOpen > 0) {
      paragraphs.add("Still open: " + NumberText.count(stillOpen, "earlier alert") + ".");
    }
    link.ifPresent(
        address ->
            paragraphs.add(run.map(name -> "Run " + name).orElse("Dashboard") + ": " + address));
    return String.join("\n\n", paragraphs);
  }

  private static String paragraph(Entry entry) {
    AlertJson alert = entry.alert();
    List<String> lines = new ArrayList<>();
    String name =
        (alert.simulated() ? "SIMULATED Alert" : "Alert")
            + (alert.id() == Alert.UNSTORED ? "" : " " + alert.id());
    lines.add(name + " " + entry.event() + " (" + alert.kind() + "): " + alert.title());
    lines.addAll(alert.resolution().map(List::of).orElse(alert.details()));
    entry.link().ifPresent(lines::add);
    return String.join("\n  ", lines);
  }
}
