package org.midwatch.app.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.StringWriter;
import java.time.Duration;
import java.util.Objects;
import java.util.stream.Stream;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;
import org.midwatch.app.internal.cli.MidwatchCommand;
import org.midwatch.internal.input.JsonFiles;

/** A command that serves the dashboard, in a thread of this process. */
public final class RunningDashboard implements AutoCloseable {
  private static final OkHttpClient CLIENT =
      new OkHttpClient.Builder().followRedirects(false).readTimeout(Duration.ofMinutes(1)).build();

  public record Reply(int status, String body, String cookie) {}

  public final StringWriter err = new StringWriter();
  final JsonNode startup;
  private final Thread thread;

  public RunningDashboard(CliHarness cli, Object... command) throws Exception {
    StringWriter out = new StringWriter();
    String[] arguments =
        Stream.concat(Stream.of(command), Stream.of("--port", 0, "--json"))
            .map(String::valueOf)
            .toArray(String[]::new);
    thread = new Thread(() -> MidwatchCommand.execute(cli.host(out, err), arguments));
    thread.start();
    NightlyPlan.await("it serves", () -> out.toString().endsWith("}\n") || !thread.isAlive());
    assertThat(out.toString()).as(err.toString()).contains("http://127.0.0.1:");
    startup = JsonFiles.parse("standard output", out.toString());
  }

  public String url(String path) {
    return startup.path("dashboard").asText() + path;
  }

  public Request.Builder to(String path) {
    return new Request.Builder().url(url(path));
  }

  public Reply send(Request.Builder request) throws IOException {
    try (Response response = CLIENT.newCall(request.build()).execute()) {
      return new Reply(
          response.code(),
          response.body().string(),
          Objects.toString(response.header("Set-Cookie"), "").replaceFirst(";.*", ""));
    }
  }

  public String page(String path) throws IOException {
    Reply reply = send(to(path));
    assertThat(reply.status()).as("%s: %s", path, reply.body()).isEqualTo(200);
    return reply.body();
  }

  @Override
  public void close() {
    thread.interrupt();
    assertDoesNotThrow(() -> thread.join());
  }
}
