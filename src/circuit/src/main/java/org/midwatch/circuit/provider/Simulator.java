package org.midwatch.circuit.provider;

import java.util.Optional;
import java.util.function.Consumer;
import org.midwatch.circuit.device.Device;
import org.midwatch.circuit.input.Section;
import org.midwatch.circuit.shots.ShotTable;

/** A provider that computes its shots, and so can also sample a lone program of any size. */
public interface Simulator extends Provider {
  /**
   * Makes simulators that stand in for real devices. Found through {@link java.util.ServiceLoader}.
   */
  interface Twins {
    /** A twin of the device, with a plan's {@code noise} section on top of its calibration. */
    Simulator of(Device device, Optional<Section> noise);
  }

  /**
   * Samples OpenQASM text and hands over the shots in order, in tables of bounded size.
   *
   * @param name how messages call the text
   */
  void sample(String name, String openQasm, long shots, long seed, Consumer<ShotTable> sink);

  /** The same shots, sooner, for a sink that keeps none: a table is overwritten once it returns. */
  void stream(String name, String openQasm, long shots, long seed, Consumer<ShotTable> sink);

  /** The same, with a note of each thing in the text that is not used as written. */
  default void stream(
      String name,
      String text,
      long shots,
      long seed,
      Consumer<ShotTable> sink,
      Consumer<String> notes) {
    stream(name, text, shots, seed, sink);
  }
}
