package org.midwatch.circuit.provider;

import java.util.List;

/**
 * The programs of one job.
 *
 * @param key unique to this batch: at most 64 lower-case letters, digits and hyphens
 * @param costCap the most that the vendor may charge for the job; never below the estimate
 */
public record Batch(String key, List<Item> items, double costCap) {
  public Batch {
    items = List.copyOf(items);
  }

  /** A program, with the seed that a simulator samples it from. */
  public record Item(Program program, long seed) {}

  /** The size of one program's result. */
  public record Shape(int bits, int shots) {}

  /** What is needed to read a batch's results. */
  public record Outline(String key, List<Shape> shapes) {}

  public Outline outline() {
    return new Outline(
        key,
        items.stream()
            .map(item -> new Shape(item.program().bits(), item.program().shots()))
            .toList());
  }
}
