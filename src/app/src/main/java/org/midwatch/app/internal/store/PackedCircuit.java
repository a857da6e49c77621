package org.midwatch.app.internal.store;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Optional;
import java.util.function.IntFunction;
import org.midwatch.app.internal.failure.OperationFailedException;
import org.midwatch.circuit.Circuit;
import org.midwatch.internal.codec.CircuitCodec;
import org.midwatch.internal.codec.TemplateCodec;
import org.midwatch.science.twirl.Twirl;

/** One twirled circuit of a run in its stored form, which is small enough to hold thousands of. */
public final class PackedCircuit {
  final int position;
  final int group;
  final int number;
  final int shots;
  final int bits;
  final Optional<StoredTemplate> template;
  // The gates that fill the template; without one, the whole circuit, as 0.1.0 stored it.
  final byte[] circuit;
  final byte[] twirl;

  PackedCircuit(
      int position,
      int group,
      int number,
      int shots,
      int bits,
      Optional<StoredTemplate> template,
      byte[] circuit,
      Twirl twirl) {
    this.position = position;
    this.group = group;
    this.number = number;
    this.shots = shots;
    this.bits = bits;
    this.template = template;
    this.circuit = circuit;
    this.twirl = Columns.compressed(twirl.toBytes());
  }

  /** For imported shots, whose circuits were compiled and run elsewhere. */
  public static PackedCircuit withoutGates(
      int position, int group, int number, int shots, int bits, Twirl twirl) {
    return new PackedCircuit(
        position, group, number, shots, bits, Optional.empty(), new byte[0], twirl);
  }

  PackedCircuit(ResultSet row, IntFunction<StoredTemplate> templates) throws SQLException {
    int templateNumber = row.getInt("template");
    template = row.wasNull() ? Optional.empty() : Optional.of(templates.apply(templateNumber));
    position = row.getInt("position");
    group = row.getInt("site_group");
    number = row.getInt("number");
    shots = row.getInt("shots");
    bits = row.getInt("bits");
    circuit = Columns.bytes(row, "circuit");
    twirl = Columns.bytes(row, "twirl");
  }

  public int position() {
    return position;
  }

  public int group() {
    return group;
  }

  public int number() {
    return number;
  }

  /** How many are wanted. */
  public int shots() {
    return shots;
  }

  /** The size of its shots, before compression. */
  public long shotBytes() {
    return (long) shots * bits / Byte.SIZE;
  }

  public int bits() {
    return bits;
  }

  public boolean hasGates() {
    return circuit.length > 0;
  }

  public Circuit circuit() {
    byte[] bytes = Columns.expanded(circuit);
    try {
      return template
          .map(shared -> TemplateCodec.fill(shared.circuit(), bytes))
          .orElseGet(() -> CircuitCodec.decode(bytes));
    } catch (IllegalArgumentException e) {
      throw OperationFailedException.damagedRecord(e);
    }
  }

  public Twirl twirl() {
    return Twirl.fromBytes(Columns.expanded(twirl));
  }
}
