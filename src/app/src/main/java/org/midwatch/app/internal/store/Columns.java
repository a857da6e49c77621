package org.midwatch.app.internal.store;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.fasterxml.jackson.databind.util.StdConverter;
import com.fasterxml.jackson.datatype.jdk8.Jdk8Module;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.midwatch.app.internal.failure.OperationFailedException;
import org.midwatch.app.internal.plan.PlanCopy;
import org.midwatch.internal.drift.MetricChange;
import org.midwatch.science.result.Figure;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.MetricType;

/** Conversions between values and columns that every table shares. */
final class Columns {
  private static final ObjectMapper JSON =
      new ObjectMapper()
          .addMixIn(Figure.class, NamedFigures.class)
          .addMixIn(Finding.Estimate.class, PlottedEstimate.class)
          .addMixIn(MetricChange.class, TypedMove.class)
          .registerModule(new Jdk8Module())
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

  // These names and the figures' components are part of the store's format.
  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
  @JsonSubTypes({
    @JsonSubTypes.Type(value = Figure.Decays.class, name = "decays"),
    @JsonSubTypes.Type(value = Figure.Series.class, name = "series"),
    @JsonSubTypes.Type(value = Figure.Comparison.class, name = "comparison"),
    @JsonSubTypes.Type(value = Figure.HeatMaps.class, name = "heat_maps"),
    @JsonSubTypes.Type(value = Figure.Plane.class, name = "plane"),
    @JsonSubTypes.Type(value = Figure.Influences.class, name = "influences"),
    @JsonSubTypes.Type(value = Figure.Graph.class, name = "graph")
  })
  private interface NamedFigures {}

  // A figure shows only the error against the truth.
  @JsonIgnoreProperties("repeatability")
  private abstract static class PlottedEstimate {
    @JsonCreator
    @SuppressWarnings("unused") // Jackson reads only the signature.
    PlottedEstimate(
        @JsonProperty("value") double value, @JsonProperty("standardError") double standardError) {}
  }

  // 0.1.0 stored no type with a move.
  private record StoredMove(
      String site,
      String metric,
      Optional<MetricType> type,
      double before,
      double after,
      double sigmas) {}

  private static final class MoveReader extends StdConverter<StoredMove, MetricChange> {
    @Override
    public MetricChange convert(StoredMove stored) {
      return new MetricChange(
          stored.site(),
          stored.metric(),
          stored.type().orElseGet(() -> MetricType.guessedFrom(stored.metric())),
          stored.before(),
          stored.after(),
          stored.sigmas());
    }
  }

  @JsonDeserialize(converter = MoveReader.class)
  private interface TypedMove {}

  private Columns() {}

  static String json(Object value) {
    try {
      return JSON.writeValueAsString(value);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  static <T> T fromJson(String json, Class<T> type) {
    try {
      return JSON.readValue(json, type);
    } catch (JsonProcessingException e) {
      throw OperationFailedException.damagedRecord(e);
    }
  }

  static List<Integer> integers(String json) {
    return List.of(fromJson(json, Integer[].class));
  }

  static List<List<Integer>> sites(String json) {
    return Arrays.stream(fromJson(json, Integer[][].class)).map(site -> List.of(site)).toList();
  }

  /** In zlib's format, whose checksum keeps damage from being read as data. */
  static byte[] compressed(byte[] bytes) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    Deflater fast = new Deflater(Deflater.BEST_SPEED);
    try (OutputStream out = new DeflaterOutputStream(packed, fast)) {
      out.write(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      fast.end();
    }
    return packed.toByteArray();
  }

  static byte[] expanded(byte[] packed) {
    try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(packed))) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw OperationFailedException.damagedRecord(e);
    }
  }

  /** SQLite's driver reads an empty value as null. */
  static byte[] bytes(ResultSet row, String column) throws SQLException {
    return Objects.requireNonNullElse(row.getBytes(column), new byte[0]);
  }

  static OptionalDouble optionalDouble(ResultSet row, String column) throws SQLException {
    double value = row.getDouble(column);
    return row.wasNull() ? OptionalDouble.empty() : OptionalDouble.of(value);
  }

  static Instant instant(ResultSet row, String column) throws SQLException {
    return Instant.ofEpochMilli(row.getLong(column));
  }

  static Optional<Instant> optionalInstant(ResultSet row, String column) throws SQLException {
    Instant value = instant(row, column);
    return row.wasNull() ? Optional.empty() : Optional.of(value);
  }

  /** From the columns kind, worse and tracking; empty in a row that 0.1.0 wrote. */
  static Optional<MetricType> metricType(ResultSet row) throws SQLException {
    String kind = row.getString("kind");
    return kind == null
        ? Optional.empty()
        : Optional.of(
            new MetricType(
                MetricType.Kind.valueOf(kind),
                MetricType.Worse.valueOf(row.getString("worse")),
                MetricType.Tracking.valueOf(row.getString("tracking"))));
  }

  static PlanCopy plan(ResultSet row) throws SQLException {
    return new PlanCopy(
        row.getString("plan_name"), row.getString("plan_file"), row.getString("plan_text"));
  }

  static OptionalLong millis(Optional<Instant> time) {
    return time.map(instant -> OptionalLong.of(instant.toEpochMilli()))
        .orElse(OptionalLong.empty());
  }
}
