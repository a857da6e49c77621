package org.midwatch.app.internal.store;

import java.math.BigInteger;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.midwatch.internal.codec.TemplateCodec;
import org.midwatch.science.twirl.TwirledCircuit;

/** Packs the circuits of one run, on any threads, and keeps each of their templates once. */
public final class CircuitPacker {
  private final Map<BigInteger, StoredTemplate> templatesByDigest = new ConcurrentHashMap<>();

  /**
   * Packs a circuit.
   *
   * @param position its place in the shuffled order in which the run sends its circuits
   * @param number its place in its group's design
   */
  public PackedCircuit pack(
      int position, int group, int number, int shots, TwirledCircuit twirled) {
    TemplateCodec.Parts parts = TemplateCodec.split(twirled.circuit());
    StoredTemplate template =
        templatesByDigest.computeIfAbsent(
            digest(parts.template()),
            digest -> new StoredTemplate(Columns.compressed(parts.template())));
    return new PackedCircuit(
        position,
        group,
        number,
        shots,
        twirled.circuit().bits(),
        Optional.of(template),
        Columns.compressed(parts.gates()),
        twirled.twirl());
  }

  private static BigInteger digest(byte[] bytes) {
    try {
      return new BigInteger(MessageDigest.getInstance("SHA-256").digest(bytes));
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every Java has SHA-256", e);
    }
  }
}
