package org.midwatch.acceptance.fakes;

import static com.github.tomakehurst.wiremock.http.Fault.CONNECTION_RESET_BY_PEER;
import static com.github.tomakehurst.wiremock.http.Fault.EMPTY_RESPONSE;
import static com.github.tomakehurst.wiremock.http.Fault.MALFORMED_RESPONSE_CHUNK;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.tomakehurst.wiremock.client.ResponseDefinitionBuilder;
import com.github.tomakehurst.wiremock.http.ImmutableRequest;
import com.github.tomakehurst.wiremock.http.RequestMethod;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/** Takes requests to a service, through the planned hooks and faults. It lasts until a reset. */
final class Gateway {
  final FakeBackend backend = new FakeBackend();
  final FaultInjector injector;
  final FakeApi service;
  final List<FakeVendor.Creation> creations = new ArrayList<>();
  final AtomicLong bytesReceived = new AtomicLong();
  volatile boolean unreachable;
  private final IssuedTokens tokens;
  private final List<FakeApi.Endpoint> endpoints;

  Gateway(Route route, Set<String> secrets, Path home) {
    injector = new FaultInjector(route);
    tokens = new IssuedTokens(secrets);
    service =
        switch (route) {
          case IBM_SAMPLER, IBM_SAMPLER_PLAIN, IBM_EXECUTOR, IBM_SAMPLER_QPY, IBM_EXECUTOR_QPY ->
              new IbmService(route, backend, tokens, home);
          case NEXUS, HELIOS -> new NexusService(route, backend, tokens);
          case DIRECT_QASM3, DIRECT_QASM2 -> new DirectService(route, backend, tokens);
        };
    endpoints = service.endpoints();
  }

  ResponseDefinitionBuilder respond(FakeRequest call) {
    if (unreachable) {
      return new ResponseDefinitionBuilder().withFault(CONNECTION_RESET_BY_PEER);
    }
    bytesReceived.addAndGet(call.request().getBody().length);
    for (FakeApi.Endpoint endpoint : endpoints) {
      Optional<String> name = endpoint.nameIn(call);
      if (name.isPresent()) {
        return respond(call, endpoint, name.get());
      }
    }
    locked(() -> backend.complaints.add(call.line() + ": no such path"));
    return send(FakeResponse.json(404, JsonNodes.object("detail", "Not Found")));
  }

  // Hooks run outside the lock, so that they may wait for other threads that use the fake.
  private ResponseDefinitionBuilder respond(
      FakeRequest call, FakeApi.Endpoint endpoint, String name) {
    Stage stage = locked(() -> endpoint.stageOf().apply(name));
    FaultInjector.Planned planned = locked(() -> injector.arrive(stage));
    planned.before.forEach(Runnable::run);
    ResponseDefinitionBuilder response =
        locked(
            () -> {
              backend.advance(1);
              backend.fault = planned.fault;
              Supplier<FakeResponse> effect =
                  () -> answer(call, stage, () -> endpoint.handler().answer(call, name));
              return planned.fault == null
                  ? send(effect.get())
                  : applyFault(call, stage, planned.fault, effect);
            });
    planned.after.forEach(Runnable::run);
    return response;
  }

  void replay(FakeVendor.Creation creation) {
    FakeRequest call =
        new FakeRequest(
            ImmutableRequest.create()
                .withMethod(RequestMethod.POST)
                .withAbsoluteUrl("http://127.0.0.1" + creation.path())
                .withHeader("Content-Type", "application/json")
                .withBody(creation.body().getBytes(UTF_8))
                .build());
    FakeApi.Endpoint endpoint =
        endpoints.stream()
            .filter(known -> known.nameIn(call).isPresent())
            .findFirst()
            .orElseThrow();
    FakeResponse unused = endpoint.handler().answer(call, "");
  }

  synchronized <T> T locked(Supplier<T> action) {
    return action.get();
  }

