package org.midwatch.app.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.midwatch.app.internal.output.OutputFiles;
import org.midwatch.app.internal.plan.GadgetResolver;
import org.midwatch.app.internal.plot.Plots;
import org.midwatch.app.internal.report.Templates;
import org.midwatch.app.internal.terminal.LearnabilityJson;
import org.midwatch.app.internal.terminal.LearnabilityText;
import org.midwatch.circuit.input.InputException;
import org.midwatch.internal.figures.PatternGraphFigure;
import org.midwatch.science.learnability.PatternGraph;
import org.midwatch.science.result.Figure;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "learnability",
    description = "Explain what can be learned about a gadget or a set of gates.")
final class LearnabilityCommand extends Subcommand {
  private static final int MAX_GADGETS = 16;

  @CommandLine.Parameters(
      arity = "1..*",
      paramLabel = "GADGET",
      description = "A built-in gadget or a .qasm or .stim file; several make a set.")
  List<String> names;

  @Option(
      names = "--product",
      paramLabel = "LABELS",
      description =
          "Ask about a product of fidelities, such as 'Z01 X00'; labels after a / divide.")
  List<String> products = new ArrayList<>();

  @Option(
      names = "--sum",
      paramLabel = "LABELS",
      description = "Ask about a sum of error rates, such as 'I01+I10'.")
  List<String> sums = new ArrayList<>();

  @Option(names = "--svg", paramLabel = "FILE", description = "Also draw the graph as a picture.")
  Optional<Path> picture = Optional.empty();

  @Override
  ExitStatus run(CommandContext context) {
    if (names.size() > MAX_GADGETS) {
      throw new InputException(
          "learnability",
          "a set may have "
              + MAX_GADGETS
              + " members, and this has "
              + names.size()
              + "; give fewer");
    }
    PatternGraph graph =
        PatternGraph.of(
            names.stream()
                .distinct()
                .map(
                    name ->
                        GadgetResolver.find(
                            "learnability", name, () -> Path.of(name), context.progress()::note))
                .toList());
    LearnabilityJson answer = LearnabilityJson.of(graph, products, sums);
    Figure.Graph figure = PatternGraphFigure.of(graph);
    picture.ifPresent(file -> OutputFiles.write(file, Templates.svg(Plots.draw(figure))));
    context.print(() -> answer, () -> LearnabilityText.of(answer, figure));
    return ExitStatus.DONE;
  }
}
