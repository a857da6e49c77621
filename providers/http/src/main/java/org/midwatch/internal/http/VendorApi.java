package org.midwatch.internal.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeType;
import java.util.function.Supplier;
import java.util.stream.Stream;
import okhttp3.HttpUrl;
import okhttp3.Request;
import okhttp3.RequestBody;
import org.midwatch.circuit.provider.ProviderException;
import org.midwatch.internal.http.VendorHttp.Effect;

/**
 * Authenticated calls, each made once, or twice if the first token was refused.
 *
 * @param base read only when a call is made, so that a dry run needs no variable
 */
public record VendorApi(
    VendorHttp http, Supplier<HttpUrl> base, TokenLogin login, FailureReader failures) {
  private static final int UNAUTHORISED = 401;

  /** Explains a reply that cannot be used, and says what may be concluded from it. */
  public interface FailureReader {
    ProviderException read(String purpose, Reply reply, Effect effect);
  }

  public HttpUrl.Builder address(String... segments) {
    HttpUrl.Builder url = base.get().newBuilder();
    Stream.of(segments).forEach(url::addPathSegment);
    return url;
  }

  public Reply get(HttpUrl.Builder address) {
    return send(new Request.Builder().url(address.build()), Effect.HARMLESS);
  }

  public Reply post(HttpUrl.Builder address, RequestBody body, Effect effect) {
    return send(new Request.Builder().url(address.build()).post(body), effect);
  }

  /** The body of a successful reply to a harmless call, with this type at a JSON pointer. */
  public JsonNode body(String purpose, Reply reply, String pointer, JsonNodeType expected) {
    return reply
        .successJson()
        .filter(body -> body.at(pointer).getNodeType() == expected)
        .orElseThrow(() -> failure(purpose, reply, Effect.HARMLESS));
  }

  /** The same, for a JSON object. */
  public JsonNode object(String purpose, Reply reply) {
    return body(purpose, reply, "", JsonNodeType.OBJECT);
  }

  public ProviderException failure(String purpose, Reply reply, Effect effect) {
    return failures.read(purpose, reply, effect);
  }

  public String quote(String vendorText) {
    return http.quote(vendorText);
  }

  // A request that was refused for its token did nothing, so even a job may be sent again.
  private Reply send(Request.Builder request, Effect effect) {
    for (int attempt = 1; ; attempt++) {
      Reply reply = http.send(request.headers(login.headers(login.token())).build(), effect);
      if (reply.status() != UNAUTHORISED) {
        return reply;
      }
      login.discardToken();
      if (attempt == 2) {
        login.onSecondRefusal();
        return reply;
      }
    }
  }
}
