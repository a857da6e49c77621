package org.midwatch.app.internal.cli;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.midwatch.app.internal.alerts.AlertLinks;
import org.midwatch.app.internal.failure.OperationFailedException;
import org.midwatch.app.internal.host.Host;
import org.midwatch.app.internal.plan.Plan;
import org.midwatch.app.internal.schedule.ScheduleServer;
import org.midwatch.app.internal.schedule.ServerLog;
import org.midwatch.app.internal.schedule.StorageAlerter;
import org.midwatch.app.internal.store.Store;
import org.midwatch.app.internal.text.NumberText;
import org.midwatch.app.internal.web.Dashboard;
import org.midwatch.app.internal.web.ListenAddress;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.input.Problems;
import org.midwatch.internal.text.PlanVariables;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "serve",
    description =
        "Run plans on their schedules, deliver alerts, and serve the dashboard and /metrics.")
final class ServeCommand extends Subcommand {
  private record Answer(String dashboard, String store, List<Next> plans) {}

  private record Next(String plan, String next) {}

  @CommandLine.Parameters(
      paramLabel = "PLAN",
      arity = "0..*",
      description = "Plans with a schedule. With none, only the dashboard is served.")
  List<Path> files = new ArrayList<>();

  @Mixin DashboardOptions dashboardOptions;

  @Override
  ExitStatus run(CommandContext context) {
    Host host = context.host();
    ListenAddress listenAddress = dashboardOptions.listenAddress(host);
    List<Plan> plans = plans(context);
    ServerLog log = new ServerLog(host);
    plans.forEach(plan -> warn(plan, host, log));
    try {
      return serve(context, plans, listenAddress, log);
    } catch (OperationFailedException e) {
      if (e.isAboutStorage()) {
        StorageAlerter alerter = new StorageAlerter(host, context.home(), log::note);
        plans.forEach(plan -> alerter.reportOutage(plan, OperationFailedException.describe(e)));
      }
      throw e;
    }
  }

  private static ExitStatus serve(
      CommandContext context, List<Plan> plans, ListenAddress listenAddress, ServerLog log) {
    Host host = context.host();
    Store store = context.store();
    // First, so that a port that is taken stops the command before any job is sent.
    Dashboard dashboard = new Dashboard(host, context.home(), store, plans, listenAddress);
    ScheduleServer server;
    try {
      server =
          new ScheduleServer(
              host, store, plans, new AlertLinks(context.home(), Optional.of(dashboard.address())));
    } catch (RuntimeException e) {
      dashboard.close();
      throw e;
    }
    context.print(
        () ->
            new Answer(
                dashboard.address(),
                store.name(),
                plans.stream()
                    .map(plan -> new Next(plan.name(), next(plan, host).toString()))
                    .toList()),
        () ->
            "Dashboard: "
                + dashboard.address()
                + "\nStore: "
                + store.name()
                + plans.stream()
                    .map(
                        plan ->
                            "\n"
                                + plan.name()
                                + " runs at "
                                + plan.schedule().orElseThrow()
                                + ", next at "
                                + NumberText.time(next(plan, host)))
                    .collect(joining()));
    host.out().flush();
    DashboardOptions.untilStopped(
        () -> {
          server.close();
          dashboard.close();
          context.close();
          log.note(
              "Stopped. Jobs that were sent carry on, and their runs resume at the next start.");
        });
    return ExitStatus.DONE;
  }

  private List<Plan> plans(CommandContext context) {
    Problems problems = new Problems();
    Map<String, Plan> plans = new LinkedHashMap<>();
    for (Path file : files) {
      problems.check(
          () -> {
            Plan plan = context.plan(file);
            if (plan.schedule().isEmpty()) {
              throw new InputException(
                  file.toString(),
                  "the plan has no schedule; add one, such as schedule: {cron: \"0 2 * * *\", zone:"
                      + " Europe/Zurich}");
            }
            if (plans.putIfAbsent(plan.name(), plan) != null) {
              throw new InputException(
                  file.toString(),
                  "two plans are called '" + plan.name() + "'; give each its own name");
            }
          });
    }
    problems.throwIfAny();
    return List.copyOf(plans.values());
  }

  /** Warns at the start of what would otherwise show only when the plan runs. */
  private static void warn(Plan plan, Host host, ServerLog log) {
    if (plan.alerts().channels().isEmpty()) {
      log.note(
          plan.name()
              + " has no channels, so its alerts show only on the dashboard and in this log.");
    }
    PlanVariables.in(plan.document().text()).stream()
        .filter(name -> host.variable(name).isEmpty())
        .forEach(
            name -> log.note(plan.name() + " reads the variable " + name + ", which is not set."));
  }

  private static Instant next(Plan plan, Host host) {
    return plan.schedule().orElseThrow().after(host.now());
  }
}
