package org.midwatch.app.internal.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.midwatch.app.internal.alerts.AlertJson;
import org.midwatch.app.internal.alerts.AlertLinks;
import org.midwatch.app.internal.demo.SimulatedNights;
import org.midwatch.app.internal.failure.OperationFailedException;
import org.midwatch.app.internal.host.Home;
import org.midwatch.app.internal.host.Host;
import org.midwatch.app.internal.records.Run;
import org.midwatch.app.internal.report.Report;
import org.midwatch.app.internal.store.Store;
import org.midwatch.app.internal.web.Dashboard;
import org.midwatch.app.internal.web.ListenAddress;
import org.midwatch.circuit.input.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "demo",
    description =
        "Simulate thirty nights in which one qubit's readout decays, and show the alert and the"
            + " dashboard.")
final class DemoCommand extends Subcommand {
  private record Answer(String home, Optional<String> dashboard, List<AlertJson> alerts) {}

  @Option(names = "--no-dashboard", description = "End after the thirtieth night.")
  boolean noDashboard;

  @Mixin DashboardOptions dashboardOptions;

  @Override
  ExitStatus run(CommandContext context) {
    Host host = context.host();
    ListenAddress listenAddress = dashboardOptions.listenAddress(host);
    // Never the lab's own store, whatever the environment says.
    Home home =
        new Home(
            ((MidwatchCommand) spec.root().userObject())
                .home
                .orElseGet(DemoCommand::temporaryFolder)
                .toAbsolutePath()
                .normalize());
    try (Store store = new Store(home)) {
      if (!store.runs().newest(1).isEmpty()) {
        throw new InputException(
            home.folder().toString(),
            "this home already has runs; leave out --home, or name a new folder");
      }
      Optional<Dashboard> dashboard =
          noDashboard
              ? Optional.empty()
              : Optional.of(new Dashboard(host, home, store, List.of(), listenAddress));
      Optional<String> address = dashboard.map(Dashboard::address);
      SimulatedNights.fill(host, store, new AlertLinks(home, address), context.progress());
      Run last = store.runs().named("last");
      Report.write(store, last, home.report(last.id()));
      context.print(
          () ->
              new Answer(
                  home.folder().toString(),
                  address,
                  store.alerts().open().stream().map(AlertJson::of).toList()),
          () ->
              "The thirty nights are in "
                  + home.folder()
                  + "."
                  + address.map(url -> "\nDashboard: " + url + " (Ctrl-C ends it)").orElse(""));
      host.out().flush();
      dashboard.ifPresent(open -> DashboardOptions.untilStopped(open::close));
    }
    return ExitStatus.DONE;
  }

  private static Path temporaryFolder() {
    try {
      return Files.createTempDirectory("midwatch-demo-");
    } catch (IOException e) {
      throw OperationFailedException.writing(Path.of(System.getProperty("java.io.tmpdir")), e);
    }
  }
}
