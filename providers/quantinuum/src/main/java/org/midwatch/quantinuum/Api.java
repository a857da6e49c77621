package org.midwatch.quantinuum;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeType;
import java.util.function.BooleanSupplier;
import okhttp3.HttpUrl;
import okhttp3.Request;
import okhttp3.RequestBody;
import org.midwatch.circuit.provider.ProviderException;
import org.midwatch.internal.http.Reply;
import org.midwatch.internal.http.VendorHttp.Effect;

/** Calls that need an id token. */
record Api(Wire wire, Login login) {
  private static final int UNAUTHORISED = 401;

  Reply get(HttpUrl url) {
    return send(new Request.Builder().url(url).build(), Effect.HARMLESS);
  }

  JsonNode read(String doing, HttpUrl url) {
    return wire.json(doing, get(url), Effect.HARMLESS);
  }

  /** A reply that must hold something at a JSON pointer, such as a list or a status word. */
  JsonNode read(String doing, HttpUrl url, String pointer, JsonNodeType expected) {
    Reply reply = get(url);
    JsonNode body = wire.json(doing, reply, Effect.HARMLESS);
    if (body.at(pointer).getNodeType() != expected) {
      throw wire.failure(doing, reply, Effect.HARMLESS);
    }
    return body;
  }

  Reply post(HttpUrl url, RequestBody body, Effect effect) {
    return send(new Request.Builder().url(url).post(body).build(), effect);
  }

  /** Posts a cancellation, whose refusal is no failure if the job has ended. */
  void cancel(HttpUrl url, RequestBody body, BooleanSupplier hasEnded) {
    Reply reply = post(url, body, Effect.HARMLESS);
    if (!reply.isSuccess()
        && !(reply.failureKind(Effect.HARMLESS) == ProviderException.Kind.FINAL
            && hasEnded.getAsBoolean())) {
      throw wire.failure("cancelling a job", reply, Effect.HARMLESS);
    }
  }

  // A request that was refused for its token did nothing, so even a job may be sent again.
  private Reply send(Request request, Effect effect) {
    for (int token = 0; token < 2; token++) {
      Reply reply = wire.send(request.newBuilder().headers(login.proof()).build(), effect);
      if (reply.status() != UNAUTHORISED) {
        return reply;
      }
      login.forget();
    }
    throw login.refusal();
  }
}
