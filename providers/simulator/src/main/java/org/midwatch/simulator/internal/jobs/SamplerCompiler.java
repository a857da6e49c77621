package org.midwatch.simulator.internal.jobs;

import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.midwatch.circuit.provider.Template;
import org.midwatch.simulator.internal.program.Sampler;

/** Turns programs into samplers, or refuses them. Each comes with its name in messages. */
@FunctionalInterface
public interface SamplerCompiler {
  Sampler compile(String name, String openQasm);

  /** The same, with a note of each thing in the text that is not used as written. */
  default Sampler compile(String name, String text, Consumer<String> notes) {
    return compile(name, text);
  }

  /** Does the work that a template's rows share, and returns what finishes each of them. */
  default BiFunction<String, Template.Row, Sampler> prepare(String name, Template template) {
    return (rowName, row) -> compile(rowName, row.text());
  }
}
