package org.midwatch.ibm;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Instant;
import okhttp3.FormBody;
import okhttp3.Headers;
import okhttp3.Request;
import org.midwatch.circuit.provider.ProviderException;
import org.midwatch.circuit.provider.ProviderException.Kind;
import org.midwatch.internal.http.Reply;
import org.midwatch.internal.http.TokenLogin;
import org.midwatch.internal.http.VendorHttp;
import org.midwatch.internal.http.VendorHttp.Effect;

/** Exchanges the API key for a token, and again before the token runs out. */
final class IamLogin extends TokenLogin {
  private static final String API_VERSION = "2026-04-15";
  private static final long USUAL_LIFETIME_SECONDS = 3600;
  private static final double USED_SHARE_OF_LIFETIME = 0.8;

  private final IbmCredentials credentials;
  private final VendorHttp http;
  private final Clock clock;
  private Instant renewal = Instant.MIN;

  IamLogin(IbmCredentials credentials, VendorHttp http, Clock clock) {
    this.credentials = credentials;
    this.http = http;
    this.clock = clock;
    http.conceal(credentials.instance().text());
    // An error page may echo the form as it was sent.
    http.conceal(
        URLEncoder.encode(http.conceal(credentials.apiKey().reveal()), StandardCharsets.UTF_8));
  }

  @Override
  protected Headers headers(String token) {
    return Headers.of(
        "Service-CRN",
        credentials.instance().text(),
        "IBM-API-Version",
        API_VERSION,
        "Accept",
        "application/json",
        "Authorization",
        "Bearer " + token);
  }

  @Override
  protected boolean isExpiring() {
    return !clock.instant().isBefore(renewal);
  }

  @Override
  protected String signIn() {
    Instant asked = clock.instant();
    FormBody form =
        new FormBody.Builder()
            .add("grant_type", "urn:ibm:params:oauth:grant-type:apikey")
            .add("apikey", credentials.apiKey().reveal())
            .build();
    Reply reply =
        http.send(
            new Request.Builder()
                .url(credentials.endpoints().token())
                .header("Accept", "application/json")
                .post(form)
                .build(),
            Effect.HARMLESS);
    JsonNode grant = reply.json().orElse(MissingNode.getInstance());
    String granted = http.conceal(grant.path("access_token").asText(""));
    http.conceal(grant.path("refresh_token").asText(""));
    // OkHttp would refuse any other character with an exception that quotes the header.
    if (!reply.isSuccess() || !granted.matches("[!-~]+")) {
      throw refusal(reply, grant);
    }
    long lifetime =
        Math.min(grant.path("expires_in").asLong(USUAL_LIFETIME_SECONDS), USUAL_LIFETIME_SECONDS);

    renewal = asked.plusSeconds((long) (Math.max(0, lifetime) * USED_SHARE_OF_LIFETIME));
    return granted;
  }

  private ProviderException refusal(Reply reply, JsonNode body) {
    Kind kind = reply.failureKind(Effect.HARMLESS);
    String words =
        http.quote(body.path("errorCode").asText("") + " " + body.path("errorMessage").asText(""));
    return new ProviderException(
        kind,
        "%s gave no usable token for the key from %s (HTTP %s%s)%s"
            .formatted(
                credentials.endpoints().token().host(),
                credentials.account().origin(),
                reply.status(),
                words.isEmpty() ? "" : ": " + words,
                kind == Kind.FINAL ? "; check that it is a current IBM Cloud API key" : ""),
        reply.retryAfter(clock));
  }
}
