package org.midwatch.acceptance.fakes;

import static org.assertj.core.util.Files.newTemporaryFolder;

import com.github.tomakehurst.wiremock.WireMockServer;
import com.github.tomakehurst.wiremock.client.WireMock;
import com.github.tomakehurst.wiremock.core.Options;
import com.github.tomakehurst.wiremock.core.WireMockConfiguration;
import com.github.tomakehurst.wiremock.extension.ResponseDefinitionTransformerV2;
import com.github.tomakehurst.wiremock.http.ResponseDefinition;
import com.github.tomakehurst.wiremock.stubbing.ServeEvent;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.midwatch.circuit.provider.DataSource;

/** The server, and the controls that tests have over it. */
final class WireMockVendor implements FakeVendor {
  private final Route route;
  private final Path home = newTemporaryFolder().toPath();
  private final Set<String> secrets = ConcurrentHashMap.newKeySet();
  private final AtomicReference<Throwable> defect = new AtomicReference<>();
  private final WireMockServer server;
  private volatile Gateway gateway;
  private String device;
  private boolean savedCredentials;

  WireMockVendor(Route route) {
    this.route = route;
    reset();
    gateway
        .service
        .savedCredentials()
        .forEach((path, json) -> JsonNodes.write(userHome().resolve(path), json));
    server =
        new WireMockServer(
            WireMockConfiguration.options()
                .bindAddress("127.0.0.1")
                .dynamicPort()
                .jettyAcceptors(1)
                .http2PlainDisabled(true)
                .gzipDisabled(true)
                .useChunkedTransferEncoding(Options.ChunkedEncodingPolicy.NEVER)
                .disableRequestJournal()
                .stubRequestLoggingDisabled(true)
                .templatingEnabled(false)
                .extensions(new Responder()));
    server.start();
    server.stubFor(WireMock.any(WireMock.anyUrl()));
  }

  private final class Responder implements ResponseDefinitionTransformerV2 {
    @Override
    public ResponseDefinition transform(ServeEvent event) {
      try {
        return gateway.respond(new FakeRequest(event.getRequest())).build();
      } catch (RuntimeException | AssertionError e) {
        // The client would take this for one more passing fault, and the test might pass.
        defect.compareAndSet(null, e);
        return WireMock.status(418).withBody(e.toString()).build();
      }
    }

    @Override
    public String getName() {
      return "vendor";
    }
  }

  @Override
  public Route route() {
    return route;
  }

  @Override
  public String backend() {
    List<String> lines =
        new ArrayList<>(gateway.service.settings("http://127.0.0.1:" + server.port(), device));
    if (!savedCredentials) {
      lines.addAll(gateway.service.credentialSettings());
    }
    return "backend:\n" + String.join("\n", lines).indent(2);
  }

  @Override
  public Map<String, String> environment() {
    Map<String, String> variables =
        new HashMap<>(savedCredentials ? Map.of() : gateway.service.environment());
    variables.put("HOME", home.toString());
    return variables;
  }

  @Override
  public Path userHome() {
    return home;
  }

  @Override
  public Set<String> secrets() {
    return Set.copyOf(secrets);
  }

  @Override
  public FakeVendor reset() {
    gateway = new Gateway(route, secrets, userHome());
    savedCredentials = false;
    device(DataSource.HARDWARE);
    rethrowDefect();
    return this;
  }

  @Override
  public FakeVendor seed(long seed) {
    return change(() -> gateway.backend.seed = seed);
  }

  @Override
  public FakeVendor noise(String yaml) {
    return change(() -> gateway.backend.noise(yaml));
  }

  @Override
  public FakeVendor device(String name) {
    return change(() -> device = name);
  }

  @Override
  public FakeVendor device(DataSource source) {
    return device(gateway.service.deviceFor(source));
  }

  @Override
  public FakeVendor savedCredentials() {
    return change(() -> savedCredentials = true);
  }

  @Override
  public FakeVendor offline(boolean on) {
    return change(() -> gateway.backend.offline = on);
  }

  @Override
  public FakeVendor outOfQuota(boolean on) {
    return change(() -> gateway.backend.outOfQuota = on);
  }

  @Override
  public FakeVendor holdQueue(boolean on) {
    return change(() -> gateway.backend.queueHeld = on);
  }

  @Override
  public FakeVendor unreachable(boolean on) {
    return change(() -> gateway.unreachable = on);
  }

  @Override
  public FakeVendor before(Stage stage, int nth, Runnable hook) {
    return change(() -> gateway.injector.upcoming(stage, nth).before.add(hook));
  }

  @Override
  public FakeVendor after(Stage stage, int nth, Runnable hook) {
    return change(() -> gateway.injector.upcoming(stage, nth).after.add(hook));
  }

  @Override
  public FakeVendor inject(Stage stage, int nth, Fault fault) {
    return change(() -> gateway.injector.inject(stage, nth, fault));
  }

  @Override
  public FakeVendor schedule(long seed, Set<Fault> faults) {
    return change(() -> gateway.injector.schedule(seed, faults));
  }

  @Override
  public List<InjectedFault> injectedFaults() {
    return read(() -> List.copyOf(gateway.injector.injectedFaults));
  }

  @Override
  public int requests(Stage stage) {
    return read(() -> gateway.injector.count(stage));
  }

  @Override
  public long bytesReceived() {
    return gateway.bytesReceived.get();
  }

  @Override
  public List<LedgerEntry> ledger() {
    return read(() -> gateway.backend.jobs.stream().map(FakeJob::entry).toList());
  }

  @Override
  public List<String> complaints() {
    return read(() -> List.copyOf(gateway.backend.complaints));
  }

  @Override
  public void close() {
    server.stop();
    try (Stream<Path> paths = Files.walk(home)) {
      for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(path);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    rethrowDefect();
  }

  @Override
  public String toString() {
    return route.name();
  }

  private FakeVendor change(Runnable change) {
    return gateway.locked(
        () -> {
          change.run();
          return this;
        });
  }

  private <T> T read(Supplier<T> reading) {
    rethrowDefect();
    return gateway.locked(reading);
  }

  private void rethrowDefect() {
    Throwable thrown = defect.getAndSet(null);
    if (thrown != null) {
      throw new AssertionError("a hook or the fake of " + route + " failed", thrown);
    }
  }

  @Override
  public FakeVendor mergeAcrossBarriers(boolean on) {
    return change(() -> gateway.backend.mergesAcrossBarriers = on);
  }

  @Override
  public FakeVendor using(QuantinuumLibraries libraries) {
    return change(() -> gateway.backend.quantinuumLibraries = libraries);
  }

  @Override
  public FakeVendor tokenLife(Duration left) {
    return change(() -> gateway.backend.tokenLife = left);
  }

  @Override
  public FakeVendor staleListing(boolean on) {
    return change(() -> gateway.backend.listingStale = on);
  }

  @Override
  public FakeVendor mislayResult(boolean on) {
    return change(() -> gateway.backend.resultMislaid = on);
  }

  @Override
  public FakeVendor garbleResults(int programs) {
    return change(() -> gateway.backend.garbledPrograms = programs);
  }

  @Override
  public FakeVendor refuseSweeps(Stage when) {
    return change(() -> gateway.backend.sweepsRefusedAt = when);
  }

  @Override
  public FakeVendor jobCapacity(int circuits) {
    return change(() -> gateway.backend.jobCapacity = circuits);
  }

  @Override
  public List<Creation> creations() {
    return read(() -> List.copyOf(gateway.creations));
  }

  @Override
  public FakeVendor replay(List<Creation> creations) {
    return change(() -> creations.forEach(gateway::replay));
  }
}
