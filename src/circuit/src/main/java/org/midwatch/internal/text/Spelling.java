package org.midwatch.internal.text;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Helps with names that are nearly right. */
public final class Spelling {
  private static final int MOST_LISTED = 20;

  private Spelling() {}

  /** A cure for an unknown name: the nearest known one if any is near, else the list. */
  public static String suggest(String given, Collection<String> known) {
    String wanted = fold(given);
    return known.stream()
        .filter(
            name ->
                wanted.length() < 100
                    && distance(wanted, fold(name)) <= Math.max(1, name.length() / 3))
        .min(Comparator.comparingInt(name -> distance(wanted, fold(name))))
        .map(name -> "did you mean '" + name + "'?")
        .orElseGet(
            () ->
                "use one of "
                    + known.stream().limit(MOST_LISTED).collect(Collectors.joining(", "))
                    + (known.size() > MOST_LISTED ? ", ..." : ""));
  }

  /**
   * The form in which names are compared: letter case, and space, - or _ between words, do not
   * count.
   */
  public static String fold(String name) {
    return name.strip().toLowerCase(Locale.ROOT).replace('-', '_').replace(' ', '_');
  }

  /** The words of a name, in lower case: {@code readoutFidelity (%)} gives readout and fidelity. */
  public static List<String> words(String name) {
    return Pattern.compile("[^\\p{L}\\p{N}]+|(?<=\\p{Ll})(?=\\p{Lu})")
        .splitAsStream(Normalizer.normalize(name, Normalizer.Form.NFKC))
        .filter(word -> !word.isEmpty())
        .map(word -> word.toLowerCase(Locale.ROOT))
        .toList();
  }

  /** The first few items as prose, and how many more there are. */
  public static String some(Collection<?> items, int most) {
    return items.size() <= most + 1
        ? list(items)
        : items.stream().limit(most).map(String::valueOf).collect(Collectors.joining(", "))
            + " and "
            + (items.size() - most)
            + " more";
  }

  public static boolean same(String one, String other) {
    return fold(one).equals(fold(other));
  }

  /** For the start of a sentence. */
  public static String capitalised(String text) {
    return text.isEmpty() ? text : Character.toUpperCase(text.charAt(0)) + text.substring(1);
  }

  /** Items as prose: "2, 4 and 16". */
  public static String list(Collection<?> items) {
    List<String> words = items.stream().map(String::valueOf).toList();
    int last = words.size() - 1;
    return last < 1
        ? String.join("", words)
        : String.join(", ", words.subList(0, last)) + " and " + words.get(last);
  }

  /** Edit distance, in which swapping two neighbours is one edit. */
  private static int distance(String from, String to) {
    int[][] edits = new int[from.length() + 1][to.length() + 1];
    for (int i = 0; i <= from.length(); i++) {
      for (int j = 0; j <= to.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int replace = edits[i - 1][j - 1] + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
        edits[i][j] = Math.min(replace, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && from.charAt(i - 1) == to.charAt(j - 2)
            && from.charAt(i - 2) == to.charAt(j - 1)) {
          edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
        }
      }
    }
    return edits[from.length()][to.length()];
  }
}
