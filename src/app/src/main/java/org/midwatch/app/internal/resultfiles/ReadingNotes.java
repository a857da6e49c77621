package org.midwatch.app.internal.resultfiles;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** What was in the files and not used, and what had to be assumed in reading them. */
public final class ReadingNotes {
  private static final int MOST_NAMED = 12;
  private static final int LONGEST_QUOTE = 40;

  private final Map<String, String> firstPlaceByUnused = new LinkedHashMap<>();
  private final Set<String> assumptions = new LinkedHashSet<>();

  /** The same thing in many places is named once. */
  void unused(String place, String what) {
    firstPlaceByUnused.putIfAbsent(what, place);
  }

  void assume(String clause) {
    assumptions.add(clause);
  }

  public List<String> unused() {
    return capped(
        firstPlaceByUnused.entrySet().stream()
            .map(entry -> entry.getKey() + " (" + entry.getValue() + ")")
            .toList());
  }

  /** Clauses that start with "that". */
  public List<String> assumptions() {
    return capped(List.copyOf(assumptions));
  }

  static String quote(String text) {
    return "'"
        + (text.length() <= LONGEST_QUOTE ? text : text.substring(0, LONGEST_QUOTE) + "...")
        + "'";
  }

  static List<String> capped(List<String> items) {
    return items.size() <= MOST_NAMED
        ? items
        : Stream.concat(
                items.stream().limit(MOST_NAMED), Stream.of((items.size() - MOST_NAMED) + " more"))
            .toList();
  }
}
