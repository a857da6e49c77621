package org.midwatch.app.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.midwatch.app.internal.database.Database;
import org.midwatch.app.internal.plan.Cost;
import org.midwatch.app.internal.records.Chip;
import org.midwatch.app.internal.records.Run;
import org.midwatch.app.internal.records.RunOrigin;
import org.midwatch.app.internal.records.VendorFigures;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.provider.DataSource;
import org.midwatch.circuit.provider.Pricing;

/** The table of runs. */
public final class RunTable {
  private static final String NEWEST_FIRST = " ORDER BY started DESC, serial DESC";

  private final Database database;

  RunTable(Database database) {
    this.database = database;
  }

  /** A name that no run has: the time in UTC and four random digits. */
  public String newId(Instant now) {
    String minute =
        DateTimeFormatter.ofPattern("yyyyMMdd-HHmm-", Locale.ROOT)
            .withZone(ZoneOffset.UTC)
            .format(now);
    return Stream.generate(() -> minute + UUID.randomUUID().toString().substring(0, 4))
        .filter(id -> find(id).isEmpty())
        .findFirst()
        .orElseThrow();
  }

  public void add(Run run) {
    database.write(
        handle -> {
          handle
              .createUpdate(
                  """
                  INSERT INTO runs (id, serial, started, version, seed, plan_name, plan_file, plan_text, provider,
                    device, source, route, fixed_places, measure_instruction, calibration_date,
                    fallback_reason, cost_unit, estimate, budget, deadline)
                  VALUES (:id, (SELECT COALESCE(MAX(serial), 0) + 1 FROM runs), :started, :version, :seed, :name, :file, :text, :provider,
                    :device, :source, :route, :fixedPlaces, :measureInstruction, :calibrationDate,
                    :fallbackReason, :unit, :amount, :budget, :deadline)\
                  """)
              .bind("id", run.id())
              .bind("started", run.started().toEpochMilli())
              .bind("version", run.version())
              .bind("seed", run.seed())
              .bindMethods(run.plan())
              .bindMethods(run.origin())
              .bindMethods(run.estimate())
              .bindByType("budget", run.limits().budget(), OptionalDouble.class)
              .bindByType("deadline", Columns.millis(run.limits().deadline()), OptionalLong.class)
              .execute();
          setOutcome(run.id(), run.outcome());
        });
  }

  public void setOutcome(String id, Run.Outcome outcome) {
    database.update(
        "UPDATE runs SET status = :status, shots = :shots, charged = :charged, notes ="
            + " :notes, finished = :finished WHERE id = :id",
        update ->
            update
                .bind("id", id)
                .bind("status", outcome.status().name())
                .bind("shots", outcome.shots())
                .bindByType("charged", outcome.charged(), OptionalDouble.class)
                .bind("notes", Columns.json(outcome.notes()))
                .bindByType("finished", Columns.millis(outcome.finished()), OptionalLong.class));
  }

  public void setChip(String id, Chip chip) {
    database.execute("INSERT INTO chips (run, chip) VALUES (?, ?)", id, Columns.json(chip));
  }

  /** Empty for shots that were imported. */
  public Optional<Chip> chip(String id) {
    return database.column("SELECT chip FROM chips WHERE run = ?", String.class, id).stream()
        .findFirst()
        .map(json -> Columns.fromJson(json, Chip.class));
  }

  /** After {@link #setChip}. */
  public void setVendorFigures(String id, VendorFigures figures) {
    database.execute(
        "UPDATE chips SET vendor = ? WHERE run = ?",
        Columns.compressed(Columns.json(figures).getBytes(UTF_8)),
        id);
  }

  /** None for a device without a calibration, and for the runs of release 0.1.0. */
  public VendorFigures vendorFigures(String id) {
    return database
        .column("SELECT vendor FROM chips WHERE run = ? AND vendor IS NOT NULL", byte[].class, id)
        .stream()
        .findFirst()
        .map(
            packed ->
                Columns.fromJson(new String(Columns.expanded(packed), UTF_8), VendorFigures.class))
        .orElse(VendorFigures.NONE);
  }

  public void setCautions(String id, List<String> cautions) {
    database.execute("UPDATE runs SET cautions = ? WHERE id = ?", Columns.json(cautions), id);
  }

  /** What the run's target said of its circuits when they were designed. */
  public List<String> cautions(String id) {
    String json =
        database.column("SELECT cautions FROM runs WHERE id = ?", String.class, id).get(0);
    return List.of(Columns.fromJson(json, String[].class));
  }

  public void requestCancel(String id) {
    database.execute("UPDATE runs SET cancel_requested = TRUE WHERE id = ?", id);
  }

  public boolean isCancelRequested(String id) {
    return database
        .column("SELECT cancel_requested FROM runs WHERE id = ?", Boolean.class, id)
        .get(0);
  }

  public Optional<Run> find(String id) {
    return select("WHERE id = ?", id).stream().findFirst();
  }

  public Run get(String id) {
    return find(id).orElseThrow();
  }

  /**
   * The run that a user means: by its name, by a start or end that only it has, or {@code last}.
   */
  public Run named(String given) {
    String name = given.strip().toLowerCase(Locale.ROOT);
    List<Run> found;
    if (name.equals("last")) {
      found = newest(1);
    } else {
      found =
          name.matches("[0-9a-f-]+")
              ? select(
                  "WHERE id LIKE ? OR id LIKE ?" + NEWEST_FIRST + " LIMIT 5",
                  name + "%",
                  "%" + name)
              : List.of();
    }
    if (found.size() != 1) {
      throw new InputException(
          given,
          found.isEmpty()
              ? "there is no such run in this store; 'midwatch runs' lists them, and --home chooses"
                  + " the store"
              : "this could be "
                  + found.stream().map(Run::id).collect(joining(" or "))
                  + "; give more of the name");
    }
    return found.get(0);
  }

