package org.midwatch.acceptance.commands;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.midwatch.app.internal.cli.MidwatchCommand;
import org.midwatch.app.testing.CliHarness;
import org.midwatch.internal.input.JsonFiles;
import org.midwatch.science.Protocols;
import org.midwatch.science.protocol.Protocol;
import org.midwatch.testing.Prerequisites;
import picocli.CommandLine;

/** The docs and the plan schema, against the code. */
class ReferenceTest {
  private static final Path DOCS = Prerequisites.checkout().resolve("docs");
  private static final Path SCHEMA = Prerequisites.checkout().resolve("config/plan.schema.json");
  private static final String PREFACE =
      """
      # Commands

      <!-- Generated: mvn verify -Dtest=ReferenceTest -Dreference.rewrite=true -->

      Every command takes these options:

      | Option | Meaning |
      |---|---|
      | `--json` | Standard output holds JSON alone; progress and notes go to standard error |
      | `--home DIR` | The store and reports. The default is `$MIDWATCH_HOME`, else `~/.midwatch` |
      | `--help` | Shows its help |

      The exit status is 0 when done, 1 on failure, 2 for bad input, and 3 when done in part or by fallback.
      """;

  private final CliHarness cli;

  ReferenceTest(@TempDir Path folder) {
    cli = new CliHarness(folder);
  }

  @Test
  void theCommandsPageIsCurrent() throws IOException {
    String page =
        PREFACE
            + commands().getSubcommands().values().stream()
                .distinct()
                .map(ReferenceTest::section)
                .collect(Collectors.joining());
    if (Boolean.getBoolean("reference.rewrite")) {
      Files.writeString(DOCS.resolve("commands.md"), page);
    }

    assertThat(DOCS.resolve("commands.md")).content(UTF_8).isEqualTo(page);
  }

