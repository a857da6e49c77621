package org.midwatch.app.internal.cli;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.midwatch.app.internal.alerts.AlertLinks;
import org.midwatch.app.internal.host.Home;
import org.midwatch.app.internal.host.Host;
import org.midwatch.app.internal.output.JsonOutput;
import org.midwatch.app.internal.output.OutputFiles;
import org.midwatch.app.internal.plan.Plan;
import org.midwatch.app.internal.plugins.ProviderRegistry;
import org.midwatch.app.internal.records.Run;
import org.midwatch.app.internal.report.Report;
import org.midwatch.app.internal.report.RunJson;
import org.midwatch.app.internal.run.NoisePrior;
import org.midwatch.app.internal.run.ProgressListener;
import org.midwatch.app.internal.run.Runner;
import org.midwatch.app.internal.schedule.NightlyRun;
import org.midwatch.app.internal.store.Store;
import org.midwatch.app.internal.terminal.EventProgress;
import org.midwatch.app.internal.terminal.ProgressDisplay;
import org.midwatch.app.internal.terminal.RunText;
import org.midwatch.app.internal.terminal.TerminalProgress;
import org.midwatch.circuit.input.Document;

/** What one command works with. The store is opened only if it is needed. */
final class CommandContext implements AutoCloseable {
  private final Host host;
  private final Home home;
  private final boolean json;
  private final ProgressDisplay progress;
  private @Nullable Store store;
  private @Nullable ProviderRegistry providers;

  CommandContext(Host host, Home home, boolean json, boolean events) {
    this.host = host;
    this.home = home;
    this.json = json;
    progress = events ? new EventProgress(host.err()) : new TerminalProgress(host, home);
  }

  Host host() {
    return host;
  }

  Home home() {
    return home;
  }

  ProgressListener progress() {
    return progress;
  }

  Store store() {
    if (store == null) {
      store = new Store(home);
    }
    return store;
  }

  ProviderRegistry providers() {
    if (providers == null) {
      providers = new ProviderRegistry(host, home, progress::note);
    }
    return providers;
  }

  Runner runner() {
    return new Runner(host, store(), providers(), progress);
  }

  NightlyRun nightlyRun() {
    return new NightlyRun(
        host, store(), providers(), progress, new AlertLinks(home, Optional.empty()));
  }

  NoisePrior noisePrior(Plan plan, boolean predicting) {
    return new NoisePrior(plan, providers(), this::store, predicting);
  }

  Plan plan(Path file) {
    return noted(Plan.read(Document.read(file, host.environment()), providers()));
  }

  /** Says what the files of its gadgets hold that is not used as written. */
  Plan noted(Plan plan) {
    plan.experiments().forEach(experiment -> experiment.notes().forEach(progress()::note));
    return plan;
  }

  /** Prints one of the two forms of an answer. */
  void print(Supplier<Object> forPrograms, Supplier<String> forPeople) {
    progress.close();
    host.out()
        .println(json ? JsonOutput.write(forPrograms.get()) : forPeople.get().stripTrailing());
  }

  /** Writes a run's report, and prints its summary. */
  void present(Run run) {
    Report report = Report.of(store(), run);
    Path file = home.report(run.id());
    OutputFiles.write(file, report.html());
    print(
        () -> RunJson.of(store(), run, Optional.of(file)),
        () -> RunText.brief(run, report) + "\nReport: " + file);
    if (json && ExitStatus.of(run) != ExitStatus.DONE) {
      report.provenance().cautions().forEach(progress::note);
    }
  }

  @Override
  public void close() {
    progress.close();
    if (store != null) {
      store.close();
    }
  }
}
