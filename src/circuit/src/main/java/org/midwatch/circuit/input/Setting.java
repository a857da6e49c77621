package org.midwatch.circuit.input;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.midwatch.internal.text.Numbers;
import org.midwatch.internal.text.PlanVariables;
import org.midwatch.internal.text.Spelling;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/**
 * One value of a {@link Document}. The reader says what type it expects, so {@code 01} stays a bit
 * string, and a refusal names the line.
 */
public final class Setting {
  private static final Pattern DURATION = Pattern.compile("([\\d._]+)\\s*(ms|s|m|min|h|d)");
  private static final Map<String, Long> MILLISECONDS =
      Map.of("ms", 1L, "s", 1000L, "m", 60_000L, "min", 60_000L, "h", 3_600_000L, "d", 86_400_000L);
  private static final Set<String> YES = Set.of("true", "yes", "on");
  private static final Set<String> NO = Set.of("false", "no", "off");

  private final Document document;
  private final String key;
  private final Node node;
  private final int lineFromZero;

  Setting(Document document, String key, Node node) {
    this(document, key, node, node.getStartMark().getLine());
  }

  Setting(Document document, String key, Node node, int lineFromZero) {
    this.document = document;
    this.key = key;
    this.node = node;
    this.lineFromZero = lineFromZero;
  }

  /** The key as written; an item of a list has the list's key. */
  public String key() {
    return key;
  }

  public String place() {
    return document.name() + ":" + (lineFromZero + 1);
  }

  public InputException problem(String causeAndCure) {
    return new InputException(place(), causeAndCure);
  }

  public boolean isList() {
    return node instanceof SequenceNode;
  }

  public boolean isSection() {
    return node instanceof MappingNode;
  }

  boolean isEmpty() {
    return node.getTag().equals(Tag.NULL);
  }

  public Section section() {
    if (node instanceof MappingNode mapping) {
      return Section.of(document, this, mapping);
    }
    throw problem(
        key
            + " must hold keys with values; write each as 'key: value', with a space after the"
            + " colon");
  }

  /** The items of a list; a lone value counts as a list of one. */
  public List<Setting> items() {
    return node instanceof SequenceNode sequence
        ? sequence.getValue().stream().map(item -> new Setting(document, key, item)).toList()
        : List.of(this);
  }

  /** The text, with each {@code ${NAME}} read from the environment. */
  public String text() {
    return PlanVariables.REFERENCE
        .matcher(written())
        .replaceAll(match -> Matcher.quoteReplacement(variable(match.group(1))))
        .strip();
  }

  /** The text as the file has it. Messages quote this, so that no variable's value shows. */
  public String written() {
    if (node instanceof ScalarNode scalar) {
      return scalar.getValue().strip();
    }
    throw problem(key + " must be a single value; remove the list or the keys under it");
  }

  /** A credential. It must be a {@code ${NAME}}, because plans are stored and shared. */
  public Secret secret() {
    if (!PlanVariables.REFERENCE.matcher(written()).matches()) {
      throw problem(
          key
              + " is a secret and may not stand in a plan; put it in an environment variable and"
              + " write ${NAME}");
    }
    return new Secret(this::text);
  }

  /** A path, taken relative to the document. */
  public Path path() {
    String text = text().replace('\\', '/');
    try {
      return text.startsWith("~/")
          ? Path.of(
              document.environment().getOrDefault("HOME", System.getProperty("user.home")),
              text.substring(2))
          : document.folder().resolve(text);
    } catch (InvalidPathException e) {
      throw mustBe("a path");
    }
  }

  public int integer(int lowest, int highest) {
    return (int) wholeNumber(lowest, highest);
  }

  public long wholeNumber(long lowest, long highest) {
    return Numbers.whole(text())
        .filter(
            number ->
                number.compareTo(BigInteger.valueOf(lowest)) >= 0
                    && number.compareTo(BigInteger.valueOf(highest)) <= 0)
        .orElseThrow(
            () ->
                mustBe(
                    String.format(Locale.ROOT, "a whole number from %,d to %,d", lowest, highest)))
        .longValueExact();
  }

  public double number(double lowest, double highest) {
    return Numbers.decimal(text())
        .map(BigDecimal::doubleValue)
        .filter(number -> number >= lowest && number <= highest)
        .orElseThrow(
            () ->
                mustBe(
                    "a number from "
                        + Numbers.plain(lowest)
                        + " to "
                        + Numbers.plain(highest)
                        + ", with a decimal point"));
  }

  /** A number from 0 to 1, or a percentage. */
  public double probability() {
    return number(0, 1);
  }

  public boolean flag() {
    String word = Spelling.fold(text());
    if (!YES.contains(word) && !NO.contains(word)) {
      throw mustBe("true or false");
    }
    return YES.contains(word);
  }

  /** A length of time such as {@code 90s}, {@code 45min}, {@code 6h} or {@code 2d}. */
  public Duration duration() {
    Matcher match = DURATION.matcher(text().toLowerCase(Locale.ROOT));
    Optional<BigDecimal> amount =
        match.matches() ? Numbers.decimal(match.group(1)) : Optional.empty();
    return amount
        .map(number -> number.doubleValue() * MILLISECONDS.getOrDefault(match.group(2), 0L))
        .filter(milliseconds -> milliseconds < Duration.ofDays(3650).toMillis())
        .map(milliseconds -> Duration.ofMillis(Math.round(milliseconds)))
        .orElseThrow(() -> mustBe("a time with its unit, such as 90s, 45min, 6h or 2d"));
  }

  /** The option that the text names. */
  public <T> T oneOf(Collection<T> options, Function<T, String> nameOf) {
    String wanted = Spelling.fold(text());
    return options.stream()
        .filter(option -> Spelling.fold(nameOf.apply(option)).equals(wanted))
        .findFirst()
        .orElseThrow(
            () ->
                problem(
                    "unknown "
                        + key
                        + " '"
                        + written()
                        + "'; "
                        + Spelling.suggest(wanted, options.stream().map(nameOf).toList())));
  }

  /** The constant that the text names, in lower case and with - for _. */
  public <E extends Enum<E>> E oneOf(Class<E> type) {
    return oneOf(
        EnumSet.allOf(type),
        constant -> constant.name().toLowerCase(Locale.ROOT).replace('_', '-'));
  }

  private String variable(String name) {
    String value = document.environment().get(name);
    if (value == null || value.isBlank()) {
      throw problem(
          key + " reads the environment variable " + name + ", which is not set; export it");
    }
    return value;
  }

  /** A refusal that quotes the value, and says what it should have been. */
  public InputException mustBe(String expected) {
    return problem(key + " is '" + written() + "'; it must be " + expected);
  }
}
