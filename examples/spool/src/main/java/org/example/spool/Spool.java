package org.example.spool;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.midwatch.circuit.provider.Batch;
import org.midwatch.circuit.provider.Delivery;
import org.midwatch.circuit.provider.JobId;
import org.midwatch.circuit.provider.JobStatus;
import org.midwatch.circuit.provider.Pace;
import org.midwatch.circuit.provider.Provider;
import org.midwatch.circuit.provider.ProviderException;
import org.midwatch.circuit.provider.ProviderException.Kind;
import org.midwatch.circuit.provider.Target;
import org.midwatch.circuit.shots.ShotTable;

/**
 * Talks to a control computer through a shared folder. A job is a folder of N.qasm and N.shots,
 * with a file "ready". The control computer adds N.01, a line for each shot, and then "done".
 */
record Spool(Path folder, Target offlineTarget) implements Provider {
  @Override
  public Target connect() {
    if (!Files.isDirectory(folder)) {
      throw new ProviderException(Kind.UNAVAILABLE, folder + " is absent; mount it");
    }
    return offlineTarget;
  }

  @Override
  public JobId submit(Batch batch) {
    Path job = folder.resolve(batch.key());
    try {
      Files.createDirectories(job);
      for (int index = 0; index < batch.items().size(); index++) {
        Batch.Item item = batch.items().get(index);
        Files.writeString(job.resolve(index + ".qasm"), item.program().text());
        Files.writeString(job.resolve(index + ".shots"), item.program().shots() + "\n");
      }
      Files.writeString(job.resolve("ready"), "");
      return new JobId(batch.key());
    } catch (IOException e) {
      // The last file may have been written all the same, so Midwatch must look before it resends.
      throw new ProviderException(Kind.AMBIGUOUS, job + " could not be written: " + e);
    }
  }

  @Override
  public List<JobId> find(String key) {
    return has(new JobId(key), "ready") ? List.of(new JobId(key)) : List.of();
  }

  @Override
  public JobStatus poll(JobId job) {
    if (has(job, "done")) {
      return JobStatus.of(JobStatus.State.COMPLETED);
    }
    return JobStatus.of(has(job, "cancel") ? JobStatus.State.CANCELLED : JobStatus.State.QUEUED);
  }

  @Override
  public List<Delivery> fetch(JobId job, Batch.Outline outline) {
    List<Delivery> deliveries = new ArrayList<>();
    for (int index = 0; index < outline.shapes().size(); index++) {
      int bits = outline.shapes().get(index).bits();
      List<String> lines = lines(job, index + ".01");
      deliveries.add(
          !lines.isEmpty() && lines.stream().allMatch(line -> line.matches("[01]{" + bits + "}"))
              ? new Delivery.Shots(
                  ShotTable.of(
                      lines.size(), bits, (shot, bit) -> lines.get(shot).charAt(bit) == '1'))
              : new Delivery.Missing("the control computer left no sound records"));
    }
    return deliveries;
  }

  @Override
  public void cancel(JobId job) {
    try {
      Files.writeString(folder.resolve(job.value()).resolve("cancel"), "");
    } catch (IOException e) {
      throw new ProviderException(Kind.PASSING, "job " + job + " could not be cancelled: " + e);
    }
  }

  @Override
  public Pace pace() {
    return new Pace(600, Duration.ofSeconds(1), Duration.ofMinutes(1), Duration.ZERO, 4);
  }

  private boolean has(JobId job, String file) {
    return Files.exists(folder.resolve(job.value()).resolve(file));
  }

  private List<String> lines(JobId job, String file) {
    try {
      return has(job, file)
          ? Files.readAllLines(folder.resolve(job.value()).resolve(file))
          : List.of();
    } catch (IOException e) {
      throw new ProviderException(Kind.PASSING, file + " could not be read: " + e);
    }
  }
}
