package org.midwatch.app.internal.store;

import java.math.BigInteger;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.midwatch.circuit.Circuit;
import org.midwatch.internal.codec.CircuitCodec;
import org.midwatch.internal.codec.TemplateCodec;
import org.midwatch.science.twirl.TwirledCircuit;

/** Packs the circuits of one run, on any threads, and keeps each of their templates once. */
public final class CircuitPacker {
  // Random circuits are of many sizes, and must not all stay in memory.
  private static final int MOST_REMEMBERED = 64;

  /** Circuits that agree in this most likely share a template. */
  private record Size(int group, int bits, int layers) {}

  private record Known(Circuit template, StoredTemplate stored) {}

  private final Map<Size, Known> latestBySize = new ConcurrentHashMap<>();
  private final Map<BigInteger, StoredTemplate> templatesByDigest = new ConcurrentHashMap<>();

  /**
   * Packs a circuit.
   *
   * @param position its place in the shuffled order in which the run sends its circuits
   * @param number its place in its group's design
   */
  public PackedCircuit pack(
      int position, int group, int number, int shots, TwirledCircuit twirled) {
    return new PackedCircuit(
        position,
        group,
        number,
        shots,
        twirled.circuit().bits(),
        Optional.of(templateOf(group, twirled.circuit())),
        Columns.compressed(TemplateCodec.gates(twirled.circuit())),
        twirled.twirl());
  }

  private StoredTemplate templateOf(int group, Circuit circuit) {
    Size size = new Size(group, circuit.bits(), circuit.layers().size());
    Known latest = latestBySize.get(size);
    if (latest != null && TemplateCodec.fits(latest.template(), circuit)) {
      return latest.stored();
    }
    Circuit template = TemplateCodec.template(circuit);
    byte[] bytes = CircuitCodec.encode(template);
    StoredTemplate stored =
        templatesByDigest.computeIfAbsent(
            digest(bytes), digest -> new StoredTemplate(Columns.compressed(bytes)));
    if (latestBySize.size() >= MOST_REMEMBERED) {
      latestBySize.clear();
    }
    latestBySize.put(size, new Known(template, stored));
    return stored;
  }

  private static BigInteger digest(byte[] bytes) {
    try {
      return new BigInteger(MessageDigest.getInstance("SHA-256").digest(bytes));
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every Java has SHA-256", e);
    }
  }
}
