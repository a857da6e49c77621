package org.midwatch.app.internal.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.provider.JobLimits;
import org.midwatch.circuit.provider.Program;
import org.midwatch.circuit.provider.Target;
import org.midwatch.circuit.provider.Template;

/**
 * Fills jobs with programs in their shuffled order, up to every limit of the device. Within a job,
 * those that share a template are then put side by side, so that they can go as one table.
 */
public final class JobPacker {
  // A job's text is in memory more than once while it is sent.
  private static final long MAX_TEXT = 40_000_000;

  /** What one program takes of a job. */
  record Footprint(
      int position,
      int shots,
      long text,
      int feedForwards,
      long instructions,
      double cost,
      Optional<Shared> template) {
    static Footprint of(int position, Program program) {
      return new Footprint(
          position,
          program.shots(),
          program.textLength(),
          program.feedForwards(),
          program.instructions(),
          program.cost(),
          program.row().map(row -> Shared.of(row.template())));
    }

    /** Without its template. */
    Footprint alone() {
      return new Footprint(
          position, shots, text, feedForwards, instructions, cost, Optional.empty());
    }
  }

  /** What a template and each of its rows take of a job's text. The template itself is large. */
  record Shared(long key, long text, long rowText) {
    static Shared of(Template template) {
      return new Shared(template.key(), template.textLength(), template.rowLength());
    }
  }

  /** The circuits of one job. */
  public record Pack(List<Integer> positions, double estimate) {}

  private final JobLimits limits;
  private final List<List<Footprint>> entries = new ArrayList<>();
  private final Map<Long, List<Footprint>> entriesByTemplate = new HashMap<>();
  private int programs;
  private int mostCircuits = Integer.MAX_VALUE;
  private long shots;
  private long text;
  private long feedForwards;
  private long instructions;
  private double cost;

  private JobPacker(Target target) {
    limits = target.limits();
  }

  /** A job holds no more circuits than {@code mostCircuits} gives for any position in it. */
  static List<Pack> pack(List<Footprint> programs, Target target, IntUnaryOperator mostCircuits) {
    List<JobPacker> jobs = new ArrayList<>();
    Map<Integer, JobPacker> openByShots = new HashMap<>();
    for (Footprint program : programs) {
      int kind = target.limits().uniformShots() ? program.shots() : 0;
      JobPacker job = openByShots.get(kind);
      int most = mostCircuits.applyAsInt(program.position());
      if (job == null
          || job.programs >= Math.min(most, job.mostCircuits)
          || !job.hasRoomFor(program)
          || job.text + job.textAddedBy(program) > MAX_TEXT) {
        job = new JobPacker(target);
        if (!job.hasRoomFor(program)) {
          throw new InputException(
              target.device().name(),
              "one circuit alone is more than a job may hold in text, instructions or feed-forward;"
                  + " lower max_depth, or run fewer sites together");
        }
        jobs.add(job);
        openByShots.put(kind, job);
      }
      job.add(program);
      job.mostCircuits = Math.min(most, job.mostCircuits);
    }
    return jobs.stream()
        .map(job -> new Pack(job.positions(), target.pricing().ofJob(job.cost)))
        .toList();
  }

  private boolean hasRoomFor(Footprint program) {
    return programs < limits.programs()
        && shots + program.shots() <= limits.shots()
        && text + textAddedBy(program) <= limits.textLength()
        && feedForwards + program.feedForwards() <= limits.feedForwards()
        && instructions + program.instructions() <= limits.instructions();
  }

  /** A template's first circuit goes by itself, until a second makes a table of it. */
  private long textAddedBy(Footprint program) {
    List<Footprint> alike =
        program.template().map(shared -> entriesByTemplate.get(shared.key())).orElse(List.of());
    if (alike.isEmpty()) {
      return program.text();
    }
    Shared shared = program.template().orElseThrow();
    return alike.size() > 1
        ? shared.rowText()
        : shared.text() + 2 * shared.rowText() - alike.get(0).text();
  }

  private List<Integer> positions() {
    return entries.stream().flatMap(List::stream).map(Footprint::position).toList();
  }

  private void add(Footprint program) {
    text += textAddedBy(program);
    List<Footprint> entry =
        program
            .template()
            .map(
                shared -> entriesByTemplate.computeIfAbsent(shared.key(), key -> new ArrayList<>()))
            .orElseGet(ArrayList::new);
    if (entry.isEmpty()) {
      entries.add(entry);
    }
    entry.add(program);
    programs++;
    shots += program.shots();

    feedForwards += program.feedForwards();
    instructions += program.instructions();
    cost += program.cost();
  }
}
