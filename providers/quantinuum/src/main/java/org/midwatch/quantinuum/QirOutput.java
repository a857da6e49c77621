package org.midwatch.quantinuum;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.midwatch.circuit.provider.Batch;
import org.midwatch.circuit.provider.Delivery;
import org.midwatch.circuit.shots.ShotTable;

/** Gathers one program's shots from QIR's labelled output, which comes in chunks of whole shots. */
final class QirOutput {
  private static final Pattern OWN_LABEL =
      Pattern.compile(
          "(" + QirBitcode.MEASURED_LABEL + "|" + QirBitcode.UNSET_LABEL + ")(0|[1-9]\\d{0,8})");

  private final Batch.Shape shape;
  private final Matcher label = OWN_LABEL.matcher("");
  private final List<BitSet> shots = new ArrayList<>();
  private final BitSet given = new BitSet();
  private @Nullable BitSet open;
  private int chunks;
  private boolean endsInPartOfAShot;
  private Optional<String> damage = Optional.empty();

  QirOutput(Batch.Shape shape) {
    this.shape = shape;
  }

  /** How many chunks have been added, which is also the number of the next. */
  int chunks() {
    return chunks;
  }

  boolean isDamaged() {
    return damage.isPresent();
  }

  void add(String chunk) {
    // Empty chunks would otherwise go on for ever.
    require(chunks++ <= shape.shots() + 1, "its chunks do not end");
    chunk.lines().takeWhile(unused -> !isDamaged()).forEach(line -> read(line.split("\t", -1)));
    if (open != null) {
      close(open, false);
    }
  }

  /**
   * The shots so far, or why they cannot be used yet.
   *
   * @param expected how many the vendor says that it took
   * @param stopped whether the program was stopped early, and so perhaps within its last shot
   */
  Delivery delivery(int expected, boolean stopped, String whyEmpty) {
    require(stopped || !endsInPartOfAShot, partialShot());
    if (damage.isPresent()) {
      return PytketResult.unreadable(damage.get());
    }
    if (shots.size() + (endsInPartOfAShot ? 1 : 0) < expected) {
      return new Delivery.Held(
          "Nexus has given " + shots.size() + " of a circuit's " + expected + " shots");
    }
    return shots.isEmpty()
        ? new Delivery.Missing(whyEmpty)
        : new Delivery.Shots(
            ShotTable.of(shots.size(), shape.bits(), (shot, bit) -> shots.get(shot).get(bit)));
  }

  private void read(String[] fields) {
    if (fields[0].equals("START")) {
      require(open == null && !endsInPartOfAShot, partialShot());
      open = new BitSet();
      given.clear();
    } else if (fields[0].equals("OUTPUT") || fields[0].equals("END")) {
      if (open == null) {
        require(false, "it has output outside any shot");
      } else if (fields[0].equals("END")) {
        close(open, fields.length == 2 && fields[1].equals("0"));
      } else if (fields.length == 4 && label.reset(fields[3]).matches()) {
        set(open, fields[1], fields[2]);
      }
    }
  }

  // The vendor's formatter prints any value unchecked, and leaves out those that are null.
  private void set(BitSet shot, String type, String value) {
    int bit = Integer.parseInt(label.group(2));
    boolean isBit =
        label.group(1).equals(QirBitcode.MEASURED_LABEL)
            ? type.equals("RESULT") && (value.equals("0") || value.equals("1"))
            : type.equals("INT") && value.equals("0");
    if (isBit && bit < shape.bits() && !given.get(bit)) {
      given.set(bit);
      shot.set(bit, value.equals("1"));
    } else {
      require(
          false,
          "in shot "
              + (shots.size() + 1)
              + ", "
              + label.group()
              + " is repeated, is not 0 or 1, or is not one of the circuit's bits");
    }
  }

  private void close(BitSet shot, boolean endedWell) {
    open = null;
    if (endedWell && given.cardinality() == shape.bits()) {
      shots.add(shot);
      require(shots.size() <= shape.shots(), "it has more shots than were asked for");
    } else {
      endsInPartOfAShot = true;
    }
  }

  private String partialShot() {
    return "shot " + (shots.size() + 1) + " lacks a bit, or did not end well";
  }

  private void require(boolean holds, String otherwise) {
    if (!holds && damage.isEmpty()) {
      damage = Optional.of(otherwise);
    }
  }
}
