package org.midwatch.app.internal.web;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.midwatch.app.internal.plot.Drawing;
import org.midwatch.app.internal.records.Alert;
import org.midwatch.app.internal.records.History;
import org.midwatch.app.internal.records.Reading;
import org.midwatch.app.internal.records.Run;
import org.midwatch.app.internal.records.RunOrigin;

/** What each template is given. */
public final class PageModels {
  private PageModels() {}

  /** A plan with its latest run and, if this server schedules it, its next. */
  public record PlanStatus(String plan, Optional<Run> run, Optional<Instant> next) {}

  /** A history with its map. */
  public record MappedHistory(HistorySummary summary, Optional<Drawing> map) {}

  /** The front page. The backlog describes undelivered digests. */
  public record Overview(
      List<PlanStatus> nights,
      List<Alert> alerts,
      List<String> backlog,
      List<MappedHistory> current,
      List<Entry> others) {}

  /** A history in a list. */
  public record Entry(History history, RunOrigin origin) {}

  /** All the sites of a history, with their median over the last {@code days}. */
  public record Device(
      MappedHistory mapped, Optional<Drawing> plot, int days, List<Alert> alerts) {}

  /** One metric of a site over the last {@code days}, and the latest of all its metrics. */
  public record Site(
      HistorySummary summary,
      List<Reading> metrics,
      Reading shown,
      Drawing plot,
      int days,
      List<Alert> alerts) {}

  /** One alert, with the CSRF token for its forms. */
  public record AlertPage(
      Alert alert, Optional<Drawing> plot, Optional<RunOrigin> origin, String csrfToken) {}

  /** One page of alerts; {@code older} is the address of the next, or nothing. */
  public record AlertList(List<Alert> open, List<Alert> resolved, String older) {}

  /** One page of runs. */
  public record RunList(List<Run> runs, Set<String> remeasurements, String older) {}

  /** A refusal. If a login would help, {@code next} is where it leads. */
  public record Notice(String message, Optional<String> next) {}
}