  @Test
  void everyCommandInTheDocsIsValidAndEveryLinkLeadsSomewhere() throws IOException {
    SoftAssertions all = new SoftAssertions();
    for (Path page : pages()) {
      String text = Files.readString(page);
      for (String line : found("(?m)^ *(?:\\w+=\\S+ )*\\./midwatch ([^#>|\\n]*)", text)) {
        String[] words = found("('[^']*'|\"[^\"]*\"|\\S+)", line).toArray(String[]::new);
        all.assertThatCode(() -> commands().parseArgs(words))
            .as("%s: %s", page, line)
            .doesNotThrowAnyException();
      }
      found("(config/[\\w.-]+\\.\\w+)", text)
          .forEach(file -> all.assertThat(Prerequisites.checkout().resolve(file)).exists());
      for (String link : found("\\]\\((?!https?:)([^)]+)\\)", text)) {
        String[] parts = link.split("#", -1);
        Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
        all.assertThat(target).as("a link in %s", page).exists();
        if (parts.length > 1 && Files.exists(target)) {
          all.assertThat(
                  found("(?m)^#+ (.*)", Files.readString(target)).stream()
                      .map(
                          title ->
                              title
                                  .toLowerCase(Locale.ROOT)
                                  .replaceAll("[^\\w -]", "")
                                  .replace(' ', '-')))
              .as("%s in %s", link, page)
              .contains(parts[1]);
        }
      }
    }
    all.assertAll();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          plan            | %
          budget          | budget: {%}
          schedule        | schedule: {%}
          alerts          | alerts: {%}
          limit           | alerts: {limits: [{%}]}
          mail            | alerts: {channels: [{type: mail, %}]}
          slack           | alerts: {channels: [{type: slack, %}]}
          webhook         | alerts: {channels: [{type: webhook, %}]}
          simulator       | backend: {provider: simulator, %}
          ibm             | backend: {provider: ibm, %}
          quantinuum      | backend: {provider: quantinuum, %}
          pace            | backend: {provider: simulator, pace: {%}}
          calibration     | backend: {provider: simulator, calibration: {%}}
          noise           | backend: {provider: simulator, qubits: 2, noise: {%}}
          mid_circuit     | backend: {provider: simulator, qubits: 2, noise: {mid_circuit: {%}}}
          durations       | backend: {provider: simulator, qubits: 2, noise: {durations: {%}}}
          gate_noise      | backend: {provider: simulator, qubits: 2, noise: {gates: [{%}]}}
          crosstalk_noise | backend: {provider: simulator, qubits: 2, noise: {crosstalk: [{%}]}}
          channel_noise   | backend: {provider: simulator, qubits: 2, noise: {channels: [{%}]}}
          """)
  void theSchemaAndTheDocsHaveTheKeysThatASectionTakes(String section, String plan)
      throws IOException {
    String refusal =
        cli.midwatch("check", cli.write("plan.yaml", plan.replace("%", "zzzzzzzz: 1")))
            .expecting(2)
            .err();
    List<String> taken =
        List.of(found("'zzzzzzzz'.*use one of (.*)", refusal).get(0).split(", ", -1));

    assertThat(
            JsonFiles.read(SCHEMA, 1).at("/$defs/" + section + "/properties").properties().stream()
                .map(Map.Entry::getKey))
        .containsExactlyInAnyOrderElementsOf(Set.copyOf(taken));
    StringBuilder docs = new StringBuilder();
    for (Path page : pages()) {
      docs.append(Files.readString(page));
    }
    assertThat(taken)
        .allMatch(
            key -> Pattern.compile("[`.]" + key + "`|\\b" + key + ": ").matcher(docs).find(),
            "is in the docs");
  }

  @Test
  void andThoseOfEveryProtocol() throws IOException {
    for (Protocol protocol : Protocols.ALL) {
      theSchemaAndTheDocsHaveTheKeysThatASectionTakes(
          protocol.name(), "experiments: [{protocol: " + protocol.name() + ", %}]");
      assertThat(DOCS.resolve(protocol.name() + ".md")).exists();
    }
  }

  @Test
  void theSchemaAcceptsEveryExampleAndNoStrayKey() throws IOException {
    Schema schema =
        SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
            .getSchema(Files.readString(SCHEMA));

    for (Path plan : ExamplePlansTest.plans()) {
      String text = Files.readString(plan);
      assertThat(schema.validate(text, InputFormat.YAML)).as(plan.toString()).isEmpty();
      assertThat(schema.validate(text.replace("protocol:", "protokol:"), InputFormat.YAML))
          .isNotEmpty();
    }
  }

  private CommandLine commands() {
    return MidwatchCommand.model(cli.host(new StringWriter(), new StringWriter()));
  }

  private static String section(CommandLine command) {
    CommandLine.Model.CommandSpec spec = command.getCommandSpec();
    String rows =
        Stream.concat(spec.positionalParameters().stream(), spec.options().stream())
            .filter(argument -> !argument.inherited() && !argument.hidden())
            .map(
                argument ->
                    "| `%s` | %s |\n"
                        .formatted(
                            spelling(argument).replace("|", "\\|"),
                            String.join(" ", argument.description())
                                + (argument.isOption() && argument.required() ? " Required." : "")))
            .collect(Collectors.joining());
    return "\n## `%s`\n\n%s\n"
            .formatted(
                spec.qualifiedName().replace("midwatch ", ""),
                String.join(" ", spec.usageMessage().description()))
        + (rows.isEmpty() ? "" : "\n| Argument | Meaning |\n|---|---|\n" + rows)
        + command.getSubcommands().values().stream()
            .distinct()
            .map(ReferenceTest::section)
            .collect(Collectors.joining());
  }

  private static String spelling(CommandLine.Model.ArgSpec argument) {
    if (argument instanceof CommandLine.Model.OptionSpec option) {
      return option.longestName() + (option.arity().max() > 0 ? " " + option.paramLabel() : "");
    }
    String label = argument.paramLabel() + (argument.isMultiValue() ? "..." : "");
    return argument.arity().min() == 0 ? "[" + label + "]" : label;
  }

  private static List<Path> pages() throws IOException {
    try (Stream<Path> files = Files.list(DOCS)) {
      return Stream.concat(
              Stream.of(DOCS.resolveSibling("README.md")),
              files.filter(file -> file.toString().endsWith(".md")))
          .toList();
    }
  }

  private static List<String> found(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1)).toList();
  }
}
