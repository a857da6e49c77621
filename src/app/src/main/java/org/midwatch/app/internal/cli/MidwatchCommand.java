package org.midwatch.app.internal.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.midwatch.app.internal.failure.OperationFailedException;
import org.midwatch.app.internal.host.Home;
import org.midwatch.app.internal.host.Host;
import org.midwatch.app.internal.host.Version;
import org.midwatch.app.internal.output.JsonOutput;
import org.midwatch.app.internal.plan.Plan;
import org.midwatch.app.internal.terminal.TextTable;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.provider.ProviderException;
import org.midwatch.internal.text.Numbers;
import org.midwatch.internal.text.Spelling;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The root command, which turns every failure into a message and an exit status. */
@Command(
    name = "midwatch",
    description = "Learns how a quantum computer's mid-circuit measurements fail.",
    synopsisSubcommandLabel = "COMMAND",
    footer = "%nExit status: 0 done, 1 failed, 2 bad input, 3 done in part or by fallback.")
public final class MidwatchCommand implements Callable<Integer> {
  // Building a command's model takes reflection, so only the one that is named is built.
  private static final List<Supplier<Subcommand>> COMMANDS =
      List.of(
          InitCommand::new,
          RunCommand::new,
          CheckCommand::new,
          LearnabilityCommand::new,
          RunsCommand::new,
          ShowCommand::new,
          ReportCommand::new,
          ResumeCommand::new,
          CancelCommand::new,
          ReanalyseCommand::new,
          ExportCommand::new,
          ImportCommand::new,
          FitCommand::new,
          SimulateCommand::new,
          CompareCommand::new,
          ServeCommand::new,
          AlertsCommand::new,
          DriftCommand::new,
          CopyStoreCommand::new,
          DemoCommand::new,
          CompletionCommand::new);

  private record Errors(String status, List<String> errors) {}

  @Option(
      names = "--json",
      scope = CommandLine.ScopeType.INHERIT,
      description = "Print JSON alone on standard output.")
  boolean json;

  @Option(
      names = "--home",
      scope = CommandLine.ScopeType.INHERIT,
      paramLabel = "DIR",
      description = "The store and reports (default: $MIDWATCH_HOME, else ~/.midwatch).")
  Optional<Path> home = Optional.empty();

