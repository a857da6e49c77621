package org.midwatch.acceptance.providers;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.midwatch.acceptance.fakes.LedgerEntry;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.provider.Batch;
import org.midwatch.circuit.provider.Delivery;
import org.midwatch.circuit.provider.JobId;
import org.midwatch.circuit.provider.JobStatus;
import org.midwatch.circuit.provider.Provider;
import org.midwatch.circuit.provider.Target;
import org.midwatch.circuit.qasm.QasmReader;
import org.midwatch.circuit.shots.ShotTable;

/** Short ways to make batches and see them through. */
final class JobFixtures {
  static final String KEY = "20261220-0200-7f3c-1";
  static final int SHOTS = 50;
  private static final int MOST_POLLS = 5;

  private JobFixtures() {}

  static Circuit circuit(int bits, String statements) {
    return QasmReader.read("test", "bit[" + bits + "] c; " + statements);
  }

  /** Two random bits and a fixed one, different for each {@code variant}. */
  static Circuit coins(int variant) {
    return circuit(
        3,
        "h $0; h $1; x $2;"
            + " z $2;".repeat(variant)
            + " barrier; c[0] = measure $0; c[1] = measure $1; c[2] = measure $2;");
  }

  /** Capped at exactly its estimate, the tightest that the interface allows. */
  static Batch batch(String key, Target target, int shots, List<Circuit> circuits) {
    List<Batch.Item> items =
        circuits.stream().map(circuit -> new Batch.Item(target.lower(circuit, shots), 1)).toList();
    return new Batch(
        key,
        items,
        target.pricing().perJob()
            + items.stream().mapToDouble(item -> item.program().cost()).sum());
  }

  /** Three programs, or one where a job holds no more. */
  static Batch batch(String key, Target target) {
    return batch(
        key,
        target,
        SHOTS,
        IntStream.range(0, Math.min(3, target.limits().programs()))
            .mapToObj(JobFixtures::coins)
            .toList());
  }

  static JobStatus await(Provider provider, JobId job) {
    return Stream.generate(() -> provider.poll(job))
        .limit(MOST_POLLS)
        .filter(status -> status.state().hasEnded())
        .findFirst()
        .orElseThrow(() -> new AssertionError("job " + job + " does not end"));
  }

  /** Runs circuits in as few jobs as the provider allows. */
  static List<ShotTable> run(Provider provider, int shots, List<Circuit> circuits) {
    Target target = provider.connect();
    int size = Math.min(circuits.size(), target.limits().programs());
    List<ShotTable> tables = new ArrayList<>();
    for (int first = 0; first < circuits.size(); first += size) {
      Batch batch =
          batch(
              KEY + "-" + first,
              target,
              shots,
              circuits.subList(first, Math.min(first + size, circuits.size())));
      JobId job = provider.submit(batch);
      JobStatus status = await(provider, job);
      assertThat(status.state()).as(status.detail()).isEqualTo(JobStatus.State.COMPLETED);
      tables.addAll(tables(provider.fetch(job, batch.outline())));
    }
    assertThat(tables).hasSameSizeAs(circuits).allMatch(table -> table.shots() == shots);
    return tables;
  }

  static List<ShotTable> tables(List<Delivery> deliveries) {
    return deliveries.stream()
        .filter(Delivery.Shots.class::isInstance)
        .map(shots -> ((Delivery.Shots) shots).table())
        .toList();
  }

  static List<ShotTable> tables(LedgerEntry job) {
    return job.programs().stream().flatMap(run -> run.result().stream()).toList();
  }

  /** Each shot as text, bit 0 first. */
  static List<String> records(ShotTable table) {
    return IntStream.range(0, table.shots())
        .mapToObj(
            shot ->
                IntStream.range(0, table.bits())
                    .mapToObj(bit -> table.isSet(shot, bit) ? "1" : "0")
                    .collect(joining()))
        .toList();
  }
}
