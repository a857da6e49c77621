package org.midwatch.quantinuum;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import okhttp3.Request;
import org.midwatch.circuit.provider.ProviderException;
import org.midwatch.circuit.provider.ProviderException.Kind;
import org.midwatch.circuit.provider.Surroundings;
import org.midwatch.internal.http.Reply;
import org.midwatch.internal.http.VendorHttp;
import org.midwatch.internal.http.VendorHttp.Effect;

/** Sends requests, and turns replies that cannot be used into failures that hold no secret. */
final class QuantinuumHttp extends VendorHttp {
  private static final int PAYMENT_REQUIRED = 402;

  private final Surroundings surroundings;
  private final Set<String> sunsetsReported = ConcurrentHashMap.newKeySet();

  QuantinuumHttp(Surroundings surroundings) {
    this.surroundings = surroundings;
  }

  @Override
  public Reply send(Request request, Effect effect) {
    Reply reply = super.send(request, effect);
    String sunset = reply.headers().get("Sunset");
    // Without the object's id, so that a path is reported once.
    String path = request.url().encodedPath().replaceFirst("(/api/[^/]+/[^/]+)/.*", "$1");
    if (sunset != null && sunsetsReported.add(path)) {
      surroundings
          .expiries()
          .accept(
              "Quantinuum will withdraw "
                  + quote(path)
                  + " (Sunset: "
                  + quote(sunset)
                  + "); update Midwatch, or name the next version under api_versions");
    }
    return reply;
  }

  /** The name that a successful reply gives to what it created. */
  String newId(String purpose, Reply reply, Effect effect, String pointer) {
    return reply
        .successJson()
        .map(body -> body.at(pointer).textValue())
        .filter(id -> !id.isBlank())
        .orElseThrow(() -> failure(purpose, reply, effect));
  }

  /** The refusal of a cancellation is no failure if the job has ended. */
  void requireCancelled(Reply reply, BooleanSupplier hasEnded) {
    if (!reply.isSuccess()
        && !(reply.failureKind(Effect.HARMLESS) == Kind.FINAL && hasEnded.getAsBoolean())) {
      throw failure("cancelling a job", reply, Effect.HARMLESS);
    }
  }

  ProviderException failure(String purpose, Reply reply, Effect effect) {
    String words = reply.json().map(body -> ": " + errorText(body)).orElse("");
    String advice =
        isWithdrawn(reply)
            ? "; the path may have been withdrawn, so check api_url (and api_versions on Nexus, or "
                + NexusResource.VARIABLE
                + " for a run that has begun), or update Midwatch"
            : "";
    return failure(
        purpose,
        reply,
        effect,
        reply.isSuccess() ? ", but the reply makes no sense" : words + advice);
  }

  /** A failure that does not quote the reply, which may repeat credentials in some other form. */
  ProviderException loginFailure(Reply reply) {
    return failure(
        "signing in",
        reply,
        Effect.HARMLESS,
        reply.isSuccess() ? ", but the reply holds no token" : "");
  }

  /** A missing path, as against a missing object. */
  static boolean isWithdrawn(Reply reply) {
    return reply.status() == 404
        && reply.json().map(body -> body.path("detail").asText().equals("Not Found")).orElse(true);
  }

  /** Unlike a withdrawn path or a firewall's page, this says nothing about other objects. */
  static boolean refusesOneObject(Reply reply) {
    return reply.failureKind(Effect.HARMLESS) == Kind.FINAL
        && reply.json().isPresent()
        && !isWithdrawn(reply);
  }

  void warn(String warning) {
    surroundings.warnings().accept(warning);
  }

  /** Notes a token as secret; empty if it is blank or could not stand in a header. */
  Optional<String> token(String text) {
    return Optional.of(text.strip())
        .filter(token -> token.matches("[!-~&&[^;]]+"))
        .map(this::conceal);
  }

  ObjectNode credentials(QuantinuumSettings.Account account) {
    return JsonNodeFactory.instance
        .objectNode()
        .put("email", conceal(account.email().reveal()))
        .put("password", conceal(account.password().reveal()));
  }

  private ProviderException failure(
      String purpose, Reply reply, Effect effect, String explanation) {
    return new ProviderException(
        reply.status() == PAYMENT_REQUIRED ? Kind.UNAVAILABLE : reply.failureKind(effect),
        "Quantinuum answered HTTP " + reply.status() + " to " + purpose + explanation,
        reply.retryAfter(surroundings.clock()));
  }

  private String errorText(JsonNode body) {
    JsonNode code = body.at("/error/code");
    return quote(
        Stream.of("/message", "/detail", "/error/text")
            .map(body::at)
            .filter(JsonNode::isTextual)
            .findFirst()
            .map(words -> words.asText() + (code.isNumber() ? " (code " + code + ")" : ""))
            .orElseGet(body::toString));
  }
}