  private FakeResponse answer(FakeRequest call, Stage stage, Supplier<FakeResponse> handler) {
    try {
      if (stage != Stage.LOGIN) {
        service.authorise(call);
      }
      FakeResponse response = handler.get();
      if ((stage == Stage.UPLOAD || stage == Stage.SUBMIT) && call.line().startsWith("POST")) {
        creations.add(
            new FakeVendor.Creation(call.request().getUrl(), call.request().getBodyAsString()));
      }
      return response;
    } catch (FakeApiError refusal) {
      if (stage != Stage.LOGIN && Set.of(400, 413, 415, 422).contains(refusal.status)) {
        backend.complaints.add(call.line() + ": " + refusal.getMessage());
      }
      return service.error(stage, refusal);
    }
  }

  private ResponseDefinitionBuilder applyFault(
      FakeRequest call, Stage stage, Fault fault, Supplier<FakeResponse> effect) {
    if (fault.affectsJob()) {
      return applyJobFault(fault, effect);
    }
    injector.injectedFaults.add(new FakeVendor.InjectedFault(stage, fault));
    String caller = " (request from " + call.credentials(stage) + ")";
    IntFunction<FakeResponse> error =
        status -> service.error(stage, new FakeApiError(status, "Try again later" + caller));
    return switch (fault) {
      case RATE_LIMIT ->
          send(error.apply(429).withHeader("Retry-After", "" + FakeVendor.RETRY_AFTER.toSeconds()));
      case REQUEST_TOO_LARGE -> send(FakeResponse.html(413, "Too large" + caller));
      case SERVER_ERROR -> send(error.apply(503));
      case HTML_ERROR -> send(FakeResponse.html(502, "Bad gateway" + caller));
      case FORBIDDEN -> send(FakeResponse.html(403, "You have been blocked" + caller));
      case LOST_REQUEST -> new ResponseDefinitionBuilder().withFault(CONNECTION_RESET_BY_PEER);
      case SERVER_ERROR_AFTER_EFFECT -> despite(effect, send(error.apply(500)));
      case HTML_SUCCESS -> despite(effect, send(FakeResponse.html(200, "Welcome" + caller)));
      case LOST_REPLY -> despite(effect, new ResponseDefinitionBuilder().withFault(EMPTY_RESPONSE));
      case BROKEN_STREAM ->
          despite(effect, new ResponseDefinitionBuilder().withFault(MALFORMED_RESPONSE_CHUNK));
      case CUT_BODY -> send(effect.get().cut());
      case SUNSET -> send(effect.get().withHeader("Sunset", "Wed, 30 Jun 2027 00:00:00 GMT"));
      case EXPIRED_TOKEN, EXPIRED_LOGIN -> {
        tokens.expire(fault == Fault.EXPIRED_LOGIN);
        yield send(effect.get());
      }
      default -> send(effect.get());
    };
  }

  private ResponseDefinitionBuilder applyJobFault(Fault fault, Supplier<FakeResponse> effect) {
    int jobs = backend.jobs.size();
    FakeResponse answer = effect.get();
    if (backend.jobs.size() == jobs) {
      injector.inject(Stage.SUBMIT, 1, fault);
      return send(answer);
    }
    injector.injectedFaults.add(new FakeVendor.InjectedFault(Stage.SUBMIT, fault));
    return fault == Fault.LATE_LISTING || fault == Fault.DUPLICATE_JOB
        ? new ResponseDefinitionBuilder().withFault(EMPTY_RESPONSE)
        : send(answer);
  }

  private static ResponseDefinitionBuilder despite(
      Supplier<FakeResponse> effect, ResponseDefinitionBuilder response) {
    FakeResponse unused = effect.get();
    return response;
  }

  private static ResponseDefinitionBuilder send(FakeResponse answer) {
    answer.onDelivery().run();
    ResponseDefinitionBuilder response =
        new ResponseDefinitionBuilder()
            .withStatus(answer.status())
            .withBody(answer.body().getBytes(UTF_8));
    answer.headers().forEach(header -> response.withHeader(header.getKey(), header.getValue()));
    return response;
  }
}
