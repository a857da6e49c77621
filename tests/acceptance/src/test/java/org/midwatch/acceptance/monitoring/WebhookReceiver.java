package org.midwatch.acceptance.monitoring;

import static com.github.tomakehurst.wiremock.client.WireMock.any;
import static com.github.tomakehurst.wiremock.client.WireMock.anyUrl;
import static com.github.tomakehurst.wiremock.client.WireMock.getRequestedFor;
import static com.github.tomakehurst.wiremock.client.WireMock.ok;
import static com.github.tomakehurst.wiremock.client.WireMock.postRequestedFor;
import static com.github.tomakehurst.wiremock.client.WireMock.urlEqualTo;

import com.github.tomakehurst.wiremock.WireMockServer;
import com.github.tomakehurst.wiremock.core.WireMockConfiguration;
import java.util.List;
import org.midwatch.internal.input.JsonFiles;

/** A webhook and a heartbeat monitor on loopback. */
final class WebhookReceiver implements AutoCloseable {
  private final WireMockServer server =
      new WireMockServer(WireMockConfiguration.options().bindAddress("127.0.0.1").dynamicPort());

  WebhookReceiver() {
    server.start();
    server.stubFor(any(anyUrl()).willReturn(ok()));
  }

  /** A plan's section, with its list of channels last so that more can follow. */
  String section() {
    String address = "http://127.0.0.1:" + server.port();
    return "alerts:\n  heartbeat: "
        + address
        + "/beat\n  channels:\n    - {type: webhook, url: '"
        + address
        + "/hook'}\n";
  }

  int heartbeats() {
    return server.findAll(getRequestedFor(urlEqualTo("/beat"))).size();
  }

  /** The alerts of this kind that have come, oldest first: each one's event, title and details. */
  List<String> alerts(String kind) {
    return server.findAll(postRequestedFor(urlEqualTo("/hook"))).stream()
        .flatMap(
            request ->
                JsonFiles.parse("body", request.getBodyAsString()).path("entries").valueStream())
        .filter(entry -> entry.at("/alert/kind").asText().equals(kind))
        .map(
            entry ->
                entry.path("event").asText()
                    + " "
                    + entry.at("/alert/title").asText()
                    + " "
                    + entry.at("/alert/details"))
        .toList();
  }

  @Override
  public void close() {
    server.stop();
  }
}
