package org.midwatch.app.internal.terminal;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.util.HashSet;
import java.util.Set;
import org.midwatch.app.internal.records.Run;

/** Gives progress as lines of JSON, for a program that shows it in its own way. */
public final class EventProgress implements ProgressDisplay {
  private static final int STEPS_SHOWN = 200;

  private final PrintWriter out;
  private final Set<String> lines = new HashSet<>();

  public EventProgress(PrintWriter out) {
    this.out = out;
  }

  @Override
  public void begun(Run run) {
    print(event("begun").put("run", run.id()));
  }

  @Override
  public void advance(String stage, long done, long total) {
    if (done == total || done % (1 + total / STEPS_SHOWN) == 0) {
      print(event("advance").put("stage", stage).put("done", done).put("total", total));
    }
  }

  @Override
  public void note(String message) {
    print(event("note").put("text", TextTable.printable(message)));
  }

  @Override
  public void close() {}

  private static ObjectNode event(String kind) {
    return JsonNodeFactory.instance.objectNode().put("event", kind);
  }

  private synchronized void print(ObjectNode event) {
    if (lines.add(event.toString())) {
      out.println(event);
    }
  }
}
