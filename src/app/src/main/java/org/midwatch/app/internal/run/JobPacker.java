package org.midwatch.app.internal.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.provider.JobLimits;
import org.midwatch.circuit.provider.Program;
import org.midwatch.circuit.provider.Target;

/** Fills jobs with programs in their shuffled order, up to every limit of the device. */
public final class JobPacker {
  // A job's text is in memory more than once while it is sent.
  private static final long MAX_TEXT = 40_000_000;

  /** What one program takes of a job. */
  record Footprint(
      int position, int shots, long text, int feedForwards, long instructions, double cost) {
    static Footprint of(int position, Program program) {
      return new Footprint(
          position,
          program.shots(),
          program.text().length(),
          program.feedForwards(),
          program.instructions(),
          program.cost());
    }
  }

  /** The circuits of one job. */
  public record Pack(List<Integer> positions, double estimate) {}

  private final JobLimits limits;
  private final List<Integer> positions = new ArrayList<>();
  private long shots;
  private long text;
  private long feedForwards;
  private long instructions;
  private double cost;

  private JobPacker(Target target) {
    limits = target.limits();
  }

  static List<Pack> pack(List<Footprint> programs, Target target) {
    List<JobPacker> jobs = new ArrayList<>();
    Map<Integer, JobPacker> openByShots = new HashMap<>();
    for (Footprint program : programs) {
      int kind = target.limits().uniformShots() ? program.shots() : 0;
      JobPacker job = openByShots.get(kind);
      if (job == null || !job.hasRoomFor(program) || job.text + program.text() > MAX_TEXT) {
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
    }
    return jobs.stream()
        .map(job -> new Pack(List.copyOf(job.positions), target.pricing().ofJob(job.cost)))
        .toList();
  }

  private boolean hasRoomFor(Footprint program) {
    return positions.size() < limits.programs()
        && shots + program.shots() <= limits.shots()
        && text + program.text() <= limits.textLength()
        && feedForwards + program.feedForwards() <= limits.feedForwards()
        && instructions + program.instructions() <= limits.instructions();
  }

  private void add(Footprint program) {
    positions.add(program.position());
    shots += program.shots();
    text += program.text();
    feedForwards += program.feedForwards();
    instructions += program.instructions();
    cost += program.cost();
  }
}
