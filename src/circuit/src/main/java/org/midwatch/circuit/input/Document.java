package org.midwatch.circuit.input;

import java.io.StringReader;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.Node;

/**
 * A YAML or JSON text with what is needed to understand it.
 *
 * @param name how messages call it
 * @param folder what its paths are relative to
 * @param environment what {@code ${NAME}} reads
 */
public record Document(String name, String text, Path folder, Map<String, String> environment) {
  private static final int MAX_MEBIBYTES = 2;
  private static final int MAX_NESTING = 30;
  private static final int MAX_ALIASES = 200;
  private static final Pattern JSON_COMMENT = Pattern.compile("(?m)^[ \\t]*+//.*");

  public static Document read(Path file, Map<String, String> environment) {
    Path folder = Objects.requireNonNullElse(file.getParent(), Path.of(""));
    return new Document(file.toString(), TextFiles.read(file, MAX_MEBIBYTES), folder, environment);
  }

  /** A text that names no files and no variables. */
  public static Document of(String name, String text) {
    return new Document(name, text, Path.of(""), Map.of());
  }

  /** The top-level keys. */
  public Section root() {
    LoaderOptions limits = new LoaderOptions();
    limits.setNestingDepthLimit(MAX_NESTING);
    limits.setMaxAliasesForCollections(MAX_ALIASES);
    limits.setMergeOnCompose(true);
    // JSON may be indented with tabs and have lines of comment, which YAML forbids.
    String uncommented = JSON_COMMENT.matcher(text).replaceAll("");
    String source =
        uncommented.stripLeading().startsWith("{") ? uncommented.replace('\t', ' ') : text;
    try {
      Node root = new Yaml(limits).compose(new StringReader(source));
      if (root == null) {
        throw new InputException(
            name, "the file is empty; the examples in config/ show what it should hold");
      }
      return new Setting(this, "the file", root).section();
    } catch (MarkedYAMLException e) {
      // The library's own message quotes the line, which may hold a secret.
      Mark mark = e.getProblemMark();
      throw new InputException(
          name + ":" + (mark.getLine() + 1) + ":" + (mark.getColumn() + 1),
          "this is not valid YAML ("
              + e.getProblem()
              + "); indent with spaces, close every bracket, and quote text that holds : # { or [");
    } catch (YAMLException e) {
      throw new InputException(
          name,
          "this cannot be read as YAML ("
              + e.getMessage()
              + "); simplify it, or check that it is the right file");
    }
  }

  @Override
  public String toString() {
    return name;
  }
}
