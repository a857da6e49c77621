package org.midwatch.acceptance.fakes;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;

/** Writes shots as Helios does: in chunks of unequal size, with the labels shuffled. */
final class QirResults {
  private static final int FIRST_CHUNK = 4;

  private QirResults() {}

  /** The {@code attributes} of each chunk. */
  static List<JsonNode> of(FakeJob.Item item) {
    QirParser parsed = new QirParser(item.text);
    List<QirParser.Output> outputs = new ArrayList<>(parsed.outputs);
    Collections.shuffle(outputs, new Random(item.text.hashCode()));
    int shots = item.result.shots();
    List<JsonNode> chunks = new ArrayList<>();
    int shot = 0;
    for (int end :
        new TreeSet<>(List.of(Math.min(FIRST_CHUNK, shots), (2 * shots + 2) / 3, shots))) {
      StringBuilder text =
          new StringBuilder("HEADER\tschema_id\tlabeled\nHEADER\tschema_version\t2.1\n");
      for (int first = shot; shot < end; shot++) {
        text.append(shot == first ? "START\nMETADATA\tentry_point\n" : "START\n");
        for (QirParser.Output output : outputs) {
          text.append(output.isResult() ? "OUTPUT\tRESULT\t" : "OUTPUT\tINT\t")
              .append(
                  !output.isResult()
                      ? output.value()
                      : item.result.isSet(shot, output.value()) ? 1 : 0)
              .append(item.garbled ? "0\t" : "\t")
              .append(output.label())
              .append('\n');
        }
        text.append("END\t0\n");
      }
      chunks.add(JsonNodes.object("results", text.toString()));
    }
    return chunks;
  }
}
