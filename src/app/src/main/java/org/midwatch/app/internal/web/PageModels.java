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
import org.midwatch.app.internal.summary.AvoidList;
import org.midwatch.app.internal.summary.DataAge;
import org.midwatch.app.internal.summary.DeviceSummary;
import org.midwatch.app.internal.summary.DeviceTable;
import org.midwatch.app.internal.summary.ExperimentSummary;
import org.midwatch.app.internal.summary.FixList;
import org.midwatch.app.internal.summary.HistorySummary;
import org.midwatch.app.internal.summary.MeasuredDevice;
import org.midwatch.app.internal.summary.SiteMeasurement;

/** What each template is given. */
public final class PageModels {
  private PageModels() {}

  /** A plan with its latest run and, if this server schedules it, its next. */
  public record PlanStatus(String plan, Optional<Run> run, Optional<Instant> next) {}

  /** A history with its map. */
  public record MappedHistory(HistorySummary summary, Optional<Drawing> map) {}

  /** What to fix and to avoid on one device. */
  public record Morning(DeviceSummary summary, List<FixList.Item> fixes, AvoidList avoid) {
    public MeasuredDevice device() {
      return summary.device();
    }
  }

  /** A device, with its tables in the order that {@code sort} names. */
  public record DevicePage(
      Morning morning, Optional<Drawing> map, List<DeviceTable> tables, String sort) {}

  /** One experiment's figures for a qubit by itself. */
  public record Sheet(ExperimentSummary experiment, SiteMeasurement found, List<Drawing> plots) {}

  /** A qubit, with the rows of the larger sites that it is part of. */
  public record QubitPage(
      int qubit,
      Morning morning,
      List<Sheet> sheets,
      List<DeviceTable> tables,
      List<Alert> alerts) {}

  /** The front page. The backlog describes undelivered digests. */
  public record Overview(
      List<DataAge> ages,
      List<Morning> devices,
      List<PlanStatus> nights,
      List<Alert> alerts,
      List<String> backlog,
      List<MappedHistory> current,
      List<Entry> others) {}

  /** The device that a history belongs to, and the history's age. */
  public record Whereabouts(MeasuredDevice device, DataAge age) {}

  /** A history in a list. */
  public record Entry(History history, RunOrigin origin) {}

  /** All the sites of a history, with their median over the last {@code days}. */
  public record Sites(
      Whereabouts whereabouts,
      MappedHistory mapped,
      Optional<Drawing> plot,
      int days,
      List<Alert> alerts) {}

  /** One metric of a site over the last {@code days}, and the latest of all its metrics. */
  public record Site(
      Whereabouts whereabouts,
      HistorySummary summary,
      List<Reading> metrics,
      Reading shown,
      Drawing plot,
      int days,
      List<Alert> alerts) {}

  /** One alert, with the CSRF token for its forms. */
  public record AlertPage(
      List<DataAge> ages,
      Alert alert,
      Optional<Drawing> plot,
      Optional<RunOrigin> origin,
      String csrfToken) {}

  /** One page of alerts; {@code older} is the address of the next, or nothing. */
  public record AlertList(
      List<DataAge> ages, List<Alert> open, List<Alert> resolved, String older) {}

  /** One page of runs. */
  public record RunList(
      List<DataAge> ages, List<Run> runs, Set<String> remeasurements, String older) {}

  /** A refusal. If a login would help, {@code next} is where it leads. */
  public record Notice(String message, Optional<String> next) {}
}