  public List<Run> newest(int most) {
    return newest(most, 0);
  }

  /** Oldest first. */
  public List<Run> waiting() {
    return select("WHERE status = 'WAITING' ORDER BY started, serial");
  }

  /** Newest first, after skipping some. */
  public List<Run> newest(int most, int skipped) {
    return select(NEWEST_FIRST + " LIMIT ? OFFSET ?", most, skipped);
  }

  /**
   * A plan's latest run, leaving out dry runs, imports and remeasurements. It is the one that was
   * stored last, as an earlier one may bear the time of a clock that was wrong.
   */
  public Optional<Run> latestOf(String plan) {
    return latestOf(plan, Instant.ofEpochMilli(Long.MAX_VALUE));
  }

  Optional<Run> latestOf(String plan, Instant startedBy) {
    return select(
            """
            WHERE plan_name = ? AND route IN ('PROVIDER', 'FALLBACK') AND started <= ?
              AND id NOT IN (SELECT run FROM reviews WHERE repeats IS NOT NULL)
              AND seed NOT IN (SELECT second_seed FROM reviews WHERE second_seed IS NOT NULL)
            ORDER BY serial DESC, started DESC LIMIT 1\
            """,
            plan,
            startedBy.toEpochMilli())
        .stream()
        .findFirst();
  }

  /** The latest run of any plan that was not simulated here. */
  public Optional<Run> latestOnDevice() {
    return select("WHERE route = 'PROVIDER' AND source <> 'SIMULATOR'" + NEWEST_FIRST + " LIMIT 1")
        .stream()
        .findFirst();
  }

  /** How many runs a plan has had, leaving out dry runs and imports. */
  public int countOf(String plan) {
    return database
        .column(
            "SELECT COUNT(*) FROM runs WHERE plan_name = ? AND route IN ('PROVIDER', 'FALLBACK')",
            Integer.class,
            plan)
        .get(0);
  }

  /**
   * The stored fits of one definition on one device, newest first.
   *
   * @param shotDigest if given, only the fit of these shots
   */
  public List<Run> fits(RunOrigin origin, String definition, Optional<String> shotDigest) {
    return select(
        "WHERE provider = ? AND device = ? AND source = ? AND id IN (SELECT run FROM site_groups"
            + " WHERE definition = ? AND blueprint LIKE ?)"
            + NEWEST_FIRST,
        origin.provider(),
        origin.device(),
        origin.source().name(),
        definition,
        shotDigest.orElse("%"));
  }

  /** A plan's ended runs that have not been reviewed, oldest first. */
  public List<Run> unreviewed(String plan) {
    return select(
        "WHERE plan_name = ? AND status <> 'WAITING' AND id NOT IN (SELECT run FROM reviews) ORDER"
            + " BY started, serial",
        plan);
  }

  /**
   * Deletes the raw shots of a plan's runs that ended before this time. Their results stay. A run
   * that is being analysed is left for the next time.
   */
  public void dropShots(String plan, Instant before, Consumer<Run> beforeDeleting) {
    for (Run run :
        select(
            "WHERE plan_name = ? AND finished < ? AND EXISTS (SELECT 1 FROM shots WHERE run = id)",
            plan,
            before.toEpochMilli())) {
      database
          .tryLock(run.id())
          .ifPresent(
              lock -> {
                try (lock) {
                  beforeDeleting.accept(run);
                  dropShots(get(run.id()));
                }
              });
    }
  }

  private void dropShots(Run run) {
    List<String> notes = new ArrayList<>(run.outcome().notes());
    notes.add(
        "The raw shots were deleted under the plan's keep_shots, so this run cannot be analysed"
            + " again.");
    database.write(
        handle -> {
          handle.execute("DELETE FROM shots WHERE run = ?", run.id());
          handle.execute("UPDATE runs SET notes = ? WHERE id = ?", Columns.json(notes), run.id());
        });
  }

  private List<Run> select(String rest, Object... values) {
    return database.query("SELECT * FROM runs " + rest, RunTable::run, values);
  }

  private static Run run(ResultSet row) throws SQLException {
    return new Run(
        row.getString("id"),
        Columns.instant(row, "started"),
        row.getString("version"),
        row.getLong("seed"),
        Columns.plan(row),
        new RunOrigin(
            row.getString("provider"),
            row.getString("device"),
            DataSource.valueOf(row.getString("source")),
            RunOrigin.Route.valueOf(row.getString("route")),
            row.getBoolean("fixed_places"),
            row.getString("measure_instruction"),
            row.getString("calibration_date"),
            row.getString("fallback_reason")),
        new Cost(row.getDouble("estimate"), Pricing.Unit.valueOf(row.getString("cost_unit"))),
        new Run.Limits(
            Columns.optionalDouble(row, "budget"), Columns.optionalInstant(row, "deadline")),
        new Run.Outcome(
            Run.Status.valueOf(row.getString("status")),
            row.getLong("shots"),
            Columns.optionalDouble(row, "charged"),
            List.of(Columns.fromJson(row.getString("notes"), String[].class)),
            Columns.optionalInstant(row, "finished")));
  }
}
