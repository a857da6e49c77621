package org.midwatch.python;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.midwatch.circuit.provider.ProviderException;
import org.midwatch.circuit.provider.ProviderException.Kind;
import org.midwatch.internal.input.JsonFiles;

/**
 * Calls the Python package on loopback. Each call is a line of JSON and its reply, on a connection
 * of its own, so one that hangs holds up no other.
 */
final class PythonConnection implements AutoCloseable {
  private static final int PROTOCOL = 1;

  private final PythonSettings settings;
  private final Map<String, String> environment;
  private @Nullable FactoryProcess process;

  PythonConnection(PythonSettings settings, Map<String, String> environment) {
    this.settings = settings;
    this.environment = environment;
  }

  static ObjectNode request(String call) {
    return JsonNodeFactory.instance.objectNode().put("call", call).put("protocol", PROTOCOL);
  }

  /**
   * Makes one call.
   *
   * @param ifUnanswered what a lost or late reply means
   */
  JsonNode call(ObjectNode request, Kind ifUnanswered) {
    String[] portAndToken = address().split(" ", 2);
    String line;
    try (Socket socket = connect(Integer.parseInt(portAndToken[0]))) {
      socket.setSoTimeout(
          (int) Math.max(1, Math.min(Integer.MAX_VALUE, settings.timeout().toMillis())));
      socket.getOutputStream().write((portAndToken[1] + "\n" + request + "\n").getBytes(UTF_8));
      line = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8)).readLine();
    } catch (SocketTimeoutException e) {
      throw new ProviderException(
          ifUnanswered,
          "the backend did not answer within "
              + settings.timeout().toSeconds()
              + " s; check it, or raise 'timeout'");
    } catch (IOException e) {
      line = null;
    }
    if (line == null) {
      throw new ProviderException(
          ifUnanswered, "Python stopped before it answered; look for a crash in its output");
    }
    JsonNode reply = JsonFiles.parse("Python's reply", line);
    if (reply.has("failure")) {
      throw new ProviderException(
          Kind.valueOf(reply.path("failure").asText()),
          reply.path("message").asText(),
          Duration.ofSeconds(reply.path("retry_after").asLong()));
    }
    return reply;
  }

  @Override
  public void close() {
    if (process != null) {
      process.close();
    }
  }

  private String address() {
    if (settings.source() instanceof PythonSettings.Caller caller) {
      return caller.address();
    }
    if (process == null || !process.isAlive()) {
      process =
          FactoryProcess.start(
              (PythonSettings.Factory) settings.source(), environment, settings.timeout());
    }
    return process.address();
  }

  private static Socket connect(int port) {
    try {
      return new Socket(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port);
    } catch (IOException e) {
      throw new ProviderException(
          Kind.FINAL,
          "the Python process that has the backend is gone; start the run again, or resume it");
    }
  }
}
