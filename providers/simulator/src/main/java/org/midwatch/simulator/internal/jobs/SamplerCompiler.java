package org.midwatch.simulator.internal.jobs;

import java.util.function.BiFunction;
import org.midwatch.circuit.provider.Template;
import org.midwatch.simulator.internal.program.Sampler;

/** Turns programs into samplers, or refuses them. Each comes with its name in messages. */
@FunctionalInterface
public interface SamplerCompiler {
  Sampler compile(String name, String openQasm);

  /** Does the work that a template's rows share, and returns what finishes each of them. */
  default BiFunction<String, Template.Row, Sampler> prepare(String name, Template template) {
    return (rowName, row) -> compile(rowName, row.text());
  }
}
