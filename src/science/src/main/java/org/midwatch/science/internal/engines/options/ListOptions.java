package org.midwatch.science.internal.engines.options;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.midwatch.circuit.input.Section;
import org.midwatch.circuit.input.Setting;

/** Options that take a list of values, or one value. */
public final class ListOptions {
  private static final int LONGEST = 32;

  private ListOptions() {}

  /** The values in the order written, none of them twice. */
  public static <T> List<T> read(
      Section options, String key, Function<Setting, T> reader, List<T> usual) {
    return options.find(key).map(setting -> read(setting, reader)).orElse(usual);
  }

  public static <T> List<T> read(Setting setting, Function<Setting, T> reader) {
    if (setting.items().isEmpty() || setting.items().size() > LONGEST) {
      throw setting.problem(
          setting.key() + " has " + setting.items().size() + " values; give from 1 to " + LONGEST);
    }
    List<T> values = setting.items().stream().map(reader).toList();
    if (Set.copyOf(values).size() < values.size()) {
      throw setting.problem(setting.key() + " has a value twice; remove one");
    }
    return values;
  }

  /** Lengths of a circuit in rising order, enough of them to see a decay. */
  public static List<Integer> depths(Setting setting, int deepest) {
    List<Integer> depths = read(setting, item -> item.integer(0, deepest));
    if (depths.size() < 2) {
      throw setting.problem(
          "one depth shows no decay; list at least two, such as 0 and "
              + Math.max(1, depths.get(0)));
    }
    return depths.stream().sorted().toList();
  }
}
