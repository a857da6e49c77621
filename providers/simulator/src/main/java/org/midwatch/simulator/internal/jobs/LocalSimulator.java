package org.midwatch.simulator.internal.jobs;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.provider.Batch;
import org.midwatch.circuit.provider.Delivery;
import org.midwatch.circuit.provider.JobId;
import org.midwatch.circuit.provider.JobStatus;
import org.midwatch.circuit.provider.Pace;
import org.midwatch.circuit.provider.Program;
import org.midwatch.circuit.provider.Simulator;
import org.midwatch.circuit.provider.Target;
import org.midwatch.circuit.provider.Template;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.internal.template.TemplateRuns;
import org.midwatch.simulator.internal.program.Sampler;

/** Runs a job while it is submitted, and keeps its shots in memory until they are fetched. */
public final class LocalSimulator implements Simulator {
  private static final String NOT_HELD =
      "the simulator holds a job only until it is fetched or its process ends; run it again";

  private final SimulatedTarget target;
  private final SamplerCompiler compiler;
  private final SamplingPool sampling;
  private final Map<JobId, List<Delivery>> jobs = new ConcurrentHashMap<>();

  public LocalSimulator(SimulatedTarget target, SamplerCompiler compiler, SamplingPool sampling) {
    this.target = target;
    this.compiler = compiler;
    this.sampling = sampling;
  }

  @Override
  public Target offlineTarget() {
    return target;
  }

  @Override
  public Target connect() {
    return target;
  }

  @Override
  public void sample(
      String name, String openQasm, long shots, long seed, Consumer<ShotTable> sink) {
    Sampler sampler = compiler.compile(name, openQasm);
    sampling.stream(sampler, () -> sampler::chunk, shots, seed, sink);
  }

  @Override
  public void stream(
      String name, String openQasm, long shots, long seed, Consumer<ShotTable> sink) {
    stream(name, openQasm, shots, seed, sink, note -> {});
  }

  @Override
  public void stream(
      String name,
      String text,
      long shots,
      long seed,
      Consumer<ShotTable> sink,
      Consumer<String> notes) {
    Sampler sampler = compiler.compile(name, text, notes);
    sampling.stream(sampler, sampler::overwriting, shots, seed, sink);
  }

  @Override
  public JobId submit(Batch batch) {
    JobId job = idOf(batch.key());
    List<Batch.Item> items = batch.items();
    List<List<Integer>> runs =
        TemplateRuns.of(
            IntStream.range(0, items.size()).boxed().toList(), index -> items.get(index).program());
    jobs.put(
        job,
        sampling.map(runs.size(), run -> runAlike(runs.get(run), items)).stream()
            .flatMap(List::stream)
            .toList());
    return job;
  }

  /** Runs the items at these places, which share a template if there are several. */
  private List<Delivery> runAlike(List<Integer> places, List<Batch.Item> items) {
    BiFunction<String, Program, Sampler> compile;
    try {
      compile = compilerFor(nameOf(places.get(0)), items.get(places.get(0)).program());
    } catch (InputException refusal) {
      return Collections.nCopies(places.size(), missing(refusal));
    }
    return sampling.map(
        places.size(),
        index -> run(nameOf(places.get(index)), items.get(places.get(index)), compile));
  }

  private BiFunction<String, Program, Sampler> compilerFor(String firstName, Program first) {
    if (first.row().isEmpty()) {
      return (name, program) -> compiler.compile(name, program.text());
    }
    BiFunction<String, Template.Row, Sampler> rows =
        compiler.prepare(firstName, first.row().get().template());
    return (name, program) -> rows.apply(name, program.row().orElseThrow());
  }

  private static String nameOf(int place) {
    return "program " + (place + 1);
  }

  private static Delivery missing(InputException refusal) {
    return new Delivery.Missing(String.join("\n", refusal.problems()));
  }

  private Delivery run(String name, Batch.Item item, BiFunction<String, Program, Sampler> compile) {
    Program program = item.program();
    try {
      Sampler sampler = compile.apply(name, program);
      if (sampler.bits() < program.bits()) {
        throw new InputException(
            name,
            "it declares "
                + sampler.bits()
                + " bits, but "
                + program.bits()
                + " are wanted; declare them all");
      }
      if (program.shots() < 1) {
        throw new InputException(
            name, "it asks for " + program.shots() + " shots; ask for at least one");
      }
      return new Delivery.Shots(
          sampling.collect(sampler, program.bits(), program.shots(), item.seed()));
    } catch (InputException refusal) {
      return missing(refusal);
    }
  }

  @Override
  public List<JobId> find(String key) {
    return jobs.containsKey(idOf(key)) ? List.of(idOf(key)) : List.of();
  }

  @Override
  public JobStatus poll(JobId job) {
    List<Delivery> deliveries = jobs.get(job);
    if (deliveries == null) {
      return new JobStatus(JobStatus.State.INTERRUPTED, NOT_HELD, OptionalDouble.empty());
    }
    for (Delivery delivery : deliveries) {
      if (delivery instanceof Delivery.Missing missing) {
        return new JobStatus(JobStatus.State.FAILED, missing.reason(), OptionalDouble.empty());
      }
    }
    return JobStatus.of(JobStatus.State.COMPLETED);
  }

  @Override
  public List<Delivery> fetch(JobId job, Batch.Outline outline) {
    List<Delivery> deliveries = jobs.remove(job);
    return deliveries != null
        ? deliveries
        : Collections.nCopies(outline.shapes().size(), new Delivery.Missing(NOT_HELD));
  }

  @Override
  public void cancel(JobId job) {
    // Every job has ended by the time it has an id.
  }

  @Override
  public Pace pace() {
    return Pace.IMMEDIATE;
  }

  @Override
  public void close() {
    jobs.clear();
  }

  // From the key and not from a counter, so that no later process gives the id to another batch.
  private static JobId idOf(String key) {
    return new JobId("sim-" + key);
  }
}
