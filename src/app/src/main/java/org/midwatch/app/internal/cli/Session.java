package org.midwatch.app.internal.cli;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.midwatch.app.internal.alerts.Links;
import org.midwatch.app.internal.host.Home;
import org.midwatch.app.internal.host.Host;
import org.midwatch.app.internal.host.OutputFiles;
import org.midwatch.app.internal.host.Providers;
import org.midwatch.app.internal.plan.Plan;
import org.midwatch.app.internal.report.Json;
import org.midwatch.app.internal.report.Report;
import org.midwatch.app.internal.report.RunJson;
import org.midwatch.app.internal.run.Guesswork;
import org.midwatch.app.internal.run.Progress;
import org.midwatch.app.internal.run.Runner;
import org.midwatch.app.internal.store.Run;
import org.midwatch.app.internal.store.Store;
import org.midwatch.app.internal.watch.Watch;
import org.midwatch.circuit.input.Document;

/** What one command works with. The store is opened only if it is needed. */
final class Session implements AutoCloseable {
  private final Host host;
  private final Home home;
  private final boolean json;
  private final TerminalProgress progress;
  private @Nullable Store store;
  private @Nullable Providers providers;

  Session(Host host, Home home, boolean json) {
    this.host = host;
    this.home = home;
    this.json = json;
    progress = new TerminalProgress(host, home);
  }

  Host host() {
    return host;
  }

  Home home() {
    return home;
  }

  Progress progress() {
    return progress;
  }

  Store store() {
    if (store == null) {
      store = new Store(home);
    }
    return store;
  }

  Providers providers() {
    if (providers == null) {
      providers = new Providers(host, home, progress::note);
    }
    return providers;
  }

  Runner runner() {
    return new Runner(host, store(), providers(), progress);
  }

  Watch watch() {
    return new Watch(host, store(), providers(), progress, new Links(home, Optional.empty()));
  }

  Guesswork guesswork(Plan plan, boolean predicting) {
    return new Guesswork(plan, providers(), this::store, predicting);
  }

  Plan plan(Path file) {
    return Plan.read(Document.read(file, host.environment()), providers());
  }

  /** Prints one of the two forms of an answer. */
  void print(Supplier<Object> forPrograms, Supplier<String> forPeople) {
    progress.close();
    host.out().println(json ? Json.write(forPrograms.get()) : forPeople.get().stripTrailing());
  }

  /** Writes a run's report, and prints its summary. */
  void present(Run run) {
    Report report = Report.of(store(), run);
    Path file = home.report(run.id());
    OutputFiles.write(file, report.html());
    print(
        () -> RunJson.of(store(), run, Optional.of(file)),
        () -> RunText.brief(run, report) + "\nReport: " + file);
    if (json && Exit.of(run) != Exit.DONE) {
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
