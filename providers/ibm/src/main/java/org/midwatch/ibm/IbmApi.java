package org.midwatch.ibm;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Clock;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import okhttp3.HttpUrl;
import okhttp3.Request;
import okhttp3.RequestBody;
import org.midwatch.circuit.provider.ProviderException;
import org.midwatch.circuit.provider.ProviderException.Kind;
import org.midwatch.internal.http.Reply;
import org.midwatch.internal.http.VendorHttp;
import org.midwatch.internal.http.VendorHttp.Effect;

/** Authenticated calls, each made once, or twice if the first token was refused. */
final class IbmApi {
  private static final String VERSION = "2026-04-15";
  private static final int UNAUTHORISED = 401;
  private static final int CONFLICT = 409;
  private static final Map<Integer, String> CURES =
      Map.of(
          UNAUTHORISED,
          "check that the API key belongs to the account of the instance",
          403,
          "check that the key may use this instance; IBM's firewall also answers so to some large"
              + " jobs",
          404,
          "check the device, the instance and any api_url");

  private final Login login;
  private final VendorHttp http;
  private final Clock clock;
  private final BearerTokens tokens;

  IbmApi(Login login, VendorHttp http, Clock clock) {
    this.login = login;
    this.http = http;
    this.clock = clock;
    tokens = new BearerTokens(login, http, clock);
    http.conceal(login.instance().text());
  }

  HttpUrl.Builder address(String... segments) {
    HttpUrl.Builder url = login.endpoints().api().newBuilder();
    Stream.of(segments).forEach(url::addPathSegment);
    return url;
  }

  Reply get(HttpUrl.Builder address) {
    return send(new Request.Builder().url(address.build()), Effect.HARMLESS);
  }

  Reply post(HttpUrl.Builder address, RequestBody body, Effect effect) {
    return send(new Request.Builder().url(address.build()).post(body), effect);
  }

  /** The JSON object in the reply to a harmless call. */
  JsonNode document(Reply reply, String purpose) {
    Optional<JsonNode> body =
        reply.isSuccess() ? reply.json().filter(JsonNode::isObject) : Optional.empty();
    return body.orElseThrow(() -> failure(reply, purpose, Effect.HARMLESS));
  }

  /** Explains a reply that cannot be used, and says what may be concluded from it. */
  ProviderException failure(Reply reply, String purpose, Effect effect) {
    Complaint complaint = Complaint.in(reply);
    Optional<ErrorCode> code = ErrorCode.of(complaint.code());
    Kind kind = reply.failureKind(effect);
    Optional<String> cure =
        code.map(ErrorCode::advice).or(() -> Optional.ofNullable(CURES.get(reply.status())));
    // Only a plain refusal is refined: after a 5xx the job may exist, whatever the body says.
    if (kind == Kind.FINAL) {
      boolean outOfQuota = effect == Effect.CREATES_JOB && reply.status() == CONFLICT;
      kind =
          code.map(ErrorCode::asRefusal)
              .filter(known -> known != Kind.FINAL)
              .orElse(outOfQuota ? Kind.UNAVAILABLE : Kind.FINAL);
      cure =
          cure.or(
              () -> outOfQuota ? Optional.of("the instance's quota is used up") : Optional.empty());
    }
    String words =
        reply.isSuccess() ? "the reply is not what the API describes" : quote(complaint.words());
    return new ProviderException(
        kind,
        "IBM did not "
            + purpose
            + " (HTTP "
            + reply.status()
            + (words.isEmpty() ? "" : ": " + words)
            + ")"
            + cure.map(text -> "; " + text).orElse(""),
        reply.retryAfter(clock));
  }

  String quote(String vendorText) {
    return http.quote(vendorText);
  }

  private Reply send(Request.Builder request, Effect effect) {
    request
        .header("Service-CRN", login.instance().text())
        .header("IBM-API-Version", VERSION)
        .header("Accept", "application/json");
    Function<String, Reply> attempt =
        token -> http.send(request.header("Authorization", "Bearer " + token).build(), effect);
    Reply reply = attempt.apply(tokens.current());
    return reply.status() == UNAUTHORISED ? attempt.apply(tokens.renewed()) : reply;
  }
}