  @Option(
      names = {"-h", "--help"},
      scope = CommandLine.ScopeType.INHERIT,
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  @Option(names = "--version", description = "Show the version.")
  boolean version;

  // For the Python package, which shows progress itself.
  @Option(names = "--events", scope = CommandLine.ScopeType.INHERIT, hidden = true)
  boolean events;

  @Spec CommandSpec spec;

  private final Host host;

  private MidwatchCommand(Host host) {
    this.host = host;
  }

  /** Runs one command line and gives its exit status. */
  public static int execute(Host host, String... typed) {
    String[] arguments = withHelpAsOption(typed);
    MidwatchCommand root = new MidwatchCommand(host);
    CommandLine line = root.commandLine(wanted(List.of(arguments)));
    line.setParameterExceptionHandler(
        (failure, given) -> {
          root.json = List.of(given).contains("--json");
          return root.refuse(ExitStatus.BAD_INPUT, List.of(misuse(failure)));
        });
    line.setExecutionExceptionHandler((failure, command, parsed) -> root.explain(failure));
    try {
      return OperationFailedException.catchingErrors(() -> line.execute(arguments));
    } catch (OperationFailedException | IllegalStateException e) {
      return root.explain(e);
    } finally {
      host.out().flush();
      host.err().flush();
    }
  }

  /** The model of every command, from which help, completion and the reference page are made. */
  public static CommandLine model(Host host) {
    return new MidwatchCommand(host).commandLine(command -> true);
  }

  @Override
  public Integer call() {
    if (version) {
      host.out()
          .println(
              json
                  ? JsonOutput.write(Map.of("version", Version.CURRENT))
                  : "midwatch " + Version.CURRENT);
      return ExitStatus.DONE.code();
    }
    spec.commandLine().usage(host.err());
    return ExitStatus.BAD_INPUT.code();
  }

  CommandContext context() {
    return new CommandContext(host, Home.of(home, host), json, events);
  }

  /** People type 'midwatch help run' for 'midwatch run --help'. */
  private static String[] withHelpAsOption(String... typed) {
    return typed.length > 0 && typed[0].equals("help")
        ? Stream.concat(Stream.of(typed).skip(1), Stream.of("--help")).toArray(String[]::new)
        : typed;
  }

  private static Predicate<Command> wanted(List<String> words) {
    return command ->
        words.contains(command.name()) || Stream.of(command.aliases()).anyMatch(words::contains);
  }

  /** A command that is not wanted is only listed. */
  private CommandLine commandLine(Predicate<Command> wanted) {
    CommandLine line = new CommandLine(this);
    for (Supplier<Subcommand> maker : COMMANDS) {
      Subcommand command = maker.get();
      Command declared = command.getClass().getAnnotation(Command.class);
      if (wanted.test(declared)) {
        line.addSubcommand(command);
      } else {
        CommandSpec listed = CommandSpec.create().name(declared.name()).aliases(declared.aliases());
        listed.usageMessage().description(declared.description());
        line.addSubcommand(listed);
      }
    }
    CommandLine.ITypeConverter<Long> count =
        text ->
            Numbers.whole(text)
                .filter(number -> number.signum() >= 0 && number.bitLength() <= 53)
                .orElseThrow(
                    () ->
                        new CommandLine.TypeConversionException(
                            "'" + text + "' is not a whole number from 0 to " + Plan.MAX_SEED))
                .longValue();
    return line.registerConverter(Long.class, count)
        .registerConverter(long.class, count)
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setOut(host.out())
        .setErr(host.err());
  }

  private static String misuse(CommandLine.ParameterException failure) {
    CommandSpec command = failure.getCommandLine().getCommandSpec();
    if (failure instanceof CommandLine.UnmatchedArgumentException stray
        && !stray.getUnmatched().isEmpty()) {
      String word = stray.getUnmatched().get(0);
      if (stray.isUnknownOption()) {
        return "unknown option '"
            + word
            + "'; "
            + Spelling.suggest(
                word,
                command.options().stream().map(CommandLine.Model.OptionSpec::longestName).toList());
      }
      if (!command.subcommands().isEmpty()) {
        return "unknown command '"
            + word
            + "'; "
            + Spelling.suggest(word, command.subcommands().keySet());
      }
    }
    if (failure.getArgSpec() != null
        && failure.getValue() != null
        && failure.getArgSpec().isPositional()
        && failure.getArgSpec().completionCandidates() != null) {
      return "write '"
          + String.join("' or '", failure.getArgSpec().completionCandidates())
          + "' after '"
          + command.name()
          + "', where '"
          + failure.getValue()
          + "' now stands";
    }
    return failure.getMessage() + "; see '" + command.qualifiedName() + " --help'";
  }

  private int explain(Exception failure) {
    if (failure instanceof InputException refusal) {
      return refuse(ExitStatus.BAD_INPUT, refusal.problems());
    }
    if (failure instanceof OperationFailedException || failure instanceof ProviderException) {
      return refuse(ExitStatus.FAILED, List.of(String.valueOf(failure.getMessage())));
    }
    if (host.variable("MIDWATCH_DEBUG").isPresent()) {
      failure.printStackTrace(host.err());
    }
    return refuse(
        ExitStatus.FAILED,
        List.of(
            "Midwatch has a fault ("
                + failure
                + "); what was stored is safe. Set MIDWATCH_DEBUG=1 to see where, and please report"
                + " it"));
  }

  private int refuse(ExitStatus exit, List<String> problems) {
    problems.forEach(problem -> host.err().println(TextTable.printable(problem)));
    if (json) {
      host.out().println(JsonOutput.write(new Errors("failed", problems)));
    }
    return exit.code();
  }
}
