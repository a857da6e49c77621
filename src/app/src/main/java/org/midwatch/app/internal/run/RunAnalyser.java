package org.midwatch.app.internal.run;

import static java.util.stream.Collectors.groupingBy;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.midwatch.app.internal.failure.OperationFailedException;
import org.midwatch.app.internal.records.ExperimentResult;
import org.midwatch.app.internal.records.Run;
import org.midwatch.app.internal.records.SiteGroup;
import org.midwatch.app.internal.records.StoredBatch;
import org.midwatch.app.internal.store.CircuitTable;
import org.midwatch.app.internal.store.Store;
import org.midwatch.circuit.provider.DataSource;
import org.midwatch.internal.noisemodels.NoiseModelAnalysis;
import org.midwatch.internal.text.Spelling;
import org.midwatch.science.Protocols;
import org.midwatch.science.protocol.Analysis;
import org.midwatch.science.protocol.Protocol;
import org.midwatch.science.result.SiteResult;

/** Analyses whatever shots a run has, and says what is missing. */
public final class RunAnalyser {
  private static final int MOST_REASONS = 5;

  private final Store store;
  private final Run run;
  private final List<SiteGroup> groups;
  private final List<CircuitTable.Tally> tallies;
  private final List<StoredBatch> batches;

  public RunAnalyser(Store store, Run run) {
    this.store = store;
    this.run = run;
    groups = store.circuits(run.id()).groups();
    tallies = store.circuits(run.id()).tallies();
    batches = store.batches(run.id()).all();
  }

  /** Stores the results and the final status together. */
  public Run conclude(Instant finished, ProgressListener progress) {
    List<ExperimentResult> results = results(progress);
    List<String> notes = new ArrayList<>(shortfalls());
    notes.addAll(run.outcome().notesOfImport());
    groups.stream()
        .filter(group -> !group.skipped().isEmpty())
        .forEach(
            group ->
                notes.add(
                    group.experiment()
                        + " skipped "
                        + group.skipped().size()
                        + " of its placements, because a qubit or coupler is out of order: "
                        + Spelling.list(group.skipped())
                        + "."));
    notes.addAll(UnmeasuredQubits.notes(groups));
    store.jobSizes(run).all().stream()
        .filter(size -> size.run().equals(run.id()))
        .map(JobSizes::describe)
        .forEach(notes::add);
    notes.addAll(store.runs().cautions(run.id()));
    TemplateFallback.note(batches).ifPresent(notes::add);
    if (run.origin().source() == DataSource.MOCK) {
      notes.add("This device only checks programs. Its bits mean nothing and were not analysed.");
      batches.stream()
          .map(StoredBatch::detail)
          .filter(detail -> !detail.isEmpty())
          .limit(MOST_REASONS)
          .forEach(detail -> notes.add("Of one job, " + detail + "."));
    }
    long uncharged =
        batches.stream()
            .filter(
                batch -> batch.state().mayHaveJob() && batch.cap() > 0 && batch.charged().isEmpty())
            .count();
    if (uncharged > 0) {
      notes.add(
          "The vendor gave no charge for "
              + uncharged
              + " of the jobs, so the run may have cost more than is recorded.");
    }
    store.atomically(
        () -> {
          store.results(run.id()).replace(results);
          store.runs().setOutcome(run.id(), outcome(status(results), notes, Optional.of(finished)));
        });
    return store.runs().get(run.id());
  }

  /** Stores what can be said so far of a run that must be resumed. */
  Run pause(String reason, ProgressListener progress) {
    List<ExperimentResult> results =
        tallies.stream().anyMatch(tally -> tally.arrived() > 0) ? results(progress) : List.of();
    String note =
        "The run is held up: "
            + reason
            + ". Go on with 'midwatch resume "
            + run.id()
            + "', or give up with 'midwatch cancel --abandon "
            + run.id()
            + "'.";
    List<String> notes = new ArrayList<>(List.of(note));
    notes.addAll(store.runs().cautions(run.id()));
    store.atomically(
        () -> {
          store.results(run.id()).replace(results);
          store.runs().setOutcome(run.id(), outcome(Run.Status.WAITING, notes, Optional.empty()));
        });
    return store.runs().get(run.id());
  }

  /**
   * The stored results with their noise models, which come from the shots unless they are stored.
   */
  public List<ExperimentResult> resultsWithNoiseModels() {
    List<ExperimentResult> results = new ArrayList<>(store.results(run.id()).all());
    if (results.isEmpty()
        || results.stream().anyMatch(result -> result.site().noiseModel().isPresent())
        || tallies.stream().allMatch(tally -> tally.arrived() == 0)) {
      return results;
    }
    for (SiteGroup group : groups) {
      if (analysisOf(group) instanceof NoiseModelAnalysis analysis) {
        addShots(group, analysis);
        for (SiteResult site : analysis.finish()) {
          results.replaceAll(
              old ->
                  old.experiment().equals(group.experiment())
                          && old.site().qubits().equals(site.qubits())
                      ? new ExperimentResult(
                          old.experiment(),
                          old.protocol(),
                          old.site().withNoiseModel(site.noiseModel()))
                      : old);
        }
      }
    }
    return results;
  }

