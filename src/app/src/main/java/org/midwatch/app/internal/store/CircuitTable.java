package org.midwatch.app.internal.store;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jdbi.v3.core.statement.PreparedBatch;
import org.midwatch.app.internal.database.Database;
import org.midwatch.app.internal.failure.OperationFailedException;
import org.midwatch.app.internal.records.SiteGroup;
import org.midwatch.circuit.provider.Delivery;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.internal.codec.ShotCodec;
import org.midwatch.science.twirl.Twirl;

/** One run's groups of sites, their circuits, and the shots that have come back. */
public final class CircuitTable {
  /** How many shots one circuit should have, and has; {@code reason} says why none came. */
  public record Tally(int position, int group, int wanted, int arrived, String reason) {}

  /** A circuit's shots, with what is needed to read them. */
  public record Shots(int position, int number, Twirl twirl, ShotTable table) {}

  // SQLite and PostgreSQL both limit the values in one statement.
  private static final int MAX_PER_QUERY = 500;
  // It reads as damaged, and so spoils only the circuits that need it.
  private static final StoredTemplate MISSING = new StoredTemplate(new byte[0]);

  private final Database database;
  private final String run;

  CircuitTable(Database database, String run) {
    this.database = database;
    this.run = run;
  }

  public void add(SiteGroup group) {
    database.execute(
        "INSERT INTO site_groups (run, number, experiment, protocol, definition, sites,"
            + " skipped, unmeasured, blueprint) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)",
        run,
        group.number(),
        group.experiment(),
        group.protocol(),
        group.definition(),
        Columns.json(group.sites()),
        Columns.json(group.skipped()),
        Columns.json(group.unmeasured()),
        group.blueprint());
  }

  /** From its own column, so that a run's results can be shown even if its design is damaged. */
  public List<Integer> unmeasuredQubits() {
    return database
        .column("SELECT unmeasured FROM site_groups WHERE run = ?", String.class, run)
        .stream()
        .flatMap(json -> Columns.integers(json).stream())
        .distinct()
        .sorted()
        .toList();
  }

  public List<SiteGroup> groups() {
    return database.query(
        "SELECT * FROM site_groups WHERE run = ? ORDER BY number",
        row ->
            new SiteGroup(
                row.getInt("number"),
                row.getString("experiment"),
                row.getString("protocol"),
                row.getString("definition"),
                Columns.sites(row.getString("sites")),
                Columns.sites(row.getString("skipped")),
                Columns.integers(row.getString("unmeasured")),
                row.getString("blueprint")),
        run);
  }

  /** The definition of each experiment, by its name. */
  public Map<String, String> definitions() {
    Map<String, String> definitions = new HashMap<>();
    groups().forEach(group -> definitions.put(group.experiment(), group.definition()));
    return definitions;
  }

  /** All of the run's circuits, with their templates. */
  public void add(List<PackedCircuit> circuits) {
    List<StoredTemplate> templates =
        circuits.stream().flatMap(circuit -> circuit.template.stream()).distinct().toList();
    database.write(
        handle -> {
          Map<StoredTemplate, Integer> numbers = new HashMap<>();
          PreparedBatch shared =
              handle.prepareBatch("INSERT INTO templates (run, number, circuit) VALUES (?, ?, ?)");
          for (StoredTemplate template : templates) {
            shared.add(run, numbers.size(), template.compressed);
            numbers.put(template, numbers.size());
          }
          shared.execute();
          PreparedBatch insert =
              handle.prepareBatch(
                  "INSERT INTO circuits (run, position, site_group, number, shots, bits, template,"
                      + " circuit, twirl) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)");
          circuits.forEach(
              circuit ->
                  insert.add(
                      run,
                      circuit.position,
                      circuit.group,
                      circuit.number,
                      circuit.shots,
                      circuit.bits,
                      circuit
                          .template
                          .map(numbers::get)
                          .map(OptionalInt::of)
                          .orElse(OptionalInt.empty()),
                      circuit.circuit,
                      circuit.twirl));
          insert.execute();
        });
  }

  /** In the order given. */
  public List<PackedCircuit> at(List<Integer> positions) {
    Map<Integer, PackedCircuit> byPosition = new HashMap<>();
    Map<Integer, StoredTemplate> templates = new HashMap<>();
    for (int start = 0; start < positions.size(); start += MAX_PER_QUERY) {
      List<Integer> some =
          positions.subList(start, Math.min(positions.size(), start + MAX_PER_QUERY));
      addTemplates(some, templates);
      database
          .read(
              handle ->
                  handle
                      .createQuery(
                          "SELECT * FROM circuits WHERE run = :run AND position IN (<positions>)")
                      .bind("run", run)
                      .bindList("positions", some)
                      .map(
                          (row, context) ->
                              new PackedCircuit(
                                  row, number -> templates.getOrDefault(number, MISSING)))
                      .list())
          .forEach(circuit -> byPosition.put(circuit.position, circuit));
    }
    return positions.stream().map(position -> requireNonNull(byPosition.get(position))).toList();
  }

