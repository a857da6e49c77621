package org.midwatch.ibm;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.midwatch.circuit.Circuit;

/** Lowers each form once, for any number of threads. */
final class TemplateCache {
  // Random circuits each have a form of their own, and must not all be kept.
  private static final long MOST_OPERATIONS = 2_000_000;

  private final InstructionSet instructions;
  private final Map<Circuit, IbmTemplate> byForm = new ConcurrentHashMap<>();
  private final AtomicLong operations = new AtomicLong();

  TemplateCache(InstructionSet instructions) {
    this.instructions = instructions;
  }

  IbmTemplate of(CircuitForm form) {
    if (operations.get() > MOST_OPERATIONS) {
      operations.set(0);
      byForm.clear();
    }
    return byForm.computeIfAbsent(form.shared(), this::lower);
  }

  private IbmTemplate lower(Circuit shared) {
    IbmTemplate template = new IbmTemplate(shared, instructions);
    template.circuit().layers().forEach(layer -> operations.addAndGet(layer.operations().size()));
    return template;
  }
}
