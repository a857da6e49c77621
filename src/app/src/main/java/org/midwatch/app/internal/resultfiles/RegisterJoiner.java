package org.midwatch.app.internal.resultfiles;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.midwatch.circuit.input.InputException;
import org.midwatch.internal.text.Spelling;

/** Lays a result's registers, or its keys, end to end as one record with bit 0 at the left. */
final class RegisterJoiner {
  private static final Pattern NUMBER = Pattern.compile("\\d+");
  private static final int LONGEST_NUMBER = 12;

  private final Optional<BitOrder> chosenOrder;
  private final ReadingNotes notes;
  private final Set<BitOrder> endsTaken = EnumSet.noneOf(BitOrder.class);

  RegisterJoiner(Optional<BitOrder> chosenOrder, ReadingNotes notes) {
    this.chosenOrder = chosenOrder;
    this.notes = notes;
  }

  ShotBlock join(String place, ExportedCircuit circuit, List<ShotBlock> all) {
    List<ShotBlock> parts = inOrder(chosen(place, circuit, all));
    ShotBlock first = parts.get(0);
    if (parts.stream().map(ShotBlock::register).distinct().count() < parts.size()) {
      throw new InputException(place, "a bit or register is named twice; save the result again");
    }
    for (ShotBlock part : parts) {
      if (part.rows() != first.rows() || !haveOneTally(part, first)) {
        throw new InputException(
            place,
            "the registers "
                + names(List.of(first, part))
                + " are counted apart or differ in their shots, so no whole record can be made;"
                + " save each shot's bits, or count after Qiskit's join_data()");
      }
    }
    int[] partOf = new int[circuit.outcomes()];
    int[] columnOf = new int[partOf.length];
    // Registers of one bit have no ends, so there the choice is about the record that they make up.
    boolean turnAll = parts.size() == partOf.length && firstBit(first) != first.firstBit();
    endsTaken.add(firstBit(first));
    int next = 0;
    for (int index = 0; index < parts.size(); index++) {
      ShotBlock part = parts.get(index);
      for (int bit = 0; bit < part.width(); bit++, next++) {
        int outcome = turnAll ? partOf.length - 1 - next : next;
        partOf[outcome] = index;
        columnOf[outcome] = firstBit(part) == BitOrder.LEFT ? bit : part.width() - 1 - bit;
      }
    }
    return new ShotBlock(
        ShotBlock.OURS,
        first.rows(),
        partOf.length,
        BitOrder.LEFT,
        () -> {
          ShotBlock.Digits[] digits =
              parts.stream().map(part -> part.digits().get()).toArray(ShotBlock.Digits[]::new);
          return (row, outcome) -> digits[partOf[outcome]].at(row, columnOf[outcome]);
        },
        first.times());
  }

  Set<BitOrder> endsTaken() {
    return endsTaken;
  }

  private BitOrder firstBit(ShotBlock part) {
    return chosenOrder.orElse(part.firstBit());
  }

  @SuppressWarnings("ReferenceEquality") // Equal counts of two tallies do not pair their rows.
  private static boolean haveOneTally(ShotBlock one, ShotBlock other) {
    return one.times().orElse(null) == other.times().orElse(null);
  }

  private List<ShotBlock> chosen(String place, ExportedCircuit circuit, List<ShotBlock> all) {
    Predicate<ShotBlock> ours = part -> part.register().matches("c[\\d_\\[\\]]*");
    Predicate<ShotBlock> whole = part -> part.register().equals(ShotBlock.OURS);
    for (Predicate<ShotBlock> wanted : List.<Predicate<ShotBlock>>of(part -> true, whole, ours)) {
      List<ShotBlock> some = all.stream().filter(wanted).toList();
      if (width(some) == circuit.outcomes()) {
        all.stream()
            .filter(wanted.negate())
            .forEach(
                part ->
                    notes.unused(
                        place,
                        "the register "
                            + ReadingNotes.quote(stem(part))
                            + ", which the exported circuits lack"));
        return some.stream().filter(part -> part.width() > 0).toList();
      }
    }
    throw new InputException(
        place,
        "a shot has "
            + width(all)
            + " bits"
            + (all.size() > 1 ? " in " + names(all) : "")
            + ", and circuit "
            + circuit.name()
            + " writes "
            + circuit.outcomes()
            + "; check that the results are in the manifest's order, and that no measurement was"
            + " added or dropped");
  }

  /** Numbered names go by their numbers, c_2 before c_10, and others as the file lists them. */
  private List<ShotBlock> inOrder(List<ShotBlock> parts) {
    Map<String, SortedMap<String, List<ShotBlock>>> byStem = new LinkedHashMap<>();
    for (ShotBlock part : parts) {
      String key =
          NUMBER
              .matcher(part.register())
              .replaceAll(
                  number ->
                      "0".repeat(Math.max(0, LONGEST_NUMBER - number.group().length()))
                          + number.group());
      byStem
          .computeIfAbsent(stem(part), unused -> new TreeMap<>())
          .computeIfAbsent(key, unused -> new ArrayList<>())
          .add(part);
    }
    if (byStem.size() > 1) {
      notes.assume(
          "that the registers "
              + Spelling.list(
                  ReadingNotes.capped(byStem.keySet().stream().map(ReadingNotes::quote).toList()))
              + " follow each other in that order");
    }
    return byStem.values().stream()
        .flatMap(family -> family.values().stream())
        .flatMap(List::stream)
        .toList();
  }

  private static String stem(ShotBlock part) {
    String name = part.register();
    int end = name.length();
    while (end > 0 && "0123456789_[]()".indexOf(name.charAt(end - 1)) >= 0) {
      end--;
    }
    return name.substring(0, end);
  }

  private static long width(List<ShotBlock> parts) {
    return parts.stream().mapToLong(ShotBlock::width).sum();
  }

  private static String names(List<ShotBlock> parts) {
    return Spelling.list(
        ReadingNotes.capped(
            parts.stream().map(part -> ReadingNotes.quote(part.register())).toList()));
  }
}