  private void addTemplates(List<Integer> positions, Map<Integer, StoredTemplate> templates) {
    database
        .read(
            handle ->
                handle
                    .createQuery(
                        "SELECT number, circuit FROM templates WHERE run = :run AND number IN"
                            + " (SELECT template FROM circuits WHERE run = :run AND position IN"
                            + " (<positions>))")
                    .bind("run", run)
                    .bindList("positions", positions)
                    .map(
                        (row, context) ->
                            Map.entry(
                                row.getInt("number"),
                                new StoredTemplate(Columns.bytes(row, "circuit"))))
                    .list())
        .forEach(found -> templates.putIfAbsent(found.getKey(), found.getValue()));
  }

  /** Stores what came for each position. Shots that are already stored are never replaced. */
  public void deliver(Map<Integer, Delivery> deliveries) {
    database.write(
        handle -> {
          PreparedBatch shots =
              handle.prepareBatch(
                  "INSERT INTO shots (run, position, shots, data) VALUES (?, ?, ?, ?) ON CONFLICT"
                      + " DO NOTHING");
          deliveries.forEach(
              (position, delivery) -> {
                if (delivery instanceof Delivery.Shots came) {
                  shots.add(run, position, came.table().shots(), ShotCodec.encode(came.table()));
                } else if (delivery instanceof Delivery.Missing missing) {
                  handle.execute(
                      "UPDATE circuits SET missing_because = ? WHERE run = ? AND position = ?",
                      missing.reason(),
                      run,
                      position);
                }
              });
          shots.execute();
        });
  }

  /** Whether a run that has ended with shots has none any more, under its plan's keep_shots. */
  public boolean shotsWereDeleted() {
    return !database
        .column(
            "SELECT id FROM runs WHERE id = ? AND shots > 0 AND NOT EXISTS (SELECT 1 FROM shots"
                + " WHERE run = id)",
            String.class,
            run)
        .isEmpty();
  }

  /** The size of all the run's shots, before compression. */
  public long shotBytes() {
    return shotBytesWhere("");
  }

  public long outstandingShotBytes() {
    return shotBytesWhere(
        " AND NOT EXISTS (SELECT 1 FROM shots WHERE shots.run = circuits.run AND shots.position ="
            + " circuits.position)");
  }

  private long shotBytesWhere(String condition) {
    return database
            .column(
                "SELECT COALESCE(SUM(CAST(shots AS BIGINT) * bits), 0) FROM circuits WHERE run = ?"
                    + condition,
                Long.class,
                run)
            .get(0)
        / Byte.SIZE;
  }

  /** The most that any circuit of a group records in a shot. */
  public int mostBits(int group) {
    return database
        .column(
            "SELECT COALESCE(MAX(bits), 0) FROM circuits WHERE run = ? AND site_group = ?",
            Integer.class,
            run,
            group)
        .get(0);
  }

  public List<Tally> tallies() {
    return database.query(
        """
        SELECT position, site_group, circuits.shots AS wanted, shots.shots AS arrived, missing_because
        FROM circuits LEFT JOIN shots USING (run, position) WHERE run = ? ORDER BY position\
        """,
        row ->
            new Tally(
                row.getInt("position"),
                row.getInt("site_group"),
                row.getInt("wanted"),
                row.getInt("arrived"),
                row.getString("missing_because")),
        run);
  }

  /** Streams a group's shots in its design's order, so that sums do not depend on their arrival. */
  public void forEachShots(int group, Consumer<Shots> reader) {
    database.read(
        handle ->
            handle
                .select(
                    """
                    SELECT position, number, bits, twirl, shots.shots AS arrived, data
                    FROM circuits JOIN shots USING (run, position)
                    WHERE run = ? AND site_group = ? ORDER BY number\
                    """,
                    run,
                    group)
                .map(
                    (row, context) ->
                        new Shots(
                            row.getInt("position"),
                            row.getInt("number"),
                            Twirl.fromBytes(Columns.expanded(Columns.bytes(row, "twirl"))),
                            table(
                                row.getInt("arrived"),
                                row.getInt("bits"),
                                Columns.bytes(row, "data"))))
                .forEachWithCount(reader));
  }

  private static ShotTable table(int shots, int bits, byte[] data) {
    try {
      // 0.1.0 stored the plain rows, through zlib.
      return ShotCodec.wrote(data)
          ? ShotCodec.decode(shots, bits, data)
          : ShotTable.fromBytes(shots, bits, Columns.expanded(data));
    } catch (IllegalArgumentException e) {
      throw OperationFailedException.damagedRecord(e);
    }
  }
}
