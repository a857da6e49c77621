package org.midwatch.app.internal.plan;

import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import org.midwatch.circuit.input.Document;
import org.midwatch.circuit.input.Section;

/**
 * A plan as it was written, with its variables unread.
 *
 * @param file an absolute path, which the plan's own paths are relative to
 */
public record PlanCopy(String name, String file, String text) {
  public Section root(Map<String, String> environment) {
    return new Document(
            file,
            text,
            Objects.requireNonNullElse(Path.of(file).getParent(), Path.of("")),
            environment)
        .root();
  }
}
