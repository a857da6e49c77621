package org.midwatch.app.internal.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import org.midwatch.app.internal.output.OutputFiles;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.provider.ProviderFactory;
import org.midwatch.internal.text.Spelling;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "init", description = "Write a commented starter plan for a provider.")
final class InitCommand extends Subcommand {
  private static final String PLAN =
      """
      # 'midwatch check' prices this plan, and 'midwatch run --dry-run' tries it with no account.
      # docs/plans.md explains each key. To use a key that is commented out, remove its #.
      name: first-night
      %s
      experiments:
        - name: check
          protocol: mcm-cb
          gadget: cnot-measure  # a CNOT, and a measurement of its target; or a .qasm file of yours
          sites: [[0, 1]]       # the unmeasured qubit first; 'all' takes the whole device
          shots: 20_000         # for each site; 'precision: 0.1%%' may stand in its place

      # For 'midwatch serve':
      #schedule: {cron: "0 2 * * *", zone: UTC}
      #alerts:
      #  limits:
      #    - {experiment: check, metric: error_rate, above: 10%%}
      #  channels:
      #    - {type: slack, url: "${SLACK_WEBHOOK_URL}"}
      """;

  private record Answer(String plan, String provider) {}

  @CommandLine.Parameters(
      paramLabel = "PROVIDER",
      arity = "0..1",
      description = "simulator (the default), ibm, quantinuum, or a plugin's name.")
  String provider = "simulator";

  @Option(names = "--out", paramLabel = "FILE", description = "A new file (default: plan.yaml).")
  Path out = Path.of("plan.yaml");

  @Override
  ExitStatus run(CommandContext context) {
    Collection<ProviderFactory> known = context.providers().all();
    ProviderFactory factory =
        known.stream()
            .filter(candidate -> candidate.name().equalsIgnoreCase(provider))
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        provider,
                        "there is no such provider; "
                            + Spelling.suggest(
                                provider, known.stream().map(ProviderFactory::name).toList())));
    if (Files.exists(out)) {
      throw new InputException(
          out.toString(), "this file exists, and is not overwritten; name another with --out");
    }
    OutputFiles.write(out, PLAN.formatted(factory.starter().strip()));
    context.print(
        () -> new Answer(out.toString(), factory.name()),
        () -> "Wrote " + out + ". Try it with 'midwatch run " + out + " --dry-run'.");
    return ExitStatus.DONE;
  }
}
