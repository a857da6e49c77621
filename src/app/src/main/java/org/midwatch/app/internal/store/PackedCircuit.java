package org.midwatch.app.internal.store;

import java.sql.ResultSet;
import java.sql.SQLException;
import org.midwatch.circuit.Circuit;
import org.midwatch.internal.codec.CircuitCodec;
import org.midwatch.science.twirl.Twirl;
import org.midwatch.science.twirl.TwirledCircuit;

/** One twirled circuit of a run in its stored form, which is small enough to hold thousands of. */
public final class PackedCircuit {
  final int position;
  final int group;
  final int number;
  final int shots;
  final int bits;
  final byte[] circuit;
  final byte[] twirl;

  /**
   * Packs a circuit.
   *
   * @param position its place in the shuffled order in which the run sends its circuits
   * @param number its place in its group's design
   */
  public PackedCircuit(int position, int group, int number, int shots, TwirledCircuit twirled) {
    this(
        position,
        group,
        number,
        shots,
        twirled.circuit().bits(),
        Columns.compressed(CircuitCodec.encode(twirled.circuit())),
        twirled.twirl());
  }

  private PackedCircuit(
      int position, int group, int number, int shots, int bits, byte[] circuit, Twirl twirl) {
    this.position = position;
    this.group = group;
    this.number = number;
    this.shots = shots;
    this.bits = bits;
    this.circuit = circuit;
    this.twirl = Columns.compressed(twirl.toBytes());
  }

  /** For imported shots, whose circuits were compiled and run elsewhere. */
  public static PackedCircuit withoutGates(
      int position, int group, int number, int shots, int bits, Twirl twirl) {
    return new PackedCircuit(position, group, number, shots, bits, new byte[0], twirl);
  }

  PackedCircuit(ResultSet row) throws SQLException {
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

  public int bits() {
    return bits;
  }

  public boolean hasGates() {
    return circuit.length > 0;
  }

  public Circuit circuit() {
    return CircuitCodec.decode(Columns.expanded(circuit));
  }

  public Twirl twirl() {
    return Twirl.fromBytes(Columns.expanded(twirl));
  }
}
