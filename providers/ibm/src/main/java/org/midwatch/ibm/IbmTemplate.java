package org.midwatch.ibm;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.UUID;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.Operation.Gate;
import org.midwatch.circuit.Operation.VirtualZ;
import org.midwatch.circuit.provider.Template;
import org.midwatch.circuit.qasm.QasmWriter;

/** A form that has been lowered and checked, and that gives each of its circuits a row. */
final class IbmTemplate implements Template {
  // In zlib and base64. Angles drawn evenly from all four, which pack worst, take 0.7.
  private static final double CHARACTERS_PER_ANGLE = 0.75;

  private final Circuit circuit;
  private final int[] firstColumns;
  private final CircuitResources resources;
  private final byte[] fixedTurns;
  private final byte[] qubitDigits;
  private final long key;
  private final long lengthWithoutTurns;
  private final long textLength;

  /** Throws {@link InputException} if the device would refuse the form's circuits. */
  IbmTemplate(Circuit shared, InstructionSet instructions) {
    IbmLowering.Lowered lowered = IbmLowering.lower(shared, instructions);
    circuit = lowered.circuit();
    firstColumns = lowered.firstColumns();
    new IsaCheck(instructions).require(circuit);
    resources = CircuitResources.of(circuit, instructions);
    List<VirtualZ> turns = Sweep.columnsOf(circuit);
    fixedTurns = new byte[turns.size()];
    qubitDigits = new byte[turns.size()];
    String text = QasmWriter.PHYSICAL.write(circuit);
    long length = text.length();
    long parametric = 0;
    for (int column = 0; column < turns.size(); column++) {
      fixedTurns[column] = (byte) turns.get(column).quarterTurns();
      qubitDigits[column] = (byte) Integer.toString(turns.get(column).qubit()).length();
      length -= SweepQasm.turnLength(fixedTurns[column]) + qubitDigits[column];
      parametric += SweepQasm.parameterLength(turns.size()) + qubitDigits[column];
    }
    lengthWithoutTurns = length;
    textLength = length + parametric;
    UUID digest = UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.US_ASCII));
    key = digest.getMostSignificantBits() ^ digest.getLeastSignificantBits();
  }

  /** The row of the circuit that has these free gates. */
  Row row(List<Gate> freeGates) {
    byte[] turns = fixedTurns.clone();
    for (int gate = 0; gate < firstColumns.length; gate++) {
      OneQubitDecompositions.writeTurns(freeGates.get(gate).clifford(), turns, firstColumns[gate]);
    }
    return new TableRow(turns);
  }

  /** With every turn counted, since the controller must hold one whose angle may be any. */
  CircuitResources resources() {
    return resources;
  }

  int columns() {
    return fixedTurns.length;
  }

  @Override
  public long key() {
    return key;
  }

  @Override
  public Circuit circuit() {
    return circuit;
  }

  @Override
  public long textLength() {
    return textLength;
  }

  @Override
  public long rowLength() {
    return (long) Math.ceil(CHARACTERS_PER_ANGLE * columns());
  }

  private final class TableRow implements Row {
    private final byte[] turns;
    private final long length;

    TableRow(byte[] turns) {
      this.turns = turns;
      long sum = lengthWithoutTurns;
      for (int column = 0; column < turns.length; column++) {
        sum += turns[column] == 0 ? 0 : SweepQasm.turnLength(turns[column]) + qubitDigits[column];
      }
      length = sum;
    }

    @Override
    public Template template() {
      return IbmTemplate.this;
    }

    @Override
    public int quarterTurns(int column) {
      return turns[column];
    }

    @Override
    public String text() {
      return QasmWriter.PHYSICAL.write(circuit());
    }

    @Override
    public long textLength() {
      return length;
    }
  }
}
