package org.midwatch.quantinuum;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.Set;
import org.midwatch.circuit.input.Problems;
import org.midwatch.circuit.input.Section;
import org.midwatch.circuit.input.Setting;
import org.midwatch.internal.text.Spelling;

/** Extra flags for the machine's compiler, which the vendor takes as a flat map without nulls. */
final class CompilerOptions {
  private static final Set<String> OPTIMISATION = Set.of("no_opt", "tket", "tket_opt_level");

  private CompilerOptions() {}

  static ObjectNode read(Section section) {
    Problems problems = new Problems();
    ObjectNode options = JsonNodeFactory.instance.objectNode();
    for (Setting option : section.entries()) {
      if (section.find(option.key()).isPresent()) {
        problems.check(() -> add(option, options));
      }
    }
    problems.throwIfAny();
    return options;
  }

  private static void add(Setting option, ObjectNode options) {
    if (OPTIMISATION.contains(Spelling.fold(option.key()))) {
      throw option.problem(
          option.key()
              + " may not be set, because optimisation would merge the twirl's gates; remove it");
    }
    String value = option.written();
    if (value.matches("(?i)true|false")) {
      options.put(option.key(), Boolean.parseBoolean(value));
    } else if (value.matches("-?\\d{1,18}(\\.\\d+)?([eE][-+]?\\d{1,2})?")) {
      options.put(option.key(), new BigDecimal(value));
    } else {
      options.put(option.key(), value);
    }
  }
}
