package org.midwatch.circuit.provider;

import java.util.Optional;

/**
 * A lowered circuit.
 *
 * @param cost in the target's {@link Pricing} unit, for all the shots, without the job's overhead
 * @param feedForwards how much it takes of {@link JobLimits#feedForwards}
 * @param instructions how much it takes of {@link JobLimits#instructions}
 * @param row its place in a template, if the provider can send it as a row of a table
 */
public record Program(
    String text,
    int bits,
    int shots,
    double cost,
    int feedForwards,
    long instructions,
    Optional<Template.Row> row) {

  /** A program that shares no template. */
  public Program(
      String text, int bits, int shots, double cost, int feedForwards, long instructions) {
    this(text, bits, shots, cost, feedForwards, instructions, Optional.empty());
  }

  /** A row of a template, whose text is written only if someone asks for it. */
  public Program(Template.Row row, int shots, double cost, int feedForwards, long instructions) {
    this(
        "",
        row.template().circuit().bits(),
        shots,
        cost,
        feedForwards,
        instructions,
        Optional.of(row));
  }

  /** A program that costs nothing and counts against no limit but size and shots. */
  public static Program free(String text, int bits, int shots) {
    return new Program(text, bits, shots, 0, 0, 0);
  }

  /** The whole program, which runs by itself. A row writes it anew at each call. */
  @Override
  public String text() {
    return row.map(Template.Row::text).orElse(text);
  }

  /** The length of {@link #text}, without writing it. */
  public long textLength() {
    return row.map(Template.Row::textLength).orElse((long) text.length());
  }

  /** The same program, to be sent by itself. */
  public Program withoutTemplate() {
    return new Program(text(), bits, shots, cost, feedForwards, instructions);
  }
}