  /** Stores the noise models, so that they can still be exported once the shots are deleted. */
  public void storeNoiseModels() {
    try {
      store.results(run.id()).replace(resultsWithNoiseModels());
    } catch (OperationFailedException unreadable) {
      // A run that cannot be analysed has no model to keep, and must not stop the deletion.
    }
  }

  private void addShots(SiteGroup group, Analysis analysis) {
    store
        .circuits(run.id())
        .forEachShots(
            group.number(),
            shots -> analysis.add(shots.number(), shots.twirl(), shots.table(), shots.position()));
  }

  private List<ExperimentResult> results(ProgressListener progress) {
    if (run.origin().source() == DataSource.MOCK
        || tallies.stream().allMatch(tally -> tally.arrived() == 0)) {
      return List.of();
    }
    List<ExperimentResult> results = new ArrayList<>();
    for (SiteGroup group : groups) {
      progress.advance("Analysing", group.number(), groups.size());
      Analysis analysis = analysisOf(group);
      addShots(group, analysis);
      List<SiteResult> sites =
          analysis instanceof NoiseModelAnalysis modelling
              ? modelling.finishWithoutNoiseModels()
              : analysis.finish();
      sites.forEach(
          site -> results.add(new ExperimentResult(group.experiment(), group.protocol(), site)));
    }
    List<String> experiments = groups.stream().map(SiteGroup::experiment).distinct().toList();
    results.sort(
        Comparator.comparingInt(
                (ExperimentResult result) -> experiments.indexOf(result.experiment()))
            .thenComparing(
                result -> result.site().qubits().stream().mapToInt(Integer::intValue).toArray(),
                Arrays::compare));
    return results;
  }

  private Analysis analysisOf(SiteGroup group) {
    Protocol protocol =
        Protocols.named(group.protocol())
            .orElseThrow(
                () ->
                    new OperationFailedException(
                        run.id()
                            + ": this version has no protocol called "
                            + group.protocol()
                            + "; upgrade Midwatch"));
    try {
      return protocol.analysis(group.blueprint(), group.sites());
    } catch (IllegalArgumentException e) {
      throw OperationFailedException.damagedRecord(e);
    }
  }

  private Run.Status status(List<ExperimentResult> results) {
    boolean allArrived = tallies.stream().allMatch(tally -> tally.arrived() >= tally.wanted());
    if (!allArrived && store.runs().isCancelRequested(run.id())) {
      return Run.Status.CANCELLED;
    }
    if (run.origin().source() == DataSource.MOCK) {
      return allArrived ? Run.Status.COMPLETE : Run.Status.FAILED;
    }
    if (results.stream()
        .allMatch(
            result -> result.site().metrics().isEmpty() && result.site().diagnoses().isEmpty())) {
      return Run.Status.FAILED;
    }
    return allArrived && results.stream().allMatch(result -> result.site().complete())
        ? Run.Status.COMPLETE
        : Run.Status.PARTIAL;
  }

  private Run.Outcome outcome(Run.Status status, List<String> notes, Optional<Instant> finished) {
    return new Run.Outcome(
        status,
        tallies.stream().mapToLong(CircuitTable.Tally::arrived).sum(),
        batches.stream().flatMapToDouble(batch -> batch.charged().stream()).reduce(Double::sum),
        notes,
        finished);
  }

  private List<String> shortfalls() {
    Map<Integer, StoredBatch> lastBatch = new HashMap<>();
    batches.forEach(batch -> batch.positions().forEach(position -> lastBatch.put(position, batch)));
    Map<String, List<CircuitTable.Tally>> byReason =
        tallies.stream()
            .filter(tally -> tally.arrived() < tally.wanted())
            .collect(
                groupingBy(
                    tally -> reason(tally, Optional.ofNullable(lastBatch.get(tally.position()))),
                    LinkedHashMap::new,
                    Collectors.toList()));
    List<String> notes = new ArrayList<>();
    byReason.entrySet().stream()
        .limit(MOST_REASONS)
        .forEach(entry -> notes.add(shortfall(entry.getValue(), entry.getKey())));
    if (byReason.size() > MOST_REASONS) {
      notes.add(
          shortfall(
              byReason.values().stream().skip(MOST_REASONS).flatMap(List::stream).toList(),
              "other reasons, which 'show --json' lists by job"));
    }
    return notes;
  }

  private static String reason(CircuitTable.Tally tally, Optional<StoredBatch> batch) {
    boolean fetched = batch.filter(found -> found.state() != StoredBatch.State.FETCHED).isEmpty();
    return fetched && tally.arrived() == 0 && !tally.reason().isEmpty()
        ? tally.reason()
        : batch
            .map(StoredBatch::detail)
            .filter(detail -> !detail.isEmpty())
            .orElse("fewer shots came than were asked for");
  }

  private String shortfall(List<CircuitTable.Tally> lacking, String reason) {
    return String.format(
        Locale.ROOT,
        "%,d shots are missing from %,d of the %,d circuits (in %s): %s.",
        lacking.stream().mapToLong(tally -> tally.wanted() - tally.arrived()).sum(),
        lacking.size(),
        tallies.size(),
        Spelling.list(
            lacking.stream()
                .map(tally -> groups.get(tally.group()).experiment())
                .distinct()
                .sorted()
                .toList()),
        reason.replaceFirst("\\.$", ""));
  }
}
