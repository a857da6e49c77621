package org.midwatch.app.internal.web;

import io.javalin.Javalin;
import io.javalin.compression.CompressionStrategy;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.util.JavalinException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import okhttp3.HttpUrl;
import org.midwatch.app.internal.failure.OperationFailedException;
import org.midwatch.app.internal.health.Health;
import org.midwatch.app.internal.host.Home;
import org.midwatch.app.internal.host.Host;
import org.midwatch.app.internal.plan.Plan;
import org.midwatch.app.internal.store.Store;
import org.midwatch.circuit.input.InputException;

/** The web server. */
public final class Dashboard implements AutoCloseable {
  private static final int LARGEST_REQUEST = 20_000;

  private final ListenAddress listenAddress;
  private final Javalin server;

  /** Starts to listen. */
  public Dashboard(
      Host host, Home home, Store store, List<Plan> plans, ListenAddress listenAddress) {
    this.listenAddress = listenAddress;
    AccessControl access =
        new AccessControl(
            listenAddress.token(),
            plans.stream()
                .flatMap(plan -> plan.alerts().dashboard().stream())
                .flatMap(setting -> Stream.ofNullable(HttpUrl.parse(setting.text())))
                .toList(),
            host.clock());
    server =
        Javalin.create(
            config -> {
              config.startup.showJavalinBanner = false;
              config.startup.showOldJavalinVersionWarning = false;
              config.startup.startupWatcherEnabled = false;
              config.http.maxRequestSize = LARGEST_REQUEST;
              config.http.compressionStrategy = CompressionStrategy.NONE;
              RoutesConfig routes = config.routes;
              routes.before(access::check);
              routes.post("/login", access::logIn);
              new PageRoutes(host, home, store, plans, access.csrfToken()).addTo(routes);
              new DeviceRoutes(host, store).addTo(routes);
              new JsonRoutes(store).addTo(routes);
              routes.get(
                  "/metrics",
                  request ->
                      request
                          .contentType("text/plain; version=0.0.4; charset=utf-8")
                          .result(
                              PrometheusMetrics.scrape(
                                  store,
                                  () -> new PathParameters(store).nights(plans, host.now()))));
              routes.get("/healthz", request -> health(request, store));
              routes.exception(
                  HttpError.class,
                  (refusal, request) ->
                      refuse(request, refusal.status(), String.valueOf(refusal.getMessage())));
              routes.exception(
                  HttpResponseException.class,
                  (refusal, request) ->
                      refuse(
                          request,
                          refusal.getStatus(),
                          refusal.getStatus() == 404
                              ? "There is no such page."
                              : "That request cannot be read."));
              routes.exception(
                  InputException.class,
                  (refusal, request) ->
                      refuse(request, 400, OperationFailedException.describe(refusal)));
              routes.exception(
                  RuntimeException.class,
                  (failure, request) ->
                      refuse(
                          request,
                          failure instanceof OperationFailedException ? 503 : 500,
                          OperationFailedException.describe(failure)));
            });
    try {
      server.start(listenAddress.address().getHostAddress(), listenAddress.port());
    } catch (JavalinException e) {
      throw new OperationFailedException(
          "port "
              + listenAddress.port()
              + " of "
              + listenAddress.address().getHostAddress()
              + " cannot be used; stop what is listening there, or choose another with --port or"
              + " --bind",
          e);
    }
  }

  public String address() {
    return "http://" + listenAddress.name() + ":" + server.port();
  }

  @Override
  public void close() {
    server.stop();
  }

  // It needs no token, so it gives no details.
  private static void health(Context request, Store store) {
    Health health = Health.of(store);
    String problems =
        (health.store().isPresent() ? "the store does not answer\n" : "")
            + (health.disk().isPresent() ? "the disk is full\n" : "")
            + (health.undelivered() ? "alerts do not reach everyone\n" : "");
    request.status(problems.isEmpty() ? 200 : 503).result(problems.isEmpty() ? "ok\n" : problems);
  }

  private static void refuse(Context request, int status, String message) {
    request.status(status);
    boolean needsToken = status == AccessControl.UNAUTHORISED;
    if (needsToken) {
      request.header("WWW-Authenticate", "Bearer");
    }
    if (request.path().startsWith("/api/") || request.path().equals("/metrics")) {
      JsonRoutes.answer(request, Map.of("errors", List.of(message)));
    } else {
      PageRoutes.show(
          request,
          "notice",
          new PageModels.Notice(
              message,
              needsToken ? Optional.of(AccessControl.destination(request)) : Optional.empty()));
    }
  }
}
