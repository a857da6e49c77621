package org.midwatch.app.internal.database;

import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jdbi.v3.core.ConnectionException;
import org.jdbi.v3.core.Handle;
import org.midwatch.circuit.input.InputException;

/**
 * Copies an SQLite store into an empty PostgreSQL one, whole or not at all. The tables, their order
 * and their types are read from the schema, so a new migration needs no change here.
 */
public final class DatabaseCopy {
  private static final int BATCH_ROWS = 1000;
  private static final int BATCH_BYTES = 8 << 20;

  private final Connection from;
  private final Connection to;

  private DatabaseCopy(Handle from, Handle to) {
    this.from = from.getConnection();
    this.to = to.getConnection();
  }

  /** The number of rows of each table. Nothing else can write to the source meanwhile. */
  public static Map<String, Long> copy(Database source, Database target) {
    Map<String, Long> rows = new LinkedHashMap<>();
    source.write(
        from -> target.write(to -> new DatabaseCopy(from, to).copyAll(target.name(), rows)));
    return rows;
  }

  private void copyAll(String target, Map<String, Long> rows) {
    try {
      Set<String> tables = parentsFirst();
      for (String table : tables) {
        try (Statement statement = to.createStatement()) {
          statement.execute("LOCK TABLE " + quoted(table) + " IN EXCLUSIVE MODE");
        }
        if (count(table) > 0) {
          throw new InputException(
              target,
              "this store is in use (its table "
                  + table
                  + " has rows), and two stores cannot be merged; name an empty database");
        }
      }
      for (String table : tables) {
        rows.put(table, copyTable(table));
      }
    } catch (SQLException e) {
      throw new ConnectionException(e); // So that it is explained like any failure of the store.
    }
  }

  private Set<String> parentsFirst() throws SQLException {
    List<String> tables = new ArrayList<>();
    try (ResultSet found = from.getMetaData().getTables(null, null, "%", new String[] {"TABLE"})) {
      while (found.next()) {
        tables.add(found.getString("TABLE_NAME"));
      }
    }
    tables.remove("flyway_schema_history");
    Set<String> ordered = new LinkedHashSet<>();
    Set<String> seen = new HashSet<>();
    for (String table : tables) {
      addAfterParents(table, seen, ordered);
    }
    return ordered;
  }

  private void addAfterParents(String table, Set<String> seen, Set<String> ordered)
      throws SQLException {
    if (!seen.add(table)) {
      return;
    }
    DatabaseMetaData schema = to.getMetaData();
    List<String> parents = new ArrayList<>();
    try (ResultSet keys = schema.getImportedKeys(null, to.getSchema(), table)) {
      while (keys.next()) {
        parents.add(keys.getString("PKTABLE_NAME"));
      }
    }
    for (String parent : parents) {
      addAfterParents(parent, seen, ordered);
    }
    ordered.add(table);
  }

  private long copyTable(String table) throws SQLException {
    Map<String, Integer> types = columnTypes(table);
    String columns = String.join(", ", types.keySet());
    String marks = String.join(", ", Collections.nCopies(types.size(), "?"));
    long rows = 0;
    try (Statement select = from.createStatement();
        ResultSet row = select.executeQuery("SELECT " + columns + " FROM " + quoted(table));
        PreparedStatement insert =
            to.prepareStatement(
                "INSERT INTO " + quoted(table) + " (" + columns + ") VALUES (" + marks + ")")) {
      long bytes = 0;
      while (row.next()) {
        int column = 0;
        for (int type : types.values()) {
          bytes += bind(row, ++column, type, insert);
        }
        insert.addBatch();
        if (++rows % BATCH_ROWS == 0 || bytes > BATCH_BYTES) {
          insert.executeBatch();
          bytes = 0;
        }
      }
      insert.executeBatch();
    }
    return rows;
  }

  /** Returns about how many bytes the value takes. */
  private static int bind(ResultSet row, int column, int type, PreparedStatement insert)
      throws SQLException {
    Object value = row.getObject(column);
    if (row.wasNull()) {
      insert.setNull(column, type);
      return 0;
    }
    switch (type) {
      // SQLite has only numbers for these.
      case Types.BIT, Types.BOOLEAN -> insert.setBoolean(column, row.getBoolean(column));
      case Types.DOUBLE -> insert.setDouble(column, row.getDouble(column));
      case Types.BINARY -> insert.setBytes(column, value == null ? new byte[0] : (byte[]) value);
      default -> insert.setObject(column, value, type);
    }
    return value instanceof byte[] bytes ? bytes.length : String.valueOf(value).length();
  }

  private Map<String, Integer> columnTypes(String table) throws SQLException {
    Map<String, Integer> types = new LinkedHashMap<>();
    try (Statement statement = to.createStatement();
        ResultSet none = statement.executeQuery("SELECT * FROM " + quoted(table) + " LIMIT 0")) {
      ResultSetMetaData columns = none.getMetaData();
      for (int column = 1; column <= columns.getColumnCount(); column++) {
        types.put(quoted(columns.getColumnName(column)), columns.getColumnType(column));
      }
    }
    return types;
  }

  private long count(String table) throws SQLException {
    try (Statement statement = to.createStatement();
        ResultSet count = statement.executeQuery("SELECT COUNT(*) FROM " + quoted(table))) {
      return count.next() ? count.getLong(1) : 0;
    }
  }

  private static String quoted(String name) {
    return '"' + name.replace("\"", "\"\"") + '"';
  }
}
