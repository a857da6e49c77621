package org.midwatch.internal.drift;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.midwatch.science.result.MetricType;

/**
 * All that a detector carries from one night to the next. Its size does not grow with time. Its
 * bytes, with the order of the enums in them, are part of the store's format.
 */
record DetectorState(int shiftsSoFar, List<MetricTrack> tracks, List<Shift> open) {
  static final DetectorState EMPTY = new DetectorState(0, List.of(), List.of());

  // SQL cannot migrate these bytes, so a later layout must be able to tell this one.
  private static final byte LAYOUT = 3;
  private static final byte LAYOUT_WITHOUT_SIGNS = 2;
  private static final byte LAYOUT_WITHOUT_TYPES = 1;

  static DetectorState fromBytes(byte[] bytes) {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    byte layout = in.get();
    if (layout < LAYOUT_WITHOUT_TYPES || layout > LAYOUT) {
      throw new IllegalArgumentException("a detector is stored in the unknown layout " + layout);
    }

    Function<String, MetricType> type =
        metric -> layout == LAYOUT_WITHOUT_TYPES ? MetricType.guessedFrom(metric) : type(in);
    Supplier<MetricTrack> track =
        () -> {
          MetricTrack.Key key = new MetricTrack.Key(text(in), text(in));
          MetricType declared = type.apply(key.metric());
          boolean signs = layout > LAYOUT_WITHOUT_SIGNS && MetricDirection.isSigned(declared);
          Supplier<TrackPoint> reading =
              () -> new TrackPoint(in.getInt(), in.getFloat(), in.getFloat(), signs ? in.get() : 0);
          return new MetricTrack(
              key,
              declared,
              Observation.Role.values()[in.get()],
              list(in, reading),
              list(in, reading),
              list(in, reading));
        };
    Supplier<MetricChange> move =
        () -> {
          String site = text(in);
          String metric = text(in);
          return new MetricChange(
              site, metric, type.apply(metric), in.getDouble(), in.getDouble(), in.getDouble());
        };
    Supplier<Shift> shift =
        () ->
            new Shift(
                in.getInt(),
                Shift.Kind.values()[in.get()],
                Shift.Direction.values()[in.get()],
                in.getInt(),
                list(in, move),
                in.getDouble(),
                in.getInt());
    return new DetectorState(in.getInt(), list(in, track), list(in, shift));
  }

  byte[] toBytes() {
    Output out = new Output();
    out.room().put(LAYOUT).putInt(shiftsSoFar);
    out.list(tracks, out::track);
    out.list(open, out::shift);
    return Arrays.copyOf(out.buffer.array(), out.buffer.position());
  }

  private static MetricType type(ByteBuffer in) {
    return new MetricType(
        MetricType.Kind.values()[in.get()],
        MetricType.Worse.values()[in.get()],
        MetricType.Tracking.values()[in.get()]);
  }

  private static String text(ByteBuffer in) {
    byte[] bytes = new byte[in.getInt()];
    in.get(bytes);
    return new String(bytes, UTF_8);
  }

  private static <T> List<T> list(ByteBuffer in, Supplier<T> item) {
    List<T> items = new ArrayList<>();
    for (int left = in.getInt(); left > 0; left--) {
      items.add(item.get());
    }
    return List.copyOf(items);
  }

  /** A buffer that grows. */
  private static final class Output {
    private static final int LONGEST_PIECE = 3 * Double.BYTES;

    private ByteBuffer buffer = ByteBuffer.allocate(1024);

    ByteBuffer room() {
      if (buffer.remaining() < LONGEST_PIECE) {
        buffer = ByteBuffer.allocate(2 * buffer.capacity()).put(buffer.flip());
      }
      return buffer;
    }

    <T> void list(List<T> items, Consumer<T> item) {
      room().putInt(items.size());
      items.forEach(item);
    }

    void text(String text) {
      byte[] bytes = text.getBytes(UTF_8);
      room().putInt(bytes.length);
      for (byte one : bytes) {
        room().put(one);
      }
    }

    void type(MetricType type) {
      room()
          .put((byte) type.kind().ordinal())
          .put((byte) type.worse().ordinal())
          .put((byte) type.tracking().ordinal());
    }

    void track(MetricTrack track) {
      text(track.key().site());
      text(track.key().metric());
      type(track.type());
      room().put((byte) track.role().ordinal());
      for (List<TrackPoint> readings : List.of(track.anchor(), track.quiet(), track.held())) {
        list(readings, reading -> reading(reading, MetricDirection.isSigned(track.type())));
      }
    }

    void reading(TrackPoint reading, boolean signed) {
      room().putInt(reading.night()).putFloat(reading.rate()).putFloat(reading.repeatability());
      if (signed) {
        room().put((byte) reading.sign());
      }
    }

    void shift(Shift shift) {
      room()
          .putInt(shift.id())
          .put((byte) shift.kind().ordinal())
          .put((byte) shift.direction().ordinal())
          .putInt(shift.onset());
      list(
          shift.moves(),
          move -> {
            text(move.site());
            text(move.metric());
            type(move.type());
            room().putDouble(move.before()).putDouble(move.after()).putDouble(move.sigmas());
          });
      room().putDouble(shift.level()).putInt(shift.passes());
    }
  }
}
