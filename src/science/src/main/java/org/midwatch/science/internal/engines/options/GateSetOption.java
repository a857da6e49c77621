package org.midwatch.science.internal.engines.options;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.midwatch.circuit.input.Setting;
import org.midwatch.science.gadget.Gadget;

/** Reads a setting that names one gadget or lists several. */
public final class GateSetOption {
  private static final int MOST_MEMBERS = 8;

  private GateSetOption() {}

  /** The members have different names, and act on the same number of qubits. */
  public static List<Gadget> read(Setting setting, Function<Setting, Gadget> gadgets) {
    List<Setting> items = setting.items();
    if (items.isEmpty() || items.size() > MOST_MEMBERS) {
      throw setting.problem("name from 1 to " + MOST_MEMBERS + " gadgets, as in [cnot, swap]");
    }
    List<Gadget> members = new ArrayList<>();
    for (Setting item : items) {
      Gadget gadget = gadgets.apply(item);
      if (items.size() > 1 && !gadget.name().matches("[\\p{L}\\p{N}._-]+")) {
        throw item.problem(
            "'"
                + gadget.name()
                + "' becomes part of the metrics' names; rename its file with only letters, digits,"
                + " - and _");
      }
      for (Gadget earlier : members) {
        if (earlier.name().equalsIgnoreCase(gadget.name())) {
          throw item.problem(gadget.name() + " is in the set twice; name each member once");
        }
        if (earlier.qubits() != gadget.qubits()) {
          throw item.problem(
              earlier.name()
                  + " and "
                  + gadget.name()
                  + " act on different numbers of qubits; give each an experiment of its own");
        }
      }
      members.add(gadget);
    }
    return List.copyOf(members);
  }

  /** The qubits that any member measures. */
  public static List<Integer> measuredPlaces(List<Gadget> members) {
    return members.stream()
        .flatMap(gadget -> IntStream.range(gadget.unmeasuredQubits(), gadget.qubits()).boxed())
        .distinct()
        .toList();
  }

  /** The pairs of qubits that any member needs coupled. */
  public static List<List<Integer>> coupledPairs(List<Gadget> members) {
    return members.stream().flatMap(gadget -> gadget.coupledPairs().stream()).distinct().toList();
  }
}
