package org.midwatch.quantinuum;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.midwatch.circuit.provider.Batch;
import org.midwatch.circuit.provider.Provider;
import org.midwatch.testing.IsolatedPython;

/** The vendor's client and the provider send the same programs to one stand-in. */
class QnexusAgreementTest extends StubbedNexus {
  private static final String QIR = "/api/qir/v1beta";
  private static final String ID = "00000000-0000-0000-0000-000000000001";
  private static final List<String> MACHINES = List.of("H2-1", "H2-1E", "Helios-1", "Helios-1E");

  @Test
  void uploadsAndJobsAreThoseOfTheVendorsClient(@TempDir Path home) throws IOException {
    IsolatedPython python = IsolatedPython.in(home);
    String created =
        """
        {'data': {'id': '%s', 'attributes': {'name': 'night', 'properties': {},
          'status': {'status': 'SUBMITTED', 'message': ''},
          'timestamps': {'created': '2026-12-20T01:00:00Z', 'modified': '2026-12-20T01:00:00Z'}}}}
        """
            .formatted(ID);
    list(PROJECTS, entry(ID, "midwatch", ""));
    stub("POST", CIRCUITS, reply(201, created));
    stub("POST", QIR, reply(201, created));
    stub("POST", JOBS, reply(202, created));
    List<String> arguments = new ArrayList<>(List.of(String.valueOf(SERVER.port())));
    for (String device : MACHINES) {
      Provider provider = provider("device: " + device + ", user_group: ions, target_region: us");
      Batch batch = batch(provider.offlineTarget(), 1);
      provider.submit(batch);
      String text = batch.items().get(0).program().text();
      Path file = home.resolve(device);
      if (device.startsWith("Helios")) {
        Files.write(file, QirBitcode.write(PytketJson.read(text)));
      } else {
        Files.writeString(file, text);
      }
      arguments.addAll(List.of(device, file.toString()));
    }
    List<JsonNode> ours = bodies();
    SERVER.resetRequests();

    python.run(
        getClass().getResource("submit_with_qnexus.py"),
        Map.of(),
        arguments.toArray(String[]::new));

    assertThat(ours).hasSize(2 * MACHINES.size()).containsExactlyElementsOf(bodies());
  }

  // qnexus writes null for each option that is not used.
  private static List<JsonNode> bodies() {
    List<JsonNode> bodies =
        Stream.of(CIRCUITS, QIR, JOBS)
            .flatMap(path -> posts(path).stream())
            .map(StubbedQuantinuum::body)
            .toList();
    bodies.forEach(
        body -> body.findValues("definition").forEach(found -> ((ObjectNode) found).removeNulls()));
    return bodies;
  }
}
