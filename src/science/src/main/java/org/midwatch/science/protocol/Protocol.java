package org.midwatch.science.protocol;

import java.util.List;
import java.util.function.Function;
import org.midwatch.circuit.input.Section;
import org.midwatch.circuit.input.Setting;
import org.midwatch.science.gadget.Gadget;

/** A way of learning noise. */
public interface Protocol {
  /** The value of an experiment's {@code protocol} key. */
  String name();

  /**
   * Reads an experiment's own options.
   *
   * @param gadgets finds the gadget that a setting names, from a file if need be
   */
  Experiment configure(Section options, Function<Setting, Gadget> gadgets);

  /**
   * Starts to analyse circuits that ran on these sites together, from their {@link
   * Design#blueprint}.
   */
  Analysis analysis(String blueprint, List<List<Integer>> sites);
}
