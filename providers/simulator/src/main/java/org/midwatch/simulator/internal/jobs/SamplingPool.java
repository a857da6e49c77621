package org.midwatch.simulator.internal.jobs;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.internal.random.Seeds;
import org.midwatch.simulator.internal.program.Sampler;

/**
 * Spreads sampling over threads. A chunk's seed comes from its number alone, so the shots do not
 * depend on which thread draws them, nor on whether they are streamed.
 */
public final class SamplingPool {
  /** Shared by all simulators. Its threads are daemons, and end when they have no work. */
  public static final SamplingPool ON_EVERY_CORE = new SamplingPool(new ForkJoinPool());

  private final ForkJoinPool pool;

  public SamplingPool(ForkJoinPool pool) {
    this.pool = pool;
  }

  /** The results for 0 to count - 1, in order. The work may itself call this method. */
  <T> List<T> map(int count, IntFunction<T> work) {
    // A parallel stream runs in the pool of the thread that starts it.
    return pool.invoke(
        ForkJoinTask.adapt(() -> IntStream.range(0, count).parallel().mapToObj(work).toList()));
  }

  /** All the shots in one table, of the first {@code bits} recorded bits. */
  ShotTable collect(Sampler sampler, int bits, int shots, long seed) {
    if (shots <= sampler.chunkShots()) {
      long[][] rows = sampler.onlyChunk(shots, Seeds.derive(seed, 0));
      return ShotTable.wrap(shots, Arrays.copyOf(rows, bits));
    }
    long[][] rows = new long[bits][ShotTable.wordsFor(shots)];
    List<ForkJoinTask<?>> tasks = new ArrayList<>();
    for (int index = 0; index <= (shots - 1) / sampler.chunkShots(); index++) {
      int number = index;
      tasks.add(
          pool.submit(
              () -> {
                long[][] part =
                    sampler.chunk(size(sampler, number, shots), Seeds.derive(seed, number));
                int offset = number * (sampler.chunkShots() / Long.SIZE);
                for (int bit = 0; bit < bits; bit++) {
                  System.arraycopy(part[bit], 0, rows[bit], offset, part[bit].length);
                }
              }));
    }
    // The newest first, which this thread can take back and run itself.
    Collections.reverse(tasks);
    tasks.forEach(ForkJoinTask::join);
    return ShotTable.wrap(shots, rows);
  }

  /**
   * Feeds the sink on the calling thread, while a few chunks are drawn ahead of it. A sampler is
   * not asked for another chunk until the sink has had its last.
   */
  void stream(
      Sampler sampler,
      Supplier<Sampler.Chunks> source,
      long shots,
      long seed,
      Consumer<ShotTable> sink) {
    List<Sampler.Chunks> sources =
        Stream.generate(source).limit(pool.getParallelism() + 1L).toList();
    long chunks = Math.floorDiv(shots - 1, sampler.chunkShots()) + 1;
    Deque<ForkJoinTask<ShotTable>> ahead = new ArrayDeque<>();
    try {
      for (long index = 0; index < chunks; index++) {
        long number = index;
        Sampler.Chunks next = sources.get((int) (index % sources.size()));
        int size = size(sampler, number, shots);
        ahead.add(
            pool.submit(() -> ShotTable.wrap(size, next.draw(size, Seeds.derive(seed, number)))));
        if (ahead.size() == sources.size()) {
          sink.accept(ahead.remove().join());
        }
      }
      while (!ahead.isEmpty()) {
        sink.accept(ahead.remove().join());
      }
    } finally {
      ahead.forEach(task -> task.cancel(false));
    }
  }

  private static int size(Sampler sampler, long number, long allShots) {
    return (int) Math.min(sampler.chunkShots(), allShots - number * sampler.chunkShots());
  }
}
