package org.midwatch.app.internal.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.midwatch.app.internal.output.OutputFiles;
import org.midwatch.app.internal.plan.BackendSettings;
import org.midwatch.app.internal.plan.CircuitFiles;
import org.midwatch.app.internal.plan.Plan;
import org.midwatch.app.internal.text.NumberText;
import org.midwatch.circuit.input.Document;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.input.Section;
import org.midwatch.circuit.provider.Provider;
import org.midwatch.circuit.provider.Simulator;
import org.midwatch.circuit.shots.B8Writer;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "simulate", description = "Sample an OpenQASM circuit under a plan's noise.")
final class SimulateCommand extends Subcommand {
  private static final int MAX_MEBIBYTES = 256;

  private record Answer(boolean simulated, long shots, int bits, long seed, String out) {}

  @CommandLine.Parameters(
      paramLabel = "FILE.qasm",
      description = "A Clifford circuit, in OpenQASM or Stim's language.")
  Path circuit;

  @Option(
      names = "--plan",
      required = true,
      paramLabel = "PLAN",
      description = "Gives the noise; only its backend is read.")
  Path plan;

  @Option(names = "--shots", required = true, paramLabel = "N", description = "How many.")
  long shots;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "The shots, in Stim's b8 layout.")
  Path out;

  @Mixin SeedOption seedOption;

  @Override
  ExitStatus run(CommandContext context) {
    if (shots == 0) {
      throw new InputException("--shots", "there must be at least one shot; give a larger number");
    }
    Section root = Document.read(plan, context.host().environment()).root();
    BackendSettings backend = BackendSettings.read(root, context.providers());
    String text = CircuitFiles.read(circuit, MAX_MEBIBYTES);
    long seed = seedOption.of(Plan.seedOf(root));
    AtomicInteger bits = new AtomicInteger();
    AtomicLong done = new AtomicLong();
    try (Provider provider = context.providers().create(backend.factory(), backend.settings());
        Simulator simulator =
            provider instanceof Simulator own
                ? own
                : context
                    .providers()
                    .twins()
                    .of(provider.offlineTarget().device(), backend.twinNoise())) {
      OutputFiles.write(
          out,
          file -> {
            B8Writer writer = new B8Writer(file);
            simulator.stream(
                circuit.toString(),
                text,
                shots,
                seed,
                table -> {
                  try {
                    writer.write(table);
                  } catch (IOException e) {
                    throw new UncheckedIOException(e);
                  }
                  bits.set(table.bits());
                  context.progress().advance("Sampling", done.addAndGet(table.shots()), shots);
                },
                context.progress()::note);
          });
    }
    context.print(
        () -> new Answer(true, shots, bits.get(), seed, out.toString()),
        () ->
            "SIMULATED  "
                + NumberText.count(shots, "shot")
                + " of "
                + NumberText.count(bits.get(), "bit")
                + " written to "
                + out
                + " (seed "
                + seed
                + ").");
    return ExitStatus.DONE;
  }
}
