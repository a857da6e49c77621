package org.midwatch.acceptance.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import org.midwatch.app.testing.CliHarness;
import org.midwatch.internal.input.JsonFiles;
import org.midwatch.testing.Prerequisites;

/** A service on loopback in which IBM's Python libraries read the jobs and write the results. */
final class IbmLibraries implements AutoCloseable {
  private static final String INSTANCE =
      "crn:v1:bluemix:public:quantum-computing:us-east:a/0123abcd:89ef-4567::";

  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final Process process;
  private final String address;

  IbmLibraries(Path folder) throws IOException, URISyntaxException {
    Path script =
        Path.of(Objects.requireNonNull(IbmLibraries.class.getResource("ibm_service.py")).toURI());
    Path errors = folder.resolve("errors.txt");
    process =
        new ProcessBuilder(Prerequisites.python().toString(), "-B", script.toString())
            .redirectError(errors.toFile())
            .start();
    String port = process.inputReader().readLine();
    assertThat(port).as(Files.readString(errors)).isNotNull();
    address = "http://127.0.0.1:" + port;
  }

  /**
   * Runs a plan with a fixed seed.
   *
   * @param keys of the backend, in YAML's flow style
   * @param noise for each instruction and qubit, the chances of a misreport and of a flip after it;
   *     with none, jobs are checked and not run
   */
  CliHarness.Outcome run(Path folder, String keys, String experiments, String noise) {
    begin(noise);
    CliHarness cli = new CliHarness(folder);
    cli.environment()
        .putAll(Map.of("QISKIT_IBM_TOKEN", "a-key-for-tests", "QISKIT_IBM_INSTANCE", INSTANCE));
    String plan =
        "backend: {provider: ibm, api_url: '%s/api/v1', iam_url: '%<s', %s}\nexperiments:\n%s"
            .formatted(address, keys, experiments.indent(2));
    return cli.json("run", cli.write("plan.yaml", plan), "--seed", 1);
  }

  /** Forgets the earlier jobs. */
  void begin(String noise) {
    post("/test/begin", noise);
  }

  void submit(String request) {
    post("/api/v1/jobs", request);
  }

  /** What the libraries made of the jobs since {@link #begin}. */
  JsonNode seen() {
    return send(HttpRequest.newBuilder(URI.create(address + "/test/seen")));
  }

  private void post(String path, String body) {
    send(
        HttpRequest.newBuilder(URI.create(address + path))
            .POST(HttpRequest.BodyPublishers.ofString(body)));
  }

  private JsonNode send(HttpRequest.Builder request) {
    try {
      return JsonFiles.parse(
          "the reply", http.send(request.build(), HttpResponse.BodyHandlers.ofString()).body());
    } catch (IOException | InterruptedException e) {
      throw new AssertionError("IBM's libraries did not answer", e);
    }
  }

  @Override
  public void close() {
    process.destroy();
  }
}
